package org.stiction.internal.data;

import static org.stiction.internal.machine.Operand.Register.R10;
import static org.stiction.internal.machine.Operand.Register.R11;
import static org.stiction.internal.machine.Operand.Register.R12;
import static org.stiction.internal.machine.Operand.Register.R13;
import static org.stiction.internal.machine.Operand.Register.R14;
import static org.stiction.internal.machine.Operand.Register.R15;
import static org.stiction.internal.machine.Operand.Register.R8;
import static org.stiction.internal.machine.Operand.Register.R9;
import static org.stiction.internal.machine.Operand.Register.RAX;
import static org.stiction.internal.machine.Operand.Register.RBX;
import static org.stiction.internal.machine.Operand.Register.RCX;
import static org.stiction.internal.machine.Operand.Register.RDI;
import static org.stiction.internal.machine.Operand.Register.RDX;
import static org.stiction.internal.machine.Operand.Register.RSI;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.stiction.internal.machine.Assembler;
import org.stiction.internal.machine.Assembler.Condition;
import org.stiction.internal.machine.InstructionSet;
import org.stiction.internal.machine.MachineCode;
import org.stiction.internal.machine.Opcode;
import org.stiction.internal.machine.Operand;
import org.stiction.internal.machine.Operand.Address;
import org.stiction.internal.machine.Operand.Register;
import org.stiction.internal.machine.Operand.Vector;
import org.stiction.internal.machine.Processor;

/** Emits the inner loops of the products, one for each width of panel, and checks them. */
final class ProductKernels {
  // The arrays and numbers that both kernels take. Offsets and strides count doubles.
  private static final Address PRODUCT = MachineCode.array(0);
  private static final Address X = MachineCode.array(1);
  private static final Address VALUES = MachineCode.array(2);
  private static final Address SHIFT = MachineCode.array(3);
  private static final Address X_OFFSET = MachineCode.number(0);
  private static final Address X_STRIDE = MachineCode.number(1);
  private static final Address PRODUCT_OFFSET = MachineCode.number(2);
  private static final Address PRODUCT_STRIDE = MachineCode.number(3);
  private static final Address FIRST_ROW = MachineCode.number(4);

  // The sparse kernel's own.
  private static final Address INDICES = MachineCode.array(4);
  private static final Address STARTS = MachineCode.array(5);
  private static final Address ORDER = MachineCode.array(6);
  private static final Address END_ROW = MachineCode.number(5);

  // The dense kernel's own.
  private static final Address PACKS_LEFT = MachineCode.number(5);
  private static final Address PACK_OFFSET = MachineCode.number(6);
  private static final Address COLUMNS = MachineCode.number(7);

  private static final Register AT_X = RSI;
  private static final Register AT_PRODUCT = RDI;
  private static final Register AT_VALUES = R8;
  private static final Register AT_SHIFT = R9;
  private static final Register X_BYTES = R10;
  private static final Register PRODUCT_BYTES = R11;

  /** Bytes. The processor's own fetching stops at the end of each page. */
  private static final int FETCH_AHEAD = 8192;

  private static final List<Integer> WIDTHS = List.of(1, Panel.WIDE, 2 * Panel.WIDE, Panel.WIDEST);

  private final Assembler code;
  private final InstructionSet set;
  private final int width;

  /** Holds one number in all lanes. */
  private final Vector spread;

  private ProductKernels(InstructionSet set, int width) {
    this.set = set;
    this.width = width;
    code = new Assembler(set);
    spread = new Vector(set.registers() - 1);
    point(AT_X, X, X_OFFSET);
    point(AT_PRODUCT, PRODUCT, PRODUCT_OFFSET);
    code.move(X_BYTES, Double.BYTES);
    code.multiply(X_BYTES, X_STRIDE);
    code.move(PRODUCT_BYTES, Double.BYTES);
    code.multiply(PRODUCT_BYTES, PRODUCT_STRIDE);
  }

  /** Returns the kernels by width, or none if any cannot run. */
  static Map<Integer, MachineCode> sparse(InstructionSet set) {
    return admit(width -> new ProductKernels(set, width).sparse(), SparseProduct::new);
  }

  static Map<Integer, MachineCode> dense(InstructionSet set) {
    return admit(width -> new ProductKernels(set, width).dense(), DenseProduct::new);
  }

