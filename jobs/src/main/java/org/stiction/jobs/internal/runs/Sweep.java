package org.stiction.jobs.internal.runs;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.LoggerFactory;
import org.stiction.Scheme;
import org.stiction.Status;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.solve.BatchSolver;
import org.stiction.jobs.internal.compute.ResumableTable;
import org.stiction.jobs.internal.compute.Scatter;
import org.stiction.jobs.internal.compute.Workspace;
import org.stiction.jobs.internal.console.Display;
import org.stiction.results.internal.folder.StoredTable;
import org.stiction.schemas.internal.design.Design;
import org.stiction.schemas.internal.study.Study;
import org.stiction.schemas.internal.table.RunsTable;

/** Fills the runs table, and says what is in it. */
public final class Sweep {
  private static final int RUNS_LOOKED_AT = 64;

  /** Steps times coordinates. Less work than this is over before the code has compiled. */
  private static final double WORK_WORTH_WARMING = 2e8;

  private static final long STEPS_THAT_NEED_VECTORS = 2_000_000_000L;

  private Sweep() {}

  public static void solve(Workspace workspace) {
    Study study = workspace.study();
    Design design = study.runs();
    if (design == null) {
      return;
    }
    RunsJob job = new RunsJob(design, workspace.layout(), study.certify());

    ResumableTable.Outcome outcome = ResumableTable.fill(workspace, job);

    LoggerFactory.getLogger(Sweep.class)
        .info("Solved runs={} in seconds={}", outcome.computed(), outcome.seconds());
    StoredTable runs = outcome.table();
    workspace.summarise(RunsTable.NAME, describeWork(outcome, design.size()));
    workspace.summarise("status", describeStatuses(runs));
    if (study.certify()) {
      workspace.summarise("certify", describeCertificates(runs));
    }
    reportBackEnd(workspace, outcome.tally());
  }

  /** Has the vector code of each model and scheme compiled in the background. */
  public static void warmUp(Study study) {
    Design design = study.runs();
    if (design == null) {
      return;
    }
    Scatter order = Scatter.of(design.size());
    Set<String> seen = new HashSet<>();
    double steps = 0;
    List<RunSpec> examples = new ArrayList<>();
    long looked = Math.min(design.size(), RUNS_LOOKED_AT);
    for (int position = 0; position < looked; position++) {
      RunSpec run = design.run(order.indexAt(position));
      if (run.scheme() != Scheme.CONTINUOUS) {
        steps += (double) study.problem().lastStep(run);
        if (seen.add(run.method().name() + " " + run.scheme())) {
          examples.add(run);
        }
      }
    }
    if (steps / (double) looked * (double) design.size() * study.problem().objective().dimension()
        > WORK_WORTH_WARMING) {
      examples.forEach(run -> BatchSolver.warmUp(study.problem(), run, study.certify()));
    }
  }

  private static String describeWork(ResumableTable.Outcome outcome, long wanted) {
    long others = outcome.table().rows() - wanted;
    long kept = wanted - outcome.computed();
    String text =
        outcome.computed() == 0
            ? Display.count(wanted) + " already solved"
            : Display.count(outcome.computed())
                + " solved in "
                + Display.duration(outcome.seconds())
                + (kept == 0 ? "" : ", " + Display.count(kept) + " already there");
    return text + (others == 0 ? "" : ", and " + Display.count(others) + " of earlier studies");
  }

  private static String describeStatuses(StoredTable runs) {
    return Arrays.stream(Status.values())
        .map(Status::label)
        .filter(status -> runs.count(status) > 0)
        .map(status -> Display.count(runs.count(status)) + " " + status)
        .collect(joining(", "));
  }

  private static String describeCertificates(StoredTable runs) {
    return Display.count(runs.count(CountingSolver.CHECKED) - runs.count(CountingSolver.UNCOVERED))
        + " checked, "
        + Display.count(runs.count(CountingSolver.CERTIFIED))
        + " certified, "
        + (runs.count(CountingSolver.UNSETTLED) == 0
            ? ""
            : Display.count(runs.count(CountingSolver.UNSETTLED))
                + " not known (see hypotheses_unknown), ")
        + Display.count(runs.count(CountingSolver.VIOLATING))
        + " with violations";
  }

  private static void reportBackEnd(Workspace workspace, Map<String, Long> tally) {
    long vector = tally.getOrDefault(CountingSolver.VECTOR_STEPS, 0L);
    long scalar = tally.getOrDefault(CountingSolver.SCALAR_STEPS, 0L);
    if (vector + scalar == 0) {
      return;
    }
    String backEnds =
        tally.keySet().stream()
            .filter(kind -> kind.startsWith(CountingSolver.BACK_END))
            .map(kind -> kind.substring(CountingSolver.BACK_END.length()))
            .collect(joining("; "));
    LoggerFactory.getLogger(Sweep.class)
        .info("The vector back end took {} steps, the scalar one {}: {}", vector, scalar, backEnds);
    if (tally.getOrDefault(CountingSolver.TASKS_WITHOUT_VECTORS, 0L) > 0) {
      workspace.summarise("speed", "executors fell back to scalar code (" + backEnds + ")");
    } else if (vector > 0) {
      long percent = (long) (100 * ((double) vector / (double) (vector + scalar)));
      workspace.summarise("speed", percent + "% of the steps on the " + backEnds);
    } else if (scalar > STEPS_THAT_NEED_VECTORS) {
      workspace.summarise("speed", "scalar code took every step, although vectors were available");
    }
  }
}
