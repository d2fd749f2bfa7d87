package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;
import static org.stiction.internal.continuous.Radau.STAGES;

/** Continues the polynomials of one step over the next, as the first guess of its stages. */
final class Extrapolation {
  private final double[][] growth = new double[NODES][];

  /** The new step covers the fractions from {@code from} to {@code from + length} of the old. */
  Extrapolation(double from, double length) {
    double[] atStart = Legendre.values(from);
    for (int i = 1; i < NODES; i++) {
      growth[i] = Legendre.values(from + length * Radau.NODE[i]);
      for (int k = 0; k < NODES; k++) {
        growth[i][k] -= atStart[k];
      }
    }
  }

  /** Fills the stages of {@code values}, going on from {@code values[0]}. */
  void fill(Polynomial polynomial, double[] values) {
    int degree = usefulDegree(polynomial);
    for (int i = 1; i < NODES; i++) {
      double sum = 0;
      for (int k = degree; k >= 1; k--) {
        sum += polynomial.coefficient(k) * growth[i][k];
      }
      values[i] = values[0] + sum;
    }
  }

  /** Outside its step the series is only asymptotic, so it is cut where its terms are least. */
  private int usefulDegree(Polynomial polynomial) {
    int degree = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k < STAGES; k++) {
      double size = term(polynomial, k) + term(polynomial, k + 1);
      if (size < least) {
        least = size;
        degree = term(polynomial, k + 1) < term(polynomial, k) ? k + 1 : k - 1;
      }
    }
    return degree;
  }

  private double term(Polynomial polynomial, int degree) {
    return Math.abs(polynomial.coefficient(degree)) * Math.max(1, growth[STAGES][degree]);
  }
}
