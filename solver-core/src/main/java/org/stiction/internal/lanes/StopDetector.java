package org.stiction.internal.lanes;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiction.Scheme;
import org.stiction.Status;
import org.stiction.internal.Numbers;
import org.stiction.internal.Thresholds;
import org.stiction.internal.Vectors;
import org.stiction.internal.friction.L1Friction;
import org.stiction.internal.method.Axis;
import org.stiction.internal.method.Trait;
import org.stiction.internal.objective.GuardedObjective;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.Readings;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Start;

/** Decides whether one discrete run has ended, and how. */
final class StopDetector {
  /** Below this share of its greatest speed, a run may be moved by the gradient's noise alone. */
  static final double SLOW = 0x1p-26;

  /** A margin above this share of the run's forces is no round-off, and needs no measurement. */
  private static final double CLEAR = 0x1p-20;

  /** A force beyond this overflows in the next step's speed. */
  private static final double HUGE = 1e150;

  /** A time scale within this factor of 1 is taken as 1. */
  private static final double ORDINARY_TIME = 1e3;

  private final Problem problem;
  private final RunSpec run;
  private final Function<RunSpec, DiscretePath> paths;
  private final double h;
  private final double r;

  /** Whether the margin and the energy are the method's own expressions. */
  private final boolean typed;

  private final GuardedObjective objective;
  private final Start start;
  private final double limit;
  private double initialEnergy = Double.NaN;
  private @Nullable RestLevel level;

  StopDetector(Problem problem, RunSpec run, Start start, Function<RunSpec, DiscretePath> paths) {
    this.problem = problem;
    this.run = run;
    this.paths = paths;
    h = run.acting(Axis.H);
    r = run.acting(Axis.R);
    typed = !run.method().hasTheorems();
    this.start = start;
    objective = start.objective();
    limit =
        Thresholds.divergence(
            start.size(), start.speed(), Math.max(start.force(), 1e-9 * ordinaryMotion()));
  }

  /** Bounds the speeds and lengths that the initial data explain, in any unit of time. */
  private double ordinaryMotion() {
    double time = Double.isFinite(problem.horizon()) ? problem.horizon() : 0;
    return Math.max(start.size() / h, time * (start.speed() + time * start.force()));
  }

  /** Returns a sum of speeds up to which the run has surely not diverged. */
  double safeSpeedSum() {
    return limit / Math.max(1, h);
  }

  /**
   * Returns what, added to the sum of speeds and times ROUND_OFF, bounds a speed that cannot move
   * x.
   */
  double restOffset() {
    return start.size() / h + start.speed();
  }

  boolean isWithinLimit(Lane lane) {
    return lane.get(Gauge.MAX_SPEED) <= limit
        && lane.get(Gauge.SPEED_SUM) * h <= limit
        && hasTime(lane);
  }

  boolean hasTime(Lane lane) {
    return !lane.has(Gauge.TIME) || Double.isFinite(lane.get(Gauge.TIME));
  }

  boolean isPastHorizon(Lane lane) {
    return lane.has(Gauge.TIME)
        && hasTime(lane)
        && lane.get(Gauge.TIME) > Summaries.latestTime(problem);
  }

  @Nullable Ending atStart(Lane lane) {
    initialEnergy = typed ? lane.observe().energy() : Double.NaN;
    if (!Double.isFinite(start.force()) || !Double.isFinite(start.value())) {
      String fault = fault(run.x0());
      String overflow = "the objective overflows at x0 = " + Numbers.point(run.x0());
      return ending(lane, Status.FAILED, fault == null ? overflow : fault, 0);
    }
    String unknown = problem.unknownConstant(run);
    if (unknown != null) {
      return ending(
          lane,
          Status.FAILED,
          "the method needs objective." + unknown + ", which is unknown at these parameters",
          0);
    }
    boolean stuck =
        start.speed() == 0
            && Thresholds.sticksAtStart(margin(lane, start.gradient()), start.force());
    return stuck ? ending(lane, Status.STOPPED, null, 0) : null;
  }

