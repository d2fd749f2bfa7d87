package org.stiction.internal.stability;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stiction.Status;
import org.stiction.internal.Thresholds;
import org.stiction.internal.Vectors;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Space;
import org.stiction.internal.lanes.Digits;
import org.stiction.internal.lanes.Gauge;
import org.stiction.internal.lanes.Lane;
import org.stiction.internal.lanes.LaneTask;
import org.stiction.internal.lanes.Probe;
import org.stiction.internal.lanes.Step;
import org.stiction.internal.method.Axis;
import org.stiction.internal.objective.GradientNoise;
import org.stiction.internal.objective.GuardedObjective;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Energy;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Start;

/** One run at one step size, followed until there is a verdict on one criterion. */
final class Trial implements LaneTask {
  /** Windows start here. Their length doubles after every four. */
  private static final long FIRST_LOOK = 256;

  /** A motion has plainly died away once it is down to this share. */
  private static final double REMNANT = 1e-3;

  /** Infinity for a first step from outside the speed limit, which no bound covers. */
  private static final Gauge GRACE = new Gauge();

  private static final Gauge SQUARED_SPEEDS = new Gauge();
  private static final Gauge SQUARED_CHANGES = new Gauge();
  private static final Gauge LAST_ENERGY = new Gauge();
  private static final Gauge ENERGY_RISE = new Gauge();

  private final Problem problem;
  private final RunSpec run;
  private final Criterion criterion;
  private final long budget;
  private final Consumer<Trial> whenDone;
  private final double[] speeds = new double[Trend.WINDOWS];
  private final double[] changes = new double[Trend.WINDOWS];
  private double[] windowStart;
  private double[] stretchStart;
  private long nextLook = FIRST_LOOK;
  private long windowLength = FIRST_LOOK / Trend.WINDOWS;
  private int windows;
  private boolean wanders = true;
  private @Nullable Stretch before;
  private @Nullable Verdict verdict;
  private Doubt doubt = Doubt.BUDGET;
  private @Nullable String failure;

  Trial(
      Problem problem, RunSpec run, Criterion criterion, long maxSteps, Consumer<Trial> whenDone) {
    this.problem = problem;
    this.run = run;
    this.criterion = criterion;
    this.whenDone = whenDone;
    budget = Long.highestOneBit(Math.max(maxSteps, 4 * FIRST_LOOK));
    windowStart = run.x0();
    stretchStart = run.x0();
  }

  static Probe probe(Criterion criterion) {
    return step -> {
      Expr zero = step.constant(0);
      Expr speed = step.next().speed();
      List<Expr> change = Space.zip(step.next().vector(), step.now().vector(), Expr::minus);
      step.track(SQUARED_SPEEDS, zero, sum -> speed.fma(speed, sum));
      step.track(SQUARED_CHANGES, zero, step.space().dot(change, change)::plus);
      if (criterion == Criterion.ENERGY) {
        watchEnergy(step);
      }
    };
  }

  private static void watchEnergy(Step step) {
    Expr zero = step.constant(0);
    Expr energy = step.energy();
    Expr grace = step.track(GRACE, zero, old -> zero);
    Expr last =
        step.track(LAST_ENERGY, step.constant(Double.POSITIVE_INFINITY), old -> energy.plus(grace));
    step.track(ENERGY_RISE, zero, rise -> rise.max(energy.minus(last)));
  }

  Criterion criterion() {
    return criterion;
  }

  Verdict verdict() {
    return verdict == null ? Verdict.UNDECIDED : verdict;
  }

  /** Returns why an undecided trial is so. */
  Doubt doubt() {
    return doubt;
  }

  /** Returns why the run failed, if it did. */
  @Nullable String failure() {
    return failure;
  }

  @Override
  public RunSpec run() {
    return run;
  }

  @Override
  public long lastStep() {
    return budget;
  }

  @Override
  public long nextLook() {
    return nextLook;
  }

  @Override
  public void start(Lane lane) {
    if (criterion == Criterion.ENERGY) {
      lane.set(GRACE, Energy.grace(problem, run));
    }
  }

