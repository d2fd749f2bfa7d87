package org.stiction.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stiction.internal.graph.Expr.Rate;

/**
 * Differentiates formulas. Each result is a few times the size of the formula, at any dimension.
 */
public final class Derivatives {
  private Derivatives() {}

  /** Returns ∂f/∂x for each x, by one reverse pass. */
  public static List<Expr> gradient(Expr f, List<Expr> variables) {
    Map<Expr, Expr> adjoints = adjoints(f);
    return variables.stream().map(x -> adjoints.getOrDefault(x, f.graph().constant(0))).toList();
  }

  /** Returns the derivative of each output along a direction, by one forward pass. */
  public static List<Expr> directional(
      List<Expr> outputs, List<Expr> variables, List<Expr> direction) {
    Graph graph = variables.get(0).graph();
    Expr zero = graph.constant(0);
    Map<Expr, Expr> tangents = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      tangents.put(variables.get(i), direction.get(i));
    }
    for (Expr node : graph.reachable(outputs)) {
      for (int i = 0; i < node.arguments().size(); i++) {
        Expr tangent = tangents.get(node.argument(i));
        if (tangent != null) {
          tangents.merge(node, chain(node, i, tangent), Expr::plus);
        }
      }
    }
    return outputs.stream().map(output -> tangents.getOrDefault(output, zero)).toList();
  }

  /**
   * Returns Σ|u·∂f/∂u| over all intermediate values u: f's round-off is at most about ε times it.
   */
  public static Expr sensitivity(Expr f) {
    Map<Expr, Expr> adjoints = adjoints(f);
    Expr sum = f.abs();
    for (Expr node : f.graph().reachable(List.of(f))) {
      Expr adjoint = adjoints.get(node);
      if (adjoint != null) {
        sum = sum.plus(adjoint.times(node).abs());
      }
    }
    return sum;
  }

  private static Map<Expr, Expr> adjoints(Expr f) {
    List<Expr> nodes = f.graph().reachable(List.of(f));
    Map<Expr, Expr> adjoints = new HashMap<>();
    adjoints.put(f, f.graph().constant(1));
    for (int n = nodes.size() - 1; n >= 0; n--) {
      Expr node = nodes.get(n);
      Expr adjoint = adjoints.get(node);
      for (int i = 0; adjoint != null && i < node.arguments().size(); i++) {
        if (node.argument(i).rate() == Rate.PER_STEP) {
          adjoints.merge(node.argument(i), chain(node, i, adjoint), Expr::plus);
        }
      }
    }
    return adjoints;
  }

  /** Returns {@code factor} times the partial derivative of a node by one of its arguments. */
  private static Expr chain(Expr node, int index, Expr factor) {
    Graph graph = node.graph();
    Expr a = node.argument(0);
    Expr b = node.argument(node.arguments().size() - 1);
    return switch (node.op()) {
      case ADD, POSITIVE -> factor;
      case SUBTRACT -> index == 0 ? factor : factor.negate();
      case NEGATE -> factor.negate();
      case MULTIPLY -> factor.times(index == 0 ? b : a);
      case DIVIDE -> index == 0 ? factor.over(b) : factor.over(b).times(node).negate();
      case SQRT -> factor.times(0.5).over(node);
      case SIN -> factor.times(graph.apply(Op.COS, a));
      case COS -> factor.negate().times(graph.apply(Op.SIN, a));
      case TAN -> factor.times(node.times(node).plus(1));
      case EXP -> factor.times(node);
      case LOG -> factor.over(graph.apply(Op.POSITIVE, a));
      case TANH -> factor.times(graph.apply(Op.SECH_SQUARED, a));
      case SECH_SQUARED -> factor.times(-2).times(node).times(graph.apply(Op.TANH, a));
      case ATAN -> factor.over(a.times(a).plus(1));
      case POW ->
          index == 0
              ? factor.times(b).times(graph.apply(Op.POW, a, b.plus(-1)))
              : factor.times(graph.apply(Op.LOG, a)).times(node);
      default -> throw new IllegalArgumentException("no derivative of " + node.op());
    };
  }
}