  private static Map<Integer, MachineCode> admit(
      IntFunction<Assembler> emitter,
      BiFunction<SparseMatrix, Map<Integer, MachineCode>, RowProduct> layOut) {
    Map<Integer, MachineCode> kernels = new HashMap<>();
    for (int width : WIDTHS) {
      MachineCode kernel =
          Processor.admit(
              emitter.apply(width),
              fresh -> agrees(matrix -> layOut.apply(matrix, Map.of(width, fresh)), width));
      if (kernel == null) {
        return Map.of();
      }
      kernels.put(width, kernel);
    }
    return kernels;
  }

  /** Holds a kernel against Java on a small matrix. */
  private static boolean agrees(Function<SparseMatrix, RowProduct> layOut, int width) {
    double[][] entries = new double[19][];
    Arrays.setAll(entries, i -> SeededBits.normal(i, 5));
    SparseMatrix matrix = SparseMatrix.of(entries);
    Panel x = new Panel(SeededBits.normal(-1, 5 * (width + 2)), 1, width + 2, width);
    double[] shift = SeededBits.normal(-2, entries.length);
    Panel actual = new Panel(new double[3 + entries.length * width], 2, width, width);
    Panel expected = new Panel(actual.memory().clone(), 2, width, width);
    layOut.apply(matrix).multiply(x, shift, actual);
    new SparseProduct(matrix, Map.of()).multiply(x, shift, expected);
    return Arrays.equals(actual.memory(), expected.memory());
  }

  private void point(Register target, Address array, Address offset) {
    code.move(target, array);
    code.move(RAX, offset);
    code.point(target, target.at(RAX, Double.BYTES));
  }

  private void startAtMinus(Vector sum, Operand shift) {
    code.apply(Opcode.XOR, sum, sum, sum);
    code.apply(Opcode.SUBTRACT, sum, sum, shift);
  }

  private Assembler sparse() {
    Register row = RBX;
    Register entry = RCX;
    Register end = RDX;
    Register target = R12;
    Register indices = R13;
    int vectors = Math.max(1, width / set.lanes());
    code.move(AT_VALUES, VALUES);
    code.move(AT_SHIFT, SHIFT);
    code.move(indices, INDICES);
    code.move(R14, STARTS);
    code.move(R15, ORDER);
    code.move(row, FIRST_ROW);
    code.moveInt(entry, R14.at(row, Integer.BYTES));
    int nextRow = code.position();
    code.moveInt(target, R15.at(row, Integer.BYTES));
    code.moveInt(end, R14.at(row, Integer.BYTES).plus(Integer.BYTES));
    code.load(spread, AT_SHIFT.at(target, Double.BYTES).toAllLanes());
    for (int v = 0; v < vectors; v++) {
      startAtMinus(new Vector(v), spread);
    }
    code.prefetch(AT_VALUES.at(entry, Double.BYTES).plus(FETCH_AHEAD / 4));
    code.prefetch(AT_VALUES.at(entry, Double.BYTES).plus(FETCH_AHEAD / 4 + Assembler.CACHE_LINE));
    code.prefetch(indices.at(entry, Integer.BYTES).plus(FETCH_AHEAD / 6));
    code.compare(entry, end);
    int empty = code.skipIf(Condition.AT_LEAST);
    int nextEntry = code.position();
    if (width == Panel.WIDE) {
      code.moveInt(
          RAX, indices.at(entry, Integer.BYTES).plus(SparseProduct.LOOK_AHEAD * Integer.BYTES));
      code.multiply(RAX, X_BYTES);
      code.prefetch(AT_X.at(RAX, 1));
    }
    code.moveInt(RAX, indices.at(entry, Integer.BYTES));
    code.multiply(RAX, X_BYTES);
    code.load(spread, AT_VALUES.at(entry, Double.BYTES).toAllLanes());
    for (int v = 0; v < vectors; v++) {
      Address x = AT_X.at(RAX, 1).plus(v * set.bytes());
      code.load(new Vector(vectors), width == 1 ? x.toAllLanes() : x);
      code.apply(Opcode.FMA_231, new Vector(v), spread, new Vector(vectors));
    }
    code.add(entry, 1);
    code.compare(entry, end);
    code.repeatIf(Condition.LESS, nextEntry);
    code.land(empty);
    code.multiply(target, PRODUCT_BYTES);
    if (width == 1) {
      code.storeFirst(AT_PRODUCT.at(target, 1), new Vector(0));
    }
    for (int v = 0; v < width / set.lanes(); v++) {
      code.store(AT_PRODUCT.at(target, 1).plus(v * set.bytes()), new Vector(v));
    }
    code.add(row, 1);
    code.compare(row, END_ROW);
    code.repeatIf(Condition.LESS, nextRow);
    code.leave();
    return code;
  }