  /** Returns the stop of a typed method at this very step, if there is one. */
  @Nullable Ending stopAt(Lane lane) {
    if (!typed || lane.get(Gauge.SPEED) != 0 || !run.method().has(Trait.MARGIN)) {
      return null;
    }
    double[] x = lane.x();
    return holds(lane, x, objective.gradient(x))
        ? ending(lane, Status.STOPPED, null, lane.steps())
        : null;
  }

  /** Returns the ending of a run that has stopped or died away. */
  @Nullable Ending atRest(Lane lane, boolean last) {
    double[] x = lane.x();
    double speed = lane.get(Gauge.SPEED);
    double pace = lane.has(Gauge.PACE) ? Math.max(speed, lane.get(Gauge.PACE)) : speed;
    if (pace > Math.max(frozenSpeed(x), SLOW * lane.get(Gauge.MAX_SPEED))) {
      return null;
    }
    // State or a clock may move a run again, unless a whole burst has changed nothing.
    boolean simple = !typed || lane.isMemoryless();
    if (!simple && !last && (run.method().has(Trait.CLOCK) || !lane.isUnchanged())) {
      return null;
    }
    long still = lane.count(Gauge.STILL_STEPS);
    long steps = simple ? lane.steps() - Math.max(0, still - 1) : lane.steps();
    if (!run.method().has(Trait.MARGIN)) {
      // One step at rest may be a reversal.
      boolean settled =
          speed == 0 ? still > 1 : level(lane, x).hasSettled(x, lane.v(), objective.gradient(x));
      return settled ? ending(lane, Status.ASYMPTOTIC, null, steps) : null;
    }
    if (speed > 0 && !level(lane, x).isStill(x, lane.v())) {
      return null;
    }
    double[] gradient = objective.gradient(x);
    if (holds(lane, x, gradient)) {
      return speed == 0 ? ending(lane, Status.STOPPED, null, steps) : null;
    }
    // Two steps at rest are a fixed point, where rounding or underflow holds the force.
    if (still <= 1 && !(margin(lane, gradient, level(lane, x).error(x, gradient, -1)) >= 0)) {
      return null;
    }
    Ending stop = stopBesideEdge(lane, x, gradient);
    return stop != null ? stop : ending(lane, Status.ASYMPTOTIC, null, steps);
  }

  private double frozenSpeed(double[] x) {
    return RestLevel.ROUND_OFF * Vectors.norm(x) / h;
  }

  /** Returns whether the margin exceeds round-off. */
  private boolean holds(Lane lane, double[] x, double[] gradient) {
    // No stable step has an impedance above a few times γ + 1/h.
    double clear =
        CLEAR * (start.force() + problem.friction().outerRadius(r))
            + 100 * (run.acting(Axis.GAMMA) + 1 / h) * frozenSpeed(x);
    return (lane.get(Gauge.SPEED) == 0 && margin(lane, gradient) > clear)
        || margin(lane, gradient, level(lane, x).error(x, gradient, 1)) > 0;
  }

  private double margin(Lane lane, double[] gradient) {
    return typed
        ? lane.observe().margin(new double[gradient.length])
        : problem.friction().margin(gradient, r);
  }

  private double margin(Lane lane, double[] gradient, double[] push) {
    return typed
        ? lane.observe().margin(push)
        : problem.friction().margin(RestLevel.pushed(gradient, push), r);
  }

