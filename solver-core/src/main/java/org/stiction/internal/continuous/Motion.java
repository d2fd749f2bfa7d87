package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;
import static org.stiction.internal.continuous.Radau.STAGES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiction.Status;
import org.stiction.internal.Thresholds;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;

/**
 * Solves the collocation equations of one step. A subclass adds a friction law: how it enters those
 * equations, and where the smooth motion ends.
 */
abstract sealed class Motion permits BallMotion, BoxMotion {
  /** What {@link #solve} returns when the iteration does not converge. */
  static final int NO_CONVERGENCE = Integer.MAX_VALUE;

  static final int MAX_ITERATIONS = 30;

  /** Looser steps than this would no longer tell a stop from a creep. */
  private static final double LOOSEST_ACCURACY = 1e-4;

  final RunSpec run;
  final State state;
  final Force force;
  final RoundOff roundOff;
  final double accuracy;
  final int dimension;

  /** The trial step's velocities and forces: one row of node values per coordinate. */
  final double[][] velocities;

  final double[][] forces;

  /** The points at which the model took its gradient, and those gradients, in the same shape. */
  final double[][] points;

  final double[][] gradients;

  final double[][] positions;

  final Extrapolation extrapolation = new Extrapolation();
  Curvature curvature = Curvature.NONE;

  private final double horizon;

  private final double[] x;
  private final double[] increments = new double[NODES];

  Motion(Problem problem, RunSpec run, State state, Force force) {
    this.run = run;
    this.state = state;
    this.force = force;
    roundOff = new RoundOff(state, force);
    accuracy = Math.min(problem.accuracy(), LOOSEST_ACCURACY);
    horizon = problem.horizon();
    dimension = state.x.length;
    velocities = StageMatrix.rows(dimension);
    forces = StageMatrix.rows(dimension);
    points = StageMatrix.rows(dimension);
    gradients = StageMatrix.rows(dimension);
    positions = StageMatrix.rows(dimension);
    x = new double[dimension];
  }

  /** Looks at a new state. Returns how the run ends there, or null if it goes on. */
  abstract @Nullable Status settle() throws Breakdown;

  /** Returns a last short piece that ends at rest, if the state is that close to rest. */
  abstract @Nullable Piece arrival() throws Breakdown;

  /** Returns the longest step worth trying. */
  abstract double longestStep();

  /** Returns the coordinates that move in the next step. */
  abstract int[] sliding();

  /** Guesses the stages, and prepares the iteration's matrices. */
  abstract void begin(double h);

  /** Prepares the matrices again, if they depend on the stages. */
  abstract void relinearise(double h);

  /** Corrects the stages from their forces. Returns the change in units of its tolerance. */
  abstract double correct(double h);

  /** Returns the solved step's error in units of its tolerance. */
  abstract double error(double h);

  /** Returns the force on a coordinate that the solved step may leave out of account. */
  abstract double forceTolerance(int coordinate, double h);

  /** Returns the factor by which the step must shrink for the friction's sake; 1 if it is fine. */
  abstract double admissibleShare();

  /** Returns the solved step, up to its first event. */
  abstract Piece accept(double h);

  /** Solves a step of length h. Returns the iterations that it took, or {@link #NO_CONVERGENCE}. */
  final int solve(double h) throws Breakdown {
    force.gradientPoint(state.x, state.v, x);
    for (int k = 0; k < dimension; k++) {
      points[k][0] = x[k];
      velocities[k][0] = state.v[k];
      forces[k][0] = state.q[k];
    }
    begin(h);
    double last = Double.POSITIVE_INFINITY;
    double beforeLast = Double.POSITIVE_INFINITY;
    for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
      double change = iterate(h);
      boolean stagnant = iteration >= 4 && change > 0.7 * beforeLast;
      // Stagnation just above the tolerance is round-off that was measured a little too low.
      if (change <= 1 || (stagnant && change <= 8)) {
        collectStages();
        for (int k = 0; k < dimension; k++) {
          x[k] = positions[k][STAGES];
        }
        force.requireDefined(x);
        return iteration;
      }
      if (stagnant || !Double.isFinite(change) || change > 16 * last) {
        break;
      }
      if (change > 0.3 * last) {
        relinearise(h);
      }
      beforeLast = last;
      last = change;
    }
    return NO_CONVERGENCE;
  }

  /** Brings the stages' arrays up to date, if the iteration has kept them elsewhere. */
  void collectStages() {}

  /** Takes the forces at the stages, and returns what {@link #correct} then does. */
  double iterate(double h) throws Breakdown {
    for (int k = 0; k < dimension; k++) {
      double[] position = positions[k];
      StageMatrix.apply(Radau.INTEGRAL, velocities[k], position);
      for (int i = 1; i < NODES; i++) {
        position[i] = state.x[k] + h * position[i];
      }
    }
    force.evaluateStages(positions, velocities, points, gradients, forces);
    return correct(h);
  }

  /** Writes h·(q − γv − v′) at the stages: the impulse that is left for friction to take up. */
  final void frictionImpulse(int coordinate, double h, double[] into) {
    double[] velocity = velocities[coordinate];
    for (int i = 1; i < NODES; i++) {
      increments[i] = velocity[i] - velocity[0];
    }
    StageMatrix.apply(Radau.DERIVATIVE, increments, into);
    for (int i = 1; i < NODES; i++) {
      into[i] = h * (forces[coordinate][i] - run.gamma() * velocity[i]) - into[i];
    }
  }

  /**
   * Returns a bound on the impulse that the stages miss if the force has a corner before the first
   * of them. The force at the start shows it, by lying off the stages' polynomial.
   */
  static double unseenImpulse(Polynomial force, double h) {
    return h * force.coefficient(STAGES) / 8;
  }

  /** Returns the error allowed in a velocity of this size, which round-off moves by so much. */
  final double stepTolerance(double scale, double jitter) {
    return accuracy * scale + noiseFloor(scale, jitter);
  }

  /** Returns the same for the iteration, whose errors add up from step to step. */
  final double iterationTolerance(double scale, double jitter) {
    return accuracy / 512 * scale + noiseFloor(scale, jitter);
  }

  private static double noiseFloor(double scale, double jitter) {
    return 8 * jitter + 8 * Thresholds.EPSILON * scale + Double.MIN_NORMAL;
  }

  final double timeLeft() {
    return horizon - state.time;
  }

  final Piece piece(double duration, double[][] nodeVelocities, double[][] nodeForces, double tol) {
    Polynomial[] velocity = new Polynomial[dimension];
    Arrays.setAll(velocity, k -> Polynomial.through(nodeVelocities[k]));
    return piece(duration, nodeVelocities, nodeForces, velocity, tol);
  }

  final Piece piece(
      double duration,
      double[][] nodeVelocities,
      double[][] nodeForces,
      Polynomial[] velocity,
      double tol) {
    double end = duration >= timeLeft() ? horizon : Math.min(horizon, state.time + duration);
    Piece.Span span = new Piece.Span(state.time, duration, end);
    return new Piece(span, state.x.clone(), nodeVelocities, nodeForces, velocity, tol);
  }

  static double[][] copy(double[][] rows) {
    double[][] copy = new double[rows.length][];
    for (int k = 0; k < rows.length; k++) {
      copy[k] = rows[k].clone();
    }
    return copy;
  }

  /** Returns the largest magnitude, or NaN if there is one. */
  static double largest(double[] values) {
    return largest(values, 0, values.length);
  }

  static double largest(double[] values, int from, int to) {
    // Magnitudes are ordered as their bits are, with NaN last, and integers compare faster.
    long largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }
}
