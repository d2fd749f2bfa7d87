package org.stiction.internal.continuous;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficient;
import static org.stiction.internal.continuous.Radau.NODES;
import static org.stiction.internal.continuous.Radau.STAGES;

import java.util.Arrays;
import org.stiction.internal.Thresholds;
import org.stiction.internal.graph.Interval;

/** One scalar along a step, as a Legendre series in the fraction of the step. Immutable. */
final class Polynomial {
  private static final double[][] FROM_NODES = fromNodes();

  private static final double[][] TO_BERNSTEIN = toBernstein();

  /** Cells in which to look for turning points; far more than a resolved step has of them. */
  private static final int CELLS = 32;

  /** A turning point that is placed to half the digits gives the value there to all of them. */
  private static final int HALVINGS = 26;

  private static final double[][] BASIS_AT_CELLS = new double[CELLS + 1][];

  static {
    Arrays.setAll(BASIS_AT_CELLS, cell -> Legendre.values((double) cell / CELLS));
  }

  private final double[] coefficients;

  private Polynomial(double[] coefficients) {
    this.coefficients = coefficients;
  }

  /** Interpolates values at the nodes. */
  static Polynomial through(double[] values) {
    double[] coefficients = new double[NODES];
    for (int i = 1; i < NODES; i++) {
      coefficients[i] = values[i] - values[0];
    }
    coefficients[0] = values[0] + Radau.mean(coefficients);
    StageMatrix.apply(FROM_NODES, coefficients, coefficients);
    return new Polynomial(coefficients);
  }

  double coefficient(int degree) {
    return coefficients[degree];
  }

  /** Returns the size of the last term, which bounds the error of a converging series. */
  double tail() {
    // The last coefficient alone vanishes by accident wherever the eighth derivative does.
    return Math.max(Math.abs(coefficients[STAGES]), Math.abs(coefficients[STAGES - 1]) / 256);
  }

  /** Returns about the size of the first term left out. */
  double truncation() {
    return tail() * decay();
  }

  /** Returns the factor by which the last terms fall, within limits. At a corner it is near 1. */
  double decay() {
    double last = Math.abs(coefficients[STAGES]) + Math.abs(coefficients[STAGES - 1]);
    double earlier = Math.abs(coefficients[STAGES - 2]) + Math.abs(coefficients[STAGES - 3]);
    return last < earlier ? Math.max(0.2, Math.sqrt(last / earlier)) : 1;
  }

  double at(double fraction) {
    return Legendre.sum(coefficients, fraction);
  }

  double dot(double[] basis) {
    double sum = 0;
    for (int k = STAGES; k >= 0; k--) {
      sum += coefficients[k] * basis[k];
    }
    return sum;
  }

  /** Returns a bound on the distance from the mean. */
  double swing() {
    double sum = 0;
    for (int k = 1; k < NODES; k++) {
      sum += Math.abs(coefficients[k]);
    }
    return sum;
  }

  /** Returns bounds on the values, which are exact at the ends of a steady rise or fall. */
  Interval range() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] row : TO_BERNSTEIN) {
      double control = dot(row);
      low = Math.min(low, control);
      high = Math.max(high, control);
    }
    return new Interval(low, high);
  }

  /** Returns whether the series has fallen off, so that the nodes follow what they sampled. */
  boolean isResolved() {
    double end = 0;
    for (int k = STAGES - 2; k <= STAGES; k++) {
      end = Math.max(end / 8, Math.abs(coefficients[k]));
    }
    return end <= 0x1p-10 * swing();
  }

  /** Returns factor·p + offset. */
  Polynomial affine(double factor, double offset) {
    double[] result = new double[NODES];
    for (int k = 0; k < NODES; k++) {
      result[k] = factor * coefficients[k];
    }
    result[0] += offset;
    return new Polynomial(result);
  }

  Polynomial derivative() {
    double[] result = new double[NODES];
    for (int k = 0; k < STAGES; k++) {
      double sum = 0;
      for (int j = k + 1; j < NODES; j += 2) {
        sum += coefficients[j];
      }
      result[k] = sum * (4 * k + 2);
    }
    return new Polynomial(result);
  }

  /** Returns 0, the turning points and 1, so that the polynomial is monotone in between. */
  double[] breakpoints() {
    Polynomial slope = derivative();
    if (Math.abs(slope.coefficients[0]) >= slope.swing()) {
      return new double[] {0, 1};
    }
    double[] points = new double[CELLS + 2];
    int count = 1;
    boolean rising = slope.dot(BASIS_AT_CELLS[0]) > 0;
    for (int cell = 1; cell <= CELLS; cell++) {
      if ((slope.dot(BASIS_AT_CELLS[cell]) > 0) != rising) {
        rising = !rising;
        points[count++] =
            Bisection.signChange(slope::at, (cell - 1.0) / CELLS, (double) cell / CELLS, HALVINGS);
      }
    }
    points[count] = 1;
    return Arrays.copyOf(points, count + 1);
  }

  /**
   * Returns where the polynomial crosses zero on its first way down to below {@code -depth}, or
   * infinity if it never gets there. That is 0 if it was never positive before.
   */
  double firstDescent(double depth) {
    double swing = swing();
    double floor = -depth - RoundOff.SAFETY * Thresholds.EPSILON * swing;
    if (coefficients[0] - swing >= floor) {
      return Double.POSITIVE_INFINITY;
    }
    double[] points = breakpoints();
    int lastPositive = -1;
    for (int i = 0; i < points.length; i++) {
      double value = at(points[i]);
      if (value > 0) {
        lastPositive = i;
      } else if (value < floor) {
        return lastPositive < 0
            ? 0
            : Bisection.signChange(this::at, points[lastPositive], points[lastPositive + 1]);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Row i takes a series to its Bernstein coefficient i. A polynomial lies between those. */
  private static double[][] toBernstein() {
    double[][] matrix = StageMatrix.create();
    for (int i = 0; i < NODES; i++) {
      for (int k = 0; k < NODES; k++) {
        long sum = 0;
        for (int j = Math.max(0, i + k - STAGES); j <= Math.min(i, k); j++) {
          long term = binomialCoefficient(k, j) * binomialCoefficient(k, j);
          sum += ((k + j) % 2 == 0 ? term : -term) * binomialCoefficient(STAGES - k, i - j);
        }
        matrix[i][k] = (double) sum / binomialCoefficient(STAGES, i);
      }
    }
    return matrix;
  }

  private static double[][] fromNodes() {
    double[] atStart = Legendre.values(0);
    double[][] matrix = StageMatrix.create();
    for (int i = 1; i < NODES; i++) {
      double[] basis = Legendre.values(Radau.NODE[i]);
      for (int k = 1; k < NODES; k++) {
        matrix[i][k] = basis[k] - atStart[k];
      }
    }
    StageMatrix.invert(matrix);
    return matrix;
  }
}
