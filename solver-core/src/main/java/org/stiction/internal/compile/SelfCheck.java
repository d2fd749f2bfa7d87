package org.stiction.internal.compile;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.stiction.internal.graph.Op;
import org.stiction.internal.objective.BlockObjective;

/** Holds machine code against scalar code, on made-up lanes, before it takes a real step. */
final class SelfCheck {
  /** Lanes differ in size and sign, so that some lie in a formula's domain. */
  private static final double[] SCALES = {1, -1, 1, 100, 0.01, -1, 10};

  /** Where lanes read each other, one outside the domain spoils them all. These seldom leave it. */
  private static final double[] MODEST = {0.5};

  /** Stands in for the objective, whose own code is not in question and may be slow. */
  private record MadeUpObjective(int dimension) implements BlockObjective {
    @Override
    public void value(Lanes lanes, int x, int value) {
      mix(lanes, x, x + (dimension - 1) * lanes.stride(), value, 1);
    }

    @Override
    public void gradient(Lanes lanes, int x, int gradient) {
      mix(lanes, x, x, gradient, dimension);
    }

    @Override
    public void hessianTimes(Lanes lanes, int x, int v, int product) {
      mix(lanes, x, v, product, dimension);
    }

    private static void mix(Lanes lanes, int first, int second, int result, int length) {
      double[] memory = lanes.memory();
      for (int row = 0; row < length * lanes.stride(); row += lanes.stride()) {
        for (int i = row + lanes.from(); i < row + lanes.to(); i++) {
          memory[result + i] = memory[first + i] - memory[second + i] / 3;
        }
      }
    }
  }

  /** What each lane holds afterwards, as a hash, since the memory may be large. */
  private record Outcome(long[] hashes, boolean[] hasNaN) {}

  private SelfCheck() {}

  static boolean passes(MachineRoutine machine, Routine scalar) {
    return passes(machine, scalar, SCALES)
        && (!scalar.has(Op.LANE) || passes(machine, scalar, MODEST));
  }

  private static boolean passes(MachineRoutine machine, Routine scalar, double[] scales) {
    LaneLayout layout = scalar.layout();
    BlockObjective objective = new MadeUpObjective(layout.dimension());
    MachineRoutine.Linked fast = machine.link(() -> objective, 0);
    Stage plain = scalar.link(() -> objective, 0);
    double[] memory = new double[Math.max(machine.memorySize(), scalar.memorySize())];
    int stride = layout.stride();
    Outcome expected = outcome(layout, scales, memory, lanes -> plain.run(lanes, 0, stride));
    // All lanes take the code for groups of vectors, and one lane the code for what is left.
    for (int count : scalar.has(Op.LANE) ? List.of(stride) : List.of(stride, 1)) {
      Outcome actual = outcome(layout, scales, memory, lanes -> fast.run(lanes, count, 1));
      for (int lane = 0; lane < count; lane++) {
        // Such a lane is replayed. Its other values may hang on the sign of the NaN.
        boolean excused =
            actual.hasNaN()[lane] && (expected.hasNaN()[lane] || scalar.has(Op.FALLBACK));
        if (!excused && actual.hashes()[lane] != expected.hashes()[lane]) {
          return false;
        }
      }
    }
    return true;
  }

  private static Outcome outcome(
      LaneLayout layout, double[] scales, double[] memory, Consumer<double[]> routine) {
    int stride = layout.stride();
    SplittableRandom random = new SplittableRandom(1);
    for (int row = LaneLayout.START; row < layout.end(); row += stride) {
      for (int lane = 0; lane < stride; lane++) {
        double scale = scales[lane % scales.length];
        memory[row + lane] = scale > 0 ? scale * random.nextDouble() : 4 * random.nextDouble() - 2;
      }
    }
    Arrays.fill(memory, layout.end(), memory.length, Math.PI);
    routine.accept(memory);
    Outcome outcome = new Outcome(new long[stride], new boolean[stride]);
    for (int row = LaneLayout.START; row < layout.end(); row += stride) {
      for (int lane = 0; lane < stride; lane++) {
        long mixed =
            (outcome.hashes()[lane] ^ Double.doubleToLongBits(memory[row + lane]))
                * 0x9E3779B97F4A7C15L;
        outcome.hashes()[lane] = mixed ^ (mixed >>> 32);
        outcome.hasNaN()[lane] |= Double.isNaN(memory[row + lane]);
      }
    }
    return outcome;
  }
}
