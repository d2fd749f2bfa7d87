package org.stiction.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stiction.internal.Cases.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stiction.Model;
import org.stiction.Scheme;
import org.stiction.internal.Cases;
import org.stiction.internal.Thresholds;
import org.stiction.internal.data.Quadratic;
import org.stiction.internal.data.Regression;
import org.stiction.internal.data.SparseMatrix;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.friction.FrictionLaw;
import org.stiction.internal.friction.L1Friction;
import org.stiction.internal.friction.L2Friction;
import org.stiction.internal.lanes.Backend;
import org.stiction.internal.method.Axis;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.objective.OpaqueObjective;
import org.stiction.internal.run.Certificate;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Summary;
import org.stiction.internal.shadowing.Comparison;
import org.stiction.internal.shadowing.Gaps;
import org.stiction.internal.shadowing.Orders;
import org.stiction.internal.shadowing.PairSolver;
import org.stiction.internal.stability.Boundary;
import org.stiction.internal.stability.Criterion;
import org.stiction.internal.stability.SearchSettings;
import org.stiction.internal.stability.StabilitySolver;

/**
 * Pins hashes of many results, each with the numerics version that first gave it. If one is meant
 * to change, raise NUMERICS_VERSION, and say in the results folder's Fixes which rows may differ.
 */
class NumericsVersionTest {
  private static final String EVERY_FUNCTION =
      "x1^2 + x2^4 + sin(x1)*cos(x2)/3 + tan(atan(x1)/2)*tanh(x2)/5 + log(1 + exp(x1 - x2)) + sqrt(1 + x1^2) + (2 + x2^2)^0.3";
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final List<FrictionLaw> LAWS =
      List.of(L2Friction.UNLIMITED, new L1Friction(vector(1, 2), NO_LIMIT), new L2Friction(1));

  /** The hash of a list of doubles and strings is specified, and depends on every bit. */
  private final List<Object> values = new ArrayList<>();

  private void assertPinned(int version, int hash) {
    assertThat(Thresholds.NUMERICS_VERSION).isEqualTo(2).isGreaterThanOrEqualTo(version);
    assertThat(values.hashCode()).isEqualTo(hash);
  }

  private void add(double... numbers) {
    Arrays.stream(numbers).forEach(values::add);
  }

  private void add(Summary row) {
    Ending end = row.ending();
    values.add(end.status().label());
    add(end.x());
    add(
        end.time(),
        end.pathLength(),
        end.maxSpeed(),
        (double) end.oscillations(),
        row.finalValue(),
        row.gradientNorm(),
        row.margin(),
        row.initialEnergy(),
        row.finalEnergy(),
        row.hLyap());
  }

  private void solveFormulas(Scheme... schemes) {
    ObjectiveFamily formula = FormulaObjective.parse(EVERY_FUNCTION, 2, List.of());
    for (ObjectiveFamily objective : List.of(formula, new OpaqueObjective(formula))) {
      for (FrictionLaw friction : LAWS) {
        SingleSolver solver = new SingleSolver(new Problem(objective, friction, 30));
        for (Model model : Model.values()) {
          for (Scheme scheme : schemes) {
            boolean continuous = scheme == Scheme.CONTINUOUS;
            if (!continuous || friction.speedLimit() == NO_LIMIT) {
              add(
                  solver.solve(
                      Cases.run(model, 0.7, 0.1, 1, 0.05, vector(2, -1), 0.5, 1)
                          .withStep(scheme, continuous ? Double.NaN : 0.02),
                      false));
            }
          }
        }
      }
    }
  }

  @Test
  void discreteRuns() {
    solveFormulas(Scheme.PROXIMAL, Scheme.FINE_STEP);
    assertPinned(1, -427186787);
  }

  @Test
  void everyEnding() {
    Random random = new Random(3);
    SingleSolver solver =
        new SingleSolver(Cases.problem("x1^2/2 + x2^2 + 0.3*cos(x1 + x2) - sqrt(x1 + 9)", 2, 150));
    for (int i = 0; i < 600; i++) {
      double h = i % 2 == 0 ? 0.03 : 5 * random.nextDouble() + 0.1;
      add(
          solver.solve(
              Cases.run(
                  Model.values()[i % 3],
                  4 * random.nextDouble(),
                  random.nextDouble() / 2,
                  h,
                  i % 5 == 0 ? 0 : random.nextDouble() / 4,
                  Cases.gaussian(random, 2, 1)),
              false));
    }
    SingleSolver bowl = new SingleSolver(Cases.problem("x^2/2", 1, 300));
    for (double h = 2; h < 6; h += 0.125) {
      add(bowl.solve(Cases.run(Model.IH, 1, 0.1, h, 0.01, vector(2)), false));
    }
    assertThat(values).contains("stopped", "asymptotic", "moving", "diverged", "failed");
    assertPinned(1, -414392129);
  }

