package org.stiction.internal.graph;

import java.util.Locale;

/** What a node of an expression graph does. */
public enum Op {
  CONSTANT,
  INPUT,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  SQRT,

  // Only in formulas: Lowering expands them.
  SIN,
  COS,
  TAN,
  EXP,
  LOG,
  TANH,
  ATAN,
  POW,
  /** Its argument if that is positive, else NaN. It keeps the domain of log in log's derivative. */
  POSITIVE,
  /** The derivative of tanh, which would cancel as 1 − tanh². */
  SECH_SQUARED,
  SINH,
  COSH,
  ASIN,
  ACOS,
  ASINH,
  LOG1P,
  EXPM1,
  LOG10,
  LOG2,
  ERF,
  SOFTPLUS,
  SIGMOID,
  HYPOT,
  MAX,
  MIN,
  /** {@code a <= b ? c : d}, and NaN if a or b is. */
  IF,

  // In formulas and in programs.
  ABS,

  // Only in programs.
  FMA,
  /** {@code a <= b ? c : d}, so a NaN in the test picks d. */
  SELECT,
  /**
   * A fast result that is NaN where its method does not reach, then the function's arguments.
   * Scalar code calls the {@link #slowMethod} there. Vector code lets the NaN through, and the lane
   * is replayed.
   */
  FALLBACK,

  // Only as the function of a FALLBACK: see SlowPaths.
  HAND_OVER,
  RECOMPUTED,

  // On the 64 bits of a double.
  BITS_AND,
  BITS_XOR,
  BITS_ADD,
  BITS_SUBTRACT,
  /** The larger as signed integers, which is also the larger of two positive numbers. */
  BITS_MAX,
  SHIFT_LEFT,
  SHIFT_RIGHT,

  // From a wide node, which has a value per coordinate, to a narrow one.
  SUM,
  MAXIMUM,

  /** What one lane holds of a narrow node, in every lane. All lanes must then run together. */
  LANE,

  // Calls of a BlockObjective on wide arguments.
  CALL_VALUE,
  CALL_GRADIENT,
  CALL_HESSIAN,

  /** Writes its argument to an input. Only the scheduler makes these. */
  STORE;

  /** Returns whether an operation of formulas takes two numbers. */
  public boolean isBinary() {
    return switch (this) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, POW, HYPOT, MAX, MIN -> true;
      default -> false;
    };
  }

  public boolean isBitwise() {
    return compareTo(BITS_AND) >= 0 && compareTo(SHIFT_RIGHT) <= 0;
  }

  public boolean isReduction() {
    return this == SUM || this == MAXIMUM;
  }

  public boolean isCall() {
    return this == CALL_VALUE || this == CALL_GRADIENT || this == CALL_HESSIAN;
  }

  /** Returns the full name of the static method that a FALLBACK of this function calls. */
  public String slowMethod() {
    return switch (this) {
      case HAND_OVER -> SlowPaths.class.getName() + ".handOver";
      case RECOMPUTED -> SlowPaths.class.getName() + ".recomputed";
      case LOG2 -> SlowPaths.class.getName() + ".log2";
      default -> "StrictMath." + name().toLowerCase(Locale.ROOT);
    };
  }

  /** Applies an operation of formulas to numbers. A unary one ignores {@code b}. */
  public double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case SQRT -> Math.sqrt(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case TANH -> StrictMath.tanh(a);
      case ATAN -> StrictMath.atan(a);
      case POW -> StrictMath.pow(a, b);
      case SECH_SQUARED -> StrictMath.pow(StrictMath.cosh(a), -2);
      case POSITIVE -> a > 0 ? a : Double.NaN;
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ASINH -> Hyperbolics.asinh(a);
      case LOG1P -> StrictMath.log1p(a);
      case EXPM1 -> StrictMath.expm1(a);
      case LOG10 -> StrictMath.log10(a);
      case LOG2 -> SlowPaths.log2(a);
      case ERF -> Sigmoids.erf(a);
      case SOFTPLUS -> Math.max(a, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(a)));
      case SIGMOID -> StrictMath.exp(Math.min(a, 0)) / (1 + StrictMath.exp(-Math.abs(a)));
      case HYPOT -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : StrictMath.hypot(a, b);
      case MAX -> Math.max(a, b);
      case MIN -> Math.min(a, b);
      case ABS -> Math.abs(a);
      default -> throw new IllegalStateException(this + " is no operation of formulas");
    };
  }
}
