package org.stiction.internal.compile;

/** Allocates the array that holds the lanes. */
public final class LaneMemory {
  private LaneMemory() {}

  public static double[] allocate(int size) {
    return new double[Math.max(size, Integer.getInteger("pad", 0))];
  }
}
