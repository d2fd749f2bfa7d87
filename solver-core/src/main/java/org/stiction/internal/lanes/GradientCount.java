package org.stiction.internal.lanes;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.stiction.internal.formula.Calculus.Quantity;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Space;
import org.stiction.internal.lanes.Step.Evaluation;
import org.stiction.internal.objective.OpaqueObjective;
import org.stiction.internal.run.Problem;

/**
 * How many gradients and Hessian products a method takes. A formula's gradient melts into the step,
 * so they are counted in a step that calls the objective.
 */
public final class GradientCount {
  private final int perStep;
  private final boolean takesGradientAtX;

  /** The places, among all the uses, of those that only the first values of the state need. */
  private final List<Integer> atStart;

  public GradientCount(Problem problem, Variant variant) {
    Step step =
        new Step(
            new Problem(
                new OpaqueObjective(problem.objective()),
                problem.declared(),
                problem.friction(),
                problem.horizon(),
                problem.accuracy(),
                problem.maxDt(),
                problem.maxSteps(),
                problem.penalty()),
            variant);
    List<Evaluation> repeated = step.evaluations().stream().filter(GradientCount::counts).toList();
    perStep = repeated.size();
    takesGradientAtX =
        repeated.stream()
            .anyMatch(use -> use.quantity() == Quantity.GRADIENT && use.at().equals(step.x()));
    Set<Expr> first = new HashSet<>(step.space().graph().reachable(step.initialValues().values()));
    List<Evaluation> all = step.allEvaluations();
    atStart =
        all.stream()
            .distinct()
            .filter(
                use ->
                    counts(use) && !repeated.contains(use) && first.contains(use.result().get(0)))
            .map(all::indexOf)
            .toList();
  }

  private static boolean counts(Evaluation use) {
    return use.quantity() != Quantity.VALUE;
  }

  public int perStep() {
    return perStep;
  }

  public boolean takesAnyAtStart() {
    return !atStart.isEmpty();
  }

  /**
   * Builds the count before the first step. A gradient at x₀ that the step takes too counts once.
   */
  public Expr atStart(Step step) {
    Expr count = step.constant(0);
    for (int place : atStart) {
      Evaluation use = step.allEvaluations().get(place);
      Expr away = step.space().norm(Space.zip(use.at(), step.x(), Expr::minus));
      boolean mayRepeat = takesGradientAtX && use.quantity() == Quantity.GRADIENT;
      count =
          count.plus(
              mayRepeat ? away.ifAtMost(0, step.constant(0), step.constant(1)) : step.constant(1));
    }
    return count;
  }
}
