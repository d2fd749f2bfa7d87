package org.stiction.internal.theory;

import org.stiction.internal.Vectors;

/**
 * The paper's two step sizes. Each is the positive root of Lh² − 2(γ − Lβ)h = c, taken in the form
 * that does not cancel. Both are NaN where L is.
 */
public final class StepBounds {
  private StepBounds() {}

  /** Returns the largest h at which the discrete energy is proven to fall: 0 if γ = 0 < L. */
  public static double hLyap(double lipschitz, double gamma, double beta) {
    return root(lipschitz, gamma - lipschitz * beta, lyapunovConstant(gamma, beta));
  }

  /** Returns the h at which the frictionless iteration on a quadratic becomes unstable. */
  public static double hQuad(double lipschitz, double gamma, double beta) {
    return root(lipschitz, gamma - lipschitz * beta, 4);
  }

  /** Returns h_quad − h_lyap, without subtracting them. L must be positive. */
  public static double gap(double lipschitz, double gamma, double beta) {
    double b = gamma - lipschitz * beta;
    double radicals =
        radical(lipschitz, b, 4) + radical(lipschitz, b, lyapunovConstant(gamma, beta));
    return 4 / ((1 + beta * gamma) * radicals);
  }

  private static double lyapunovConstant(double gamma, double beta) {
    return 4 * beta * gamma / (1 + beta * gamma);
  }

  private static double root(double lipschitz, double b, double c) {
    if (lipschitz == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double radical = radical(lipschitz, b, c);
    return b >= 0 ? (b + radical) / lipschitz : c / (radical - b);
  }

  private static double radical(double lipschitz, double b, double c) {
    double square = b * b + lipschitz * c;
    return Vectors.isInRange(square)
        ? Math.sqrt(square)
        : StrictMath.hypot(b, Math.sqrt(lipschitz) * Math.sqrt(c));
  }
}
