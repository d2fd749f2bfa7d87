package org.stiction.internal.run;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.Vectors;
import org.stiction.internal.objective.Constants;
import org.stiction.internal.objective.GuardedObjective;

/**
 * What runs with the same parameters and initial data have in common. Neighbours mostly do, and on
 * large data a gradient costs as much as a step. It belongs to one thread.
 */
public final class Start {
  private final RunSpec first;
  private final GuardedObjective objective;
  private final Constants constants;
  private final double value;
  private final double size;
  private final double speed;
  private double @Nullable [] gradient;
  private double force;

  private Start(RunSpec run, GuardedObjective objective, Constants constants) {
    first = run;
    this.objective = objective;
    this.constants = constants;
    value = objective.value(run.x0());
    size = Vectors.norm(run.x0());
    speed = Vectors.norm(run.v0());
  }

  /** Returns a run's start, which is the last one if that fits. */
  public static Start of(Problem problem, RunSpec run, @Nullable Start last) {
    if (last == null || !Arrays.equals(run.parameters(), last.first.parameters())) {
      return new Start(run, problem.objectiveOf(run), problem.constants(run));
    }
    boolean same =
        Arrays.equals(run.x0(), last.first.x0()) && Arrays.equals(run.v0(), last.first.v0());
    return same ? last : new Start(run, last.objective, last.constants);
  }

  public GuardedObjective objective() {
    return objective;
  }

  public Constants constants() {
    return constants;
  }

  /** Returns f(x₀). */
  public double value() {
    return value;
  }

  /** Returns ‖x₀‖. */
  public double size() {
    return size;
  }

  /** Returns ‖v₀‖. */
  public double speed() {
    return speed;
  }

  /** Returns ∇f(x₀), which nobody writes to. */
  public double[] gradient() {
    if (gradient == null) {
      gradient = objective.gradient(first.x0());
      force = Vectors.norm(gradient);
    }
    return gradient;
  }

  /** Returns ‖∇f(x₀)‖. */
  public double force() {
    gradient();
    return force;
  }
}