  @Override
  public boolean look(Lane lane) {
    double[] x = lane.x();
    if (criterion == Criterion.ENERGY && rose(lane, x, lane.get(ENERGY_RISE))) {
      verdict = Verdict.UNSTABLE;
      return true;
    }
    if (nextLook > FIRST_LOOK) {
      speeds[windows] = lane.get(SQUARED_SPEEDS);
      changes[windows] = lane.get(SQUARED_CHANGES);
      double path = run.h() * Math.sqrt(windowLength * speeds[windows]);
      wanders &= Vectors.distance(x, windowStart) < path / 4;
      if (++windows == Trend.WINDOWS) {
        classify(lane, x);
      }
    }
    lane.set(SQUARED_SPEEDS, 0);
    lane.set(SQUARED_CHANGES, 0);
    windowStart = x;
    stretchStart = windows == 0 ? x : stretchStart;
    nextLook += windowLength;
    return verdict != null;
  }

  private void classify(Lane lane, double[] x) {
    Stretch now =
        new Stretch(
            nextLook,
            Trend.of(speeds),
            Trend.of(changes),
            wanders,
            Vectors.plus(x, -1, stretchStart),
            speedNoise(lane, x));
    if (before != null) {
      StabilityClassifier classifier =
          new StabilityClassifier(
              run,
              problem.friction().innerRadius(run.acting(Axis.R)),
              before,
              now,
              new RoadAhead(problem, run, x),
              lane.get(Gauge.MAX_SPEED),
              budget);
      verdict = classifier.on(criterion);
    }
    before = now;
    windows = 0;
    wanders = true;
    windowLength *= 2;
  }

  private double speedNoise(Lane lane, double[] x) {
    double force =
        GradientNoise.at(
            problem.objectiveOf(run),
            x,
            Vectors.distance(x, run.x0()) + run.h() * lane.get(Gauge.MAX_SPEED));
    return Thresholds.EPSILON * Vectors.norm(x) / run.h()
        + force * run.h() / (1 + run.h() * run.acting(Axis.GAMMA));
  }

  @Override
  public void finish(Start start, Ending ending, Lane lane) {
    boolean rests = ending.status() == Status.STOPPED || ending.status() == Status.ASYMPTOTIC;
    if (ending.status() != Status.MOVING) {
      boolean stable = criterion == Criterion.ENERGY ? energyHeld(start, ending, lane) : rests;
      verdict = stable ? Verdict.STABLE : Verdict.UNSTABLE;
    }
    // A force can fade below round-off, and so leave a run at rest that should move on.
    boolean faded = ending.status() == Status.ASYMPTOTIC && criterion != Criterion.ENERGY;
    if ((faded || verdict() == Verdict.UNDECIDED)
        && !new RoadAhead(problem, run, ending.x()).endsDownhill()) {
      verdict = Verdict.UNDECIDED;
      doubt = Doubt.OPEN_ROAD;
    }
    if (Digits.lost(problem, run, ending) != null && !diedAway(start, ending)) {
      verdict = Verdict.UNDECIDED;
      doubt = Doubt.DIGITS;
    }
    failure = ending.message();
    whenDone.accept(this);
  }

  /** Returns whether next to nothing is left of the speed, or of the force that friction leaves. */
  private boolean diedAway(Start start, Ending ending) {
    double r = run.acting(Axis.R);
    double first = -problem.friction().margin(start.gradient(), r);
    double last = -problem.friction().margin(start.objective().gradient(ending.x()), r);
    return Vectors.norm(ending.v()) <= REMNANT * ending.maxSpeed()
        && last <= REMNANT * Math.max(first, run.acting(Axis.GAMMA) * ending.maxSpeed());
  }

  private boolean energyHeld(Start start, Ending ending, Lane lane) {
    GuardedObjective objective = start.objective();
    double last = Energy.atEnd(problem, run, objective, ending, objective.value(ending.x()));
    // A run can diverge with falling energy, where f is unbounded below.
    boolean fell = last < Energy.atStart(problem, run, start, ending);
    if (ending.status() == Status.FAILED || (ending.status() == Status.DIVERGED && !fell)) {
      return false;
    }
    return !rose(lane, ending.x(), Math.max(lane.get(ENERGY_RISE), last - lane.get(LAST_ENERGY)));
  }

  private boolean rose(Lane lane, double[] x, double rise) {
    return rise > 0 && rise > Energy.roundOff(problem, run, x, lane.get(Gauge.ENERGY_SCALE));
  }
}
