package org.stiction.internal.data;

/** Random bits by position (SplitMix64), so that no value depends on those drawn before it. */
public final class SeededBits {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private SeededBits() {}

  public static long at(long key, long index) {
    long z = key + (index + 1) * GOLDEN_GAMMA;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Returns independent standard normal deviates, by the Box–Muller method. */
  public static double[] normal(long key, int count) {
    double[] deviates = new double[count];
    for (int i = 0; i < count; i++) {
      double length = Math.sqrt(-2 * StrictMath.log(unit(key, 2L * i)));
      deviates[i] = length * StrictMath.cos(2 * Math.PI * unit(key, 2L * i + 1));
    }
    return deviates;
  }

  private static double unit(long key, long index) {
    return ((double) (at(key, index) >>> 12) + 0.5) * 0x1p-52;
  }
}
