package org.stiction.internal.continuous;

import java.util.List;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Op;
import org.stiction.internal.graph.Space;

/** The correction of {@link DirectIteration}, on the graph. */
final class VectorDirect extends VectorIteration {
  VectorDirect(FormulaObjective formula) {
    super(formula);
  }

  @Override
  void correct(List<Expr> force) {
    List<Expr> v = velocities.nodes();
    Expr speed = speeds.get(0);
    for (int pass = 0; pass < DirectIteration.PASSES; pass++) {
      Expr drag = gamma.plus(r.over(speed));
      List<Expr> accelerations =
          Space.zip(force, v, (q, velocity) -> exactly(Op.SUBTRACT, q, drag.times(velocity)));
      v = Space.zip(startV.numbers(), accelerations, this::integrate);
      speed = dot(v, v).sqrt();
    }
    List<Expr> sizes =
        Space.zip(v, velocities.nodes(), (after, before) -> after.minus(before).abs());
    code.assign(velocities, v);
    code.assign(speeds, List.of(speed));
    code.assign(changes, List.of(sizes.stream().reduce(Expr::max).orElseThrow()));
  }
}
