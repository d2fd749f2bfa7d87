package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.STAGES;
import static org.stiction.internal.continuous.StageMatrix.apply;

import java.util.List;
import java.util.stream.IntStream;
import org.stiction.internal.continuous.StageCode.Rows;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Op;
import org.stiction.internal.graph.Space;

/** Newton's correction by {@link PolarSystem}, on the graph, while no Hessian is known. */
final class VectorNewton extends VectorIteration {
  private final Rows derivative = code.rows(STAGES);
  private final Rows inverse = code.rows(STAGES);
  private final Rows coupling = code.rows(STAGES);
  private final Rows speedInverse = code.rows(STAGES);
  private final Rows directions;

  VectorNewton(FormulaObjective formula) {
    super(formula);
    directions = code.rows(formula.dimension());
  }

  @Override
  void correct(List<Expr> force) {
    List<Expr> units = directions.nodes();
    List<Expr> free =
        IntStream.range(0, units.size())
            .mapToObj(k -> apply(inverse.nodes(), residual(k, force.get(k))))
            .toList();
    Expr gain = apply(speedInverse.nodes(), dot(units, free));
    List<Expr> turns =
        Space.zip(
            free, units, (turn, unit) -> turn.minus(apply(coupling.nodes(), unit.times(gain))));
    Expr square = dot(turns, turns);
    Expr size = gain.abs().plus(speeds.get(0).abs().times(square.sqrt()));

    Expr speed = speeds.get(0).plus(gain);
    List<Expr> turned = Space.zip(units, turns, Expr::plus);
    List<Expr> normalised =
        Space.scaled(turned, h.graph().constant(1).over(dot(turned, turned).sqrt()));
    code.assign(directions, normalised);
    code.assign(velocities, Space.scaled(normalised, speed));
    code.assign(speeds, List.of(speed));
    code.assign(changes, List.of(size.plus(h.times(r).times(square))));
  }

  private Expr residual(int k, Expr force) {
    Expr v = velocities.get(k);
    Expr impulse = h.times(exactly(Op.SUBTRACT, force, gamma.times(v)));
    return impulse
        .minus(apply(derivative.nodes(), v.minus(startV.numbers().get(k))))
        .minus(h.times(r).times(directions.get(k)));
  }

  @Override
  void writeConstants() {
    super.writeConstants();
    code.writeMatrix(derivative, Radau.DERIVATIVE);
  }

  @Override
  void load(BallMotion motion, double length) {
    super.load(motion, length);
    code.write(directions, motion.directions);
    code.writeMatrix(inverse, motion.system.inverse());
    code.writeMatrix(coupling, motion.system.coupling());
    code.writeMatrix(speedInverse, motion.system.speedInverse());
  }

  @Override
  void store(BallMotion motion) {
    super.store(motion);
    code.read(directions, motion.directions);
  }
}
