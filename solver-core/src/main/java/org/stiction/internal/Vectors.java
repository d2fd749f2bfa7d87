package org.stiction.internal;

/** Arithmetic on plain arrays, in a fixed order so that every JVM gives the same bits. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns the Euclidean norm, also where its square would overflow or underflow. */
  public static double norm(double[] a) {
    double square = dot(a, a);
    if (isInRange(square)) {
      return Math.sqrt(square);
    }
    double scale = square < 1 ? 0x1p600 : 0x1p-600;
    double sum = 0;
    for (double value : a) {
      sum += (value * scale) * (value * scale);
    }
    return Math.sqrt(sum) / scale;
  }

  /** Returns whether a sum of squares has neither overflowed nor lost digits. */
  public static boolean isInRange(double square) {
    return square > 1e-290 && square < 1e290;
  }

  public static double distance(double[] a, double[] b) {
    return norm(plus(a, -1, b));
  }

  /** Returns a + factor·b as a new array. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = Math.fma(factor, b[i], a[i]);
    }
    return sum;
  }

  public static boolean isZero(double[] a) {
    for (double value : a) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  public static boolean isFinite(double[] a) {
    for (double value : a) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
