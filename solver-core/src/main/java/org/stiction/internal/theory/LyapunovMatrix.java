package org.stiction.internal.theory;

/** The symmetric matrix M_h of the quadratic form in the discrete dissipation inequality. */
public record LyapunovMatrix(double lipschitz, double gamma, double beta, double h) {
  /** The sign of the form. */
  public enum Definiteness {
    POSITIVE_DEFINITE,
    /** Semidefinite but singular. */
    POSITIVE_SEMIDEFINITE,
    NOT_SEMIDEFINITE
  }

  /** Returns A_h, the weight of ‖v‖². */
  public double velocityWeight() {
    return h * (gamma - lipschitz * h / 2);
  }

  /** Returns C_h, the weight of ‖d‖², where d is the change of velocity in one step. */
  public double changeWeight() {
    return 0.5 + beta / h + beta * (gamma - lipschitz * beta) / 2;
  }

  /** Returns the entry off the diagonal, half the weight of ⟨v, d⟩. */
  public double offDiagonal() {
    return -lipschitz * h * beta / 2;
  }

  /** Decides by the paper's four cases, as the determinant cancels near h_lyap. */
  public Definiteness definiteness() {
    if (lipschitz == 0) {
      return gamma > 0 ? Definiteness.POSITIVE_DEFINITE : Definiteness.POSITIVE_SEMIDEFINITE;
    }
    double limit = StepBounds.hLyap(lipschitz, gamma, beta);
    if (h == limit) {
      return Definiteness.POSITIVE_SEMIDEFINITE;
    }
    return h < limit ? Definiteness.POSITIVE_DEFINITE : Definiteness.NOT_SEMIDEFINITE;
  }
}
