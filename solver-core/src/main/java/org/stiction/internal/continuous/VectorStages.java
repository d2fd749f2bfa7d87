package org.stiction.internal.continuous;

import org.jspecify.annotations.Nullable;
import org.stiction.internal.continuous.StageCode.Rows;
import org.stiction.internal.formula.Calculus.Quantity;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.graph.Expr.Rate;
import org.stiction.internal.objective.ObjectiveFamily;

/**
 * Evaluates a formula's derivative at all the stages of a step as one vector, in machine code. The
 * bits are those of scalar code. It serves one thread.
 */
final class VectorStages {
  private final StageCode code = new StageCode();
  private final boolean takesDirection;
  private final Rows points;
  private final Rows directions;
  private final Rows parameters;
  private final Rows results;

  private VectorStages(FormulaObjective formula, Quantity quantity) {
    takesDirection = quantity == Quantity.HESSIAN_TIMES;
    points = code.rows(formula.dimension());
    directions = code.rows(formula.dimension());
    parameters = code.rows(formula.parameterNames().size(), Rate.PER_RUN);
    results = code.rows(formula.dimension());
    code.assign(
        results,
        formula
            .calculus()
            .build(quantity, points.nodes(), directions.nodes(), parameters.numbers()));
  }

  /** Returns null if the objective is no formula, or there can be no machine code. */
  static @Nullable VectorStages of(ObjectiveFamily objective, Quantity quantity) {
    if (!(objective instanceof FormulaObjective formula)) {
      return null;
    }
    VectorStages stages = new VectorStages(formula, quantity);
    return stages.code.compile() ? stages : null;
  }

  /** Fills the stages of the result's rows. Returns false if it gives no number. */
  boolean evaluate(double[][] x, double[][] v, double[] runParameters, double[][] result) {
    code.write(points, x);
    if (takesDirection) {
      code.write(directions, v);
    }
    code.writeNumbers(parameters, runParameters);
    code.run();
    code.read(results, result);
    return Double.isFinite(code.largest(results));
  }
}
