package org.stiction.internal.compile;

import static org.stiction.internal.machine.Operand.Register.RAX;
import static org.stiction.internal.machine.Operand.Register.RCX;
import static org.stiction.internal.machine.Operand.Register.RDI;
import static org.stiction.internal.machine.Operand.Register.RSI;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.stiction.internal.compile.RegisterAllocator.Instruction;
import org.stiction.internal.compile.RegisterAllocator.Value;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Op;
import org.stiction.internal.machine.Assembler;
import org.stiction.internal.machine.Assembler.Condition;
import org.stiction.internal.machine.InstructionSet;
import org.stiction.internal.machine.Opcode;
import org.stiction.internal.machine.Operand.Address;
import org.stiction.internal.machine.Operand.Register;
import org.stiction.internal.machine.Operand.Vector;

/**
 * Emits one stage for a group of neighbouring vectors of lanes, with the operations that {@link
 * ScalarDialect} writes. The vectors take turns node by node, so that one's latency hides behind
 * the others' work.
 */
final class StageEmitter {
  /** Points at the layout's start. */
  static final Register MEMORY = RSI;

  /** Points at the group's first lane. */
  static final Register LANE = RDI;

  private static final Register COORDINATE = RAX;
  private static final Register COORDINATES_LEFT = RCX;

  /**
   * Each vector is this many nodes behind the one before. Then they do not all want the divider at
   * once, nor all their registers.
   */
  private static final int LAG = 5;

  /** The same in the largest groups, whose steps are so short that the divider sets the pace. */
  private static final int LONG_LAG = 7;

  private record Copy(Expr node, int vector) {}

  private final Assembler code;
  private final Schedule.Block block;
  private final LaneLayout layout;
  private final boolean masks;
  private final Map<Copy, Value> values = new HashMap<>();
  private final Map<Long, Value> constants = new HashMap<>();
  private final Map<Expr, Integer> scratch = new HashMap<>();
  private final Map<Vector, Address> totals = new LinkedHashMap<>();
  private final List<Instruction> body = new ArrayList<>();

  private StageEmitter(Assembler code, Schedule.Block block, LaneLayout layout) {
    this.code = code;
    this.block = block;
    this.layout = layout;
    masks = code.set() == InstructionSet.AVX512;
    block
        .stores()
        .forEach(
            (offset, value) -> {
              if (offset >= layout.end()) {
                scratch.put(value, offset);
              }
            });
  }

  /** Returns how many vectors of memory it needs from the offset {@code spillStart} on. */
  static int emit(
      Assembler code, Schedule.Block block, LaneLayout layout, int vectors, int spillStart) {
    return new StageEmitter(code, block, layout).emit(vectors, MEMORY.at(bytes(spillStart)));
  }

  private static int bytes(int offset) {
    return Math.multiplyExact(offset - LaneLayout.START, Double.BYTES);
  }

  private int emit(int vectors, Address spillStart) {
    List<Expr> nodes = block.nodes();
    int lag = Ordering.loops(nodes.get(0)) ? 0 : vectors > 8 ? LONG_LAG : LAG;
    for (int turn = 0; turn < nodes.size() + lag * vectors; turn++) {
      for (int vector = 0; vector < vectors; vector++) {
        int index = turn - lag * vector;
        if (index >= 0 && index < nodes.size()) {
          translate(nodes.get(index), vector);
        }
      }
    }
    int registers = code.set().registers() - totals.size();
    if (!Ordering.loops(block.nodes().get(0))) {
      return RegisterAllocator.assemble(body, code, registers, spillStart);
    }
    code.move(COORDINATE, LANE);
    code.move(COORDINATES_LEFT, layout.dimension());
    int loop = code.position();
    int spills = RegisterAllocator.assemble(body, code, registers, spillStart);
    code.add(COORDINATE, layout.stride() * Double.BYTES);
    code.add(COORDINATES_LEFT, -1);
    code.repeatIf(Condition.GREATER, loop);
    totals.forEach((register, place) -> code.store(place, register));
    return spills;
  }

  private void translate(Expr node, int vector) {
    if (node.op() == Op.STORE) {
      int offset = Objects.requireNonNull(layout.offsets().get(node.argument(1)));
      store(place(node, offset, vector), valueOf(node.argument(0), vector));
    } else if (node.op().isReduction()) {
      reduce(node, vector);
    } else {
      Value result = compute(node, vector);
      values.put(new Copy(node, vector), result);
      Integer offset = scratch.get(node);
      if (offset != null) {
        store(place(node, offset, vector), result);
      }
    }
  }

