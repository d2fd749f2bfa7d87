package org.stiction.schemas.internal.study;

import java.util.List;
import java.util.Map;
import org.stiction.schemas.internal.InputException;

/** Reads and checks studies. Every method throws {@link InputException} for wrong input. */
public final class StudyReader {
  private StudyReader() {}

  /** Reads a study file. Each override is the {@code KEY=VALUE} of one {@code --set}. */
  @SuppressWarnings("DoNotCallSuggester")
  public static Study read(StudySource source, List<String> overrides) {
    throw new InputException(source.name() + ": this build cannot read studies");
  }

  /**
   * Builds a study of exactly one run from flags. The source only finds the files they name. A
   * missing key is asked for as {@code --} and its last segment.
   */
  public static Study readOneRun(StudySource files, List<Flag> flags) {
    return read(files, List.of());
  }

  /**
   * Rebuilds a study from {@link Study#resolved}, as it was or as a JSON parser returns it. The
   * source gives the name for messages, and finds the data files.
   */
  public static Study readResolved(StudySource files, Map<String, ?> resolved) {
    return read(files, List.of());
  }
}
