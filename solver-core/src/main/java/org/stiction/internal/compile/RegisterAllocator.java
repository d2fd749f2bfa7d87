package org.stiction.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.machine.Assembler;
import org.stiction.internal.machine.Opcode;
import org.stiction.internal.machine.Operand;
import org.stiction.internal.machine.Operand.Address;
import org.stiction.internal.machine.Operand.Vector;

/**
 * Gives registers to the values of straight-line code, and assembles it. When none is free, the
 * value whose next use is farthest goes to memory.
 */
final class RegisterAllocator {
  /** A value in memory that is read again within this many instructions gets a register. */
  private static final int SOON = 24;

  /** The same in short code, where a spill costs more than reading a constant again. */
  private static final int SOON_IF_SHORT = 14;

  private static final int SHORT = 1500;

  /** One vector. */
  static final class Value {
    private final Deque<Integer> uses = new ArrayDeque<>();
    private @Nullable Address home;
    private @Nullable Vector register;
    private boolean spilled;
    private boolean pinned;

    /** Returns a value that lies in memory, and stays there unchanged until its last use. */
    static Value at(Address home) {
      Value value = new Value();
      value.home = home;
      return value;
    }

    /** Returns a variable that keeps a register which the allocator does not have. */
    static Value pinnedTo(Vector register) {
      Value value = new Value();
      value.register = register;
      value.pinned = true;
      return value;
    }

    private Operand place() {
      return register != null ? register : Objects.requireNonNull(home);
    }
  }

  /**
   * The last operand alone may be read from memory. FMA_231 stands for all three forms, and takes
   * two factors and an addend. STORE's result is the memory that it writes.
   */
  record Instruction(Opcode opcode, Value result, List<Value> operands, int count) {}

  private final Assembler code;
  private final @Nullable Value[] holders;
  private final Address spillStart;
  private final Deque<Address> freeSpills = new ArrayDeque<>();
  private final int soon;
  private int spills;

  private RegisterAllocator(Assembler code, int registers, Address spillStart, int soon) {
    this.code = code;
    this.soon = soon;
    this.spillStart = spillStart;
    holders = new Value[registers];
  }

  /**
   * Uses the first {@code registers}, and returns how many vectors of memory it took for spills.
   */
  static int assemble(
      List<Instruction> instructions, Assembler code, int registers, Address spillStart) {
    for (int i = 0; i < instructions.size(); i++) {
      for (Value operand : instructions.get(i).operands()) {
        operand.uses.add(i);
      }
    }
    RegisterAllocator allocator =
        new RegisterAllocator(
            code, registers, spillStart, instructions.size() <= SHORT ? SOON_IF_SHORT : SOON);
    for (int i = 0; i < instructions.size(); i++) {
      allocator.write(instructions.get(i), i);
    }
    return allocator.spills;
  }

  private void write(Instruction instruction, int now) {
    List<Value> operands = new ArrayList<>(instruction.operands());
    for (Value operand : operands) {
      if (useAfter(operand, now) - now <= soon) {
        inRegister(operand);
      }
    }
    Opcode opcode = instruction.opcode();
    if (opcode.commutes() && operands.get(0).register == null) {
      operands.add(operands.remove(0));
    }
    Value result = instruction.result();
    if (opcode == Opcode.STORE) {
      code.store(Objects.requireNonNull(result.home), inRegister(operands.get(0)));
    } else if (opcode == Opcode.FMA_231) {
      fuse(operands, result, now);
    } else {
      compute(instruction, operands, now);
    }
    operands.forEach(operand -> operand.uses.remove());
    operands.forEach(this::releaseIfDead);
    releaseIfDead(result);
  }

  private void compute(Instruction instruction, List<Value> operands, int now) {
    Opcode opcode = instruction.opcode();
    boolean shifts = opcode == Opcode.SHIFT_LEFT || opcode == Opcode.SHIFT_RIGHT;
    List<Vector> leading = new ArrayList<>();
    for (Value operand : operands.subList(0, operands.size() - (shifts ? 0 : 1))) {
      leading.add(inRegister(operand));
    }
    Operand last = operands.get(operands.size() - 1).place();
    Value result = instruction.result();
    Vector target = result.register;
    if (target == null) {
      Value dying = dying(operands, now);
      target = give(dying == null ? free() : inRegister(dying), result);
    }
    switch (opcode) {
      case LOAD -> code.load(target, last);
      case SQRT -> code.sqrt(target, last);
      case SHIFT_LEFT, SHIFT_RIGHT ->
          code.shift(opcode, target, leading.get(0), instruction.count());
      case BLEND_BY_VECTOR -> code.blend(target, leading.get(0), leading.get(1), last);
      default -> code.apply(opcode, target, leading.get(0), last);
    }
  }

  /** The instruction overwrites an operand: one that dies here, or else a copy. */
  private void fuse(List<Value> operands, Value result, int now) {
    Value dying = dying(operands, now);
    int overwritten = dying == null ? 2 : operands.indexOf(dying);
    for (int i = 0; dying == null && i < 2; i++) {
      overwritten = operands.get(i).register == null ? i : overwritten;
    }
    Value factor = operands.get(overwritten == 0 ? 1 : 0);
    Value other = operands.get(overwritten == 2 ? 1 : 2);
    boolean swapped = factor.register == null;
    Vector second = inRegister(swapped ? other : factor);
    Operand third = (swapped ? factor : other).place();
    Vector target = dying == null ? free() : inRegister(dying);
    if (dying == null) {
      code.load(target, operands.get(overwritten).place());
    }
    Opcode form = overwritten == 2 ? Opcode.FMA_231 : swapped ? Opcode.FMA_132 : Opcode.FMA_213;
    code.apply(form, give(target, result), second, third);
  }

  private static @Nullable Value dying(List<Value> operands, int now) {
    for (Value operand : operands) {
      if (operand.register != null && !operand.pinned && operand.uses.getLast() == now) {
        return operand;
      }
    }
    return null;
  }

  private static int useAfter(Value value, int now) {
    for (int use : value.uses) {
      if (use > now) {
        return use;
      }
    }
    return Integer.MAX_VALUE;
  }

  private Vector inRegister(Value value) {
    if (value.register != null) {
      return value.register;
    }
    Vector register = free();
    code.load(register, value.place());
    return give(register, value);
  }

  private Vector give(Vector register, Value value) {
    Value before = holders[register.number()];
    if (before != null) {
      before.register = null;
    }
    holders[register.number()] = value;
    value.register = register;
    return register;
  }

  /** The operands at hand have the nearest use of all, so they keep their registers. */
  private Vector free() {
    int chosen = 0;
    int farthest = -1;
    for (int i = 0; i < holders.length; i++) {
      Value held = holders[i];
      if (held == null) {
        return new Vector(i);
      }
      if (held.uses.element() > farthest) {
        farthest = held.uses.element();
        chosen = i;
      }
    }
    Value evicted = Objects.requireNonNull(holders[chosen]);
    if (evicted.home == null) {
      evicted.home =
          freeSpills.isEmpty() ? spillStart.plus(spills++ * code.set().bytes()) : freeSpills.pop();
      evicted.spilled = true;
      code.store(evicted.home, new Vector(chosen));
    }
    return new Vector(chosen);
  }

  private void releaseIfDead(Value value) {
    if (!value.uses.isEmpty() || value.pinned) {
      return;
    }
    if (value.register != null) {
      holders[value.register.number()] = null;
      value.register = null;
    }
    if (value.spilled) {
      freeSpills.push(Objects.requireNonNull(value.home));
      value.spilled = false;
    }
  }
}
