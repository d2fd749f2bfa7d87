package org.stiction.internal.lanes;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.compile.MachineRoutine;
import org.stiction.internal.compile.Routine;
import org.stiction.internal.compile.Stage;
import org.stiction.internal.machine.InstructionSet;
import org.stiction.internal.machine.Processor;

/**
 * Advances the lanes with machine code. Where there is none, it starts with scalar code, and
 * changes to the Vector API once that is the faster.
 */
final class BackendSwitcher {
  /** Scalar operations, about half a second's worth, after which a JVM pays for warming up. */
  private static final long WORTH_WARMING = 2_500_000_000L;

  /** The share of warm stages from which the rest run as scalar stages between them. */
  private static final double WORTH_MIXING = 0.8;

  private static final AtomicLong WORK_IN_JVM = new AtomicLong();

  private final Lanes lanes;
  private final Backend backend;
  private final MachineRoutine.@Nullable Linked machineStep;
  private @Nullable Routine warming;
  private @Nullable Stage vectorStep;
  private double warmth;
  private long vectorSteps;
  private long scalarSteps;

  BackendSwitcher(Lanes lanes, Backend backend) {
    this.lanes = lanes;
    this.backend = backend;
    MachineRoutine machine =
        switch (backend) {
          case AUTO -> machineCode(lanes.kernel);
          case AVX2 ->
              Objects.requireNonNull(
                  lanes.kernel.machineStep(InstructionSet.AVX2), Processor::whyNone);
          case SCALAR, VECTOR -> null;
        };
    machineStep = machine == null ? null : lanes.linkMachine(machine);
    if (backend == Backend.VECTOR) {
      vectorStep = lanes.linkVector(lanes.kernel.vectorStep(VectorSupport.apiLanes()), false);
    }
  }

  private static @Nullable MachineRoutine machineCode(Kernel kernel) {
    InstructionSet set = Processor.best();
    return set == null ? null : kernel.machineStep(set);
  }

  void advance(int active, int steps) {
    if (machineStep != null) {
      machineStep.run(lanes.memory, active, steps);
      vectorSteps += (long) active * steps;
      return;
    }
    // One lane alone is quicker in scalar code.
    boolean several = active > 1 || backend == Backend.VECTOR;
    if (warmth < 1 && several && backend == Backend.AUTO) {
      consider(lanes.kernel.operations * active * steps);
    }
    Stage step = vectorStep;
    if (step == null || !several) {
      lanes.advance(0, active, steps);
      scalarSteps += (long) active * steps;
      return;
    }
    double[] memory = lanes.memory;
    for (int i = 0; i < steps; i++) {
      step.run(memory, 0, active);
    }
    vectorSteps += (long) active * steps;
  }

  private void consider(long work) {
    if (warming == null && WORK_IN_JVM.addAndGet(work) > WORTH_WARMING) {
      warming = warmUpVectorApi(lanes.kernel);
    }
    if (warming != null && warming.warmth() > Math.max(warmth, WORTH_MIXING)) {
      warmth = warming.warmth();
      vectorStep = lanes.linkVector(warming, true);
    }
  }

  /** Does ahead of time what a kernel's first engine would wait for. */
  static void warmUp(Kernel kernel) {
    if (machineCode(kernel) == null) {
      warmUpVectorApi(kernel);
    }
  }

  /** Starts the JIT on a kernel's code for the Vector API, and returns it, if the JVM has that. */
  static @Nullable Routine warmUpVectorApi(Kernel kernel) {
    if (VectorSupport.apiLanes() == 1) {
      return null;
    }
    WORK_IN_JVM.addAndGet(WORTH_WARMING);
    Routine routine = kernel.vectorStep(VectorSupport.apiLanes());
    routine.warmUp();
    return routine;
  }

  long vectorSteps() {
    return vectorSteps;
  }

  long scalarSteps() {
    return scalarSteps;
  }
}
