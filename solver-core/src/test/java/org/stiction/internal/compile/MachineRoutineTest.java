package org.stiction.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Expr.Rate;
import org.stiction.internal.graph.Graph;
import org.stiction.internal.graph.Op;
import org.stiction.internal.machine.InstructionSet;
import org.stiction.internal.machine.Processor;
import org.stiction.internal.objective.BlockObjective;

/** Random programs on extreme numbers, in each instruction set, against a plain interpreter. */
class MachineRoutineTest {
  private static final double[] EXTREMES = {
    0,
    -0.0,
    1,
    -1,
    Double.MIN_VALUE,
    -Double.MIN_NORMAL,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN,
    0x1p-600,
    0x1p600,
    0x1.8p52
  };

  private static final List<Op> OPERATIONS =
      List.of(
          Op.ADD,
          Op.SUBTRACT,
          Op.MULTIPLY,
          Op.DIVIDE,
          Op.NEGATE,
          Op.SQRT,
          Op.ABS,
          Op.FMA,
          Op.FMA,
          Op.FMA,
          Op.SELECT,
          Op.BITS_AND,
          Op.BITS_XOR,
          Op.BITS_ADD,
          Op.BITS_SUBTRACT,
          Op.BITS_MAX,
          Op.SHIFT_LEFT,
          Op.SHIFT_RIGHT);

  private static final int GUARD = 64;

  /** Its gradient is x in reverse order, and its value the last coordinate. */
  private record Mirror(int dimension) implements BlockObjective {
    @Override
    public void value(Lanes lanes, int x, int value) {
      System.arraycopy(
          lanes.memory(), x + (dimension - 1) * lanes.stride(), lanes.memory(), value, lanes.to());
    }

    @Override
    public void gradient(Lanes lanes, int x, int gradient) {
      for (int j = 0; j < dimension; j++) {
        value(lanes, x - j * lanes.stride(), gradient + j * lanes.stride());
      }
    }

    @Override
    public void hessianTimes(Lanes lanes, int x, int v, int product) {
      gradient(lanes, v, product);
    }
  }

  private record Program(Map<Expr, Expr> assignments, LaneLayout layout) {}

  @BeforeEach
  void needsMachineCode() {
    assumeTrue(Processor.best() != null || Processor.whyNone().contains("bug"), Processor::whyNone);
    assertThat(Processor.available()).contains(InstructionSet.AVX2);
  }

  private static double number(Random random) {
    return random.nextInt(12) == 0
        ? EXTREMES[random.nextInt(EXTREMES.length)]
        : random.nextGaussian();
  }

  private static Program program(Random random, int size, boolean wide) {
    Graph graph = new Graph();
    LaneLayout layout =
        new LaneLayout(8 * (1 + random.nextInt(17)), wide ? 1 + random.nextInt(9) : 1);
    List<Expr> inputs = new ArrayList<>();
    for (int i = 0; i < 3 + size / 6; i++) {
      inputs.add(graph.input(Rate.PER_STEP, wide && i % 2 == 0));
      layout.place(inputs.get(i));
    }
    List<Expr> nodes = new ArrayList<>(inputs);
    while (nodes.size() < inputs.size() + size) {
      Expr any = nodes.get(random.nextInt(nodes.size()));
      if (any.wide() && random.nextInt(4) == 0) {
        List<Op> choices =
            List.of(
                Op.SUM, Op.SUM, Op.SUM, Op.MAXIMUM, Op.MAXIMUM, Op.CALL_VALUE, Op.CALL_GRADIENT);
        nodes.add(graph.node(choices.get(random.nextInt(choices.size())), 0, any));
      } else {
        nodes.add(operation(random, any, nodes));
      }
    }
    Map<Expr, Expr> assignments = new LinkedHashMap<>();
    for (Expr target : inputs.subList(1, inputs.size())) {
      // Some values are other targets, or constants.
      List<Expr> from = random.nextInt(4) == 0 ? inputs : nodes;
      Expr value = from.get(random.nextInt(from.size()));
      value = random.nextInt(20) == 0 ? graph.constant(number(random)) : value;
      assignments.put(
          target, value.wide() && !target.wide() ? graph.node(Op.SUM, 0, value) : value);
    }
    return new Program(assignments, layout);
  }

