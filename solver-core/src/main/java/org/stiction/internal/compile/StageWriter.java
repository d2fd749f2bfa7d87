package org.stiction.internal.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Op;

/**
 * Writes the Java source of one stage. It sees only operations, numbers and offsets, so no text of
 * a user's can reach the source.
 */
final class StageWriter {
  private record Form(Expr value, boolean bits) {}

  private final Dialect dialect;
  private final Schedule.Block block;
  private final Map<Form, String> names = new HashMap<>();
  private final Map<List<String>, String> masks = new HashMap<>();
  private final StringBuilder once = new StringBuilder();
  private final StringBuilder beforeCoordinates = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private final StringBuilder afterCoordinates = new StringBuilder();
  private int variables;

  private StageWriter(Dialect dialect, Schedule.Block block) {
    this.dialect = dialect;
    this.block = block;
  }

  /** Returns the text of the method {@link Stage#run}. */
  static String method(Dialect dialect, Schedule.Block block, LaneLayout layout) {
    return new StageWriter(dialect, block).write(layout);
  }

  private String write(LaneLayout layout) {
    block.nodes().forEach(this::compute);
    // Every load comes before any store, since a store may overwrite what another one copies.
    block.stores().values().forEach(value -> name(value, false));
    block.stores().forEach(this::store);
    String inner = body.toString();
    if (Ordering.loops(block.nodes().get(0))) {
      int span = layout.dimension() * layout.stride();
      inner =
          beforeCoordinates
              + ("for (int j = i; j < " + span + "; j += " + layout.stride() + ") {\n")
              + (body + "}\n")
              + afterCoordinates;
    }
    String loop =
        layout.stride() == 1
            ? "final int i = 0;\n{\n"
            : "for (int i = from; i < to; i += " + dialect.lanes() + ") {\n";
    return "public void run(double[] m, int from, int to) {\n" + once + loop + inner + "}\n}\n";
  }

  private void compute(Expr node) {
    Op op = node.op();
    if (op == Op.STORE) {
      return;
    }
    if (op.isReduction()) {
      reduce(node);
      return;
    }
    if (op == Op.LANE) {
      long offset = Objects.requireNonNull(block.loads().get(node.argument(0))) + node.payload();
      names.put(new Form(node, false), declare(once, "double", "m[" + offset + "]"));
      return;
    }
    List<String> operands = node.arguments().stream().map(a -> name(a, op.isBitwise())).toList();
    if (op == Op.SELECT) {
      operands = List.of(mask(operands.get(0), operands.get(1)), operands.get(2), operands.get(3));
    }
    String value = dialect.apply(op, node.payload(), operands);
    names.put(new Form(node, op.isBitwise()), declare(body, dialect.type(op.isBitwise()), value));
  }

  private void reduce(Expr node) {
    boolean sums = node.op() == Op.SUM;
    String start = dialect.constant(literal(sums ? 0 : Double.NEGATIVE_INFINITY), false);
    String total = declare(beforeCoordinates, dialect.type(false), start);
    String term = name(node.argument(0), false);
    String next =
        sums
            ? dialect.apply(Op.ADD, 0, List.of(total, term))
            : dialect.apply(Op.SELECT, 0, List.of(mask(total, term), term, total));
    body.append(total).append(" = ").append(next).append(";\n");
    names.put(new Form(node, false), total);
  }

  private void store(int offset, Expr value) {
    boolean narrowResult = value.op().isReduction() && block.nodes().contains(value);
    boolean perCoordinate = Ordering.loops(block.nodes().get(0)) && !narrowResult;
    String index = (perCoordinate ? "j + " : "i + ") + offset;
    (narrowResult ? afterCoordinates : body)
        .append(dialect.store(index, name(value, false)))
        .append(";\n");
  }

  private String mask(String a, String b) {
    return masks.computeIfAbsent(
        List.of(a, b), key -> declare(body, dialect.maskType(), dialect.atMost(a, b)));
  }

  /** Returns a variable that holds a value, as a number or as its bits. */
  private String name(Expr value, boolean bits) {
    String known = names.get(new Form(value, bits));
    if (known != null) {
      return known;
    }
    String made;
    if (value.isConstant()) {
      String literal =
          bits ? "0x" + Long.toHexString(value.payload()) + "L" : literal(value.value());
      made = declare(once, dialect.type(bits), dialect.constant(literal, bits));
    } else if (bits || names.containsKey(new Form(value, true))) {
      made = declare(body, dialect.type(bits), dialect.reinterpret(name(value, !bits), bits));
    } else {
      int offset = Objects.requireNonNull(block.loads().get(value));
      String load = dialect.load((value.wide() ? "j + " : "i + ") + offset);
      boolean steady = !value.wide() && Ordering.loops(block.nodes().get(0));
      made = declare(steady ? beforeCoordinates : body, dialect.type(false), load);
    }
    names.put(new Form(value, bits), made);
    return made;
  }

  private String declare(StringBuilder section, String type, String value) {
    String variable = "t" + variables++;
    section.append(type).append(' ').append(variable).append(" = ").append(value).append(";\n");
    return variable;
  }

  private static String literal(double value) {
    return Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL
        ? Double.toString(value)
        : "Double.longBitsToDouble(0x" + Long.toHexString(Double.doubleToLongBits(value)) + "L)";
  }
}
