package org.stiction.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.junit.jupiter.api.Test;
import org.stiction.Model;
import org.stiction.Objective;
import org.stiction.internal.Cases;
import org.stiction.internal.Vectors;
import org.stiction.internal.compare.Attempt;
import org.stiction.internal.compare.Measure;
import org.stiction.internal.compare.Target;
import org.stiction.internal.compare.TargetSolver;
import org.stiction.internal.friction.L2Friction;
import org.stiction.internal.lanes.Backend;
import org.stiction.internal.method.Axis;
import org.stiction.internal.objective.PlainObjective;
import org.stiction.internal.solve.BatchSolver;
import org.stiction.internal.solve.SingleSolver;
import org.stiction.internal.stability.Boundary;
import org.stiction.internal.stability.Criterion;
import org.stiction.internal.stability.SearchSettings;
import org.stiction.internal.stability.StabilitySolver;

/** Work that cannot differ is done once, and gives what doing it again would. */
class SharedWorkTest {
  private static final List<RunSpec> TWINS =
      DoubleStream.of(0, 0.1, 0.7)
          .mapToObj(beta -> Cases.run(Model.DF, 1, beta, 0.1, 0.05, Cases.vector(1, -2)))
          .toList();

  private static final RecursiveComparisonConfiguration BITS =
      RecursiveComparisonConfiguration.builder()
          .withComparatorForType(Double::compare, Double.class)
          .build();

  /** A bowl that counts its gradients. */
  private static final class Bowl implements Objective {
    double curvature = 1;
    int gradients;

    @Override
    public double value(double[] x) {
      return curvature * Vectors.dot(x, x) / 2;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
      gradients++;
      Arrays.setAll(gradient, i -> curvature * x[i]);
    }
  }

  private final Bowl bowl = new Bowl();
  private final Problem problem =
      new Problem(new PlainObjective(bowl, 2), L2Friction.UNLIMITED, 20);

  private <R> void assertSolvedOnce(Function<List<RunSpec>, List<R>> solve) {
    List<R> alone = new ArrayList<>();
    TWINS.forEach(run -> alone.addAll(solve.apply(List.of(run))));
    int thrice = bowl.gradients;
    bowl.gradients = 0;
    assertThat(solve.apply(TWINS)).usingRecursiveComparison(BITS).isEqualTo(alone);
    assertThat(alone).hasSize(3);
    assertThat(3 * bowl.gradients).isPositive().isEqualTo(thrice);
  }

  @Test
  void dfIsRunOnceForAllBetas() {
    assertSolvedOnce(this::batch);
  }

  private List<Summary> batch(List<RunSpec> runs) {
    List<Summary> rows = new ArrayList<>();
    BatchSolver solver = new BatchSolver(problem, false, rows::add);
    runs.forEach(solver::submit);
    solver.drain();
    return rows;
  }

  @Test
  void dfIsSearchedOnceForAllBetas() {
    SearchSettings settings = new SearchSettings(Cases.vector(0.5, 1, 2, 4, 8), 1e-2, 1 << 12);
    assertSolvedOnce(
        points -> {
          List<Boundary> rows = new ArrayList<>();
          StabilitySolver solver = new StabilitySolver(problem, settings, rows::add);
          points.forEach(point -> solver.submit(point, Criterion.CONVERGENCE));
          solver.drain();
          return rows;
        });
  }

  @Test
  void dfPursuesATargetOnceForAllBetas() {
    List<Target> targets = List.of(new Target(Measure.GRAD_NORM, 0.1));
    assertSolvedOnce(
        runs -> {
          List<Attempt> rows = new ArrayList<>();
          TargetSolver solver =
              new TargetSolver(problem, targets, 1000, Backend.AUTO, rows::addAll);
          runs.forEach(solver::submit);
          solver.drain();
          return rows;
        });
  }

  @Test
  void aStartServesOnlyTheRunsThatShareIt() {
    RunSpec run = Cases.run(Model.IH, 1, 0.2, 0.1, 0.05, Cases.vector(1, -2));
    List<RunSpec> runs =
        List.of(
            run,
            run.with(Axis.R, 3),
            Cases.run(Model.IH, 1, 0.2, 0.1, 0.05, Cases.vector(0.01, 0)),
            run,
            run.withStart(Cases.vector(1, 1), run.parameters()));
    assertThat(batch(runs))
        .usingRecursiveFieldByFieldElementComparator(BITS)
        .containsExactlyInAnyOrderElementsOf(
            runs.stream().map(each -> new SingleSolver(problem).solve(each, false)).toList());
  }

  @Test
  void anObjectiveMayChangeBetweenSingleRuns() {
    SingleSolver solver = new SingleSolver(problem);
    assertThat(solver.solve(TWINS.get(0), false).ending().steps()).isPositive();
    bowl.curvature = 0.01;
    Summary held = solver.solve(TWINS.get(0), false);
    assertThat(held.ending().steps()).isZero();
    assertThat(held.initialEnergy()).isEqualTo(0.025);
  }
}
