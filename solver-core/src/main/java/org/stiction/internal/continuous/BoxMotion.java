package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;
import static org.stiction.internal.continuous.Radau.STAGES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiction.Status;
import org.stiction.internal.Thresholds;
import org.stiction.internal.Vectors;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;

/**
 * Motion under a friction that acts on each coordinate alone: l1, any law in one dimension, and no
 * friction at all.
 *
 * <p>Each coordinate sticks, or slides one way. While none changes, the equation is smooth, so a
 * step is solved as if none did and then cut at the first change.
 */
final class BoxMotion extends Motion {
  private final Contacts contacts;
  private final boolean frictionless;
  private final double forceAccuracy;
  private final double[][] changes;
  private final double[] product = new double[NODES];
  private final double[] scales;

  /** How far round-off in the force moves each velocity within a step. */
  private final double[] jitters;

  private double[][][] inverses = new double[0][][];

  /** The last solved step, and the fraction of it at which the state is. */
  private final Polynomial[] solvedVelocities;

  private final Polynomial[] solvedForces;
  private double solvedLength;
  private double solvedFraction;
  private Contacts.Event event = Contacts.Event.NONE;

  BoxMotion(Problem problem, RunSpec run, State state, Force force, double[] weights) {
    super(problem, run, state, force);
    contacts = new Contacts(run.r(), weights, state, roundOff, accuracy);
    frictionless = run.r() == 0;
    // A slip that is placed a little wrong moves the solution at second order only.
    forceAccuracy = Math.sqrt(accuracy) / 64;
    changes = StageMatrix.rows(dimension);
    scales = new double[dimension];
    jitters = new double[dimension];
    solvedVelocities = new Polynomial[dimension];
    solvedForces = new Polynomial[dimension];
  }

  @Override
  @Nullable Status settle() throws Breakdown {
    if (frictionless) {
      return state.steps > 0 && hasDiedAway() ? Status.ASYMPTOTIC : null;
    }
    if (Vectors.isZero(state.v)) {
      roundOff.measure();
    }
    if (contacts.update(event)) {
      curvature = Curvature.NONE;
    }
    if (contacts.allStick()) {
      return contacts.hold() ? Status.STOPPED : Status.ASYMPTOTIC;
    }
    for (int k = 0; k < dimension; k++) {
      if (Math.abs(state.v[k]) > RoundOff.SAFETY * jitters[k]) {
        return null;
      }
    }
    roundOff.measure();
    return contacts.slideOnEdge(force.atRest(state.x)) ? Status.ASYMPTOTIC : null;
  }

  private boolean hasDiedAway() throws Breakdown {
    double leastSpeed = RoundOff.SAFETY * Vectors.norm(jitters);
    if (Vectors.norm(state.v) > Math.max(leastSpeed, Thresholds.EPSILON * state.peakSpeed)) {
      return false;
    }
    roundOff.measure();
    // The peak force may be that of a wall, beside which any other is nothing.
    double faded =
        Math.min(Thresholds.EPSILON * state.peakForce, 0x1p-26 * state.peakSpeed / state.time);
    return Vectors.norm(force.atRest(state.x)) <= Math.max(roundOff.level(), faded);
  }

  @Override
  @Nullable Piece arrival() {
    return null;
  }

  @Override
  double longestStep() {
    // Where events crowd, a shorter step needs fewer iterations to reach the next.
    return event.fraction() < 1 && dimension > 1
        ? solvedLength * Math.max(0.5, 8 * event.fraction())
        : Double.POSITIVE_INFINITY;
  }

  @Override
  int[] sliding() {
    return IntStream.range(0, dimension).filter(contacts::slides).toArray();
  }

  @Override
  void begin(double h) {
    event = Contacts.Event.NONE;
    guess(h);
    if (inverses.length != curvature.matrices()) {
      inverses = StageMatrix.create(curvature.matrices());
    }
    for (int m = 0; m < inverses.length; m++) {
      curvature.stageMatrix(m, h, run.gamma(), run.effectiveBeta(), inverses[m]);
      StageMatrix.invert(inverses[m]);
    }
    for (int k = 0; k < dimension; k++) {
      for (int i = 1; i < NODES; i++) {
        changes[k][i] = contacts.slides(k) ? h * roundOff.specimen(k, i) : 0;
      }
    }
    solveLinear();
    Arrays.setAll(jitters, k -> largest(changes[k]));
  }

