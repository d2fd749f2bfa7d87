package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;
import static org.stiction.internal.continuous.Radau.STAGES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiction.Status;
import org.stiction.internal.Vectors;
import org.stiction.internal.graph.Interval;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;

/**
 * Motion under the friction r‖v‖ in two or more dimensions.
 *
 * <p>The direction of v turns at the rate r/‖v‖, so the equation is singular at rest and stiff near
 * it. The stages are therefore solved for speed and direction, and no step passes through rest:
 * steps close in on it, and a closed form covers the last instant.
 */
final class BallMotion extends Motion {
  /** The share of the predicted time to rest that one step may take. */
  private static final double APPROACH = 0.97;

  /** Below this speed the matrices would overflow. */
  private static final double LEAST_SPEED = 1e-200;

  /** Between these speeds their squares neither overflow nor lose digits. */
  private static final Interval SQUARABLE = new Interval(1e-140, 1e140);

  /**
   * A force whose series falls more slowly than this has a corner. For some steps, the error is
   * then taken to be the last term of a series, and not the smaller one that would come next.
   */
  private static final double CORNER = 0.4;

  private static final int STEPS_PAST_CORNER = 8;

  final PolarSystem system;
  final double[] speeds = new double[NODES];
  final double[][] directions;
  private final DirectIteration direct;

  private final double[] speedChanges = new double[NODES];
  private final double[] inverses = new double[NODES];

  private final double[][] turns;

  /**
   * The last step taken; null at the start and at rest. A rejected trial is no guide to the next:
   * it may have found the mirror solution, with negative speeds, and would lead back to it.
   */
  private Polynomial @Nullable [] solvedDirections;

  private Polynomial solvedSpeed = Polynomial.through(new double[NODES]);
  private double solvedLength;
  private Polynomial trialSpeed = solvedSpeed;
  private Polynomial[] trialVelocities = {};

  /** Whether the trial is so far from rest and from stiffness that it needs no matrices. */
  private boolean mild;

  /** The machine code that holds the trial's stages, if any does. */
  private @Nullable VectorIteration vector;

  private long smoothFrom;
  private double speed;
  private double deceleration;
  private double leastScale;

  /** How far round-off in the force moves the velocity within a step. */
  private double jitter;

  BallMotion(Problem problem, RunSpec run, State state, Force force) {
    super(problem, run, state, force);
    system = new PolarSystem(run);
    direct = new DirectIteration(run);
    directions = StageMatrix.rows(dimension);
    turns = StageMatrix.rows(dimension);
  }

  @Override
  @Nullable Status settle() throws Breakdown {
    speed = Vectors.norm(state.v);
    double margin = run.r() - Vectors.norm(state.q);
    if (speed == 0) {
      double doubt = doubt();
      if (margin >= -doubt) {
        return margin > doubt ? Status.STOPPED : Status.ASYMPTOTIC;
      }
      deceleration = 0;
      solvedDirections = null;
    } else if (solvedDirections == null) {
      deceleration = run.r() + run.gamma() * speed - Vectors.dot(state.q, state.v) / speed;
    } else {
      deceleration = -solvedSpeed.derivative().at(1) / solvedLength;
      if (speed <= RoundOff.SAFETY * jitter && Math.abs(restMargin()) <= doubt()) {
        return Status.ASYMPTOTIC;
      }
    }
    // An error in v moves a stop or a reversal by that error over the acceleration.
    double acceleration = Math.max(Math.abs(margin), deceleration);
    leastScale = Math.min(state.peakSpeed, acceleration * state.longestStep) / 16;
    return null;
  }

  /** Returns the margin that could be zero, for round-off or for the error of an abrupt arrival. */
  private double doubt() {
    roundOff.measure();
    return roundOff.level() + accuracy * Math.max(0, deceleration);
  }

  private double restMargin() throws Breakdown {
    return run.r() - Vectors.norm(force.atRest(state.x));
  }

