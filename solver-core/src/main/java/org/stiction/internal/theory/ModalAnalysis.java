package org.stiction.internal.theory;

/** One mode, of curvature q ≥ 0, of the frictionless iteration on a quadratic. */
public final class ModalAnalysis {
  /** The cases of the paper's classification. */
  public enum Behaviour {
    /** Both eigenvalues lie inside the unit circle. */
    SCHUR_STABLE,
    /** One eigenvalue is −1 and the other lies inside: h is on the boundary. */
    PERIOD_TWO,
    /** A real eigenvalue lies below −1. */
    UNSTABLE,
    /** With q = 0 < γ, the velocity dies away and the position stays where it gets to. */
    SEMISTABLE,
    /** With γ = β = 0, two distinct eigenvalues lie on the unit circle. */
    MARGINAL,
    /** A Jordan block at 1 or −1, so the state grows linearly. */
    DEFECTIVE
  }

  private ModalAnalysis() {}

  /** Returns the matrix T_q that takes (x, v) to the next step's, by rows. */
  public static double[][] matrix(double q, double gamma, double beta, double h) {
    double fromPosition = -h * q / (1 + h * gamma);
    double fromVelocity = (1 - h * q * beta) / (1 + h * gamma);
    return new double[][] {{1 + h * fromPosition, h * fromVelocity}, {fromPosition, fromVelocity}};
  }

  public static double spectralRadius(double q, double gamma, double beta, double h) {
    // In terms of the eigenvalues' distance from 1, which does not cancel at small h.
    double damping = gamma + q * (h + beta);
    double scale = 1 + h * gamma;
    double discriminant = damping * damping - 4 * q * scale;
    if (discriminant < 0) {
      return Math.sqrt((1 - h * q * beta) / scale);
    }
    double sum = damping + Math.sqrt(discriminant);
    double nearOne = sum == 0 ? 1 : 1 - 2 * h * q / sum;
    return Math.max(Math.abs(nearOne), Math.abs(1 - h * sum / (2 * scale)));
  }

  public static Behaviour classify(double q, double gamma, double beta, double h) {
    if (q == 0) {
      return gamma > 0 ? Behaviour.SEMISTABLE : Behaviour.DEFECTIVE;
    }
    boolean damped = gamma > 0 || beta > 0;
    double boundary = StepBounds.hQuad(q, gamma, beta);
    if (h == boundary) {
      return damped ? Behaviour.PERIOD_TWO : Behaviour.DEFECTIVE;
    }
    if (h > boundary) {
      return Behaviour.UNSTABLE;
    }
    return damped ? Behaviour.SCHUR_STABLE : Behaviour.MARGINAL;
  }
}
