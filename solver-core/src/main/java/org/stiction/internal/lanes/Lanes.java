package org.stiction.internal.lanes;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.compile.LaneLayout;
import org.stiction.internal.compile.LaneMemory;
import org.stiction.internal.compile.MachineRoutine;
import org.stiction.internal.compile.Routine;
import org.stiction.internal.compile.Stage;
import org.stiction.internal.method.Axis;
import org.stiction.internal.objective.BlockObjective;
import org.stiction.internal.objective.Constants;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.run.RunSpec;

/** One thread's memory for a kernel, and the moves on it. */
final class Lanes {
  final Kernel kernel;
  final int count;
  double[] memory;

  private final ObjectiveFamily objective;
  private final Stage prepare;
  private final Stage scalarStep;
  private final double[] snapshot;
  private @Nullable BlockObjective block;
  private @Nullable Observer observer;
  private boolean aligned;

  Lanes(Kernel kernel, ObjectiveFamily objective) {
    this.kernel = kernel;
    this.objective = objective;
    count = kernel.layout.stride();
    memory = new double[Math.max(kernel.prepare.memorySize(), kernel.scalarStep.memorySize())];
    snapshot = new double[kernel.stateEnd - kernel.stateStart];
    prepare = link(kernel.prepare);
    scalarStep = link(kernel.scalarStep);
    kernel.tables.forEach(
        (offset, values) -> {
          for (int lane = 0; lane < count; lane++) {
            write(offset + lane, values);
          }
        });
  }

  /**
   * Links vector code, or with {@code warmOnly} its warm stages, and moves to memory that suits it.
   */
  Stage linkVector(Routine routine, boolean warmOnly) {
    align(routine.memorySize());
    return warmOnly ? routine.linkWarm(this::block, parameters()) : link(routine);
  }

  MachineRoutine.Linked linkMachine(MachineRoutine routine) {
    align(routine.memorySize());
    return routine.link(this::block, parameters());
  }

  private void align(int size) {
    if (!aligned) {
      double[] scalarMemory = memory;
      memory = LaneMemory.allocate(Math.max(memory.length, size));
      System.arraycopy(scalarMemory, 0, memory, 0, kernel.stateEnd);
      aligned = true;
    }
  }

  private Stage link(Routine routine) {
    return routine.link(this::block, parameters());
  }

  private int parameters() {
    return LaneLayout.START + Axis.ALL.size() * count;
  }

  private BlockObjective block() {
    if (block == null) {
      block = objective.block();
    }
    return block;
  }

  void load(int lane, RunSpec run) {
    write(LaneLayout.START + lane, run.axes());
    write(parameters() + lane, run.parameters());
    if (!run.method().hasTheorems()) {
      write(parameters() + run.parameters().length * count + lane, ownSettings(run));
    }
    write(kernel.stateStart + lane, run.x0());
    write(kernel.velocityStart + lane, run.v0());
    prepare.run(memory, lane, lane + 1);
  }

  /** Returns the values of the settings that follow the objective's parameters. */
  private double[] ownSettings(RunSpec run) {
    List<String> names = run.method().parameterNames();
    double[] values = new double[names.size() + 2];
    for (int i = 0; i < names.size(); i++) {
      values[i] = run.methodValues().get(names.get(i));
    }
    Constants constants = kernel.problem.constants(run);
    values[names.size()] = constants.lipschitz();
    values[names.size() + 1] = constants.strongConvexity();
    return values;
  }

  /** Advances a range of lanes with scalar code, which is right for every argument. */
  void advance(int from, int to, long steps) {
    for (long step = 0; step < steps; step++) {
      scalarStep.run(memory, from, to);
    }
  }

  void move(int from, int to) {
    for (int offset = LaneLayout.START; offset < kernel.stateEnd; offset += count) {
      memory[offset + to] = memory[offset + from];
    }
  }

  void save() {
    System.arraycopy(memory, kernel.stateStart, snapshot, 0, snapshot.length);
  }

  void restore(int lane) {
    for (int index = lane; index < snapshot.length; index += count) {
      memory[kernel.stateStart + index] = snapshot[index];
    }
  }

  /** Returns whether a lane's x, v and method's state are as they were saved. */
  boolean isUnchanged(int lane) {
    return Arrays.stream(kernel.motion)
        .allMatch(offset -> memory[offset + lane] == snapshot[offset - kernel.stateStart + lane]);
  }

  /** Returns the observer, which then holds a copy of this lane. */
  Observer observe(int lane) {
    if (observer == null) {
      observer = new Observer(kernel, this::block);
    }
    double[] copy = observer.memory;
    for (int from = LaneLayout.START + lane, to = LaneLayout.START;
        from < kernel.stateEnd;
        from += count) {
      copy[to++] = memory[from];
    }
    return observer;
  }

  double get(Gauge gauge, int lane) {
    return memory[kernel.offset(gauge) + lane];
  }

  void set(Gauge gauge, int lane, double value) {
    memory[kernel.offset(gauge) + lane] = value;
  }

  double[] x(int lane) {
    return read(kernel.stateStart + lane);
  }

  double[] v(int lane) {
    return read(kernel.velocityStart + lane);
  }

  private double[] read(int offset) {
    double[] vector = new double[objective.dimension()];
    for (int j = 0; j < vector.length; j++) {
      // Adding zero clears the sign that friction leaves on a zero.
      vector[j] = memory[offset + j * count] + 0.0;
    }
    return vector;
  }

  private void write(int offset, double[] vector) {
    for (int j = 0; j < vector.length; j++) {
      memory[offset + j * count] = vector[j];
    }
  }
}
