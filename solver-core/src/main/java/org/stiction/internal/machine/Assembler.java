package org.stiction.internal.machine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.stiction.internal.machine.Operand.Address;
import org.stiction.internal.machine.Operand.Register;
import org.stiction.internal.machine.Operand.Vector;

/** Encodes the few x86-64 instructions that kernels need. The target is the first operand. */
@SuppressWarnings("EnumOrdinal") // A register's ordinal is its number.
public final class Assembler {
  public static final int CACHE_LINE = 64;

  /** How the last comparison came out, for signed numbers. */
  public enum Condition {
    EQUAL(0x4),
    LESS(0xC),
    AT_LEAST(0xD),
    GREATER(0xF);

    private final int code;

    Condition(int code) {
      this.code = code;
    }
  }

  private final InstructionSet set;
  private final Map<Long, Integer> constants = new LinkedHashMap<>();
  private ByteBuffer code = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
  private Register constantBase = Register.RSP;
  private int constantLink;

  public Assembler(InstructionSet set) {
    this.set = set;
  }

  public InstructionSet set() {
    return set;
  }

  public int position() {
    return code.position();
  }

  /** Points a register at the constants, which follow the code. It must then be left alone. */
  public void keepConstantsAt(Register base) {
    constantBase = base;
    bytes(0x48 | (base.ordinal() >> 3) << 2, 0x8D, (base.ordinal() & 7) << 3 | 5);
    constantLink = int32(0);
  }

  /** Returns a vector with these bits in every lane. */
  public Address constant(long bits) {
    int index = constants.computeIfAbsent(bits, unused -> constants.size());
    return set == InstructionSet.AVX512
        ? constantBase.at(index * Long.BYTES).toAllLanes()
        : constantBase.at(index * set.bytes());
  }

  /** Returns the code, with its constants. */
  public byte[] finish() {
    if (constantLink > 0) {
      while (position() % CACHE_LINE != 0) {
        bytes(0xCC);
      }
      land(constantLink);
      int copies = set == InstructionSet.AVX512 ? 1 : set.lanes();
      for (long bits : constants.keySet()) {
        for (int copy = 0; copy < copies; copy++) {
          int32((int) bits);
          int32((int) (bits >> 32));
        }
      }
    }
    return Arrays.copyOf(code.array(), position());
  }

  public void load(Vector target, Operand source) {
    boolean broadcast = source instanceof Address address && address.broadcast();
    vector(broadcast ? Opcode.BROADCAST : Opcode.LOAD, target.number(), 0, source);
  }

  public void store(Address target, Vector source) {
    vector(Opcode.STORE, source.number(), 0, target);
  }

  /** Stores the first lane of one of the first eight registers. */
  public void storeFirst(Address target, Vector source) {
    bytes(0xC4, (~highBits(target) & 7) << 5 | 1, 0x79, 0xD6);
    operands(Objects.checkIndex(source.number(), 8), target, 1);
  }

  public void sqrt(Vector target, Operand source) {
    vector(Opcode.SQRT, target.number(), 0, source);
  }

  public void shift(Opcode direction, Vector target, Vector source, int count) {
    vector(direction, direction == Opcode.SHIFT_LEFT ? 6 : 2, target.number(), source);
    bytes(count & 63);
  }

  /** Writes an instruction of three operands. In AVX-512, AT_MOST leaves its target alone. */
  public void apply(Opcode opcode, Vector target, Vector second, Operand third) {
    boolean toMask = opcode == Opcode.AT_MOST && set == InstructionSet.AVX512;
    vector(opcode, toMask ? 1 : target.number(), second.number(), third);
    if (opcode == Opcode.AT_MOST) {
      // The predicate that is false for NaN, and raises nothing.
      bytes(0x12);
    }
  }

  public void blend(Vector target, Vector otherwise, Vector mask, Operand then) {
    vector(Opcode.BLEND_BY_VECTOR, target.number(), otherwise.number(), then);
    bytes(mask.number() << 4);
  }

  private void vector(Opcode opcode, int first, int second, Operand third) {
    int high = (first >> 3 & 1) << 2 | highBits(third);
    boolean broadcast = third instanceof Address address && address.broadcast();
    boolean embedded = broadcast && opcode != Opcode.BROADCAST;
    if (set == InstructionSet.AVX512) {
      bytes(0x62, (~high & 7) << 5 | (~first & 16) | opcode.table, 0x85 | (~second & 15) << 3);
      int mask = opcode == Opcode.BLEND_BY_MASK ? 1 : 0;
      bytes(0x40 | (embedded ? 0x10 : 0) | (~second & 16) >> 1 | mask, opcode.code);
      operands(first, third, broadcast ? Double.BYTES : set.bytes());
    } else if (embedded) {
      throw new IllegalArgumentException("AVX2 broadcasts only as it loads");
    } else {
      bytes(0xC4, (~high & 7) << 5 | opcode.table);
      bytes((opcode.isFused() ? 0x85 : 0x05) | (~second & 15) << 3, opcode.code);
      operands(first, third, 1);
    }
  }

