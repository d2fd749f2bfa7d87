package org.stiction.internal.kernel;

import static org.stiction.internal.model.Thresholds.EPSILON;

import org.jspecify.annotations.Nullable;
import org.stiction.Model;
import org.stiction.Scheme;
import org.stiction.Status;
import org.stiction.internal.Numbers;
import org.stiction.internal.model.Ending;
import org.stiction.internal.model.GuardedObjective;
import org.stiction.internal.model.Problem;
import org.stiction.internal.model.RunSpec;
import org.stiction.internal.model.Thresholds;
import org.stiction.internal.model.Vectors;

/** Decides whether one discrete run has ended, and how. */
final class Referee {
  /** A step that moves x by no more than this share of its size is round-off. */
  static final double ROUND_OFF = 4 * EPSILON;

  /** The relative length of the difference that estimates the curvature. */
  private static final double PROBE = 0x1p-24;

  private final Problem problem;
  private final RunSpec run;
  private final GuardedObjective objective;
  private final double[] initialGradient;
  private final double initialForce;
  private final double limit;

  Referee(Problem problem, RunSpec run) {
    this.problem = problem;
    this.run = run;
    objective = GuardedObjective.of(problem, run);
    initialGradient = objective.gradient(run.x0());
    initialForce = Vectors.norm(initialGradient);
    limit = Thresholds.divergence(run, initialForce);
  }

  /** Returns a sum of speeds up to which the run has surely not diverged. */
  double safeSpeedSum() {
    return limit / Math.max(1, run.h());
  }

  /** Returns what, added to the sum of speeds and times ROUND_OFF, bounds any speed at rest. */
  double restOffset() {
    return Vectors.norm(run.x0()) / run.h() + Vectors.norm(run.v0());
  }

  boolean isWithinLimit(Lane lane) {
    return lane.get(Gauge.MAX_SPEED) <= limit && lane.get(Gauge.SPEED_SUM) * run.h() <= limit;
  }

  @Nullable Ending atStart(Lane lane) {
    if (!Double.isFinite(initialForce) || !Double.isFinite(objective.value(run.x0()))) {
      String fault = fault(run.x0());
      String overflow = "the objective overflows at x0 = " + Numbers.point(run.x0());
      return ending(lane, Status.FAILED, fault == null ? overflow : fault, 0);
    }
    boolean stuck =
        Vectors.isZero(run.v0())
            && Thresholds.sticksAtStart(
                problem.friction().margin(initialGradient, run.r()), initialForce);
    return stuck ? ending(lane, Status.STOPPED, null, 0) : null;
  }

  /** Returns the ending of a run that has stopped or died away. */
  @Nullable Ending atRest(Lane lane) {
    double[] x = lane.x();
    double size = Vectors.norm(x);
    double speed = lane.get(Gauge.SPEED);
    // With no friction, x may shrink towards 0 for ever, so the run's own scales count too.
    double runSpeed = run.r() == 0 ? lane.get(Gauge.MAX_SPEED) : 0;
    double restSpeed = ROUND_OFF * (size / run.h() + runSpeed);
    if (speed > restSpeed) {
      return null;
    }
    double[] gradient = objective.gradient(x);
    double margin = problem.friction().margin(gradient, run.r());
    long still = lane.count(Gauge.STILL_STEPS);
    long steps = lane.steps() - Math.max(0, still - 1);
    // No stable step meets a curvature above this, so most stops need no estimate of it.
    double steepest =
        (4 + 2 * run.h() * run.gamma()) / (run.h() * (run.h() + 2 * run.effectiveBeta()));
    if (speed == 0 && margin > marginNoise(size, restSpeed, 100 * steepest)) {
      return ending(lane, Status.STOPPED, null, steps);
    }
    double noise = marginNoise(size, restSpeed, curvature(x, size, gradient));
    if (speed == 0 && margin > noise) {
      return ending(lane, Status.STOPPED, null, steps);
    }
    // Two steps at rest are a fixed point, where rounding or underflow holds the force.
    return Math.abs(margin) <= noise || still > 1
        ? ending(lane, Status.ASYMPTOTIC, null, steps)
        : null;
  }

  /** Returns the force that rounding x and r, and a speed at round-off level, can account for. */
  private double marginNoise(double size, double restSpeed, double curvature) {
    double forces = run.r() == 0 ? initialForce : problem.friction().outerRadius(run.r());
    double impedance = run.gamma() + run.effectiveBeta() * curvature + Math.sqrt(curvature);
    return 2 * ROUND_OFF * (forces + curvature * size) + impedance * restSpeed;
  }

  private double curvature(double[] x, double size, double[] gradient) {
    double factor = PROBE * size / Vectors.norm(gradient);
    double[] nearby = objective.gradient(Vectors.plus(x, factor, gradient));
    double curvature = Vectors.distance(nearby, gradient) / (PROBE * size);
    return Double.isFinite(curvature) ? curvature : 0;
  }

  /** Returns the ending of a run whose next step gives no number. */
  Ending beforeBreakdown(Lane lane) {
    double[] x = lane.x();
    double[] v = lane.v();
    String fault = fault(run.model() == Model.IH ? Vectors.plus(x, run.beta(), v) : x);
    if (fault == null && run.model() == Model.EH) {
      if (run.scheme() == Scheme.FINE_STEP) {
        fault = hessianFault(x, v);
      } else if (lane.steps() == 0) {
        fault = fault(Vectors.plus(x, -run.h(), v));
      }
    }
    return ending(lane, fault == null ? Status.DIVERGED : Status.FAILED, fault, lane.steps());
  }

  private @Nullable String fault(double[] point) {
    return Vectors.isFinite(point) ? problem.undefinedAt(point, run) : null;
  }

  private @Nullable String hessianFault(double[] x, double[] v) {
    try {
      objective.inner().hessianTimes(x, v, new double[x.length]);
      return null;
    } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
      return "the Hessian is undefined at " + Numbers.point(x) + ": it threw " + thrown;
    }
  }

  Ending ending(Lane lane, Status status, @Nullable String message, long steps) {
    return new Ending(
        status,
        message,
        steps,
        steps * run.h(),
        lane.x(),
        lane.v(),
        lane.get(Gauge.SPEED_SUM) * run.h(),
        lane.get(Gauge.MAX_SPEED),
        (lane.count(Gauge.PHASES) - 1) / 2);
  }
}
