package org.stiction.internal.run;

import java.util.Arrays;
import org.stiction.Objective;
import org.stiction.internal.Thresholds;
import org.stiction.internal.Vectors;
import org.stiction.internal.objective.Constants;
import org.stiction.internal.objective.GuardedObjective;

/** Each model's own Lyapunov energy. */
public final class Energy {
  private Energy() {}

  /** Returns the energy less the minimum of f, where that is known. */
  public static double of(
      Problem problem, RunSpec run, Objective objective, double[] x, double[] v) {
    return shifted(problem, run, unshifted(problem, run, objective, x, v));
  }

  public static double shifted(Problem problem, RunSpec run, double energy) {
    return shifted(problem.constants(run), energy);
  }

  public static double shifted(Constants constants, double energy) {
    double minimum = constants.minimum();
    return Double.isNaN(minimum) ? energy : energy - minimum;
  }

  /** Returns any method's energy at the start of a run, with no minimum taken off. */
  public static double atStart(Problem problem, RunSpec run, Start start, Ending ending) {
    Readings own = ending.readings();
    return own != null
        ? own.initialEnergy()
        : unshifted(problem, run, start.objective(), run.x0(), run.v0(), start.value());
  }

  /** Returns the same at its end, given f there. */
  public static double atEnd(
      Problem problem, RunSpec run, Objective objective, Ending ending, double value) {
    Readings own = ending.readings();
    return own != null
        ? own.finalEnergy()
        : unshifted(problem, run, objective, ending.x(), ending.v(), value);
  }

  /** Returns f(x + βv) + (1 + βγ)‖v‖²/2 + βφ(v) for IH, and f(x) + ‖v‖²/2 for DF and EH. */
  public static double unshifted(
      Problem problem, RunSpec run, Objective objective, double[] x, double[] v) {
    double shift = shift(run);
    return withMotion(problem, run, objective.value(shift == 0 ? x : Vectors.plus(x, shift, v)), v);
  }

  /** Returns the same, given f(x), which is all that it needs at rest. */
  private static double unshifted(
      Problem problem, RunSpec run, Objective objective, double[] x, double[] v, double value) {
    double[] point = shift(run) == 0 ? x : Vectors.plus(x, shift(run), v);
    return withMotion(problem, run, Arrays.equals(point, x) ? value : objective.value(point), v);
  }

  private static double withMotion(Problem problem, RunSpec run, double value, double[] v) {
    double shift = shift(run);
    double energy = value + (1 + shift * run.gamma()) / 2 * Vectors.dot(v, v);
    return shift > 0 ? energy + shift * problem.friction().potential(v, run.r()) : energy;
  }

  /** Returns the β that appears in the run's energy. */
  public static double shift(RunSpec run) {
    return run.method().hasImplicitHessian() ? run.beta() : 0;
  }

  /**
   * Returns what the kernel's first energy lacks: infinity if v₀ breaks the speed limit, else 0.
   */
  public static double grace(Problem problem, RunSpec run) {
    return shift(run) > 0 ? problem.friction().potential(run.v0(), 0) : 0;
  }

  /**
   * Returns how far round-off may move a difference of energies, on a run that has got to x.
   *
   * @param scale the largest size of the energy's terms on the way
   */
  public static double roundOff(Problem problem, RunSpec run, double[] x, double scale) {
    double terms = Math.max(valueScale(problem, run, run.x0()), valueScale(problem, run, x));
    return 16 * Thresholds.EPSILON * Math.sqrt(x.length) * (terms + scale);
  }

  private static double valueScale(Problem problem, RunSpec run, double[] x) {
    double scale =
        GuardedObjective.orNaN(() -> problem.objective().valueScale(x, run.parameters()));
    return Double.isNaN(scale) ? 0 : scale;
  }
}