  private Assembler dense() {
    point(AT_VALUES, VALUES, PACK_OFFSET);
    point(AT_SHIFT, SHIFT, FIRST_ROW);
    int nextPack = code.position();
    if (width == 1) {
      packTimesOneLane();
    } else {
      int vectors = width / set.lanes();
      int across = vectors % 3 == 0 ? 3 : Math.min(2, vectors);
      // Three quarters of the registers hold sums.
      int down = set.registers() / 4;
      for (int row = 0; row < DenseProduct.PACK; row += down) {
        for (int vector = 0; vector < vectors; vector += across) {
          block(row, down, vector * set.bytes(), across);
        }
      }
    }
    code.move(AT_VALUES, RDX);
    code.point(AT_PRODUCT, AT_PRODUCT.at(PRODUCT_BYTES, DenseProduct.PACK));
    code.add(AT_SHIFT, DenseProduct.PACK * Double.BYTES);
    code.add(PACKS_LEFT, -1);
    code.repeatIf(Condition.GREATER, nextPack);
    code.leave();
    return code;
  }

  /** Repeats a body with RAX at each coordinate of x, and RDX at the pack's column. */
  private void overColumns(Runnable body) {
    code.move(RAX, AT_X);
    code.move(RDX, AT_VALUES);
    code.move(RCX, COLUMNS);
    int nextColumn = code.position();
    code.prefetch(RDX.at(FETCH_AHEAD));
    body.run();
    code.add(RAX, X_BYTES);
    code.add(RDX, DenseProduct.PACK * Double.BYTES);
    code.add(RCX, -1);
    code.repeatIf(Condition.GREATER, nextColumn);
  }

  /** Here the vectors run down the rows. */
  private void packTimesOneLane() {
    int vectors = DenseProduct.PACK / set.lanes();
    for (int v = 0; v < vectors; v++) {
      startAtMinus(new Vector(v), AT_SHIFT.at(v * set.bytes()));
    }
    overColumns(
        () -> {
          code.load(spread, RAX.at(0).toAllLanes());
          for (int v = 0; v < vectors; v++) {
            code.apply(Opcode.FMA_231, new Vector(v), spread, RDX.at(v * set.bytes()));
          }
        });
    for (int v = 0; v < vectors; v++) {
      code.store(AT_PRODUCT.at(v * set.bytes()), new Vector(v));
    }
  }

  /** Sums {@code down} rows for {@code across} vectors of lanes, which start at a byte. */
  private void block(int firstRow, int down, int firstByte, int across) {
    int sums = down * across;
    for (int i = 0; i < down; i++) {
      code.load(spread, AT_SHIFT.at((firstRow + i) * Double.BYTES).toAllLanes());
      for (int v = 0; v < across; v++) {
        startAtMinus(new Vector(i * across + v), spread);
      }
    }
    overColumns(
        () -> {
          for (int v = 0; v < across; v++) {
            code.load(new Vector(sums + v), RAX.at(firstByte + v * set.bytes()));
          }

          for (int i = 0; i < down; i++) {
            code.load(spread, RDX.at((firstRow + i) * Double.BYTES).toAllLanes());
            for (int v = 0; v < across; v++) {
              code.apply(Opcode.FMA_231, new Vector(i * across + v), spread, new Vector(sums + v));
            }
          }
        });
    for (int i = 0; i < down; i++) {
      code.move(RAX, firstRow + i);
      code.multiply(RAX, PRODUCT_BYTES);
      for (int v = 0; v < across; v++) {
        code.store(
            AT_PRODUCT.at(RAX, 1).plus(firstByte + v * set.bytes()), new Vector(i * across + v));
      }
    }
  }
}
