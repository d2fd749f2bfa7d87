package org.stiction.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stiction.internal.graph.Derivatives;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Expr.Rate;
import org.stiction.internal.graph.Lowering;

/** A formula with its derivatives, ready to be copied into programs. Immutable once built. */
public final class Calculus {
  /** What can be computed of a formula. */
  public enum Quantity {
    VALUE,
    GRADIENT,
    HESSIAN_TIMES,
    /** The size of the terms that make up the value. */
    VALUE_SCALE
  }

  private final Formula formula;
  private final List<Expr> gradient;
  private final List<Expr> direction;
  private final List<Expr> hessianTimes;
  private final Expr valueScale;

  Calculus(Formula formula) {
    this.formula = formula;
    gradient = Derivatives.gradient(formula.value(), formula.variables());
    direction = formula.value().graph().inputs(gradient.size(), Rate.PER_STEP);
    hessianTimes = Derivatives.directional(gradient, formula.variables(), direction);
    valueScale = Derivatives.sensitivity(formula.value());
  }

  /** Builds a quantity in the graph of its arguments. Only the Hessian's product reads v. */
  public List<Expr> build(Quantity quantity, List<Expr> x, List<Expr> v, List<Expr> parameters) {
    return Lowering.copy(outputs(quantity), x.get(0).graph(), bind(x, v, parameters));
  }

  List<Expr> outputs(Quantity quantity) {
    return switch (quantity) {
      case VALUE -> List.of(formula.value());
      case GRADIENT -> gradient;
      case HESSIAN_TIMES -> hessianTimes;
      case VALUE_SCALE -> List.of(valueScale);
    };
  }

  /** Maps each input of the formula's graph to what stands for it. */
  <T> Map<Expr, T> bind(List<T> x, List<T> v, List<T> parameters) {
    Map<Expr, T> bound = new HashMap<>();
    for (int i = 0; i < x.size(); i++) {
      bound.put(formula.variables().get(i), x.get(i));
      bound.put(direction.get(i), v.get(i));
    }
    for (int i = 0; i < parameters.size(); i++) {
      bound.put(formula.parameters().get(i), parameters.get(i));
    }
    return bound;
  }
}
