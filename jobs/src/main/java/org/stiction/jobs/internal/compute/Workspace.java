package org.stiction.jobs.internal.compute;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.run.Problem;
import org.stiction.jobs.internal.console.Terminal;
import org.stiction.jobs.internal.spark.Engine;
import org.stiction.results.internal.Log;
import org.stiction.results.internal.folder.Census;
import org.stiction.results.internal.folder.FileScan;
import org.stiction.results.internal.folder.FolderWriter;
import org.stiction.results.internal.folder.Manifest;
import org.stiction.results.internal.folder.ResultsFolder;
import org.stiction.results.internal.storage.Storage;
import org.stiction.schemas.internal.InputException;
import org.stiction.schemas.internal.study.Study;
import org.stiction.schemas.internal.table.Layout;

/** All that a step on the driver needs: one study, its locked folder, Spark and the console. */
public final class Workspace implements AutoCloseable {
  private final String command;
  private Study study;
  private final FolderWriter writer;
  private final Engine engine;
  private final Terminal terminal;
  private final Interruption interruption;
  private final List<String> summary = new ArrayList<>();
  private @Nullable Broadcast<Problem> problem;
  private @Nullable Broadcast<Storage> storage;
  private boolean begun;
  private boolean revisiting;

  /**
   * Takes charge of a writer, and closes it in the end. The engine stays open.
   *
   * @param command its name in the manifest's history
   */
  public Workspace(
      String command, Study study, FolderWriter writer, Engine engine, Terminal terminal) {
    this.command = command;
    this.study = study;
    this.writer = writer;
    this.engine = engine;
    this.terminal = terminal;
    writer.logFile().ifPresent(Log::prefer);
    interruption = new Interruption(writer, terminal);
  }

  public Study study() {
    return study;
  }

  public Layout layout() {
    return Layout.of(study, writer.manifest().fixed());
  }

  public ResultsFolder folder() {
    return writer.folder();
  }

  public FolderWriter writer() {
    return writer;
  }

  /** Returns Spark, which starts only when asked for its context or session. */
  public Engine engine() {
    return engine;
  }

  public Terminal terminal() {
    return terminal;
  }

  /** Returns the problem, with its data. It is sent to each executor once, for all the steps. */
  public Broadcast<Problem> problem() {
    if (problem == null) {
      problem = engine.context().broadcast(study.problem());
    }
    return problem;
  }

  /** Returns the folder's storage, for tasks. */
  public Broadcast<Storage> storage() {
    if (storage == null) {
      storage = engine.context().broadcast(folder().storage());
    }
    return storage;
  }

  FileScan scan() {
    return new SparkScan(this);
  }

  public Census census() {
    return new Census(folder(), writer.manifest(), scan());
  }

  /** Returns the folder's studies, the latest first, but for those whose files are gone. */
  public Stream<Study> studies() {
    List<Map<String, Object>> earlier = new ArrayList<>(writer.manifest().earlierStudies());
    Collections.reverse(earlier);
    return Stream.concat(
        Stream.of(study), earlier.stream().map(this::reread).flatMap(Optional::stream));
  }

  private Optional<Study> reread(Map<String, Object> resolved) {
    try {
      return Optional.of(folder().study(resolved));
    } catch (InputException e) {
      terminal.warn("An earlier study of this folder can no longer be read. " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Does work as if for an earlier study, except that it adds no rows to a resumable table. */
  public void revisit(Study earlier, Runnable work) {
    Study latest = study;
    study = earlier;
    revisiting = true;
    try {
      work.run();
    } finally {
      study = latest;
      revisiting = false;
    }
  }

  boolean isRevisiting() {
    return revisiting;
  }

  /** Adds a line to what is printed in the end. The label is a table's name, or a word like it. */
  public void summarise(String label, String text) {
    summary.add(label + " ".repeat(Math.max(2, 16 - label.length())) + text);
  }

  public List<String> summary() {
    return List.copyOf(summary);
  }

  /** Records in the manifest that a table is about to change, and starts Spark. */
  public JavaSparkContext beginWorkOn(String table) {
    recordWorkOn(table);
    terminal.status("Starting Spark");
    JavaSparkContext context = engine.context();
    terminal.clearStatus();
    writer.manifest().note("spark", context.version());
    return context;
  }

  /** Does the same for work that plain threads will do. */
  void beginWorkWithoutSpark(String table) {
    recordWorkOn(table);
    writer.manifest().note("spark", engine.prepareWithoutSpark());
  }

  void recordWorkOn(String table) {
    writer.keepStaged(true);
    Manifest manifest = writer.manifest();
    if (!begun) {
      begun = true;
      manifest.begin(command);
    }
    if (command.equals("run")) {
      manifest.setComplete(false);
    }
    manifest.table(table).setUnfinished();
    writer.saveManifest();
  }

  /** Saves the manifest after all has gone well. */
  public void finish() {
    if (Interruption.isRequested()) {
      throw new CancellationException();
    }
    if (begun) {
      writer.manifest().end();
    }
    for (String table : writer.manifest().tableNames()) {
      if (folder().has(table)) {
        writer.manifest().table(table).setSchema(folder().table(table).schema());
      }
    }
    writer.saveManifest();
    writer.keepStaged(false);
  }

  Interruption interruption() {
    return interruption;
  }

  @Override
  public void close() {
    writer.close();
    if (!Interruption.isRequested()) {
      interruption.close();
      if (problem != null) {
        problem.unpersist(false);
      }
    }
  }
}
