package org.stiction.internal.lanes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.formula.Calculus.Quantity;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.friction.FrictionLaw;
import org.stiction.internal.friction.Velocity;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Expr.Rate;
import org.stiction.internal.graph.Graph;
import org.stiction.internal.graph.Op;
import org.stiction.internal.graph.Space;
import org.stiction.internal.method.Axis;
import org.stiction.internal.method.Method;
import org.stiction.internal.method.StepBuilder;
import org.stiction.internal.method.Trait;
import org.stiction.internal.method.Update;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.objective.Penalty;
import org.stiction.internal.run.Problem;

/** A method's step from (xₖ, vₖ) as an expression graph, with the summaries and what probes add. */
public final class Step implements StepBuilder {
  /** One use of f or a derivative by the method. */
  record Evaluation(Quantity quantity, List<Expr> at, List<Expr> result) {}

  private final Graph graph = new Graph();
  private final List<Expr> axes = graph.inputs(Axis.ALL.size(), Rate.PER_RUN);
  private final Map<Gauge, Expr> gauges = new LinkedHashMap<>();
  private final Map<Expr, Expr> initialValues = new LinkedHashMap<>();
  private final Map<Expr, Expr> updates = new LinkedHashMap<>();
  private final List<Expr> memory = new ArrayList<>();
  private final List<Evaluation> evaluations = new ArrayList<>();
  private final Problem problem;
  private final Method method;
  private final Space space;
  private final List<Expr> parameters;

  /** The method's parameters, then L and μ. */
  private final List<Expr> ownSettings;

  private final List<Expr> x;
  private final List<Expr> push;
  private final Velocity now;
  private final Update next;
  private final Summaries summaries;

  Step(Problem problem, Variant variant) {
    this.problem = problem;
    method = variant.method();
    ObjectiveFamily objective = problem.objective();
    space = new Space(graph, objective.dimension(), isWide(objective));
    parameters = graph.inputs(objective.parameterNames().size(), Rate.PER_RUN);
    ownSettings =
        graph.inputs(method.hasTheorems() ? 0 : method.parameterNames().size() + 2, Rate.PER_RUN);
    x = space.input();
    push = space.input();
    List<Expr> v = space.input();
    now = new Velocity(v, gauge(Gauge.SPEED, space.norm(v)));
    next = method.step(this, variant.scheme());
    summaries = new Summaries(this, problem);
  }

  /** Returns whether an objective takes the array shape, and not the unrolled one. */
  static boolean isWide(ObjectiveFamily objective) {
    return !(objective instanceof FormulaObjective);
  }

  /** Returns whether x and v decide all later steps, and x rests when v does. */
  boolean isMemoryless() {
    return memory.isEmpty() && !method.has(Trait.CLOCK) && !gauges.containsKey(Gauge.PACE);
  }

  /** Returns what the step makes of a gauge, or null if it does not change it. */
  @Nullable Expr nextValue(Gauge gauge) {
    return updates.get(gauges.get(gauge));
  }

  @Override
  public Expr value(List<Expr> at) {
    return evaluate(Quantity.VALUE, Op.CALL_VALUE, at, at).get(0);
  }

  @Override
  public List<Expr> gradient(List<Expr> at) {
    return evaluate(Quantity.GRADIENT, Op.CALL_GRADIENT, at, at);
  }

  @Override
  public List<Expr> hessianTimes(List<Expr> at, List<Expr> direction) {
    return evaluate(Quantity.HESSIAN_TIMES, Op.CALL_HESSIAN, at, direction);
  }

  private List<Expr> evaluate(Quantity quantity, Op call, List<Expr> at, List<Expr> direction) {
    List<Expr> result;
    if (problem.objective() instanceof FormulaObjective formula) {
      result = formula.calculus().build(quantity, at, direction, parameters);
    } else {
      result =
          List.of(
              call == Op.CALL_HESSIAN
                  ? graph.node(call, 0, at.get(0), direction.get(0))
                  : graph.node(call, 0, at.get(0)));
    }
    evaluations.add(new Evaluation(quantity, at, result));
    return result;
  }

  /** Adds the method's energy at this state, with no minimum taken off, and returns it. */
  public Expr energy() {
    Update.Lyapunov energy = Objects.requireNonNull(next.energy());
    track(Gauge.ENERGY_SCALE, constant(0), scale -> scale.max(energy.scale()));
    return energy.value();
  }

