package org.stiction.internal.formula;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.formula.Calculus.Quantity;
import org.stiction.internal.graph.Expr;

/** Tells a formula that cannot be evaluated at a point from one whose force is truly huge there. */
final class Domain {
  /** Values are held within this, so that what follows an overflow can still be judged. */
  private static final double CEILING = 1e300;

  private static final double HUGE = 1e150;

  private Domain() {}

  /** Returns what goes wrong in f or its derivatives, or null if the force just overflows. */
  static @Nullable String fault(Calculus calculus, double[] x, double[] parameters) {
    Map<Expr, Double> values =
        calculus.bind(boxed(x), Collections.nCopies(x.length, 1.0), boxed(parameters));
    boolean overflows = false;
    for (Quantity quantity : List.of(Quantity.VALUE, Quantity.GRADIENT, Quantity.HESSIAN_TIMES)) {
      List<Expr> outputs = calculus.outputs(quantity);
      for (Expr node : outputs.get(0).graph().reachable(outputs)) {
        if (node.isConstant()) {
          values.put(node, node.value());
        } else if (!values.containsKey(node)) {
          double a = Objects.requireNonNull(values.get(node.argument(0)));
          double b = Objects.requireNonNull(values.get(node.argument(node.arguments().size() - 1)));
          String fault = fault(node, a, b);
          if (fault != null) {
            return (quantity == Quantity.VALUE ? "the formula " : "its derivative ") + fault;
          }
          double value = node.op().apply(a, b);
          overflows |= Double.isInfinite(value);
          values.put(node, Math.max(-CEILING, Math.min(CEILING, value)));
        }
      }
      if (quantity == Quantity.GRADIENT
          && outputs.stream().map(values::get).anyMatch(g -> Math.abs(g) > HUGE)) {
        return null;
      }
    }
    return overflows
        ? "a part of the formula overflows, although the force does not; rescale or rewrite it"
        : null;
  }

  private static @Nullable String fault(Expr node, double a, double b) {
    return switch (node.op()) {
      case DIVIDE -> b == 0 ? "divides by zero" : null;
      case SQRT -> a < 0 ? "takes the square root of a negative number" : null;
      case LOG ->
          a <= 0 ? "takes the logarithm of " + (a == 0 ? "zero" : "a negative number") : null;
      case POW -> {
        if (a == 0 && b < 0) {
          yield "raises zero to a negative power";
        }
        yield a < 0 && b != Math.rint(b) ? "raises a negative number to a fractional power" : null;
      }
      default -> null;
    };
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
