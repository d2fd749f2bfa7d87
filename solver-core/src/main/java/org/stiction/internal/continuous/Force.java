package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.Numbers;
import org.stiction.internal.Vectors;
import org.stiction.internal.objective.GuardedObjective;
import org.stiction.internal.run.Energy;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;

/** A model's driving force q(x, v), which breaks down where the objective gives no number. */
final class Force {
  private final Problem problem;
  private final RunSpec run;
  private final GuardedObjective objective;
  private final double shift;
  private final double explicitBeta;
  private final ObjectiveTools tools;
  private final double[] point;
  private final double[] velocity;
  private final double[] result;
  private final double[] product;

  Force(Problem problem, RunSpec run, ObjectiveTools tools) {
    this.tools = tools;
    this.problem = problem;
    this.run = run;
    objective = problem.objectiveOf(run);
    shift = Energy.shift(run);
    explicitBeta = run.method().hasExplicitHessian() ? run.beta() : 0;
    point = new double[run.x0().length];
    velocity = new double[point.length];
    result = new double[point.length];
    product = new double[point.length];
  }

  void evaluate(double[] x, double[] v, double[] q) throws Breakdown {
    gradientPoint(x, v, point);
    gradient(point, q);
    if (explicitBeta > 0) {
      hessianTimes(x, v, product);
    }
    for (int k = 0; k < q.length; k++) {
      q[k] = -(q[k] + explicitBeta * product[k]);
    }
  }

  /**
   * Does the same at all stages, and keeps the gradients and their points. A row is a coordinate.
   */
  void evaluateStages(
      double[][] x, double[][] v, double[][] points, double[][] gradients, double[][] q)
      throws Breakdown {
    for (int k = 0; k < x.length; k++) {
      for (int i = 1; i < NODES; i++) {
        points[k][i] = x[k][i] + shift * v[k][i];
      }
    }
    if (!inMachineCode(tools.gradients(), points, v, gradients)) {
      for (int i = 1; i < NODES; i++) {
        gradient(column(points, i, point), result);
        setColumn(gradients, i, result);
      }
    }
    if (explicitBeta > 0 && !inMachineCode(tools.hessians(), x, v, q)) {
      for (int i = 1; i < NODES; i++) {
        hessianTimes(column(x, i, point), column(v, i, velocity), result);
        setColumn(q, i, result);
      }
    }
    for (int k = 0; k < x.length; k++) {
      for (int i = 1; i < NODES; i++) {
        q[k][i] = -(explicitBeta > 0 ? gradients[k][i] + explicitBeta * q[k][i] : gradients[k][i]);
      }
    }
  }

  /** Takes the force at all nodes, for one velocity. */
  void evaluateNodes(double[][] x, double[] v, double[][] q) throws Breakdown {
    double[] first = new double[v.length];
    evaluate(column(x, 0, new double[v.length]), v, first);
    setColumn(q, 0, first);
    double[][] velocities = StageMatrix.rows(v.length);
    for (int k = 0; k < v.length; k++) {
      Arrays.fill(velocities[k], v[k]);
    }
    evaluateStages(x, velocities, StageMatrix.rows(v.length), StageMatrix.rows(v.length), q);
  }

  void valuesAt(double[][] x, double[] values) {
    Arrays.setAll(values, node -> value(column(x, node, point)));
  }

  private boolean inMachineCode(
      Deferred<VectorStages> source, double[][] x, double[][] v, double[][] result) {
    VectorStages stages = source.get();
    return stages != null && stages.evaluate(x, v, run.parameters(), result);
  }

  /** Returns the machine code that iterates under this force, if there is any yet. */
  @Nullable VectorIteration iteration(boolean mild) {
    ObjectiveTools.Iterations own = explicitBeta > 0 ? tools.explicit() : tools.implicit();
    return (mild ? own.direct() : own.newton()).get();
  }

  private static double[] column(double[][] rows, int node, double[] into) {
    for (int k = 0; k < rows.length; k++) {
      into[k] = rows[k][node];
    }
    return into;
  }

  private static void setColumn(double[][] rows, int node, double[] values) {
    for (int k = 0; k < rows.length; k++) {
      rows[k][node] = values[k];
    }
  }

  /** Writes the point at which the model takes its gradient. */
  void gradientPoint(double[] x, double[] v, double[] into) {
    for (int k = 0; k < x.length; k++) {
      into[k] = x[k] + shift * v[k];
    }
  }

  /** Returns −∇f(x), the force of every model at rest. */
  double[] atRest(double[] x) throws Breakdown {
    double[] q = new double[x.length];
    gradient(x, q);
    Arrays.setAll(q, k -> -q[k]);
    return q;
  }

  /** Returns f, or NaN where it is undefined. */
  double value(double[] x) {
    return objective.value(x);
  }

  /** Returns what the objective itself knows of the round-off in f. */
  double valueRoundOff(double[] x) {
    return Energy.roundOff(problem, run, x, 0);
  }

  /** Checks f itself, whose gradient may have a formula outside its domain, as that of log has. */
  void requireDefined(double[] x) throws Breakdown {
    if (Double.isNaN(objective.value(x))) {
      throw undefinedAt(x);
    }
  }

  void gradient(double[] x, double[] into) throws Breakdown {
    Arrays.fill(into, 0);
    objective.gradient(x, into);
    if (!Vectors.isFinite(into)) {
      throw undefinedAt(x);
    }
  }

  void hessianTimes(double[] x, double[] v, double[] result) throws Breakdown {
    Arrays.fill(result, 0);
    String fault = objective.hessianFault(x, v, result);
    if (fault != null) {
      throw new Breakdown(fault);
    }
    if (!Vectors.isFinite(result)) {
      throw new Breakdown("the Hessian is undefined at " + Numbers.point(x));
    }
  }

  private Breakdown undefinedAt(double[] x) {
    String reason = Vectors.isFinite(x) ? problem.undefinedAt(x, run) : null;
    return new Breakdown(
        reason == null ? "the objective overflows at " + Numbers.point(x) : reason);
  }
}
