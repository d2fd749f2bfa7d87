package org.stiction.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.stiction.internal.lanes.DiscretePath;
import org.stiction.internal.lanes.Engines;
import org.stiction.internal.lanes.GradientCount;
import org.stiction.internal.lanes.Lane;
import org.stiction.internal.lanes.LaneTask;
import org.stiction.internal.lanes.Variant;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Start;
import org.stiction.internal.solve.SingleSolver;

/** Follows runs again on one thread, and measures them at a few hundred of their steps. */
public final class CurveTracer {
  /** A curve has so many evenly spaced steps, and as many in a constant ratio for a log scale. */
  private static final int SPACED = 100;

  /** A run's measures after some steps. */
  public record Mark(long step, long gradients, double t, double gradientNorm, double gap) {}

  private final Problem problem;
  private final SingleSolver solver;

  public CurveTracer(Problem problem, long maxSteps) {
    this.problem = TargetSolver.boundedBy(problem, maxSteps);
    solver = new SingleSolver(this.problem);
  }

  /** Traces a run up to its attempt's target, or to its end if it missed that. */
  public List<Mark> trace(RunSpec run, Attempt attempt) {
    boolean reached = attempt.fate() == Fate.REACHED;
    long last = reached ? attempt.step() : solver.solve(run, false).ending().steps();
    GradientCount count = new GradientCount(problem, Variant.of(run));
    long first =
        reached ? attempt.gradients() - last * count.perStep() : firstGradients(run, count);
    DiscretePath path = solver.path(run);
    List<Mark> marks = new ArrayList<>();
    for (long step : steps(last)) {
      while (path.step() < step) {
        path.advance();
      }
      double[] x = path.x();
      marks.add(
          new Mark(
              step,
              step == 0 ? 0 : first + step * count.perStep(),
              path.time(),
              Measure.GRAD_NORM.at(x, problem, run),
              Measure.F_GAP.at(x, problem, run)));
    }
    return marks;
  }

  private long firstGradients(RunSpec run, GradientCount count) {
    if (!count.takesAnyAtStart()) {
      return 0;
    }
    long[] first = new long[1];
    Engines.forSingleRuns(problem, new TargetWatch(List.of(), count))
        .submit(
            new LaneTask() {
              @Override
              public RunSpec run() {
                return run;
              }

              @Override
              public long lastStep() {
                return 0;
              }

              @Override
              public void finish(Start start, Ending ending, Lane lane) {
                first[0] = (long) lane.get(TargetWatch.FIRST_GRADIENTS);
              }
            });
    return first[0];
  }

  private static SortedSet<Long> steps(long last) {
    SortedSet<Long> steps = new TreeSet<>(List.of(0L, last));
    for (int i = 0; i < SPACED; i++) {
      steps.add(Math.round((double) last * i / SPACED));
      steps.add(Math.min(last, Math.round(StrictMath.pow((double) last, (double) i / SPACED))));
    }
    return steps;
  }
}
