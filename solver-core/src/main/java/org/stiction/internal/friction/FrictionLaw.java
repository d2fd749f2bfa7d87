package org.stiction.internal.friction;

import java.io.Serializable;

/** A friction potential φ = r·φ₁, whose level r is an axis of the study. */
public sealed interface FrictionLaw extends Serializable permits L2Friction, L1Friction {
  /** Returns the radius of the ball that confines the velocity, or infinity. */
  double speedLimit();

  /** Returns φ(v). */
  double potential(double[] v, double r);

  /** Returns the signed distance from a force to the edge of ∂φ(0), positive inside. */
  double margin(double[] force, double r);

  /** Returns the radius of the largest ball about 0 inside ∂φ(0). */
  double innerRadius(double r);

  /** Returns the radius of the smallest ball about 0 that holds ∂φ(0). */
  double outerRadius(double r);
}
