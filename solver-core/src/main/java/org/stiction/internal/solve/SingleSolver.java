package org.stiction.internal.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.stiction.Scheme;
import org.stiction.internal.lanes.DiscretePath;
import org.stiction.internal.lanes.Engines;
import org.stiction.internal.lanes.Variant;
import org.stiction.internal.objective.GuardedObjective;
import org.stiction.internal.run.Energy;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Sample;
import org.stiction.internal.run.Summary;

/** Solves and traces runs one at a time, on one thread, to the same bits as {@link BatchSolver}. */
public final class SingleSolver {
  private final Problem problem;
  private final Summariser summariser;
  private final Engines plain;
  private final Engines certifying;
  private final Map<Variant, DiscretePath.Source> paths = new HashMap<>();

  public SingleSolver(Problem problem) {
    this.problem = problem;
    summariser = new Summariser(problem);
    plain = Engines.forSingleRuns(problem, Summariser.probe(false));
    certifying = Engines.forSingleRuns(problem, Summariser.probe(true));
  }

  public Summary solve(RunSpec run, boolean certify) {

    if (run.scheme() == Scheme.CONTINUOUS) {
      return summariser.solveContinuous(run, certify);
    }
    List<Summary> result = new ArrayList<>(1);
    (certify ? certifying : plain).submit(summariser.task(run, certify, result::add));
    return result.get(0);
  }

  public DiscretePath path(RunSpec run) {
    return paths
        .computeIfAbsent(Variant.of(run), variant -> new DiscretePath.Source(problem, variant))
        .start(run);
  }

  /**
   * Follows a solved run again, and reports evenly spaced states, the first and last included. A
   * discrete run with fewer steps than that reports each once.
   */
  public void sample(Summary solved, int samples, Consumer<Sample> sink) {
    RunSpec run = solved.run();
    GuardedObjective objective = problem.objectiveOf(run);

    if (run.scheme() == Scheme.CONTINUOUS) {
      summariser
          .continuous()
          .sample(
              run,
              solved.ending(),
              samples,
              (step, t, x, v) ->
                  sink.accept(
                      sample(objective, step, t, x, v, Energy.of(problem, run, objective, x, v))));
      return;
    }
    long steps = solved.ending().steps();
    long intervals = Math.min(steps, Math.max(1, samples - 1L));
    DiscretePath path = path(run);

    for (long i = 0; i <= intervals; i++) {
      // i·steps/intervals, in two parts that cannot overflow.
      long target = i == 0 ? 0 : i * (steps / intervals) + i * (steps % intervals) / intervals;
      while (path.step() < target) {
        path.advance();
      }
      double[] x = path.x();
      double[] v = target == steps ? solved.ending().v() : path.v();
      double energy =
          run.method().hasTheorems()
              ? Energy.unshifted(problem, run, objective, x, v)
              : path.energy();
      sink.accept(
          sample(objective, target, path.time(), x, v, Energy.shifted(problem, run, energy)));
    }
  }

  private Sample sample(
      GuardedObjective objective, long step, double t, double[] x, double[] v, double energy) {
    return new Sample(
        step,
        t,
        x,
        v,
        problem.penalised(objective.value(x), x),
        problem.residual(x, objective.gradient(x)),
        energy);
  }
}
