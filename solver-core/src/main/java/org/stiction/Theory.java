package org.stiction;

import org.stiction.internal.theory.ModalAnalysis;
import org.stiction.internal.theory.StepBounds;

/** The paper's closed forms, arranged so that they do not cancel. No argument may be negative. */
public final class Theory {
  private Theory() {}

  /** Returns the largest step at which IH's energy is proven to fall, if ∇f is L-Lipschitz. */
  public static double hLyap(double lipschitz, double gamma, double beta) {
    return StepBounds.hLyap(lipschitz, gamma, beta);
  }

  /** Returns the step at which the frictionless iteration on a quadratic becomes unstable. */
  public static double hQuad(double lipschitz, double gamma, double beta) {
    return StepBounds.hQuad(lipschitz, gamma, beta);
  }

  /**
   * Returns the factor by which one frictionless step scales a mode of curvature q, in the limit.
   */
  public static double spectralRadius(double q, double gamma, double beta, double h) {
    return ModalAnalysis.spectralRadius(q, gamma, beta, h);
  }
}
