package org.stiction.internal.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.graph.Expr.Rate;

/**
 * Builds expressions, sharing equal ones. It never reassociates: a simplification leaves every
 * finite result as it was, but for the sign of a zero. Threads that share a kernel add to its
 * graph, hence the locks.
 */
public final class Graph {
  private record Key(Op op, List<Expr> arguments, long payload) {}

  private final List<Expr> nodes = new ArrayList<>();
  private final Map<Key, Expr> shared = new HashMap<>();

  public Expr constant(double value) {
    return node(Op.CONSTANT, Double.doubleToLongBits(value));
  }

  /** Returns a new input, distinct from every other. */
  public synchronized Expr input(Rate rate, boolean wide) {
    return add(Op.INPUT, List.of(), 0, rate, wide);
  }

  public List<Expr> inputs(int count, Rate rate) {
    List<Expr> inputs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      inputs.add(input(rate, false));
    }
    return inputs;
  }

  /** Applies a unary operation of formulas. */
  public Expr apply(Op op, Expr a) {
    if (a.isConstant()) {
      return constant(op.apply(a.value(), 0));
    }
    return op == Op.NEGATE && a.op() == Op.NEGATE ? a.argument(0) : node(op, 0, a);
  }

  /** Applies a binary operation of formulas. */
  public Expr apply(Op op, Expr a, Expr b) {
    if (a.isConstant() && b.isConstant()) {
      return constant(op.apply(a.value(), b.value()));
    }
    Expr simpler =
        switch (op) {
          case ADD -> simplerSum(a, b);
          case SUBTRACT -> simplerDifference(a, b);
          case MULTIPLY -> simplerProduct(a, b);
          case DIVIDE -> simplerQuotient(a, b);
          case POW -> b.is(1) ? a : b.is(0) ? constant(1) : null;
          case HYPOT, MAX, MIN -> null;
          default -> throw new IllegalArgumentException(op + " is not binary");
        };
    if (simpler != null) {
      return simpler;
    }
    boolean commutes = op == Op.ADD || op == Op.MULTIPLY;
    return commutes && b.id() < a.id() ? node(op, 0, b, a) : node(op, 0, a, b);
  }

  /** Returns the formula {@code a <= b ? then : otherwise}, which is NaN if a or b is. */
  public Expr choose(Expr a, Expr b, Expr then, Expr otherwise) {
    if (a.isConstant() && b.isConstant()) {
      return a.value() <= b.value()
          ? then
          : a.value() > b.value() ? otherwise : constant(Double.NaN);
    }
    if (a.op() == Op.IF
        && b.isConstant()
        && a.argument(2).isConstant()
        && a.argument(3).isConstant()) {
      return choose(
          a.argument(0),
          a.argument(1),
          choose(a.argument(2), b, then, otherwise),
          choose(a.argument(3), b, then, otherwise));
    }
    return then.equals(otherwise) ? then : node(Op.IF, 0, a, b, then, otherwise);
  }

  /** Returns the node as given, with no simplification. */
  public synchronized Expr node(Op op, long payload, Expr... arguments) {
    Key key = new Key(op, List.of(arguments), payload);
    Expr known = shared.get(key);
    if (known != null) {
      return known;
    }
    Rate rate = Rate.NEVER;
    boolean wide = false;
    for (Expr argument : arguments) {
      rate = argument.rate().compareTo(rate) > 0 ? argument.rate() : rate;
      wide |= argument.wide();
    }
    wide &= !op.isReduction() && op != Op.CALL_VALUE;
    Expr made = add(op, key.arguments(), payload, rate, wide);
    shared.put(key, made);
    return made;
  }

  /** Returns the nodes that the roots depend on, and the roots, each after its arguments. */
  public synchronized List<Expr> reachable(Collection<Expr> roots) {
    BitSet needed = new BitSet();
    roots.forEach(root -> needed.set(root.id()));
    for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
      nodes.get(id).arguments().forEach(argument -> needed.set(argument.id()));
    }
    return needed.stream().mapToObj(nodes::get).toList();
  }

  private Expr add(Op op, List<Expr> arguments, long payload, Rate rate, boolean wide) {
    Expr made = new Expr(this, nodes.size(), op, arguments, payload, rate, wide);
    nodes.add(made);
    return made;
  }

  private static @Nullable Expr simplerSum(Expr a, Expr b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    if (b.op() == Op.NEGATE) {
      return a.minus(b.argument(0));
    }
    return a.op() == Op.NEGATE ? b.minus(a.argument(0)) : null;
  }

  private static @Nullable Expr simplerDifference(Expr a, Expr b) {
    if (a.is(0) || b.is(0)) {
      return b.is(0) ? a : b.negate();
    }
    if (b.isConstant()) {
      return a.plus(-b.value());
    }
    return b.op() == Op.NEGATE ? a.plus(b.argument(0)) : null;
  }

  private static @Nullable Expr simplerProduct(Expr a, Expr b) {
    if (b.isConstant() || (b.op() == Op.NEGATE && !a.isConstant() && a.op() != Op.NEGATE)) {
      return simplerProduct(b, a);
    }
    if (a.is(0)) {
      return a;
    }
    if (a.is(1) || a.is(-1)) {
      return a.is(1) ? b : b.negate();
    }
    // A sign goes to the factor that changes least often, where it costs nothing.
    if (b.op() == Op.NEGATE && (a.isConstant() || a.op() == Op.NEGATE)) {
      return a.negate().times(b.argument(0));
    }
    if (a.op() == Op.NEGATE && a.rate().compareTo(b.rate()) > 0) {
      return a.argument(0).times(b.negate());
    }
    return null;
  }

  private static @Nullable Expr simplerQuotient(Expr a, Expr b) {
    if (a.is(0)) {
      return a;
    }
    boolean powerOfTwo =
        b.isConstant() && Math.abs(b.value()) == Math.scalb(1.0, Math.getExponent(b.value()));
    return powerOfTwo && Double.isFinite(b.value()) ? a.times(1 / b.value()) : null;
  }
}
