package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;

import java.util.Arrays;
import org.stiction.internal.run.RunSpec;

/**
 * Newton's equations for stage velocities s·u with unit directions u, under the friction r·u.
 *
 * <p>For given speeds they are linear in the directions and fall apart by mode: (BS + hr)·δu +
 * B·u·δs = residual, where B is the mode's frictionless matrix and S holds the speeds. Keeping δu
 * at right angles to u then leaves eight equations for δs. The cost is linear in the dimension, and
 * nothing divides by a speed.
 */
final class PolarSystem {
  private final RunSpec run;
  private final double[][] frictionless = StageMatrix.create();
  private final double[][] speedInverse = StageMatrix.create();
  private final double[] along = new double[NODES];
  private final double[] scratch = new double[NODES];
  private final double[] product = new double[NODES];
  private double[][][] inverses = new double[0][][];
  private double[][][] couplings = new double[0][][];

  PolarSystem(RunSpec run) {
    this.run = run;
  }

  void factor(Curvature curvature, double h, double[] speeds, double[][] directions) {
    if (inverses.length != curvature.matrices()) {
      inverses = StageMatrix.create(curvature.matrices());
      couplings = StageMatrix.create(curvature.matrices());
    }
    for (int m = 0; m < inverses.length; m++) {
      curvature.stageMatrix(m, h, run.gamma(), run.effectiveBeta(), frictionless);
      for (int i = 1; i < NODES; i++) {
        for (int j = 1; j < NODES; j++) {
          inverses[m][i][j] = frictionless[i][j] * speeds[j];
        }
        inverses[m][i][i] += h * run.r();
      }
      StageMatrix.invert(inverses[m]);
      StageMatrix.multiply(inverses[m], frictionless, couplings[m]);
    }
    for (double[] row : speedInverse) {
      Arrays.fill(row, 0);
    }
    double[][] units = curvature.toModes(directions);
    for (int mode = 0; mode < units.length; mode++) {
      double[][] coupling = couplings[curvature.matrixOf(mode)];
      double[] unit = units[mode];
      for (int i = 1; i < NODES; i++) {
        for (int j = 1; j < NODES; j++) {
          speedInverse[i][j] += unit[i] * coupling[i][j] * unit[j];
        }
      }
    }
    StageMatrix.invert(speedInverse);
  }

  /** Returns (BS + hr)⁻¹, which all modes share while no Hessian is known. */
  double[][] inverse() {
    return inverses[0];
  }

  /** Returns that times B. */
  double[][] coupling() {
    return couplings[0];
  }

  double[][] speedInverse() {
    return speedInverse;
  }

  /** Replaces the residuals by the changes of direction, and writes the changes of speed. */
  void solve(
      Curvature curvature, double[][] directions, double[][] residuals, double[] speedChanges) {
    double[][] units = curvature.toModes(directions);
    double[][] turns = curvature.toModes(residuals);
    Arrays.fill(along, 0);
    for (int mode = 0; mode < units.length; mode++) {
      StageMatrix.apply(inverses[curvature.matrixOf(mode)], turns[mode], product);
      for (int i = 1; i < NODES; i++) {
        turns[mode][i] = product[i];
        along[i] += units[mode][i] * product[i];
      }
    }
    StageMatrix.apply(speedInverse, along, speedChanges);
    for (int mode = 0; mode < units.length; mode++) {
      for (int i = 1; i < NODES; i++) {
        scratch[i] = units[mode][i] * speedChanges[i];
      }
      StageMatrix.apply(couplings[curvature.matrixOf(mode)], scratch, product);
      for (int i = 1; i < NODES; i++) {
        turns[mode][i] -= product[i];
      }
    }
    curvature.fromModes(turns, residuals);
  }
}