  @Override
  @Nullable Piece arrival() throws Breakdown {
    double negligible = Math.max(stepTolerance(leastScale, jitter), LEAST_SPEED);
    if (speed == 0 || speed > negligible || (deceleration <= 0 && speed > LEAST_SPEED)) {
      return null;
    }
    double[] q = force.atRest(state.x);
    double pull = Vectors.norm(q);
    double margin = run.r() - pull;
    double duration = speed / (run.r() + pull);
    if (margin > doubt()) {
      // Under a constant force, r‖v‖ + ⟨q, v⟩ falls at the constant rate r² − ‖q‖².
      duration *= Math.max(1, (run.r() + Vectors.dot(q, state.v) / speed) / margin);
    }
    boolean resolved = speed > Math.max(4 * jitter, LEAST_SPEED);
    if (duration > timeLeft() || (resolved && duration > accuracy * state.longestStep)) {
      return null;
    }
    for (int k = 0; k < dimension; k++) {
      Arrays.fill(forces[k], q[k]);
      for (int i = 0; i < NODES; i++) {
        velocities[k][i] = i == STAGES ? 0 : state.v[k] * (1 - Radau.NODE[i]);
      }
    }
    return piece(duration, copy(velocities), copy(forces), speed);
  }

  @Override
  double longestStep() {
    return deceleration > 0 ? APPROACH * speed / deceleration : Double.POSITIVE_INFINITY;
  }

  @Override
  int[] sliding() {
    return IntStream.range(0, dimension).toArray();
  }

  @Override
  void begin(double h) {
    speeds[0] = speed;
    double[] heading = speed == 0 ? state.q : state.v;
    double length = Vectors.norm(heading);
    for (int k = 0; k < dimension; k++) {
      directions[k][0] = heading[k] / length;
    }
    if (solvedDirections == null) {
      guessByProximalSteps(h);
    } else {
      extrapolation.cover(1, h / solvedLength);
      extrapolation.fill(solvedSpeed, speeds);
      for (int k = 0; k < dimension; k++) {
        extrapolation.fill(solvedDirections[k], directions[k]);
      }
    }
    normalise();
    mild =
        solvedDirections != null
            && !curvature.isKnown()
            && SQUARABLE.contains(speed)
            && direct.suits(h, speeds);
    vector = curvature.isKnown() ? null : force.iteration(mild);
    prepare(h);
    if (mild) {
      jitter = h * roundOff.level() / RoundOff.SAFETY / 2;
      return;
    }
    for (int k = 0; k < dimension; k++) {
      for (int i = 1; i < NODES; i++) {
        turns[k][i] = h * roundOff.specimen(k, i);
      }
    }
    system.solve(curvature, directions, turns, speedChanges);
    jitter = change(0);
  }

  private void guessByProximalSteps(double h) {
    for (int i = 1; i < NODES; i++) {
      double time = h * Radau.NODE[i];
      double[] free = Vectors.plus(state.v, time, state.q);
      double length = Vectors.norm(free);
      speeds[i] = (length - time * run.r()) / (1 + time * run.gamma());
      for (int k = 0; k < dimension; k++) {
        directions[k][i] = free[k] / length;
      }
    }
  }

  @Override
  void relinearise(double h) {
    if (!mild) {
      collectStages();
      prepare(h);
    }
  }

  private void prepare(double h) {
    if (!mild) {
      system.factor(curvature, h, speeds, directions);
    }
    if (vector != null) {
      vector.load(this, h);
    }
  }

  @Override
  double iterate(double h) throws Breakdown {
    if (vector != null) {
      double fastest = vector.iterate();
      if (Double.isFinite(fastest)) {

        return vector.change()
            / iterationTolerance(Math.max(Math.max(speed, fastest), leastScale), jitter);
      }
      // Scalar code, which has the slow paths, catches up.
      int sound = vector.iterations() - 1;
      vector = null;
      for (int i = 0; i < sound; i++) {
        super.iterate(h);
      }
    }
    return super.iterate(h);
  }

  @Override
  void collectStages() {
    if (vector != null) {
      vector.store(this);
    }
  }

  @Override
  double correct(double h) {
    double change = mild ? direct.correct(h, forces, velocities, speeds) : correctByNewton(h);
    return change / iterationTolerance(scale(), jitter);
  }