  @Test
  void dataObjectives() {
    Random random = new Random(4);
    double[][] rows = new double[30][];
    Arrays.setAll(rows, i -> Cases.gaussian(random, 20, 1));
    double[] b = Cases.gaussian(random, 30, 1);
    for (ObjectiveFamily objective :
        List.of(
            Regression.leastSquares(SparseMatrix.of(rows), b, 0.5),
            Regression.logistic(
                SparseMatrix.of(rows), Arrays.stream(b).map(Math::signum).toArray(), 0.5),
            Quadratic.rotated(random.doubles(20, 0.1, 30).toArray(), 1, Arrays.copyOf(b, 20)))) {
      List<RunSpec> runs =
          IntStream.range(0, 12)
              .mapToObj(
                  i ->
                      Cases.run(
                              Model.values()[i % 3],
                              1 + i / 4.0,
                              0.02,
                              0.02,
                              0.3,
                              Cases.gaussian(random, 20, 1))
                          .withStep(Scheme.values()[i % 2], 0.02))
              .toList();
      Cases.solveAll(new Problem(objective, L2Friction.UNLIMITED, 10), runs, false, Backend.AUTO)
          .forEach(this::add);
    }
    assertPinned(1, -329565715);
  }

  @Test
  void certificates() {
    Random random = new Random(5);
    for (int i = 0; i < 12; i++) {
      RunSpec run =
          Cases.run(Model.values()[i % 3], 1.2, 0.1, 0.05, 0.1, Cases.gaussian(random, 2, 2));
      Certificate c = new SingleSolver(Cases.ripples(random, 2, 40)).solve(run, true).certificate();
      values.addAll(List.of(String.valueOf(c.certified()), c.violations()));
      add(
          c.dissipationSlack(),
          c.lengthBound(),
          c.lengthSlack(),
          c.speedDecaySlack(),
          c.stopTimeBound(),
          c.stopTimeSlack(),
          c.distanceSlack(),
          c.objectiveGapSlack(),
          c.lipschitzObserved());
    }
    assertPinned(1, 2080192035);
  }

  @Test
  void discretePairs() {
    PairSolver solver = new PairSolver(Cases.valley(20));
    for (Comparison comparison : List.of(Comparison.IH_EH, Comparison.IH_DF, Comparison.EH_DF)) {
      Gaps gaps = solver.solve(comparison, Cases.valleyRun(Model.IH, 0.05));
      add(
          gaps.state(),
          gaps.stopTime(),
          gaps.stopPosition(),
          gaps.stateFloor(),
          gaps.stopTimeFloor());
    }
    assertPinned(1, 414058011);
  }

  @Test
  void continuousRuns() {
    solveFormulas(Scheme.CONTINUOUS);
    assertPinned(2, 341935797);
  }

  @Test
  void stabilitySearches() {
    List<Boundary> found = new ArrayList<>();
    StabilitySolver solver =
        new StabilitySolver(
            Cases.valley(20),
            new SearchSettings(vector(0.5, 1, 1.5, 2, 3, 4, 5), 1e-4, 1 << 14),
            found::add);
    for (Criterion criterion : Criterion.values()) {
      solver.submit(Cases.valleyRun(Model.IH, Double.NaN), criterion);
      solver.drain();
    }
    found.forEach(edge -> add(edge.hStable(), edge.hUnstable(), (double) edge.trials()));
    assertPinned(2, 62179022);
  }

  @Test
  void fittedOrders() {
    PairSolver solver = new PairSolver(Cases.valley(20));
    RunSpec run = Cases.valleyRun(Model.IH, 0.05).withStep(Scheme.CONTINUOUS, Double.NaN);
    List<Gaps> pairs =
        DoubleStream.of(0.002, 0.004, 0.008, 0.016)
            .mapToObj(beta -> solver.solve(Comparison.IH_DF, run.with(Axis.BETA, beta)))
            .toList();
    new Orders(Cases.valley(20))
        .fit(pairs, run)
        .forEach(
            order -> add(order.law().order(), order.law().orderError(), order.law().constant()));
    assertPinned(2, 2089997698);
  }
}
