package org.stiction.internal.continuous;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.stiction.Model;
import org.stiction.Objective;
import org.stiction.internal.model.RunSpec;
import org.stiction.internal.model.Vectors;

/** A model's driving force q(x, v). Every call of the user's objective goes through here. */
final class Force {
  private final Objective objective;
  private final double shift;
  private final double explicitBeta;
  private final double[] point;
  private final double[] product;

  Force(Objective objective, RunSpec run) {
    this.objective = objective;
    shift = run.model() == Model.IH ? run.beta() : 0;
    explicitBeta = run.model() == Model.EH ? run.beta() : 0;
    point = new double[run.x0().length];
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

  /** Checks f itself, whose gradient may have a formula outside its domain, as that of log has. */
  void requireDefined(double[] x) throws Breakdown {
    double value;
    try {
      value = objective.value(x);
    } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
      throw threw(thrown, x);
    }
    if (Double.isNaN(value)) {
      throw new Breakdown("the objective is undefined at " + Breakdown.describe(x));
    }
  }

  void gradient(double[] x, double[] gradient) throws Breakdown {
    Arrays.fill(gradient, 0);
    try {
      objective.gradient(x, gradient);
    } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
      throw threw(thrown, x);
    }
    if (!Vectors.isFinite(gradient)) {
      throw new Breakdown("the objective's gradient is undefined at " + Breakdown.describe(x));
    }
  }

  void hessianTimes(double[] x, double[] v, double[] result) throws Breakdown {
    Arrays.fill(result, 0);
    try {
      objective.hessianTimes(x, v, result);
    } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
      throw threw(thrown, x);
    }
    if (!Vectors.isFinite(result)) {
      throw new Breakdown("the objective's Hessian is undefined at " + Breakdown.describe(x));
    }
  }

  private static Breakdown threw(Throwable thrown, double[] x) {
    if (thrown instanceof CancellationException cancellation) {
      throw cancellation;
    }
    return new Breakdown("the objective threw " + thrown + " at " + Breakdown.describe(x));
  }
}
