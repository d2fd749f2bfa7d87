package org.stiction.internal.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.stiction.Status;
import org.stiction.internal.lanes.Backend;
import org.stiction.internal.lanes.Engines;
import org.stiction.internal.lanes.GradientCount;
import org.stiction.internal.lanes.Lane;
import org.stiction.internal.lanes.LaneTask;
import org.stiction.internal.lanes.Variant;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Start;
import org.stiction.internal.run.Twins;

/**
 * Runs a stream of discrete runs on one thread, each until it has met every target or has ended.
 */
public final class TargetSolver {
  private record Watched(Engines engines, int gradientsPerStep) {}

  private final Problem problem;
  private final List<Target> targets;
  private final Backend backend;
  private final Twins<List<Attempt>> twins;
  private final Map<Variant, Watched> watched = new LinkedHashMap<>();

  /** The sink gets each run's attempts together, in the order of the targets. */
  public TargetSolver(
      Problem problem,
      List<Target> targets,
      long maxSteps,
      Backend backend,
      Consumer<List<Attempt>> sink) {
    this.problem = boundedBy(problem, maxSteps);
    this.targets = List.copyOf(targets);
    this.backend = backend;
    twins =
        new Twins<>(
            sink, (attempts, run) -> attempts.stream().map(attempt -> attempt.as(run)).toList());
  }

  /**
   * Methods measure time in their own ways, so only a count of steps is the same budget for all.
   */
  static Problem boundedBy(Problem problem, long maxSteps) {
    return new Problem(
        problem.objective(),
        problem.declared(),
        problem.friction(),
        Double.POSITIVE_INFINITY,
        problem.accuracy(),
        problem.maxDt(),
        maxSteps,
        problem.penalty());
  }

  public void submit(RunSpec run) {
    Consumer<List<Attempt>> sink = twins.admit(run);
    if (sink != null) {
      Watched own = watched.computeIfAbsent(Variant.of(run), this::watch);
      own.engines().submit(new Pursuit(run, own.gradientsPerStep(), sink));
    }
  }

  public void drain() {
    watched.values().forEach(own -> own.engines().drain());
  }

  private Watched watch(Variant variant) {
    GradientCount gradients = new GradientCount(problem, variant);
    return new Watched(
        Engines.forBatches(problem, new TargetWatch(targets, gradients), backend),
        gradients.perStep());
  }

  private final class Pursuit implements LaneTask {
    private final RunSpec run;
    private final int gradientsPerStep;
    private final Consumer<List<Attempt>> sink;

    Pursuit(RunSpec run, int gradientsPerStep, Consumer<List<Attempt>> sink) {
      this.run = run;
      this.gradientsPerStep = gradientsPerStep;
      this.sink = sink;
    }

    @Override
    public RunSpec run() {
      return run;
    }

    @Override
    public long lastStep() {
      return problem.maxSteps();
    }

    @Override
    public void start(Lane lane) {
      lane.set(TargetWatch.MINIMUM, problem.constants(run).minimum());
    }

    @Override
    public void finish(Start start, Ending ending, Lane lane) {
      List<Attempt> attempts = new ArrayList<>(targets.size());
      Measure measured = null;
      double last = Double.NaN;
      for (int i = 0; i < targets.size(); i++) {
        Target target = targets.get(i);
        double least = lane.get(TargetWatch.least(target.measure()));
        if (least <= target.level()) {
          attempts.add(reached(target, (long) lane.get(TargetWatch.stepsAbove(i)), lane));
          continue;
        }
        // A step measures the state before it, so the last state is left to measure.
        if (measured != target.measure()) {
          measured = target.measure();
          last = isSound(ending) ? measured.at(ending.x(), problem, run) : Double.NaN;
        }
        attempts.add(
            last <= target.level()
                ? reached(target, ending.steps(), lane)
                : missed(target, ending, last < least ? last : least));
      }
      sink.accept(attempts);
    }

    /** Returns whether the last state is one that the method arrived at in good order. */
    private boolean isSound(Ending ending) {
      return ending.status() == Status.FAILED
          ? problem.unknownConstant(run) == null
              && Double.isFinite(problem.objectiveOf(run).value(ending.x()))
          : ending.status() != Status.DIVERGED;
    }

    private Attempt reached(Target target, long step, Lane lane) {
      long gradients =
          step == 0 ? 0 : step * gradientsPerStep + (long) lane.get(TargetWatch.FIRST_GRADIENTS);
      return new Attempt(run, target, Fate.REACHED, step, gradients, Double.NaN, null);
    }

    private Attempt missed(Target target, Ending ending, double closest) {
      if (target.measure() == Measure.F_GAP && Double.isNaN(problem.constants(run).minimum())) {
        return new Attempt(
            run,
            target,
            Fate.FAILED,
            -1,
            -1,
            Double.NaN,
            "f_gap needs objective.minimum, which is unknown at these parameters");
      }
      return new Attempt(
          run, target, Fate.ofMiss(ending.status()), -1, -1, closest, ending.message());
    }
  }
}
