package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.STAGES;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.continuous.StageCode.Rows;
import org.stiction.internal.formula.Calculus;
import org.stiction.internal.formula.Calculus.Quantity;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Expr.Rate;
import org.stiction.internal.graph.Op;
import org.stiction.internal.graph.Space;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.run.Energy;
import org.stiction.internal.run.RunSpec;

/**
 * Takes a formula's forces at the stages and corrects the stages, in one call of machine code and
 * with the bits of {@link BallMotion}. The stages stay in its memory from one call to the next.
 */
abstract sealed class VectorIteration permits VectorDirect, VectorNewton {
  /** Beyond this, compiling takes longer than it saves. */
  private static final int MOST_COORDINATES = 32;

  final StageCode code = new StageCode();
  private final Rows integral = code.rows(STAGES);

  /** The step's length, γ, r, and the β of the implicit and of the explicit Hessian. */
  private final Rows settings = code.rows(5);

  final Expr h = settings.numbers().get(0);
  final Expr gamma = settings.numbers().get(1);
  final Expr r = settings.numbers().get(2);
  final Rows speeds = code.rows(1);
  final Rows changes = code.rows(1);
  final Rows startV;
  final Rows velocities;
  private final Rows parameters;
  private final Rows startX;
  private final Rows positions;
  private final Rows points;
  private final Rows gradients;
  private final Rows forces;
  private int iterations;

  VectorIteration(FormulaObjective formula) {
    int dimension = formula.dimension();
    parameters = code.rows(formula.parameterNames().size(), Rate.PER_RUN);
    startX = code.rows(dimension);
    startV = code.rows(dimension);
    velocities = code.rows(dimension);
    positions = code.rows(dimension);
    points = code.rows(dimension);
    gradients = code.rows(dimension);
    forces = code.rows(dimension);
  }

  /** Returns null if the objective is no short formula, or there can be no machine code. */
  static @Nullable VectorIteration of(ObjectiveFamily objective, boolean explicit, boolean mild) {
    if (!(objective instanceof FormulaObjective formula)
        || formula.dimension() > MOST_COORDINATES) {
      return null;
    }
    VectorIteration iteration = mild ? new VectorDirect(formula) : new VectorNewton(formula);
    iteration.correct(iteration.buildForces(formula.calculus(), explicit));
    if (!iteration.code.compile()) {
      return null;
    }
    iteration.writeConstants();
    return iteration;
  }

  /** Builds the new velocities and speeds, and the size of the change at each stage. */
  abstract void correct(List<Expr> force);

  void writeConstants() {
    code.writeMatrix(integral, Radau.INTEGRAL);
  }

  private List<Expr> buildForces(Calculus calculus, boolean explicit) {
    Expr shift = settings.numbers().get(3);
    Expr beta = settings.numbers().get(4);
    List<Expr> v = velocities.nodes();
    List<Expr> x = Space.zip(startX.numbers(), v, this::integrate);
    List<Expr> point =
        Space.zip(x, v, (position, velocity) -> position.plus(shift.times(velocity)));
    List<Expr> gradient = calculus.build(Quantity.GRADIENT, point, v, parameters.numbers());
    List<Expr> pull = gradient;
    if (explicit) {
      List<Expr> product = calculus.build(Quantity.HESSIAN_TIMES, x, v, parameters.numbers());
      pull =
          Space.zip(gradient, product, (g, p) -> exactly(Op.ADD, g, exactly(Op.MULTIPLY, beta, p)));
    }
    List<Expr> force = pull.stream().map(value -> exactly(Op.NEGATE, value)).toList();
    code.assign(positions, x);
    code.assign(points, point);
    code.assign(gradients, gradient);
    code.assign(forces, force);
    return force;
  }

  final Expr integrate(Expr start, Expr rates) {
    return start.plus(h.times(StageMatrix.apply(integral.nodes(), rates)));
  }

  /** Returns the sum of products as scalar code takes it: from 0, and with nothing fused. */
  final Expr dot(List<Expr> a, List<Expr> b) {
    return Space.zip(a, b, Expr::times).stream()
        .reduce(h.graph().constant(0), (sum, term) -> exactly(Op.ADD, sum, term));
  }

  /** Leaves out the graph's simplifications, which could change the sign of a zero. */
  static Expr exactly(Op op, Expr... arguments) {
    return arguments[0].graph().node(op, 0, arguments);
  }

  /** Takes the stages of a step as they stand. */
  void load(BallMotion motion, double length) {
    iterations = 0;
    RunSpec run = motion.run;
    code.writeNumbers(settings, length, run.gamma(), run.r(), Energy.shift(run), run.beta());
    code.writeNumbers(parameters, run.parameters());
    code.writeNumbers(startX, motion.state.x);
    code.writeNumbers(startV, motion.state.v);
    code.write(velocities, motion.velocities);
    code.write(speeds, 0, motion.speeds);
  }

  /**
   * Iterates once. Returns the largest speed, which is not finite if scalar code must take over.
   */
  final double iterate() {
    iterations++;
    code.run();
    return code.largest(speeds);
  }

  /** Returns how often it has iterated since {@link #load}. */
  final int iterations() {
    return iterations;
  }

  /** Returns the size of the last iteration's correction. */
  final double change() {
    return code.largest(changes);
  }

  /** Gives back the stages. */
  void store(BallMotion motion) {
    code.read(velocities, motion.velocities);
    code.read(positions, motion.positions);
    code.read(points, motion.points);
    code.read(gradients, motion.gradients);
    code.read(forces, motion.forces);
    code.read(speeds, 0, motion.speeds);
  }
}