  private static Expr operation(Random random, Expr any, List<Expr> nodes) {
    Graph graph = any.graph();
    Op op = OPERATIONS.get(random.nextInt(OPERATIONS.size()));
    int count =
        switch (op) {
          case NEGATE, SQRT, ABS, SHIFT_LEFT, SHIFT_RIGHT -> 1;
          case FMA -> 3;
          case SELECT -> 4;
          default -> 2;
        };
    Expr[] arguments = new Expr[count];
    for (int i = 0; i < count; i++) {
      int kind = random.nextInt(6);
      arguments[i] =
          kind == 0
              ? graph.constant(number(random))
              : kind == 1 ? any : nodes.get(random.nextInt(nodes.size()));
    }
    arguments[random.nextInt(count)] = any;
    if (op.isBitwise()) {
      // No back end promises the bits of a NaN.
      Arrays.setAll(
          arguments, i -> arguments[i].ifAtMost(arguments[i], arguments[i], graph.constant(3)));
    }
    return graph.node(op, op.isBitwise() && count == 1 ? random.nextInt(64) : 0, arguments);
  }

  private static double interpret(Op op, long count, double[] of) {
    long a = Double.doubleToRawLongBits(of[0]);
    long b = Double.doubleToRawLongBits(of[of.length - 1]);
    return switch (op) {
      case ABS -> Math.abs(of[0]);
      case FMA -> Math.fma(of[0], of[1], of[2]);
      case SELECT -> of[0] <= of[1] ? of[2] : of[3];
      case BITS_AND -> Double.longBitsToDouble(a & b);
      case BITS_XOR -> Double.longBitsToDouble(a ^ b);
      case BITS_ADD -> Double.longBitsToDouble(a + b);
      case BITS_SUBTRACT -> Double.longBitsToDouble(a - b);
      case BITS_MAX -> Double.longBitsToDouble(Math.max(a, b));
      case SHIFT_LEFT -> Double.longBitsToDouble(a << count);
      case SHIFT_RIGHT -> Double.longBitsToDouble(a >>> count);
      default -> op.apply(of[0], of[of.length - 1]);
    };
  }

