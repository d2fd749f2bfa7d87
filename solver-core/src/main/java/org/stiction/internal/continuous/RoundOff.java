package org.stiction.internal.continuous;

import java.util.Arrays;
import org.stiction.internal.Thresholds;
import org.stiction.internal.Vectors;

/**
 * The round-off in the force near the current state, coordinate by coordinate.
 *
 * <p>It is measured, because no formula knows how much cancels inside a user's gradient: on a very
 * short line the force is linear, so whatever bends it there is round-off.
 */
final class RoundOff {
  /** A force or a speed within this many times its round-off counts as zero. */
  static final double SAFETY = 64;

  /** A run is out of digits once what counts as zero passes this share of a force that matters. */
  static final double COARSEST = 0x1p-8;

  /** The first line's length, relative to the point. It is short enough for the narrowest wall. */
  private static final double SHORTEST = 0x1p-41;

  /**
   * Longer lines, relative to the run's reach. Near the origin only they show the rounding of a sum
   * such as 1 + x.
   */
  private static final double[] LONGER = {0x1p-29, 0x1p-17};

  /** On a longer line, a bend above this share of the largest force is taken for a real one. */
  private static final double MOST_NOISE = 0x1p-16;

  static final int STEPS_BETWEEN_MEASUREMENTS = 16;

  private final State state;
  private final Force force;
  private final double[] noise;
  private long measuredAt = -STEPS_BETWEEN_MEASUREMENTS;
  private double measuredForce;

  RoundOff(State state, Force force) {
    this.state = state;
    this.force = force;
    noise = new double[state.x.length];
  }

  /** Returns the force below which this coordinate cannot be told from zero. */
  double level(int coordinate) {
    return SAFETY * noise[coordinate];
  }

  double level() {
    return SAFETY * Vectors.norm(noise);
  }

  /** Returns the round-off with a sign that varies as if at random. */
  double specimen(int coordinate, int stage) {
    return Math.copySign(noise[coordinate], ShortLine.scatter(coordinate * Radau.NODES + stage));
  }

  /** The round-off inside a wall says nothing of that outside, so a fallen force counts as age. */
  void measureIfOld() {
    if (state.steps - measuredAt >= STEPS_BETWEEN_MEASUREMENTS
        || Vectors.norm(state.q) < measuredForce / 64) {
      measure();
    }
  }

  void measure() {
    if (measuredAt == state.steps) {
      return;
    }
    measuredAt = state.steps;
    measuredForce = Vectors.norm(state.q);
    ShortLine.Function pull = (points, q) -> force.evaluateNodes(points, state.v, q);
    ShortLine shortest = new ShortLine(pull, noise.length, state.x, state.x, SHORTEST);
    Arrays.setAll(noise, shortest::typicalBend);
    for (double length : LONGER) {
      ShortLine line = new ShortLine(pull, noise.length, state.x, state.reach, length);
      boolean found = true;
      for (int k = 0; k < noise.length; k++) {
        double bend = line.erraticBend(k);
        noise[k] = bend <= MOST_NOISE * state.peakForce ? Math.max(noise[k], bend) : noise[k];
        found &= noise[k] > 0;
      }
      // A force that does not bend at all may be on one stair of a coarse rounding.
      if (found) {
        break;
      }
    }
    Arrays.setAll(noise, k -> noise[k] + Thresholds.EPSILON * Math.abs(state.q[k]));
  }

  /** Returns the round-off in f near a point, erring on the high side. */
  double ofValue(double[] point) {
    double work = Vectors.norm(state.q) * Vectors.norm(state.reach);
    double roundOff = 0;
    for (double length = SHORTEST; length < 0.1; length *= 16) {
      ShortLine line =
          new ShortLine(
              (points, values) -> force.valuesAt(points, values[0]), 1, point, state.reach, length);
      // A level line lies on one stair of the rounding, which may be as long as the next line.
      roundOff =
          Math.max(roundOff, line.isLevel(0) ? 128 * length * work : 4 * line.erraticBend(0));
    }
    return roundOff;
  }
}
