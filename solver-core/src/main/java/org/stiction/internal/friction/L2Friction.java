package org.stiction.internal.friction;

import org.stiction.internal.model.Vectors;

/** φ(v) = r‖v‖. Its sticking set is a ball. */
public record L2Friction(double speedLimit) implements FrictionLaw {
  public static final L2Friction UNLIMITED = new L2Friction(Double.POSITIVE_INFINITY);

  public L2Friction {
    SpeedLimit.check(speedLimit);
  }

  @Override
  public double potential(double[] v, double r) {
    return r * Vectors.norm(v) + SpeedLimit.indicator(v, speedLimit);
  }

  @Override
  public double margin(double[] force, double r) {
    return r - Vectors.norm(force);
  }

  @Override
  public double innerRadius(double r) {
    return r;
  }

  @Override
  public double outerRadius(double r) {
    return r;
  }
}
