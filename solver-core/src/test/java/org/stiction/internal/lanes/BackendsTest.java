package org.stiction.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stiction.internal.Cases.gaussian;
import static org.stiction.internal.Cases.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiction.Model;
import org.stiction.Objective;
import org.stiction.Scheme;
import org.stiction.Status;
import org.stiction.internal.Cases;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.friction.FrictionLaw;
import org.stiction.internal.friction.L1Friction;
import org.stiction.internal.friction.L2Friction;
import org.stiction.internal.machine.Processor;
import org.stiction.internal.objective.Constants;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.objective.OpaqueObjective;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Summary;
import org.stiction.internal.solve.SingleSolver;

class BackendsTest {
  private static List<RunSpec> randomRuns(
      Random random, int count, int dimension, List<Model> models) {
    List<RunSpec> runs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      runs.add(
          new RunSpec(
              models.get(random.nextInt(models.size())),
              random.nextBoolean() ? Scheme.PROXIMAL : Scheme.FINE_STEP,
              2 * random.nextDouble(),
              0.3 * random.nextDouble(),
              0.04 + 0.5 * Math.pow(random.nextDouble(), 4),
              i % 7 == 0 ? 0 : 0.3 * random.nextDouble(),
              gaussian(random, dimension, 1),
              gaussian(random, dimension, i % 2),
              vector()));
    }
    return runs;
  }

  private static FrictionLaw randomFriction(Random random, int dimension) {
    double limit = random.nextInt(3) == 0 ? 0.8 : Double.POSITIVE_INFINITY;
    return random.nextBoolean()
        ? new L2Friction(limit)
        : new L1Friction(random.doubles(dimension, 0.5, 2).toArray(), limit);
  }

  private static List<Summary> assertSameBits(
      Problem problem, List<RunSpec> runs, boolean certify) {
    List<Summary> vector = Cases.solveAll(problem, runs, certify, Backend.VECTOR);
    List<Summary> scalar = Cases.solveAll(problem, runs, certify, Backend.SCALAR);
    for (Backend machine :
        Processor.best() == null ? List.<Backend>of() : List.of(Backend.AUTO, Backend.AVX2)) {
      assertThat(Cases.solveAll(problem, runs, certify, machine).stream().map(Cases::bits))
          .containsExactlyElementsOf(scalar.stream().map(Cases::bits).toList());
    }
    SingleSolver single = new SingleSolver(problem);
    for (int i = 0; i < runs.size(); i++) {
      assertThat(Cases.bits(vector.get(i)))
          .isEqualTo(Cases.bits(scalar.get(i)))
          .isEqualTo(Cases.bits(single.solve(runs.get(i), certify)));
      assertThat(Cases.bits(single.solve(runs.get(i), !certify)).subList(0, 14))
          .isEqualTo(Cases.bits(scalar.get(i)).subList(0, 14));
    }
    return vector;
  }

  @Test
  void theTestsHaveVectors() {
    assertThat(VectorSupport.apiLanes()).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 8, 9, 15, 17, 31, 63, 65, 127, 129, 257})
  void randomFormulasGiveTheSameBitsAtAnyRunCount(int count) {
    Random random = new Random(count);
    int dimension = 1 + random.nextInt(5);
    String formula = "x1^2/2 + " + Cases.randomFormula(random, dimension, 3);
    Problem problem =
        new Problem(
            FormulaObjective.parse(formula, dimension, List.of()),
            new Constants(50, Double.NaN, Double.NaN),
            randomFriction(random, dimension),
            9,
            1e-9);
    assertSameBits(
        problem,
        randomRuns(random, count, dimension, List.of(Model.values()[count % 3])),
        count % 4 == 3);
  }

  @Test
  void slowPathsAndBreakdownsGiveTheSameBits() {
    Random random = new Random(2);
    List<RunSpec> runs = randomRuns(random, 150, 2, List.of(Model.IH));
    // The sine's argument straddles the end of its fast path, and the logarithm has an edge.
    Problem problem = Cases.problem("x1^4 + x2^2 + 1e-12*sin(1e11*x2) - 0.01*log(x2 + 1.2)", 2, 12);
    assertThat(assertSameBits(problem, runs, true))
        .extracting(Summary::status)
        .contains(Status.STOPPED, Status.MOVING, Status.DIVERGED, Status.FAILED);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void theArrayKernelAgreesWithTheUnrolledOne(int seed) {
    Random random = new Random(seed * 977L);
    int dimension = 1 + seed % 4;
    String formula = "x1^2 + sin(x1*x" + dimension + ")/4 + x" + dimension + "^2";
    ObjectiveFamily family = FormulaObjective.parse(formula, dimension, List.of());
    FrictionLaw friction = randomFriction(random, dimension);
    Constants known = new Constants(20, Double.NaN, Double.NaN);
    List<RunSpec> runs =
        randomRuns(random, 37, dimension, List.of(Model.values())).stream()
            .filter(run -> run.h() < 0.2 && run.r() > 0)
            .toList();
    List<Summary> wide =
        assertSameBits(
            new Problem(new OpaqueObjective(family), known, friction, 8, 1e-9), runs, true);
    List<Summary> narrow =
        Cases.solveAll(new Problem(family, known, friction, 8, 1e-9), runs, true, Backend.SCALAR);
    for (int i = 0; i < runs.size(); i++) {
      assertThat(wide.get(i).stopStep()).isEqualTo(narrow.get(i).stopStep());
      assertThat(wide.get(i).ending().x())
          .containsExactly(narrow.get(i).ending().x(), within(1e-12));
      assertThat(wide.get(i).ending().pathLength())
          .isCloseTo(narrow.get(i).ending().pathLength(), within(1e-12));
      assertThat(wide.get(i).certificate().violations())
          .isEqualTo(narrow.get(i).certificate().violations());
      assertThat(wide.get(i).certificate().speedDecaySlack())
          .isCloseTo(narrow.get(i).certificate().speedDecaySlack(), within(1e-12));
    }
  }

  private record Fragile() implements ObjectiveFamily, Objective {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public List<String> parameterNames() {
      return List.of();
    }

    @Override
    public Objective at(double[] parameters) {
      return this;
    }

    @Override
    public Constants constants(double[] parameters) {
      return Constants.UNKNOWN;
    }

    @Override
    public double value(double[] x) {
      return x[0] * x[0] / 2;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
      if (x[0] < -1) {
        throw new IllegalStateException("too far left");
      }
      gradient[0] = x[0];
    }
  }

  @Test
  void anExceptionFailsItsRunAlone() {
    List<RunSpec> runs =
        List.of(
            Cases.run(Model.DF, 0.1, 0, 0.01, 0.1, vector(5)),
            Cases.run(Model.DF, 0.1, 0, 0.01, 0.1, vector(1)));
    List<Summary> results =
        assertSameBits(new Problem(new Fragile(), L2Friction.UNLIMITED, 50), runs, false);
    assertThat(results).extracting(Summary::status).containsExactly(Status.FAILED, Status.STOPPED);
    assertThat(results.get(0).ending().message()).contains("too far left");
    assertThat(results.get(0).ending().x()[0]).isBetween(-1.05, -1.0);
  }
}
