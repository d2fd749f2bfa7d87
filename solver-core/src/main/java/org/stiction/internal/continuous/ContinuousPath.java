package org.stiction.internal.continuous;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiction.Status;
import org.stiction.internal.Numbers;
import org.stiction.internal.Thresholds;
import org.stiction.internal.Vectors;
import org.stiction.internal.friction.L1Friction;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;

/** The solution of the differential inclusion, handed out piece by piece and never stored. */
public final class ContinuousPath {
  private final Problem problem;
  private final State state;
  private final Force force;
  private final Motion motion;
  private final Stepper stepper;
  private final PathTotals totals;
  private double divergence;
  private @Nullable Status status;
  private @Nullable String message;

  public ContinuousPath(Problem problem, RunSpec run) {
    this(problem, run, ObjectiveTools.of(problem.objective()), Stepper.WORK_LIMIT);
  }

  ContinuousPath(Problem problem, RunSpec run, ObjectiveTools tools, long workLimit) {
    if (problem.friction().speedLimit() < Double.POSITIVE_INFINITY) {
      throw new IllegalArgumentException("a speed limit needs a discrete scheme");
    }
    this.problem = problem;
    state = new State(run);
    force = new Force(problem, run, tools);
    motion = motion(problem, run, state, force);
    stepper = new Stepper(problem, motion, tools.walls(), workLimit);
    totals = new PathTotals(Vectors.norm(run.v0()));
    try {
      start(run);
    } catch (Breakdown breakdown) {
      fail(breakdown);
    }
  }

  static Motion motion(Problem problem, RunSpec run, State state, Force force) {
    if (problem.friction() instanceof L1Friction box) {
      return new BoxMotion(problem, run, state, force, box.weights());
    }
    if (state.x.length == 1 || run.r() == 0) {
      double[] ones = L1Friction.unweighted(state.x.length, Double.POSITIVE_INFINITY).weights();
      return new BoxMotion(problem, run, state, force, ones);
    }
    return new BallMotion(problem, run, state, force);
  }

  private void start(RunSpec run) throws Breakdown {
    force.requireDefined(state.x);
    double[] pull = force.atRest(state.x);
    divergence =
        Thresholds.divergence(Vectors.norm(run.x0()), Vectors.norm(run.v0()), Vectors.norm(pull));
    double margin = problem.friction().margin(pull, run.r());
    if (Vectors.isZero(state.v) && Thresholds.sticksAtStart(margin, Vectors.norm(pull))) {
      status = Status.STOPPED;
    } else {
      judge();
    }
  }

  /** Returns the next piece, or null once the run has ended. */
  public @Nullable Piece next() {
    if (status != null) {
      return null;
    }
    Piece piece = null;
    try {
      piece = motion.arrival();
      if (piece == null) {
        piece = stepper.step();
      }
      state.moveToEndOf(piece);
      totals.add(piece, motion.roundOff.level());
      judge();
    } catch (Breakdown breakdown) {
      fail(breakdown);
    }
    return piece;
  }

  /** Goes to the end of the run, if it is not there yet, and returns it. */
  public Ending finish() {
    while (status == null) {
      next();
    }
    return new Ending(
        status,
        message,
        state.steps,
        state.time,
        state.x.clone(),
        state.v.clone(),
        totals.pathLength(),
        totals.maxSpeed(),
        totals.oscillations());
  }

  /** Returns the size below which a force near the current state cannot be told from zero. */
  double forceRoundOff() {
    return motion.roundOff.level();
  }

  private void judge() throws Breakdown {
    if (!(Math.max(totals.maxSpeed(), totals.pathLength()) <= divergence)) {
      status = Status.DIVERGED;
      return;
    }
    state.refresh(force);
    motion.roundOff.measureIfOld();
    status = motion.settle();
    if (status == null && !(motion.timeLeft() > 0)) {
      status = Status.MOVING;
    }
    requireDigits();
  }

  /** Round-off can pass for the edge of the friction, or for any force, when it is as large. */
  private void requireDigits() throws Breakdown {
    double r = motion.run.r();
    double level = motion.roundOff.level();
    if (status == Status.ASYMPTOTIC && r > 0) {
      double[] blur = new double[state.x.length];
      Arrays.setAll(blur, k -> motion.roundOff.level(k) / RoundOff.COARSEST);
      if (problem.friction().margin(blur, r) < 0) {
        throw outOfDigits(level, "the friction", ", or raise r");
      }
    }
    double forces = Math.max(Math.max(r, state.peakForce), state.peakSpeed / problem.horizon());
    // With no friction, a run may well start at a minimum and stay there.
    if (level > RoundOff.COARSEST * forces
        && (r > 0 || totals.pathLength() > 0x1p-32 * Vectors.norm(state.x))) {
      throw outOfDigits(level, "the force itself", "");
    }
  }

  private Breakdown outOfDigits(double level, String rival, String otherMend) {
    return new Breakdown(
        "the run is out of digits near "
            + Numbers.point(state.x)
            + ": round-off blurs the force by "
            + Numbers.text(level, 2)
            + ", which is too much beside "
            + rival
            + "; move the origin near that point, so that x is small there"
            + otherMend);
  }

  private void fail(Breakdown breakdown) {
    status = Status.FAILED;
    message = "at t = " + Numbers.text(state.time, 7) + ", " + breakdown.reason();
  }
}