  private Value compute(Expr node, int vector) {
    Value a = valueOf(node.argument(0), vector);
    return switch (node.op()) {
      // A copy, if the argument lies in memory that a store may overwrite.
      case FALLBACK ->
          block.loads().containsKey(node.argument(0)) ? add(Opcode.XOR, a, constant(0)) : a;
      case LANE -> {
        int offset = Objects.requireNonNull(block.loads().get(node.argument(0)));
        yield add(
            Opcode.LOAD, Value.at(MEMORY.at(bytes(offset + (int) node.payload())).toAllLanes()));
      }
      case NEGATE -> add(Opcode.XOR, a, constant(Long.MIN_VALUE));
      case ABS -> add(Opcode.AND, a, constant(Long.MAX_VALUE));
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        Opcode direction = node.op() == Op.SHIFT_LEFT ? Opcode.SHIFT_LEFT : Opcode.SHIFT_RIGHT;
        Value result = new Value();
        body.add(new Instruction(direction, result, List.of(a), (int) node.payload()));
        yield result;
      }
      default ->
          combine(
              node.op(),
              node.arguments().stream().map(x -> valueOf(x, vector)).toArray(Value[]::new));
    };
  }

  private Value combine(Op op, Value[] of) {
    return switch (op) {
      case ADD -> add(Opcode.ADD, of);
      case SUBTRACT -> add(Opcode.SUBTRACT, of);
      case MULTIPLY -> add(Opcode.MULTIPLY, of);
      case DIVIDE -> add(Opcode.DIVIDE, of);
      case SQRT -> add(Opcode.SQRT, of);
      case FMA -> add(Opcode.FMA_231, of);
      case BITS_AND -> add(Opcode.AND, of);
      case BITS_XOR -> add(Opcode.XOR, of);
      case BITS_ADD -> add(Opcode.INTEGER_ADD, of);
      case BITS_SUBTRACT -> add(Opcode.INTEGER_SUBTRACT, of);
      case BITS_MAX ->
          masks
              ? add(Opcode.INTEGER_MAX, of)
              : add(Opcode.BLEND_BY_VECTOR, of[1], add(Opcode.INTEGER_GREATER, of), of[0]);
      case SELECT -> select(new Value(), of[0], of[1], of[2], of[3]);
      default -> throw new IllegalArgumentException(op + " has no machine code");
    };
  }

  private Value select(Value result, Value a, Value b, Value then, Value otherwise) {
    Value mask = add(Opcode.AT_MOST, a, b);
    return masks
        ? assign(result, Opcode.BLEND_BY_MASK, otherwise, then)
        : assign(result, Opcode.BLEND_BY_VECTOR, otherwise, mask, then);
  }

  /** A total keeps one of the last registers for the whole loop, and is set here, before it. */
  private void reduce(Expr node, int vector) {
    Vector register = new Vector(code.set().registers() - 1 - totals.size());
    totals.put(register, place(node, Objects.requireNonNull(scratch.get(node)), vector));
    boolean sums = node.op() == Op.SUM;
    code.load(
        register, code.constant(Double.doubleToLongBits(sums ? 0 : Double.NEGATIVE_INFINITY)));
    Value total = Value.pinnedTo(register);
    Value term = valueOf(node.argument(0), vector);
    if (sums) {
      assign(total, Opcode.ADD, total, term);
    } else {
      select(total, total, term, term, total);
    }
  }

  private Value valueOf(Expr node, int vector) {
    if (node.isConstant()) {
      return constant(node.payload());
    }
    return values.computeIfAbsent(
        new Copy(node, vector),
        copy -> Value.at(place(node, Objects.requireNonNull(block.loads().get(node)), vector)));
  }

  private Value constant(long bits) {
    return constants.computeIfAbsent(bits, unused -> Value.at(code.constant(bits)));
  }

  private Address place(Expr node, int offset, int vector) {
    return (node.wide() ? COORDINATE : LANE).at(bytes(offset)).plus(vector * code.set().bytes());
  }

  private void store(Address place, Value value) {
    assign(Value.at(place), Opcode.STORE, value);
  }

  private Value add(Opcode opcode, Value... operands) {
    return assign(new Value(), opcode, operands);
  }

  private Value assign(Value result, Opcode opcode, Value... operands) {
    body.add(new Instruction(opcode, result, List.of(operands), 0));
    return result;
  }
}