  private void guess(double h) {
    if (solvedLength > 0) {
      extrapolation.cover(solvedFraction, h / solvedLength);
    }
    for (int k = 0; k < dimension; k++) {
      if (solvedLength > 0 && state.v[k] != 0) {
        extrapolation.fill(solvedVelocities[k], velocities[k]);
      } else {
        Arrays.fill(velocities[k], state.v[k]);
      }
    }
  }

  @Override
  void relinearise(double h) {
    // The friction is constant within a step, so the matrices do not depend on the stages.
  }

  @Override
  double correct(double h) {
    for (int k = 0; k < dimension; k++) {
      if (contacts.slides(k)) {
        frictionImpulse(k, h, changes[k]);
        for (int i = 1; i < NODES; i++) {
          changes[k][i] -= h * contacts.friction(k);
        }
      }
    }
    solveLinear();
    for (int k = 0; k < dimension; k++) {
      for (int i = 1; i < NODES; i++) {
        velocities[k][i] += changes[k][i];
      }
    }
    updateScales();
    double change = 0;
    for (int k = 0; k < dimension; k++) {
      change = Math.max(change, largest(changes[k]) / iterationTolerance(scales[k], jitters[k]));
    }
    return change;
  }

  private void solveLinear() {
    double[][] modes = curvature.toModes(changes);
    for (int mode = 0; mode < modes.length; mode++) {
      if (curvature.isKnown() || contacts.slides(mode)) {
        StageMatrix.apply(inverses[curvature.matrixOf(mode)], modes[mode], product);
        System.arraycopy(product, 1, modes[mode], 1, STAGES);
      }
    }
    curvature.fromModes(modes, changes);
  }

  /** Under friction a slow coordinate has its own stop to find, so it has its own scale. */
  private void updateScales() {
    Arrays.setAll(scales, k -> largest(velocities[k]));
    double fastest = largest(scales);
    double least = frictionless ? fastest : fastest * Math.min(1, Thresholds.EPSILON / accuracy);
    Arrays.setAll(scales, k -> Math.max(scales[k], least));
  }

  @Override
  double error(double h) {
    solvedLength = h;
    solvedFraction = 0;
    for (int k = 0; k < dimension; k++) {
      solvedVelocities[k] = Polynomial.through(velocities[k]);
      solvedForces[k] = Polynomial.through(forces[k]);
      Arrays.fill(changes[k], 1, NODES, contacts.slides(k) ? unseenImpulse(solvedForces[k], h) : 0);
    }
    solveLinear();
    double error = 0;
    for (int k = 0; k < dimension; k++) {
      double tail = Math.max(solvedVelocities[k].tail(), largest(changes[k]));
      error =
          Math.max(
              error,
              contacts.slides(k)
                  ? tail / stepTolerance(scales[k], jitters[k])
                  : solvedForces[k].tail() / contacts.forceTolerance(k, forceAccuracy));
    }
    return error;
  }

  @Override
  double forceTolerance(int coordinate, double h) {
    return contacts.slides(coordinate)
        ? stepTolerance(scales[coordinate], jitters[coordinate]) / h
        : contacts.forceTolerance(coordinate, forceAccuracy);
  }

  @Override
  double admissibleShare() {
    if (frictionless) {
      return 1;
    }
    Contacts.Event first = contacts.firstEvent(solvedVelocities, solvedForces, jitters);
    if (first.fraction() == 0 && contacts.slides(first.coordinate())) {
      // A slip that the step does not show was too short for it.
      return 0.25;
    }
    event = first;
    return 1;
  }

  @Override
  Piece accept(double h) {
    solvedFraction = Math.min(1, event.fraction());
    double[][] nodeVelocities = copy(velocities);
    double[][] nodeForces = copy(forces);
    for (int i = 1; solvedFraction < 1 && i < NODES; i++) {
      double[] basis = Legendre.values(solvedFraction * Radau.NODE[i]);
      for (int k = 0; k < dimension; k++) {
        nodeVelocities[k][i] = solvedVelocities[k].dot(basis);
        nodeForces[k][i] = solvedForces[k].dot(basis);
      }
    }
    double[] tolerances = new double[dimension];
    for (int k = 0; k < dimension; k++) {
      if (contacts.slides(k)) {
        tolerances[k] = stepTolerance(scales[k], jitters[k]);
        double least = 16 * Thresholds.EPSILON * scales[k];
        if (!frictionless && contacts.halts(k, event, nodeVelocities[k][STAGES], least)) {
          nodeVelocities[k][STAGES] = 0;
        }
      }
    }
    return piece(h * solvedFraction, nodeVelocities, nodeForces, Vectors.norm(tolerances));
  }
}
