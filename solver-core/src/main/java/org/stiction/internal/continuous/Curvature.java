package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.stiction.internal.Vectors;

/**
 * The Hessian that Newton's iteration works with, as modes: eigenvectors among the coordinates that
 * slide. It decides how fast the iteration converges, never what it converges to. So differences of
 * gradients will do, and so will {@link #NONE} until the objective is stiff.
 */
final class Curvature {
  /** Takes the Hessian for zero: every coordinate is a mode, and all share one matrix. */
  static final Curvature NONE = new Curvature(new int[0], new double[] {0}, new double[0][]);

  /** With more sliding coordinates than this, short steps are cheaper than a dense Hessian. */
  static final int MAX_MODES = 256;

  private final int[] coordinates;
  private final double[] eigenvalues;
  private final double[][] eigenvectors;

  private Curvature(int[] coordinates, double[] eigenvalues, double[][] eigenvectors) {
    this.coordinates = coordinates;
    this.eigenvalues = eigenvalues;
    this.eigenvectors = eigenvectors;
  }

  /**
   * Returns the Hessian among these coordinates for steps of about h, or {@link #NONE} if it cannot
   * be had.
   */
  static Curvature measure(State state, Force force, int[] coordinates, double h) {
    try {
      double[][] hessian = differences(state, force, coordinates, state.travel(h));
      if (!Arrays.stream(hessian).allMatch(Vectors::isFinite)) {
        return NONE;
      }
      // The decomposition's thresholds are absolute, so it gets entries of the size of 1.
      int exponent = Math.getExponent(Arrays.stream(hessian).mapToDouble(Motion::largest).sum());
      for (double[] row : hessian) {
        Arrays.setAll(row, b -> Math.scalb(row[b], -exponent));
      }
      EigenDecomposition modes = new EigenDecomposition(new Array2DRowRealMatrix(hessian, false));
      double[] eigenvalues = modes.getRealEigenvalues();
      Arrays.setAll(eigenvalues, mode -> Math.scalb(eigenvalues[mode], exponent));
      return new Curvature(coordinates, eigenvalues, modes.getVT().getData());
    } catch (Breakdown | MathIllegalStateException unavailable) {
      return NONE;
    }
  }

  private static double[][] differences(State state, Force force, int[] coordinates, double travel)
      throws Breakdown {
    double[] point = new double[state.x.length];
    double[] here = new double[point.length];
    double[] there = new double[point.length];
    force.gradientPoint(state.x, state.v, point);
    force.gradient(point, here);
    double[][] hessian = new double[coordinates.length][coordinates.length];
    for (int a = 0; a < coordinates.length; a++) {
      double centre = point[coordinates[a]];
      point[coordinates[a]] += width(centre, state.reach[coordinates[a]], travel);
      force.gradient(point, there);
      double width = point[coordinates[a]] - centre;
      point[coordinates[a]] = centre;
      for (int b = 0; b < coordinates.length; b++) {
        double half = (there[coordinates[b]] - here[coordinates[b]]) / width / 2;
        hessian[a][b] += half;
        hessian[b][a] += half;
      }
    }
    return hessian;
  }

  /** Returns a difference well above round-off, and if possible within the step's travel. */
  private static double width(double centre, double reach, double travel) {
    double usual = 0x1p-26 * Math.max(Math.abs(centre), Math.max(reach, travel));
    return Math.max(0x1p-40 * Math.abs(centre), Math.min(usual, travel));
  }

  boolean isKnown() {
    return coordinates.length > 0;
  }

  /** Returns how many different matrices the modes have. */
  int matrices() {
    return eigenvalues.length;
  }

  int matrixOf(int mode) {
    return isKnown() ? mode : 0;
  }

  /** Writes the derivative of a mode's frictionless stage equations by its stage velocities. */
  void stageMatrix(int matrix, double h, double gamma, double beta, double[][] into) {
    double eigenvalue = eigenvalues[matrix];
    for (int i = 1; i < NODES; i++) {
      for (int j = 1; j < NODES; j++) {
        into[i][j] = Radau.DERIVATIVE[i][j] + h * eigenvalue * h * Radau.INTEGRAL[i][j];
      }
      into[i][i] += h * (gamma + beta * eigenvalue);
    }
  }

  /** Returns one row of stage values per mode: the argument itself if nothing is known. */
  double[][] toModes(double[][] rows) {
    if (!isKnown()) {
      return rows;
    }
    double[][] modes = new double[coordinates.length][];
    for (int mode = 0; mode < modes.length; mode++) {
      modes[mode] = new double[NODES];
      for (int a = 0; a < coordinates.length; a++) {
        StageMatrix.addMultiple(modes[mode], eigenvectors[mode][a], rows[coordinates[a]]);
      }
    }
    return modes;
  }

  /** Writes what {@link #toModes} returned, since changed in place, back into its argument. */
  void fromModes(double[][] modes, double[][] rows) {
    for (int a = 0; a < coordinates.length; a++) {
      Arrays.fill(rows[coordinates[a]], 0);
      for (int mode = 0; mode < modes.length; mode++) {
        StageMatrix.addMultiple(rows[coordinates[a]], eigenvectors[mode][a], modes[mode]);
      }
    }
  }
}
