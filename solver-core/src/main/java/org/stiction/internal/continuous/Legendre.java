package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;

/** The Legendre polynomials, shifted to the interval from 0 to 1. */
final class Legendre {
  /** One more than a step's polynomials have, for their integrals. */
  private static final int COUNT = NODES + 1;

  private static final double[] RATIO = new double[COUNT];

  static {
    for (int k = 1; k < COUNT; k++) {
      RATIO[k] = (k - 1.0) / k;
    }
  }

  private Legendre() {}

  static double[] values(double fraction) {
    double z = 2 * fraction - 1;
    double[] values = new double[COUNT];
    values[0] = 1;
    values[1] = z;
    for (int k = 2; k < COUNT; k++) {
      double product = z * values[k - 1];
      values[k] = product + RATIO[k] * (product - values[k - 2]);
    }
    return values;
  }

  /** Returns the integrals from 0 to a point, given the {@link #values} there. */
  static double[] integrals(double[] values) {
    double[] integrals = new double[NODES];
    integrals[0] = (values[1] + 1) / 2;
    for (int k = 1; k < NODES; k++) {
      integrals[k] = (values[k + 1] - values[k - 1]) / (4 * k + 2);
    }
    return integrals;
  }
}