  public Expr potential(Velocity velocity) {
    return axis(Axis.R).times(friction().unitPotential(space, velocity));
  }

  /** Returns how far inside the sticking set the force is. */
  public Expr interiorMargin() {
    return friction().interiorMargin(space, forces().force(), axis(Axis.R));
  }

  /** Adds a gauge, and returns its value before the step. It keeps that value unless updated. */
  public Expr gauge(Gauge gauge, Expr initial) {
    Expr input = graph.input(Rate.PER_STEP, false);
    gauges.put(gauge, input);
    initialValues.put(input, initial);
    return input;
  }

  @Override
  public void update(Expr state, Expr value) {
    updates.put(state, value);
  }

  /** Adds a gauge that each step changes by a rule, and returns its value before the step. */
  public Expr track(Gauge gauge, Expr initial, UnaryOperator<Expr> rule) {
    Expr value = gauge(gauge, initial);
    update(value, rule.apply(value));
    return value;
  }

  @Override
  public Expr state(Expr initial) {
    Expr input = graph.input(Rate.PER_STEP, initial.wide());
    initialValues.put(input, initial);
    memory.add(input);
    return input;
  }

  @Override
  public List<Expr> remember(List<Expr> vector, List<Expr> initial) {
    List<Expr> previous = space.input();
    for (int i = 0; i < previous.size(); i++) {
      initialValues.put(previous.get(i), initial.get(i));
      update(previous.get(i), vector.get(i));
    }
    return previous;
  }

  @Override
  public Expr count() {
    Expr known = gauges.get(Gauge.COUNT_OF_STEPS);
    return known != null ? known : track(Gauge.COUNT_OF_STEPS, constant(0), k -> k.plus(1));
  }

  @Override
  public Expr ownTime() {
    return gauge(Gauge.TIME, constant(0));
  }

  public Expr constant(double value) {
    return graph.constant(value);
  }

  @Override
  public Space space() {
    return space;
  }

  @Override
  public Expr axis(Axis axis) {
    return axes.get(axis.ordinal());
  }

  @Override
  public Expr parameter(int index) {
    return ownSettings.get(index);
  }

  @Override
  public Expr lipschitz() {
    return ownSettings.get(ownSettings.size() - 2);
  }

  @Override
  public Expr strongConvexity() {
    return ownSettings.get(ownSettings.size() - 1);
  }

  @Override
  public FrictionLaw friction() {
    return problem.friction();
  }

  @Override
  public @Nullable Penalty penalty() {
    return problem.penalty();
  }

  @Override
  public List<Expr> x() {
    return x;
  }

  @Override
  public List<Expr> push() {
    return push;
  }

  @Override
  public Velocity now() {
    return now;
  }

  public Velocity next() {
    return next.v();
  }

  /** Only the paper's models have these. */
  public Update.Forces forces() {
    return Objects.requireNonNull(next.forces());
  }

  public Method method() {
    return method;
  }

  Update declared() {
    return next;
  }

  /** Returns the axes, the objective's parameters and the method's own settings. */
  List<Expr> settings() {
    return Stream.of(axes, parameters, ownSettings).flatMap(List::stream).toList();
  }

  Map<Gauge, Expr> gauges() {
    return gauges;
  }

  /** Returns the method's own state, beside x, v and t. */
  List<Expr> memory() {
    return memory;
  }

  /** Returns the distinct uses of the objective on which the next x, v or state depends. */
  List<Evaluation> evaluations() {
    List<Expr> roots = new ArrayList<>(next.x());
    roots.addAll(next.v().vector());
    memory.forEach(state -> roots.add(updates.getOrDefault(state, state)));
    Set<Expr> used = new HashSet<>(graph.reachable(roots));
    return evaluations.stream()
        .filter(use -> use.result().stream().anyMatch(used::contains))
        .distinct()
        .toList();
  }

  /** Returns every use of the objective, in the order in which they were built. */
  List<Evaluation> allEvaluations() {
    return evaluations;
  }

  /** Returns the first value of all state but x and v. */
  Map<Expr, Expr> initialValues() {
    return initialValues;
  }

  /**
   * Returns the next value of all state that changes. Call it once, when the probes are attached.
   */
  Map<Expr, Expr> finish() {
    for (int i = 0; i < x.size(); i++) {
      update(now.vector().get(i), next.v().vector().get(i));
      update(x.get(i), next.x().get(i));
    }
    summaries.watchLostNaNs(graph.reachable(updates.values()));
    return updates;
  }
}
