package org.stiction.jobs.internal.compute;

import java.io.Serializable;
import java.math.BigInteger;

/**
 * An order of the indices below {@code size} in which any stretch samples the whole grid evenly. So
 * tasks of equal length take equal time, and an early rate predicts the end. It strides by the
 * golden section of the size.
 */
public record Scatter(long size, long stride) implements Serializable {
  private static final double GOLDEN_SECTION = 0.6180339887498949;

  public static Scatter of(long size) {
    long stride = Math.max(1, (long) (size * GOLDEN_SECTION));
    while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(size)).equals(BigInteger.ONE)) {
      stride--;
    }
    return new Scatter(size, stride);
  }

  public long indexAt(long position) {
    return BigInteger.valueOf(position)
        .multiply(BigInteger.valueOf(stride))
        .mod(BigInteger.valueOf(size))
        .longValueExact();
  }

  /** Returns the index at the next position. */
  public long after(long index) {
    long next = index - (size - stride);
    return next < 0 ? next + size : next;
  }
}
