package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.STAGES;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.compile.LaneLayout;
import org.stiction.internal.compile.LaneMemory;
import org.stiction.internal.compile.MachineRoutine;
import org.stiction.internal.compile.Routine;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Expr.Rate;
import org.stiction.internal.graph.Graph;
import org.stiction.internal.machine.InstructionSet;
import org.stiction.internal.machine.Processor;

/**
 * A routine in machine code with a lane for each stage of a step, and its memory. Its inputs are
 * declared, then it is compiled, and then it serves one thread.
 */
final class StageCode {

  /** Inputs that lie one after another. */
  record Rows(List<Expr> nodes, int offset) {
    Expr get(int row) {
      return nodes.get(row);
    }

    /** Returns the numbers that {@link #writeNumbers} wrote, each in all lanes. */
    List<Expr> numbers() {
      return nodes.stream().map(node -> node.lane(0)).toList();
    }

    private int start(int row) {
      return offset + row * STAGES;
    }
  }

  private final Graph graph = new Graph();
  private final LaneLayout layout = new LaneLayout(STAGES, 1);
  private final Map<Expr, Expr> assignments = new LinkedHashMap<>();
  private MachineRoutine.@Nullable Linked code;
  private double[] memory = {};

  Rows rows(int count, Rate rate) {
    Rows rows = new Rows(graph.inputs(count, rate), layout.end());
    rows.nodes().forEach(layout::place);
    return rows;
  }

  Rows rows(int count) {
    return rows(count, Rate.PER_STEP);
  }

  void assign(Rows targets, List<Expr> values) {
    for (int k = 0; k < values.size(); k++) {
      assignments.put(targets.get(k), values.get(k));
    }
  }

  /** Returns false if there can be no machine code. */
  boolean compile() {
    InstructionSet set = Processor.best();
    MachineRoutine routine =
        set == null ? null : Routine.scalar(assignments, layout).toMachineCode(set);
    if (routine != null) {
      memory = LaneMemory.allocate(routine.memorySize());
      code = routine.link();
    }
    return routine != null;
  }

  void run() {
    Objects.requireNonNull(code).run(memory, STAGES, 1);
  }

  void write(Rows rows, double[][] nodeValues) {
    for (int k = 0; k < nodeValues.length; k++) {
      write(rows, k, nodeValues[k]);
    }
  }

  void write(Rows rows, int row, double[] nodeValues) {
    System.arraycopy(nodeValues, 1, memory, rows.start(row), STAGES);
  }

  void writeNumbers(Rows rows, double... numbers) {
    for (int k = 0; k < numbers.length; k++) {
      memory[rows.start(k)] = numbers[k];
    }
  }

  /** Writes a matrix over the stages, a column to a row of inputs. */
  void writeMatrix(Rows columns, double[][] matrix) {
    for (int i = 0; i < STAGES; i++) {
      for (int j = 0; j < STAGES; j++) {
        memory[columns.start(j) + i] = matrix[1 + i][1 + j];
      }
    }
  }

  void read(Rows rows, double[][] nodeValues) {
    for (int k = 0; k < nodeValues.length; k++) {
      read(rows, k, nodeValues[k]);
    }
  }

  void read(Rows rows, int row, double[] nodeValues) {
    System.arraycopy(memory, rows.start(row), nodeValues, 1, STAGES);
  }

  /** Returns the largest magnitude in the rows, or NaN if there is one. */
  double largest(Rows rows) {
    return Motion.largest(memory, rows.offset(), rows.start(rows.nodes().size()));
  }
}
