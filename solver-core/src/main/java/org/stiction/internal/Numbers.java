package org.stiction.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes numbers alike on every JDK, which Double.toString does not. */
public final class Numbers {
  private static final int SHOWN_COORDINATES = 6;

  private Numbers() {}

  /** Returns the shortest rounding of a number that reads back as the same double. */
  public static String text(double value) {
    for (int digits = 1; ; digits++) {
      String text = text(value, digits);
      if (!Double.isFinite(value) || Double.parseDouble(text) == value) {
        return text;
      }
    }
  }

  /** Returns a number rounded to some significant digits. */
  public static String text(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Returns a point for a message: its first few coordinates, to six digits. */
  public static String point(double[] x) {
    return Arrays.stream(x)
        .limit(SHOWN_COORDINATES)
        .mapToObj(value -> text(value, 6))
        .collect(Collectors.joining(", ", "(", x.length > SHOWN_COORDINATES ? ", …)" : ")"));
  }
}
