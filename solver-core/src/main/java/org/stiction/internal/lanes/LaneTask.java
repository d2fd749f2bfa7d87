package org.stiction.internal.lanes;

import org.stiction.internal.run.Ending;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Start;

/** A run for a {@link LaneEngine}. Its callbacks must not submit to that engine. */
public interface LaneTask {
  RunSpec run();

  long lastStep();

  /** Lets the task set gauges before the first step. */
  default void start(Lane lane) {}

  /** Returns the next step at which to call {@link #look}: a multiple of 64. */
  default long nextLook() {
    return Long.MAX_VALUE;
  }

  /** Returns whether to end the run here, as {@code moving}. */
  default boolean look(Lane lane) {
    return false;
  }

  void finish(Start start, Ending ending, Lane lane);
}