  private static void interpret(Program program, double[] memory, int lane) {
    LaneLayout layout = program.layout();
    int n = layout.dimension();
    Map<Expr, double[]> values = new HashMap<>();
    Collection<Expr> roots = program.assignments().values();
    for (Expr node : roots.iterator().next().graph().reachable(roots)) {
      List<double[]> of = node.arguments().stream().map(values::get).toList();
      double[] value = new double[n];
      Arrays.setAll(
          value,
          j ->
              switch (node.op()) {
                case CONSTANT -> node.value();
                case INPUT ->
                    memory[
                        layout.offsets().get(node)
                            + lane
                            + (node.wide() ? j * layout.stride() : 0)];
                case SUM -> Arrays.stream(of.get(0)).reduce(0, Double::sum);
                case MAXIMUM ->
                    Arrays.stream(of.get(0))
                        .reduce(Double.NEGATIVE_INFINITY, (most, x) -> most <= x ? x : most);
                case CALL_VALUE -> of.get(0)[n - 1];
                case CALL_GRADIENT -> of.get(0)[n - 1 - j];
                default ->
                    interpret(
                        node.op(), node.payload(), of.stream().mapToDouble(x -> x[j]).toArray());
              });
      values.put(node, value);
    }
    program
        .assignments()
        .forEach(
            (target, value) -> {
              for (int j = 0; j < (target.wide() ? n : 1); j++) {
                memory[layout.offsets().get(target) + lane + j * layout.stride()] =
                    values.get(value)[j];
              }
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomProgramsGiveTheInterpretersBitsAndStayInTheirLanes(boolean wide) {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed * 7919L);
      Program program = program(random, 1 << (2 + seed % 8), wide);
      Routine scalar = Routine.scalar(program.assignments(), program.layout());
      for (InstructionSet set : Processor.available()) {
        MachineRoutine machine = scalar.toMachineCode(set);
        assertThat(machine).as("seed %d in %s: %s", seed, set, Processor.whyNone()).isNotNull();
        assertInterpreted(program, machine, set, random);
      }
    }
  }

  private static void assertInterpreted(
      Program program, MachineRoutine machine, InstructionSet set, Random random) {
    LaneLayout layout = program.layout();
    int lanes = random.nextInt(layout.stride() + 1);
    int times = random.nextInt(3);
    double[] memory = new double[machine.memorySize() + GUARD];
    Arrays.setAll(memory, i -> number(random));
    double[] expected = memory.clone();
    machine.link(() -> new Mirror(layout.dimension()), 0).run(memory, lanes, times);
    for (int i = 0; i < lanes * times; i++) {
      interpret(program, expected, i % lanes);
    }
    int touched = (lanes + set.lanes() - 1) / set.lanes() * set.lanes();
    for (int i = LaneLayout.START; i < machine.memorySize(); i++) {
      int lane = (i - LaneLayout.START) % layout.stride();
      if (i >= layout.end() || (lane >= lanes && lane < touched)) {
        expected[i] = memory[i];
      }
    }
    assertThat(Arrays.mismatch(memory, expected))
        .as("the first difference in %s", set)
        .isEqualTo(-1);
  }

  private static Program doubling(double factor) {
    Expr x = new Graph().input(Rate.PER_STEP, false);
    LaneLayout layout = new LaneLayout(8, 1);
    layout.place(x);
    return new Program(Map.of(x, x.times(factor)), layout);
  }

  /** The target is overwritten, and a computed value is read, across lanes. */
  @Test
  void readsAcrossLanesAsIfAllRanAtOnce() {
    Graph graph = new Graph();
    Expr x = graph.input(Rate.PER_STEP, false);
    Expr y = graph.input(Rate.PER_STEP, false);
    LaneLayout layout = new LaneLayout(8, 1);
    int xs = layout.place(x);
    int ys = layout.place(y);
    Routine scalar =
        Routine.scalar(Map.of(x, x.plus(x.lane(0)), y, y.plus(x.times(x).lane(7))), layout);
    List<Consumer<double[]>> backEnds = new ArrayList<>();
    backEnds.add(memory -> scalar.link().run(memory, 0, 8));
    for (InstructionSet set : Processor.available()) {
      backEnds.add(memory -> scalar.toMachineCode(set).link().run(memory, 8, 1));
    }
    for (Consumer<double[]> backEnd : backEnds) {
      double[] memory = new double[200];
      for (int lane = 0; lane < 8; lane++) {
        memory[xs + lane] = lane + 1;
        memory[ys + lane] = lane;
      }
      backEnd.accept(memory);
      assertThat(Arrays.copyOfRange(memory, xs, xs + 8)).containsExactly(2, 3, 4, 5, 6, 7, 8, 9);
      assertThat(Arrays.copyOfRange(memory, ys, ys + 8))
          .containsExactly(64, 65, 66, 67, 68, 69, 70, 71);
    }
  }

  @Test
  void theSelfCheckSeesOneWrongBit() {
    Program right = doubling(2);
    Program wrong = doubling(Math.nextUp(2.0));
    Routine scalar = Routine.scalar(right.assignments(), right.layout());
    MachineRoutine machine = scalar.toMachineCode(InstructionSet.AVX2);
    assertThat(SelfCheck.passes(machine, scalar)).isTrue();
    assertThat(SelfCheck.passes(machine, Routine.scalar(wrong.assignments(), wrong.layout())))
        .isFalse();
  }

  @Test
  void theSelfCheckSeesItWhereOneLanesNaNReachesAll() {
    Routine right = sumOfRoots(2);
    MachineRoutine machine = right.toMachineCode(InstructionSet.AVX2);
    assertThat(SelfCheck.passes(machine, right)).isTrue();
    assertThat(SelfCheck.passes(machine, sumOfRoots(Math.nextUp(2.0)))).isFalse();
  }

  private static Routine sumOfRoots(double factor) {
    Expr x = new Graph().input(Rate.PER_STEP, false);
    LaneLayout layout = new LaneLayout(8, 1);
    layout.place(x);
    Expr root = x.negate().plus(1).sqrt();
    Expr sum = IntStream.range(0, 8).mapToObj(root::lane).reduce(Expr::plus).orElseThrow();
    return Routine.scalar(Map.of(x, sum.times(factor)), layout);
  }

  @Test
  void memoryThatIsTooSmallIsRefused() {
    Program program = doubling(2);
    MachineRoutine machine =
        Routine.scalar(program.assignments(), program.layout()).toMachineCode(InstructionSet.AVX2);
    MachineRoutine.Linked linked = machine.link(() -> new Mirror(1), 0);
    assertThatThrownBy(() -> linked.run(new double[machine.memorySize() - 1], 8, 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> linked.run(new double[100], 9, 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
