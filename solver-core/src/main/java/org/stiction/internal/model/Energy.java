package org.stiction.internal.model;

import org.stiction.Model;
import org.stiction.Objective;

/** Each model's own Lyapunov energy. */
public final class Energy {
  private Energy() {}

  /**
   * Returns f(x + βv) + (1 + βγ)‖v‖²/2 + βφ(v) for IH, and f(x) + ‖v‖²/2 for DF and EH, less the
   * minimum of f where that is known.
   */
  public static double of(
      Problem problem, RunSpec run, Objective objective, double[] x, double[] v) {
    double shift = shift(run);
    double energy = objective.value(shift == 0 ? x : Vectors.plus(x, shift, v));
    energy += (1 + shift * run.gamma()) / 2 * Vectors.dot(v, v);
    if (shift > 0) {
      energy += shift * problem.friction().potential(v, run.r());
    }
    double minimum = problem.constants(run).minimum();
    return Double.isNaN(minimum) ? energy : energy - minimum;
  }

  /** Returns the β that appears in the run's energy. */
  public static double shift(RunSpec run) {
    return run.model() == Model.IH ? run.beta() : 0;
  }
}
