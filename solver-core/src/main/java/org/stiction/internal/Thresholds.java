package org.stiction.internal;

/** Limits that every scheme shares. */
public final class Thresholds {
  /**
   * Raised by any change that alters a bit of any result, along with an entry in the results
   * folder's list of fixes.
   */
  public static final int NUMERICS_VERSION = 2;

  /** The spacing of doubles at 1. */
  public static final double EPSILON = 0x1p-52;

  /** A run that outgrows its initial data by this factor has diverged. */
  public static final double GROWTH = 1e15;

  private Thresholds() {}

  /**
   * Returns the speed or path length beyond which a run has diverged. There, its initial data are
   * lost in round-off. They come as the norms of x₀, v₀ and the gradient.
   */
  public static double divergence(double size, double speed, double force) {
    double data = Math.max(size, speed);
    return Math.min(1e150, GROWTH * Math.max(1, Math.max(data, force)));
  }

  /** Returns whether a run that starts at rest with this margin is stopped from the start. */
  public static boolean sticksAtStart(double margin, double gradientNorm) {
    return margin >= -4 * EPSILON * gradientNorm;
  }
}
