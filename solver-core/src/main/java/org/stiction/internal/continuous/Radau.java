package org.stiction.internal.continuous;

/**
 * The Radau IIA collocation method with eight stages: L-stable, of order 15 at the end of a step,
 * and with a local error of order 9 inside it.
 *
 * <p>Every array of values along a step has {@link #NODES} entries: the start, then the stages.
 */
final class Radau {
  static final int STAGES = 8;
  static final int NODES = STAGES + 1;

  /** The nodes as fractions of the step, from 0 to 1. */
  static final double[] NODE = nodes();

  /** Takes the stages' increments over the start to h times their derivatives. */
  static final double[][] DERIVATIVE = derivative();

  /** The Butcher matrix, which is the inverse of {@link #DERIVATIVE}. */
  static final double[][] INTEGRAL = integral();

  private Radau() {}

  /** Returns the mean over the step, exactly for polynomials up to degree 14. */
  static double mean(double[] values) {
    double sum = 0;
    for (int i = 1; i < NODES; i++) {
      sum += INTEGRAL[STAGES][i] * values[i];
    }
    return sum;
  }

  /** Returns the roots of the difference of the last two Legendre polynomials, after 0. */
  private static double[] nodes() {
    double[] nodes = new double[NODES];
    int cells = 128;
    int found = 0;
    for (int cell = 0; cell < cells - 1; cell++) {
      double low = (double) cell / cells;
      double high = (cell + 1.0) / cells;
      if ((nodePolynomial(low) > 0) != (nodePolynomial(high) > 0)) {
        nodes[++found] = Bisection.signChange(Radau::nodePolynomial, low, high);
      }
    }
    nodes[STAGES] = 1;
    return nodes;
  }

  private static double nodePolynomial(double fraction) {
    double[] basis = Legendre.values(fraction);
    return basis[STAGES] - basis[STAGES - 1];
  }

  private static double[][] derivative() {
    double[][] matrix = StageMatrix.create();
    for (int i = 1; i < NODES; i++) {
      for (int j = 0; j < NODES; j++) {
        if (j != i) {
          matrix[i][i] += 1 / (NODE[i] - NODE[j]);
          matrix[i][j] = spread(i) / spread(j) / (NODE[i] - NODE[j]);
        }
      }
    }
    return matrix;
  }

  private static double spread(int node) {
    double product = 1;
    for (int j = 0; j < NODES; j++) {
      product *= j == node ? 1 : NODE[node] - NODE[j];
    }
    return product;
  }

  private static double[][] integral() {
    double[][] matrix = derivative();
    StageMatrix.invert(matrix);
    return matrix;
  }
}
