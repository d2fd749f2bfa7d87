package org.stiction.internal.continuous;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Says why a trial step, or the whole run, cannot go on. */
final class Breakdown extends Exception {
  private static final int COORDINATES_SHOWN = 6;

  private final String reason;

  Breakdown(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  String reason() {
    return reason;
  }

  static String describe(double[] point) {
    return Arrays.stream(point)
        .limit(COORDINATES_SHOWN)
        .mapToObj(Breakdown::describe)
        .collect(Collectors.joining(", ", "(", point.length > COORDINATES_SHOWN ? ", …)" : ")"));
  }

  /** Returns seven digits, the same on every JDK and in every locale. */
  static String describe(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value, MathContext.DECIMAL32).stripTrailingZeros();
    return rounded.scale() < 0 && Math.abs(value) < 1e7
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
