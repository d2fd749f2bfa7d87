package org.stiction.internal.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.compile.LaneLayout;
import org.stiction.internal.compile.MachineRoutine;
import org.stiction.internal.compile.Routine;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Expr.Rate;
import org.stiction.internal.graph.Op;
import org.stiction.internal.machine.InstructionSet;
import org.stiction.internal.run.Problem;

/**
 * A step laid out in memory and compiled. The memory holds the runs' settings, what follows from
 * them, then the state: x, v and the gauges. Threads may share it.
 */
final class Kernel {

  final Problem problem;
  final Step step;
  final LaneLayout layout;

  /** All that has a place, in order. */
  final List<Expr> placed = new ArrayList<>();

  /** The offsets at which x, v and the method's own state lie, one for each coordinate. */
  final int[] motion;

  final int stateStart;
  final int velocityStart;
  final int stateEnd;
  final long operations;
  final Routine prepare;
  final Routine scalarStep;

  /** The values of each wide constant, by its offset. */
  final Map<Integer, double[]> tables = new LinkedHashMap<>();

  private final int[] gaugeOffsets;
  private final Map<Expr, Expr> updates;
  private final Map<InstructionSet, MachineRoutine> machineSteps =
      new EnumMap<>(InstructionSet.class);

  /** With {@code single}, there is one lane, for a run on its own. */
  Kernel(Problem problem, Variant variant, Probe probe, boolean single) {
    this.problem = problem;
    step = new Step(problem, variant);
    probe.attach(step);
    updates = step.finish();
    List<Expr> nodes = step.space().graph().reachable(updates.values());
    int dimension = problem.objective().dimension();
    operations = nodes.stream().mapToLong(node -> node.wide() ? dimension : 1).sum();
    layout = new LaneLayout(single ? 1 : laneCount(problem), dimension);

    step.settings().forEach(this::place);
    step.space().tables().forEach((input, values) -> tables.put(place(input), values));
    Map<Expr, Expr> preparation = new LinkedHashMap<>();
    for (Expr node : nodes) {
      for (Expr argument : node.arguments()) {
        boolean hoisted =
            node.rate() == Rate.PER_STEP
                && argument.rate() == Rate.PER_RUN
                && argument.op() != Op.INPUT;
        if (hoisted && preparation.put(argument, argument) == null) {
          place(argument);
        }
      }
    }
    stateStart = layout.end();
    step.x().forEach(this::place);
    velocityStart = layout.end();
    step.now().vector().forEach(this::place);
    Map<Expr, Integer> offsets = new LinkedHashMap<>();
    step.initialValues().keySet().forEach(state -> offsets.put(state, place(state)));
    stateEnd = layout.end();
    int stride = layout.stride();
    motion =
        IntStream.concat(
                IntStream.range(0, 2 * dimension).map(i -> stateStart + i * stride),
                step.memory().stream()
                    .flatMapToInt(
                        state ->
                            IntStream.range(0, state.wide() ? dimension : 1)
                                .map(i -> Objects.requireNonNull(offsets.get(state)) + i * stride)))
            .toArray();
    gaugeOffsets = new int[Gauge.count()];
    Arrays.fill(gaugeOffsets, -1);
    step.gauges()
        .forEach((gauge, state) -> gaugeOffsets[gauge.number] = offsets.getOrDefault(state, -1));

    preparation.putAll(step.initialValues());
    prepare = Routine.scalar(preparation, layout);
    scalarStep = Routine.scalar(updates, layout);
  }

  private int place(Expr value) {
    placed.add(value);
    return layout.place(value);
  }

  /** Fewer lanes for more coordinates, so that they stay in cache. */
  private static int laneCount(Problem problem) {
    if (Step.isWide(problem.objective())) {
      return problem.objective().blockLanes();
    }
    int dimension = problem.objective().dimension();
    return dimension <= 4 ? 128 : dimension <= 12 ? 64 : 32;
  }

  /** Returns null if there can be no machine code. */
  synchronized @Nullable MachineRoutine machineStep(InstructionSet set) {
    return machineSteps.computeIfAbsent(set, scalarStep::toMachineCode);
  }

  Routine vectorStep(int lanes) {
    return Routine.vector(updates, layout, lanes);
  }

  /** Returns a gauge's offset, or −1 if the step does not keep it. */
  int offset(Gauge gauge) {
    return gaugeOffsets[gauge.number];
  }
}
