package org.stiction;

import java.util.OptionalDouble;

/**
 * A smooth function f to minimise.
 *
 * <p>A class named in a study needs a public constructor without arguments. Each thread makes its
 * own instance, so it may keep scratch space. Methods must not change or keep their inputs, and
 * must give the same answer for the same input. Where f is undefined, return NaN or throw: that
 * fails the one run.
 */
public interface Objective {
  /** Returns f(x). */
  double value(double[] x);

  /** Writes ∇f(x) into {@code gradient}, which is as long as {@code x}. */
  void gradient(double[] x, double[] gradient);

  /**
   * Writes ∇²f(x)v into {@code product}. Only EH needs it, in the fine-step and continuous schemes.
   * Nothing approximates it for you, because the error would pass for a result.
   */
  default void hessianTimes(double[] x, double[] v, double[] product) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not implement hessianTimes");
  }

  /** Returns the length of x, or 0 if any length will do. */
  default int dimension() {
    return 0;
  }

  /** Returns a global Lipschitz constant L of ∇f, if one is known. */
  default OptionalDouble lipschitz() {
    return OptionalDouble.empty();
  }

  /** Returns a modulus μ of strong convexity, if one is known. */
  default OptionalDouble strongConvexity() {
    return OptionalDouble.empty();
  }

  /** Returns the infimum of f, if it is known. */
  default OptionalDouble minimum() {
    return OptionalDouble.empty();
  }
}
