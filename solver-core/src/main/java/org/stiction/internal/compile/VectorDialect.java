package org.stiction.internal.compile;

import java.util.List;
import org.stiction.internal.graph.Op;

/**
 * The Vector API, as text: no compiled class of ours names its types. Calls are direct, since
 * helper methods exhaust the JIT's inlining budget. Janino needs each result cast.
 */
record VectorDialect(int lanes) implements Dialect {
  @Override
  public String imports() {
    return "import jdk.incubator.vector.*;\n";
  }

  @Override
  public String type(boolean bits) {
    return bits ? "LongVector" : "DoubleVector";
  }

  @Override
  public String maskType() {
    return "VectorMask";
  }

  @Override
  public String constant(String literal, boolean bits) {
    return type(bits) + ".broadcast(" + species(bits) + ", " + literal + ")";
  }

  @Override
  public String load(String index) {
    return "DoubleVector.fromArray(" + species(false) + ", m, " + index + ")";
  }

  @Override
  public String store(String index, String value) {
    return value + ".intoArray(m, " + index + ")";
  }

  @Override
  public String reinterpret(String value, boolean toBits) {
    // With reinterpretAsLongs, JDK 17's JIT at times fails to see the species, and allocates.
    return cast(toBits, value + ".reinterpretShape(" + species(toBits) + ", 0)");
  }

  @Override
  public String atMost(String a, String b) {
    return a + ".compare(VectorOperators.LE, " + b + ")";
  }

  @Override
  public String apply(Op op, long payload, List<String> operands) {
    String a = operands.get(0);
    if (op == Op.FALLBACK) {
      return a;
    }
    if (op == Op.SELECT) {
      return cast(false, operands.get(2) + ".blend(" + operands.get(1) + ", " + a + ")");
    }
    StringBuilder call = new StringBuilder(a + ".lanewise(VectorOperators." + operator(op));
    operands.stream().skip(1).forEach(operand -> call.append(", ").append(operand));
    if (op == Op.SHIFT_LEFT || op == Op.SHIFT_RIGHT) {
      call.append(", ").append(payload).append('L');
    }
    return cast(op.isBitwise(), call + ")");
  }

  private static String operator(Op op) {
    return switch (op) {
      case ADD, BITS_ADD -> "ADD";
      case SUBTRACT, BITS_SUBTRACT -> "SUB";
      case MULTIPLY -> "MUL";
      case DIVIDE -> "DIV";
      case NEGATE -> "NEG";
      case SQRT, ABS, FMA -> op.name();
      case BITS_AND -> "AND";
      case BITS_XOR -> "XOR";
      case BITS_MAX -> "MAX";
      case SHIFT_LEFT -> "LSHL";
      case SHIFT_RIGHT -> "LSHR";
      default -> throw new IllegalArgumentException(op + " has no vector form");
    };
  }

  private String species(boolean bits) {
    return type(bits) + ".SPECIES_" + lanes * Double.SIZE;
  }

  private String cast(boolean bits, String value) {
    return "(" + type(bits) + ") " + value;
  }
}
