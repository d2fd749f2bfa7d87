package org.stiction.internal.objective;

import java.util.List;
import org.stiction.Objective;

/** Hides whether an objective is a formula, so that a step calls it on arrays. */
public record OpaqueObjective(ObjectiveFamily inner) implements ObjectiveFamily {
  @Override
  public int dimension() {
    return inner.dimension();
  }

  @Override
  public List<String> parameterNames() {
    return inner.parameterNames();
  }

  @Override
  public Objective at(double[] parameters) {
    return inner.at(parameters);
  }

  @Override
  public Constants constants(double[] parameters) {
    return inner.constants(parameters);
  }
}
