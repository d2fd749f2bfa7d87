package org.stiction.jobs.internal.pipeline;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.stiction.jobs.internal.analysis.Analysis;
import org.stiction.jobs.internal.compute.NewColumns;
import org.stiction.jobs.internal.compute.Recovery;
import org.stiction.jobs.internal.compute.Workspace;
import org.stiction.jobs.internal.console.Terminal;
import org.stiction.jobs.internal.runs.Sweep;
import org.stiction.jobs.internal.spark.Engine;
import org.stiction.results.internal.folder.Compatibility;
import org.stiction.results.internal.folder.FolderWriter;
import org.stiction.results.internal.folder.Manifest;
import org.stiction.results.internal.folder.ResultsFolder;
import org.stiction.schemas.internal.study.Study;

/**
 * All that `run` does with a study, for any number of studies on one Spark.
 *
 * <pre>{@code
 * try (Engine engine = new Engine(null, List.of())) {
 *   ResultsFolder folder = new ResultsFolder("results/valley");
 *   new Pipeline(engine, terminal, false).run(study, folder).forEach(terminal::result);
 *   Views.open(engine.session(), folder);
 *   engine.session().sql("SELECT count(*) FROM runs");
 * }
 * }</pre>
 *
 * @param takeOver whether to take a folder's lock from a writer on another machine
 * @param refresh whether to compute again the stored rows that a later fix may change
 */
public record Pipeline(Engine engine, Terminal terminal, boolean takeOver, boolean refresh) {
  public Pipeline(Engine engine, Terminal terminal, boolean takeOver) {
    this(engine, terminal, takeOver, false);
  }

  /** Solves what the folder lacks, performs the analyses, and returns the summary's lines. */
  public List<String> run(Study study, ResultsFolder folder) {
    return run(study, folder, Analyses.STANDARD.of(study));
  }

  /** Writes the runs table alone. */
  public List<String> solveOnly(Study study, ResultsFolder folder) {
    return run(study, folder, List.of());
  }

  /**
   * Locks a folder to work on its latest study again, whose data files must still be as they were.
   * To write a file without the study, {@link FolderWriter#open} is enough.
   */
  public Workspace reopen(String command, ResultsFolder folder) {
    Manifest manifest = folder.manifest();
    Study study = folder.study(manifest.study());
    Compatibility.check(folder, manifest, study);
    Workspace workspace =
        new Workspace(command, study, FolderWriter.open(folder, takeOver), engine, terminal);
    try {
      Recovery.of(workspace);
      return workspace;
    } catch (RuntimeException e) {
      workspace.close();
      throw e;
    }
  }

  /** Solves what the folder lacks, and performs these analyses. */
  public List<String> run(Study study, ResultsFolder folder, List<Analysis> analyses) {

    // Once before anything is touched, and again under the lock, in case another writer came first.
    check(study, folder, analyses);
    if (engine.isLocal()) {
      Sweep.warmUp(study);
    }
    FolderWriter writer = FolderWriter.open(folder, takeOver);
    try (Workspace workspace = new Workspace("run", study, writer, engine, terminal)) {
      check(study, folder, analyses);

      settings(study, analyses)
          .forEach((table, values) -> writer.manifest().table(table).setSettings(values));
      Recovery.of(workspace);
      writer.adopt(study);
      Refresh.runs(workspace, refresh);
      if (refresh && !analyses.isEmpty()) {
        Refresh.analyses(workspace);
      }
      Sweep.solve(workspace);
      NewColumns.finishAll(workspace);
      analyses.forEach(analysis -> analysis.run(workspace));
      List<String> warnings = workspace.census().warnings();
      writer.manifest().setComplete(true);
      workspace.finish();
      warnings.forEach(terminal::warn);
      return workspace.summary();
    }
  }

  private static Map<String, Map<String, String>> settings(Study study, List<Analysis> analyses) {
    Map<String, Map<String, String>> settings = new TreeMap<>();
    analyses.forEach(analysis -> settings.putAll(analysis.settings(study)));
    return settings;
  }

  static void check(Study study, ResultsFolder folder, List<Analysis> analyses) {
    Map<String, Map<String, String>> settings = settings(study, analyses);
    folder
        .findManifest()
        .ifPresent(
            manifest -> {
              Compatibility.check(folder, manifest, study);
              settings.forEach(
                  (table, values) -> Compatibility.checkTable(folder, manifest, table, values));
            });
  }
}
