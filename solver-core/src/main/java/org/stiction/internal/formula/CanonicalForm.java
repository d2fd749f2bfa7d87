package org.stiction.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.stiction.internal.Numbers;
import org.stiction.internal.graph.Expr;

/**
 * Writes a formula's graph as text. Results folders hold this text, so it may never change. The
 * order of terms stays in it, because it decides the rounding.
 */
final class CanonicalForm {
  /** Longer parts get a name, so that the text stays linear in the size of the graph. */
  private static final int LONGEST_PART = 400;

  private CanonicalForm() {}

  static String of(Formula formula, List<String> parameterNames) {
    Map<Expr, String> texts = new HashMap<>();
    for (int i = 0; i < formula.variables().size(); i++) {
      texts.put(formula.variables().get(i), "x" + (i + 1));
    }
    for (int i = 0; i < parameterNames.size(); i++) {
      texts.put(formula.parameters().get(i), parameterNames.get(i));
    }
    StringBuilder parts = new StringBuilder();
    int named = 0;
    for (Expr node : formula.value().graph().reachable(List.of(formula.value()))) {
      if (!texts.containsKey(node)) {
        String text = text(node, node.arguments().stream().map(texts::get).toList());
        if (text.length() > LONGEST_PART) {
          parts.append('#').append(++named).append(" = ").append(text).append("; ");
          text = "#" + named;
        }
        texts.put(node, text);
      }
    }
    return parts + Objects.requireNonNull(texts.get(formula.value()));
  }

  private static String text(Expr node, List<String> arguments) {
    return switch (node.op()) {
      case CONSTANT ->
          node.value() < 0 ? "(" + Numbers.text(node.value()) + ")" : Numbers.text(node.value());
      case ADD -> infix(" + ", arguments);
      case SUBTRACT -> infix(" - ", arguments);
      case MULTIPLY -> infix("*", arguments);
      case DIVIDE -> infix("/", arguments);
      case POW -> infix("^", arguments);
      case NEGATE -> "(-" + arguments.get(0) + ")";
      default -> node.op().name().toLowerCase(Locale.ROOT) + "(" + arguments.get(0) + ")";
    };
  }

  private static String infix(String symbol, List<String> arguments) {
    return "(" + String.join(symbol, arguments) + ")";
  }
}