  private double correctByNewton(double h) {
    for (int k = 0; k < dimension; k++) {
      frictionImpulse(k, h, turns[k]);
      for (int i = 1; i < NODES; i++) {
        turns[k][i] -= h * run.r() * directions[k][i];
      }
    }
    system.solve(curvature, directions, turns, speedChanges);
    double change = change(h * run.r());
    for (int i = 1; i < NODES; i++) {
      speeds[i] += speedChanges[i];
      for (int k = 0; k < dimension; k++) {
        directions[k][i] += turns[k][i];
      }
    }
    normalise();
    return change;
  }

  /** Returns the size of a correction. A turn costs speed at second order, through the impulse. */
  private double change(double impulse) {
    double largest = 0;
    for (int i = 1; i < NODES; i++) {
      double square = columnSquare(turns, i);
      double size = Math.abs(speedChanges[i]) + Math.abs(speeds[i]) * Math.sqrt(square);
      largest = Math.max(largest, size + impulse * square);
    }
    return largest;
  }

  private void normalise() {
    Arrays.fill(inverses, 0);
    for (double[] direction : directions) {
      for (int i = 1; i < NODES; i++) {
        inverses[i] += direction[i] * direction[i];
      }
    }
    for (int i = 1; i < NODES; i++) {
      inverses[i] = 1 / Math.sqrt(inverses[i]);
    }
    for (int k = 0; k < dimension; k++) {
      double[] direction = directions[k];
      double[] velocity = velocities[k];
      for (int i = 1; i < NODES; i++) {
        direction[i] *= inverses[i];
        velocity[i] = speeds[i] * direction[i];
      }
    }
  }

  private static double columnSquare(double[][] rows, int node) {
    double sum = 0;
    for (double[] row : rows) {
      sum += row[node] * row[node];
    }
    return sum;
  }

  private double scale() {
    return Math.max(largest(speeds), leastScale);
  }

  @Override
  double error(double h) {
    double tolerance = stepTolerance(scale(), jitter);
    double[] tails = new double[dimension];
    double[] unseen = new double[dimension];
    trialVelocities = new Polynomial[dimension];
    for (int k = 0; k < dimension; k++) {
      Polynomial pull = Polynomial.through(forces[k]);
      unseen[k] = unseenImpulse(pull, h);
      if (pull.decay() > CORNER && Math.abs(unseen[k]) > tolerance) {
        smoothFrom = state.steps + STEPS_PAST_CORNER;
      }
      Polynomial velocity = Polynomial.through(velocities[k]);
      trialVelocities[k] = velocity;
      boolean smooth = state.steps >= smoothFrom;
      unseen[k] *= smooth ? pull.decay() : 1;
      tails[k] = smooth ? velocity.truncation() : velocity.tail();
    }
    trialSpeed = Polynomial.through(speeds);
    double tail = Math.max(Vectors.norm(tails), trialSpeed.truncation());
    return Math.max(tail, effectOf(unseen)) / tolerance;
  }

  /** Returns how far an impulse at the start moves the velocity. Stiffness damps it. */
  private double effectOf(double[] impulse) {
    if (mild) {
      return Vectors.norm(impulse);
    }
    for (int k = 0; k < dimension; k++) {
      Arrays.fill(turns[k], impulse[k]);
    }
    system.solve(curvature, directions, turns, speedChanges);
    return change(0);
  }

  @Override
  double forceTolerance(int coordinate, double h) {
    return stepTolerance(scale(), jitter) / h;
  }

  @Override
  double admissibleShare() {
    double rest = trialSpeed.firstDescent(trialSpeed.truncation());
    for (int i = 1; i < NODES; i++) {
      if (speeds[i] <= 0) {
        rest = Math.min(rest, Radau.NODE[i]);
      }
    }
    return rest > 1 ? 1 : Math.max(0.1, APPROACH * rest);
  }

  @Override
  Piece accept(double h) {
    solvedLength = h;
    solvedSpeed = trialSpeed;
    solvedDirections = new Polynomial[dimension];
    for (int k = 0; k < dimension; k++) {
      for (int i = 1; mild && i < NODES; i++) {
        directions[k][i] = velocities[k][i] / speeds[i];
      }
      solvedDirections[k] = Polynomial.through(directions[k]);
    }
    return piece(
        h, copy(velocities), copy(forces), trialVelocities, stepTolerance(scale(), jitter));
  }
}
