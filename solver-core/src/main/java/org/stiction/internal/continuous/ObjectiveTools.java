package org.stiction.internal.continuous;

import org.jspecify.annotations.Nullable;
import org.stiction.internal.formula.Calculus.Quantity;
import org.stiction.internal.objective.ObjectiveFamily;

/** What is costly to make of an objective, and so serves one run after another on a thread. */
record ObjectiveTools(
    @Nullable Walls walls,
    Deferred<VectorStages> gradients,
    Deferred<VectorStages> hessians,
    Iterations implicit,
    Iterations explicit) {
  /** The iterations for the models with an explicit Hessian term, or for the others. */
  record Iterations(Deferred<VectorIteration> direct, Deferred<VectorIteration> newton) {
    static Iterations of(ObjectiveFamily objective, boolean explicit) {
      return new Iterations(
          new Deferred<>(() -> VectorIteration.of(objective, explicit, true)),
          new Deferred<>(() -> VectorIteration.of(objective, explicit, false)));
    }
  }

  static ObjectiveTools of(ObjectiveFamily objective) {
    return new ObjectiveTools(
        Walls.of(objective),
        new Deferred<>(() -> VectorStages.of(objective, Quantity.GRADIENT)),
        new Deferred<>(() -> VectorStages.of(objective, Quantity.HESSIAN_TIMES)),
        Iterations.of(objective, false),
        Iterations.of(objective, true));
  }
}
