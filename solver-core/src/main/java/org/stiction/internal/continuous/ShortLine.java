package org.stiction.internal.continuous;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Samples of a function on a line so short that whatever bends them is likely to be round-off. */
final class ShortLine {
  /** A function with one or more values. */
  interface Function {
    /**
     * Fills a row for each value, given a row of {@link Radau#NODES} points for each coordinate.
     */
    void evaluate(double[][] points, double[][] values) throws Breakdown;
  }

  /** Irrational, so that at no scale do the points all round alike. */
  private static final double[] OFFSETS =
      IntStream.of(0, 2, 5, 11, 17, 29, 37, 53, 67).mapToDouble(Math::sqrt).toArray();

  private static final int BENDS = OFFSETS.length - 2;

  /** All zero if the line leaves the function's domain. */
  private final double[][] values;

  /** Samples from a point on, over about 8·length·scale in each coordinate. */
  ShortLine(Function function, int outputs, double[] from, double[] scales, double length) {
    values = StageMatrix.rows(outputs);
    double[][] points = StageMatrix.rows(from.length);
    for (int k = 0; k < from.length; k++) {
      double direction = scatter(k) + Math.copySign(0.5, scatter(k));
      for (int i = 0; i < OFFSETS.length; i++) {
        points[k][i] = from[k] + length * scales[k] * direction * OFFSETS[i];
      }
    }
    try {
      function.evaluate(points, values);
    } catch (Breakdown outsideDomain) {
      Arrays.setAll(values, output -> new double[OFFSETS.length]);
    }
  }

  /** Returns the size of the largest bend but for two, which a kink or a jump would spoil. */
  double typicalBend(int output) {
    // As bits, magnitudes keep their order, and NaN comes last.
    long first = 0;
    long second = 0;
    long third = 0;
    for (int i = 0; i < BENDS; i++) {
      long size = Double.doubleToLongBits(Math.abs(bend(output, i)));
      third = Math.max(third, Math.min(second, size));
      second = Math.max(second, Math.min(first, size));
      first = Math.max(first, size);
    }
    return Double.longBitsToDouble(third);
  }

  /** Returns the typical bend if its sign keeps changing, as that of a true curve does not. */
  double erraticBend(int output) {
    double typical = typicalBend(output);
    int changes = 0;
    double last = 0;
    for (int i = 0; i < BENDS; i++) {
      double bend = bend(output, i);
      if (Math.abs(bend) > typical / 8) {
        changes += last != 0 && (bend > 0) != (last > 0) ? 1 : 0;
        last = bend;
      }
    }
    return changes >= 3 ? typical : 0;
  }

  boolean isLevel(int output) {
    return Arrays.stream(values[output]).allMatch(value -> value == values[output][0]);
  }

  private double bend(int output, int i) {
    double share = (OFFSETS[i + 1] - OFFSETS[i]) / (OFFSETS[i + 2] - OFFSETS[i]);
    double[] row = values[output];
    return row[i + 1] - row[i] - share * (row[i + 2] - row[i]);
  }

  /** Hashes an index to a number between −1 and 1. */
  static double scatter(int index) {
    long bits = (index + 1L) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 31)) * 0xBF58476D1CE4E5B9L;
    return (double) (bits >> 11) * 0x1p-52;
  }
}
