package org.stiction;

import org.jspecify.annotations.Nullable;
import org.stiction.internal.friction.FrictionLaw;
import org.stiction.internal.friction.L1Friction;
import org.stiction.internal.friction.L2Friction;

/** The shape of the friction potential φ. Its level r belongs to the {@link Run}. Immutable. */
public final class Friction {
  /** Null for l2; empty for l1 with no weights. */
  private final double @Nullable [] weights;

  private final double speedLimit;

  private Friction(double @Nullable [] weights, double speedLimit) {
    this.weights = weights;
    this.speedLimit = speedLimit;
  }

  /** Returns φ(v) = r‖v‖, the paper's simplified Coulomb friction. */
  public static Friction l2() {
    return new Friction(null, Double.POSITIVE_INFINITY);
  }

  /** Returns φ(v) = r·Σ wᵢ|vᵢ|, given one positive weight for each coordinate, or none for 1s. */
  public static Friction l1(double... weights) {
    return new Friction(weights.clone(), Double.POSITIVE_INFINITY);
  }

  /** Returns this friction with the velocity confined to a ball. For the discrete schemes only. */
  public Friction withSpeedLimit(double limit) {
    return new Friction(weights, limit);
  }

  FrictionLaw law(int dimension) {
    if (weights == null) {
      return new L2Friction(speedLimit);
    }
    if (weights.length == 0) {
      return L1Friction.unweighted(dimension, speedLimit);
    }
    if (weights.length != dimension) {
      throw new IllegalArgumentException(
          weights.length + " weights do not fit dimension " + dimension);
    }
    return new L1Friction(weights, speedLimit);
  }
}