  public void move(Register target, Operand source) {
    general(target.ordinal(), source, 0x8B);
  }

  public void move(Register target, int number) {
    general(0, target, 0xC7);
    int32(number);
  }

  public void move(Address target, Register source) {
    general(source.ordinal(), target, 0x89);
  }

  /** Loads an element of an int[]. */
  public void moveInt(Register target, Address source) {
    general(target.ordinal(), source, 0x63);
  }

  public void point(Register target, Address at) {
    general(target.ordinal(), at, 0x8D);
  }

  public void add(Register target, Operand source) {
    general(target.ordinal(), source, 0x03);
  }

  /** Adds, and compares the sum with 0. */
  public void add(Operand target, int number) {
    general(0, target, 0x81);
    int32(number);
  }

  public void multiply(Register target, Operand source) {
    general(target.ordinal(), source, 0x0F, 0xAF);
  }

  public void compare(Register first, Operand second) {
    general(first.ordinal(), second, 0x3B);
  }

  public void compare(Operand first, int number) {
    general(7, first, 0x81);
    int32(number);
  }

  /** Asks for a cache line. No address can make this fault. */
  public void prefetch(Address line) {
    general(1, line, 0x0F, 0x18);
  }

  /** Jumps back to a position. */
  public void repeatIf(Condition condition, int position) {
    bytes(0x0F, 0x80 | condition.code);
    int32(position - position() - Integer.BYTES);
  }

  /** Jumps to where the result is later passed to {@link #land}. */
  public int skipIf(Condition condition) {
    bytes(0x0F, 0x80 | condition.code);
    return int32(0);
  }

  public void land(int jump) {
    code.putInt(jump - Integer.BYTES, position() - jump);
  }

  public void leave() {
    bytes(0xC3);
  }

  void call(Operand function) {
    general(2, function, 0xFF);
  }

  void jump(Operand function) {
    general(4, function, 0xFF);
  }

  void push(Register source) {
    bytes(0x40 | source.ordinal() >> 3, 0x50 | (source.ordinal() & 7));
  }

  void pop(Register target) {
    bytes(0x40 | target.ordinal() >> 3, 0x58 | (target.ordinal() & 7));
  }

  void systemCall() {
    bytes(0x0F, 0x05);
  }

  /** Clears the vectors' upper halves, which would slow the caller's older instructions. */
  void endVectors() {
    bytes(0xC5, 0xF8, 0x77);
  }

  private void general(int first, Operand second, int... opcode) {
    bytes(0x48 | (first >> 3) << 2 | highBits(second));
    bytes(opcode);
    operands(first, second, 1);
  }

  /** Returns the bits of an operand's registers that go in the prefix: X, then B. */
  private static int highBits(Operand operand) {
    return operand instanceof Address address
        ? (address.index().ordinal() >> 3) << 1 | address.base().ordinal() >> 3
        : number(operand) >> 3;
  }

  private static int number(Operand register) {
    return register instanceof Vector vector ? vector.number() : ((Register) register).ordinal();
  }

  /** Writes ModRM and what follows it. A displacement of one byte counts in units. */
  private void operands(int first, Operand second, int unit) {
    if (!(second instanceof Address address)) {
      bytes(0xC0 | (first & 7) << 3 | (number(second) & 7));
      return;
    }
    int units = address.bytes() / unit;
    boolean near = address.bytes() % unit == 0 && units == (byte) units;
    int base = address.base().ordinal() & 7;
    boolean indexed = address.index() != Register.RSP || base == 4;
    bytes((near ? 0x40 : 0x80) | (first & 7) << 3 | (indexed ? 4 : base));
    if (indexed) {
      int scale = Integer.numberOfTrailingZeros(address.scale());
      bytes(scale << 6 | (address.index().ordinal() & 7) << 3 | base);
    }
    if (near) {
      bytes(units);
    } else {
      int32(address.bytes());
    }
  }

  /** Returns the position after it. */
  private int int32(int value) {
    bytes(value, value >> 8, value >> 16, value >> 24);
    return position();
  }

  private void bytes(int... values) {
    if (code.remaining() < values.length) {
      code = ByteBuffer.allocate(2 * code.capacity()).order(code.order()).put(code.flip());
    }
    for (int value : values) {
      code.put((byte) value);
    }
  }
}
