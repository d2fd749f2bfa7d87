package org.stiction.internal.compile;

import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Op;
import org.stiction.internal.machine.InstructionSet;
import org.stiction.internal.objective.BlockObjective;

/** Simultaneous assignments, compiled for one back end. Immutable, and shared between threads. */
public final class Routine {
  /** Keeps a method under the 8,000 bytes beyond which HotSpot does not compile it. */
  private static final int SCALAR_STAGE = 200;

  /** Small enough for the JIT's inlining budget, and for the CPU to overlap several lanes. */
  private static final int VECTOR_STAGE = 24;

  static final Supplier<BlockObjective> NO_OBJECTIVE =
      () -> {
        throw new IllegalStateException("the routine calls an objective");
      };

  private final Map<Expr, Expr> assignments;
  private final LaneLayout layout;
  private final Schedule schedule;
  private final int lanes;
  private final StageCompiler.Compiled compiled;
  private final StageCompiler.Compiled scalarTwin;

  private Routine(Map<Expr, Expr> assignments, LaneLayout layout, int budget, Dialect dialect) {
    this.assignments = assignments;
    this.layout = layout;
    schedule = Schedule.of(assignments, layout, budget);
    lanes = dialect.lanes();
    compiled = StageCompiler.of(schedule, layout, dialect);
    scalarTwin = lanes == 1 ? compiled : StageCompiler.of(schedule, layout, new ScalarDialect());
  }

  /**
   * Makes scalar code.
   *
   * @param assignments each target's new value. A target that is no input is computed here, and
   *     read from its place by other routines.
   */
  public static Routine scalar(Map<Expr, Expr> assignments, LaneLayout layout) {
    return new Routine(assignments, layout, SCALAR_STAGE, new ScalarDialect());
  }

  /**
   * Makes code for the Vector API. It rounds its range of lanes up to whole vectors, and starts at
   * lane 0.
   */
  public static Routine vector(Map<Expr, Expr> assignments, LaneLayout layout, int lanes) {
    return new Routine(assignments, layout, VECTOR_STAGE, new VectorDialect(lanes));
  }

  /**
   * Returns this scalar routine as machine code that has passed a check against it, or null if
   * there can be none.
   */
  public @Nullable MachineRoutine toMachineCode(InstructionSet set) {
    return MachineRoutine.of(assignments, layout, set, this);
  }

  LaneLayout layout() {
    return layout;
  }

  boolean has(Op op) {
    return schedule.blocks().stream()
        .flatMap(block -> block.nodes().stream())
        .anyMatch(node -> node.op() == op);
  }

  public int memorySize() {
    return schedule.memorySize();
  }

  /** Starts to get vector code through the JIT, in the background. */
  public void warmUp() {
    compiled.warmUp().start(compiled::stages, memorySize(), lanes, layout.stride());
  }

  /** Returns the share of the stages that the JIT has compiled. */
  public double warmth() {
    return (double) compiled.warmUp().compiled().cardinality() / compiled.count();
  }

  /** Returns a routine that calls no objective, as one stage. */
  public Stage link() {
    return link(NO_OBJECTIVE, 0);
  }

  /**
   * Returns the routine as one stage, whose calls go to an objective with parameters at an offset.
   */
  public Stage link(Supplier<BlockObjective> objective, int parameters) {
    return chain(compiled.stages().iterator(), objective, parameters);
  }

  /** Links vector code with scalar stages in place of those that are still cold. */
  public Stage linkWarm(Supplier<BlockObjective> objective, int parameters) {
    BitSet warm = compiled.warmUp().compiled();
    return chain(
        IntStream.range(0, compiled.count())
            .mapToObj(i -> (warm.get(i) ? compiled : scalarTwin).stages().get(i))
            .iterator(),
        objective,
        parameters);
  }

  private Stage chain(
      Iterator<Stage> generated, Supplier<BlockObjective> objective, int parameters) {
    Stage[] stages =
        schedule.blocks().stream()
            .map(
                block ->
                    block.isCall()
                        ? call(block, layout, objective.get(), parameters)
                        : generated.next())
            .toArray(Stage[]::new);
    if (stages.length == 1) {
      return stages[0];
    }
    return (memory, from, to) -> {
      for (Stage stage : stages) {
        stage.run(memory, from, to);
      }
    };
  }

  static Stage call(
      Schedule.Block block, LaneLayout layout, BlockObjective objective, int parameters) {
    Expr node = block.nodes().get(0);
    List<Integer> inputs =
        node.arguments().stream().map(a -> Objects.requireNonNull(block.loads().get(a))).toList();
    int x = inputs.get(0);
    int v = inputs.get(inputs.size() - 1);
    int result = block.stores().keySet().iterator().next();
    return (memory, from, to) -> {
      BlockObjective.Lanes range =
          new BlockObjective.Lanes(memory, layout.stride(), from, to, parameters);
      switch (node.op()) {
        case CALL_VALUE -> objective.value(range, x, result);
        case CALL_GRADIENT -> objective.gradient(range, x, result);
        default -> objective.hessianTimes(range, x, v, result);
      }
    };
  }
}
