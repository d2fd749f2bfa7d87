package org.stiction.internal.graph;

import java.util.List;

/** A node of a {@link Graph}. Equal expressions are one node, so identity is equality. */
public final class Expr {
  /** How often a value changes. */
  public enum Rate {
    NEVER,
    PER_RUN,
    PER_STEP
  }

  private final Graph graph;
  private final int id;
  private final Op op;
  private final List<Expr> arguments;
  private final long payload;
  private final Rate rate;
  private final boolean wide;

  Expr(Graph graph, int id, Op op, List<Expr> arguments, long payload, Rate rate, boolean wide) {
    this.graph = graph;
    this.id = id;
    this.op = op;
    this.arguments = arguments;
    this.payload = payload;
    this.rate = rate;
    this.wide = wide;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns a number larger than that of any argument. */
  public int id() {
    return id;
  }

  public Op op() {
    return op;
  }

  public List<Expr> arguments() {
    return arguments;
  }

  public Expr argument(int index) {
    return arguments.get(index);
  }

  /**
   * Returns a constant's bits, a shift's count, a lane, or the ordinal of a fallback's function.
   */
  public long payload() {
    return payload;
  }

  public Rate rate() {
    return rate;
  }

  /** Returns whether the node stands for one value per coordinate, computed in a loop. */
  public boolean wide() {
    return wide;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  public boolean is(double number) {
    return isConstant() && value() == number;
  }

  /** Returns a constant's value. */
  public double value() {
    return Double.longBitsToDouble(payload);
  }

  public Expr plus(Expr other) {
    return graph.apply(Op.ADD, this, other);
  }

  public Expr plus(double number) {
    return plus(graph.constant(number));
  }

  public Expr minus(Expr other) {
    return graph.apply(Op.SUBTRACT, this, other);
  }

  public Expr times(Expr other) {
    return graph.apply(Op.MULTIPLY, this, other);
  }

  public Expr times(double number) {
    return times(graph.constant(number));
  }

  public Expr over(Expr other) {
    return graph.apply(Op.DIVIDE, this, other);
  }

  public Expr negate() {
    return graph.apply(Op.NEGATE, this);
  }

  public Expr sqrt() {
    return graph.apply(Op.SQRT, this);
  }

  public Expr abs() {
    return graph.node(Op.ABS, 0, this);
  }

  /** Returns this · factor + addend, rounded once. */
  public Expr fma(Expr factor, Expr addend) {
    return graph.node(Op.FMA, 0, this, factor, addend);
  }

  public Expr fma(double factor, Expr addend) {
    return fma(graph.constant(factor), addend);
  }

  /** Returns {@code this <= limit ? then : otherwise}. */
  public Expr ifAtMost(Expr limit, Expr then, Expr otherwise) {
    return graph.node(Op.SELECT, 0, this, limit, then, otherwise);
  }

  public Expr ifAtMost(double limit, Expr then, Expr otherwise) {
    return ifAtMost(graph.constant(limit), then, otherwise);
  }

  /** Returns the larger value, or this if either is NaN. */
  public Expr max(Expr other) {
    return ifAtMost(other, other, this);
  }

  /** Returns the smaller value, or this if either is NaN. */
  public Expr min(Expr other) {
    return other.ifAtMost(this, other, this);
  }

  /** Returns max(this − other, 0), or NaN. A comparison costs more than this arithmetic. */
  public Expr excessOver(Expr other) {
    Expr half = fma(0.5, other.times(-0.5));
    return half.plus(half.abs());
  }

  /** Returns this, with its sign flipped if the other's is set. */
  public Expr signedLike(Expr other) {
    return bits(Op.BITS_XOR, other.bits(Op.BITS_AND, Long.MIN_VALUE));
  }

  public Expr bits(Op bitwise, Expr other) {
    return graph.node(bitwise, 0, this, other);
  }

  public Expr bits(Op bitwise, long pattern) {
    return bits(bitwise, graph.node(Op.CONSTANT, pattern));
  }

  /** Returns what one lane holds of this, in every lane. */
  public Expr lane(int lane) {
    return graph.node(Op.LANE, lane, this);
  }

  public Expr shiftLeft(int count) {
    return graph.node(Op.SHIFT_LEFT, count, this);
  }

  /** Shifts in zeros. */
  public Expr shiftRight(int count) {
    return graph.node(Op.SHIFT_RIGHT, count, this);
  }
}
