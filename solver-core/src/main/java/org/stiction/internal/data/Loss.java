package org.stiction.internal.data;

/** What one row of the data costs, and its first two derivatives. */
enum Loss {
  SQUARE {
    @Override
    double value(double t) {
      return t * t / 2;
    }

    @Override
    double slope(double t) {
      return t;
    }

    @Override
    double curvature(double t) {
      return 1;
    }
  },

  /** log(1 + e⁻ᵗ), written with e^−|t| so that nothing overflows or cancels. */
  LOGISTIC {
    @Override
    double value(double t) {
      return Math.max(-t, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(t)));
    }

    @Override
    double slope(double t) {
      double small = StrictMath.exp(-Math.abs(t));
      return -(t > 0 ? small : 1) / (1 + small);
    }

    @Override
    double curvature(double t) {
      double small = StrictMath.exp(-Math.abs(t));
      return small / ((1 + small) * (1 + small));
    }
  };

  abstract double value(double t);

  abstract double slope(double t);

  abstract double curvature(double t);
}