  /**
   * A coordinate that started on the edge of the sticking set, and never moved, sticks as it would
   * at step 0. Its speed may be a round-off above zero, so the run is taken again to find the step
   * from which the others rest.
   */
  private @Nullable Ending stopBesideEdge(Lane lane, double[] x, double[] gradient) {
    double[] v = lane.v();
    double[] push = level(lane, x).error(x, gradient, 1);
    boolean[] held = new boolean[x.length];
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      held[i] = x[i] == run.x0()[i] && run.v0()[i] == 0;
      if (held[i]) {
        count++;
        push[i] = -Math.min(CLEAR * r, level(lane, x).inputError(x[i], gradient[i]));
      }
    }
    boolean separable = problem.friction() instanceof L1Friction;
    if (count < (separable ? 1 : x.length)
        || !rests(v, held)
        || !(margin(lane, gradient, push) > 0)) {
      return null;
    }
    DiscretePath path = paths.apply(run);
    while (path.step() < lane.steps() && !(rests(path.v(), held) && Arrays.equals(path.x(), x))) {
      path.advance();
    }
    return ending(path.lane(), Status.STOPPED, null, path.step());
  }

  private static boolean rests(double[] v, boolean[] held) {
    return IntStream.range(0, v.length).allMatch(i -> held[i] || v[i] == 0);
  }

  private RestLevel level(Lane lane, double[] x) {
    if (level == null || !level.reaches(x)) {
      level =
          new RestLevel(
              run, objective, x, lane.get(Gauge.SPEED_SUM) * h, lane.get(Gauge.MAX_SPEED));
    }
    return level;
  }

  /**
   * Returns the ending of a run that is out of time. The limit of divergence assumes units near 1,
   * because small initial data may lie near an unstable point of a large landscape. Here a run that
   * has gone as far in its own units, and has gained energy or is still speeding up, has diverged
   * too.
   */
  Ending cutShort(Lane lane) {
    double own = Math.sqrt(start.size() / start.force());
    double time =
        own > 0 && Double.isFinite(own) && Math.max(own, 1 / own) > ORDINARY_TIME ? own : 1;
    // A start at the origin has no time of its own, but its first step has a length.
    double span = start.size() > 0 ? time : Math.max(time, h);
    double size = Math.max(start.size(), span * Math.max(start.speed(), span * start.force()));
    double reached = Math.max(time * lane.get(Gauge.MAX_SPEED), lane.get(Gauge.SPEED_SUM) * h);
    boolean diverged =
        size > 0
            && reached > Thresholds.GROWTH * size
            && !run.method().has(Trait.CLOCK)
            && (lane.get(Gauge.SPEED) == lane.get(Gauge.MAX_SPEED)
                || objective.value(lane.x()) > start.value());
    return ending(lane, diverged ? Status.DIVERGED : Status.MOVING, null, lane.steps());
  }

  /** Returns the ending of a run whose next step gives no number. */
  Ending beforeBreakdown(Lane lane) {
    String fault = typed ? typedFault(lane) : paperFault(lane);
    return ending(lane, fault == null ? Status.DIVERGED : Status.FAILED, fault, lane.steps());
  }

  private @Nullable String paperFault(Lane lane) {
    double[] x = lane.x();
    double[] v = lane.v();
    String fault = fault(run.method().hasImplicitHessian() ? Vectors.plus(x, run.beta(), v) : x);
    if (fault == null && run.method().hasExplicitHessian()) {
      if (run.scheme() == Scheme.FINE_STEP) {
        fault = objective.hessianFault(x, v, new double[x.length]);
      } else if (lane.steps() == 0) {
        fault = fault(Vectors.plus(x, -h, v));
      }
    }
    return fault;
  }

  /** Unless the objective is undefined or its force overflows, the fault is the step's own. */
  private @Nullable String typedFault(Lane lane) {
    for (double[] point : lane.observe().points()) {
      String fault = fault(point);
      if (fault != null
          || (Vectors.isFinite(point) && !(Vectors.norm(objective.gradient(point)) <= HUGE))) {
        return fault;
      }
    }
    return "the step of %s gives no number at k = %s, from x = %s; look for a division by zero, or a root or logarithm of a negative number"
        .formatted(run.method().name(), lane.steps(), Numbers.point(lane.x()));
  }

  private @Nullable String fault(double[] point) {
    return Vectors.isFinite(point) ? problem.undefinedAt(point, run) : null;
  }

  Ending ending(Lane lane, Status status, @Nullable String message, long steps) {
    double[] x = lane.x();
    Readings readings = null;
    if (typed) {
      Observer observer = lane.observe();
      readings =
          new Readings(
              observer.margin(new double[x.length]),
              initialEnergy,
              observer.energy(),
              observer.outputs());
    }
    return new Ending(
        status,
        message,
        steps,
        lane.has(Gauge.TIME) ? lane.get(Gauge.TIME) : steps * h,
        x,
        status == Status.STOPPED ? new double[x.length] : lane.v(),
        lane.get(Gauge.SPEED_SUM) * h,
        lane.get(Gauge.MAX_SPEED),
        typed ? -1 : (lane.count(Gauge.PHASES) - 1) / 2,
        readings);
  }
}
