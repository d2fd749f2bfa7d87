package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;

import org.stiction.internal.run.RunSpec;

/**
 * Corrects the stages under the friction r‖v‖ by integrating their accelerations as they stand. It
 * needs no matrices, and converges as fast as {@link PolarSystem} while the step is not stiff.
 */
final class DirectIteration {
  /** Friction and damping cost far less than the forces do, so they are iterated more often. */
  static final int PASSES = 2;

  private final double gamma;
  private final double r;
  private final double[][] before;
  private final double[] drags = new double[NODES];
  private final double[] accelerations = new double[NODES];
  private final double[] gains = new double[NODES];
  private final double[] squares = new double[NODES];

  DirectIteration(RunSpec run) {
    gamma = run.gamma();
    r = run.r();
    before = StageMatrix.rows(run.x0().length);
  }

  /** Returns whether a step with about these speeds keeps clear of rest, and is damped little. */
  boolean suits(double h, double[] speeds) {
    double slowest = speeds[0];
    for (int i = 1; i < NODES; i++) {
      slowest = speeds[i] > slowest ? slowest : speeds[i];
    }
    return slowest > speeds[0] / 8 && h * (gamma + r / slowest) <= 2;
  }

  /** Updates the velocities and their speeds, and returns the largest change in a coordinate. */
  double correct(double h, double[][] forces, double[][] velocities, double[] speeds) {
    for (int k = 0; k < before.length; k++) {
      System.arraycopy(velocities[k], 0, before[k], 0, NODES);
    }
    for (int pass = 0; pass < PASSES; pass++) {
      for (int i = 1; i < NODES; i++) {
        drags[i] = gamma + r / speeds[i];
        squares[i] = 0;
      }
      for (int k = 0; k < before.length; k++) {
        integrate(h, forces[k], velocities[k]);
      }
      for (int i = 1; i < NODES; i++) {
        speeds[i] = Math.sqrt(squares[i]);
      }
    }
    double change = 0;
    for (int k = 0; k < before.length; k++) {
      for (int i = 1; i < NODES; i++) {
        double size = Math.abs(velocities[k][i] - before[k][i]);
        change = size > change ? size : change;
      }
    }
    return Double.isFinite(speeds[Radau.STAGES]) ? change : Double.NaN;
  }

  private void integrate(double h, double[] force, double[] velocity) {
    for (int i = 1; i < NODES; i++) {
      accelerations[i] = force[i] - drags[i] * velocity[i];
    }
    StageMatrix.apply(Radau.INTEGRAL, accelerations, gains);
    double start = velocity[0];
    for (int i = 1; i < NODES; i++) {
      double value = start + h * gains[i];
      velocity[i] = value;
      squares[i] += value * value;
    }
  }
}
