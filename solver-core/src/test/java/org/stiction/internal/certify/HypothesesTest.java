package org.stiction.internal.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stiction.internal.Cases.gaussian;
import static org.stiction.internal.Cases.run;
import static org.stiction.internal.Cases.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiction.Model;
import org.stiction.Scheme;
import org.stiction.internal.Cases;
import org.stiction.internal.Units;
import org.stiction.internal.data.Quadratic;
import org.stiction.internal.data.Regression;
import org.stiction.internal.data.SparseMatrix;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.friction.L2Friction;
import org.stiction.internal.objective.Constants;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.objective.OpaqueObjective;
import org.stiction.internal.objective.Shape;
import org.stiction.internal.objective.Truth;
import org.stiction.internal.run.Certificate;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.solve.SingleSolver;
import org.stiction.internal.theory.StepBounds;

class HypothesesTest {
  private static final double UNKNOWN = Double.NaN;
  private static final RunSpec DISCRETE = run(Model.IH, 1, 0.1, 0.05, 0.1, vector(2));
  private static final RunSpec CONTINUOUS = DISCRETE.withStep(Scheme.CONTINUOUS, Double.NaN);

  private static ObjectiveFamily formula(String text) {
    return FormulaObjective.parse(text, text.contains("x2") ? 2 : 1, List.of());
  }

  private static Certificate certify(ObjectiveFamily objective, Constants declared, RunSpec run) {
    return new SingleSolver(new Problem(objective, declared, L2Friction.UNLIMITED, 100, 1e-9))
        .solve(run, true)
        .certificate();
  }

  @ParameterizedTest
  @CsvSource({
    "x^2/2, HOLDS, HOLDS, UNKNOWN",
    "x^4 - 3*x^2 + x, HOLDS, HOLDS, FAILS",
    "(x1-1)^2/2 + 3*x2^4 - x1*x2 + x1*sin(x2), HOLDS, HOLDS, FAILS",
    "(x1^2+x2-11)^2 + (x1+x2^2-7)^2, HOLDS, HOLDS, FAILS",
    "log(exp(x1)+exp(x2)+1), HOLDS, HOLDS, UNKNOWN",
    "-exp(-x1^2-x2^2), HOLDS, HOLDS, UNKNOWN",
    "sqrt(1+x^2), HOLDS, HOLDS, UNKNOWN",
    "(x1^2+x2^2)^1.5, HOLDS, HOLDS, FAILS",
    "-x, FAILS, HOLDS, UNKNOWN",
    "x^3 + x^2, FAILS, HOLDS, FAILS",
    "x1^2 + x2^2 - 3*x1*x2, FAILS, HOLDS, UNKNOWN",
    "cos(x) - 1e-30*x, FAILS, HOLDS, UNKNOWN",
    "-log(1+x^2), FAILS, HOLDS, UNKNOWN",
    "x^2 - exp(x), FAILS, HOLDS, FAILS",
    "-log(x), FAILS, FAILS, FAILS",
    "x^2 + 1/x^2, UNKNOWN, FAILS, FAILS",
    "(x^2)^0.75, HOLDS, FAILS, FAILS",
    "sqrt(x1^2+x2^2), HOLDS, FAILS, FAILS",
    "((x-1)^2)^0.75, HOLDS, UNKNOWN, UNKNOWN",
    "x^2*(x^2)^0.25, HOLDS, UNKNOWN, FAILS",
    "x^2*sin(x), UNKNOWN, HOLDS, UNKNOWN",
    "x1^2 + x2^2 - 2*x1*x2 + x1 - 2*x2, UNKNOWN, HOLDS, UNKNOWN",
    "(x+1)^2 - x^2 - 2*x, UNKNOWN, HOLDS, UNKNOWN",
    "exp(2*x) - exp(x), UNKNOWN, HOLDS, UNKNOWN"
  })
  void aFormulaProvesOrRefutesWhatItCan(String text, Truth bounded, Truth smooth, Truth lipschitz) {
    Shape shape = formula(text).shape(vector());
    assertThat(List.of(shape.boundedBelow(), shape.smooth(), shape.lipschitz()))
        .containsExactly(bounded, smooth, lipschitz);
  }

  @Test
  void theShapeFollowsTheParameters() {
    Problem problem =
        new Problem(
            FormulaObjective.parse("a*x^2 + cos(x)", 1, List.of("a")), L2Friction.UNLIMITED, 1);
    SingleSolver solver = new SingleSolver(problem);
    for (double a : vector(1, -1, 0, -1e-9)) {
      RunSpec run = CONTINUOUS.withStart(vector(0), vector(a));
      assertThat(solver.solve(run, true).certificate().certified()).isEqualTo(a >= 0);
    }
  }

  /** Whatever smooth u is, u² − 2u and exp(u) − u are smooth and bounded below. */
  @Property(tries = 300, seed = "3")
  void nothingTrueIsRefuted(@ForAll long seed) {
    String text = Cases.randomFormula(new Random(seed), 2, 4);
    for (String bounded : List.of("(%1$s)^2 - 2*(%1$s)", "exp(%1$s) - (%1$s)")) {
      Shape shape = FormulaObjective.parse(bounded.formatted(text), 2, List.of()).shape(vector());
      assertThat(List.of(shape.boundedBelow(), shape.smooth()))
          .as(text)
          .doesNotContain(Truth.FAILS);
    }
  }

  @ParameterizedTest
  @CsvSource({"-x, bounded_below", "-log(x), smooth", "(x^2)^0.75, smooth"})
  void noDeclarationOutweighsARefutation(String text, String hypothesis) {
    for (Constants declared : List.of(Constants.UNKNOWN, new Constants(10, UNKNOWN, -1e9))) {
      for (RunSpec run : List.of(DISCRETE, CONTINUOUS)) {
        Certificate checks = certify(formula(text), declared, run);
        assertThat(checks.certified()).isFalse();
        assertThat(checks.refuted()).contains(hypothesis);
      }
    }
  }

  @Test
  void dataObjectivesKnowTheirHypotheses() {
    RunSpec run = run(Model.IH, 1, 0.1, 0.05, 0.1, vector(1, -1));
    SparseMatrix saddle = SparseMatrix.of(new double[][] {{1, -1.1}, {-1.1, 1}});
    assertThat(certify(Quadratic.of(saddle, new double[2]), Constants.UNKNOWN, run).refuted())
        .containsExactly("bounded_below");
    SparseMatrix singular = SparseMatrix.of(new double[][] {{1, -1}, {-1, 1}});
    assertThat(certify(Quadratic.of(singular, vector(1, -1)), Constants.UNKNOWN, run).refuted())
        .isEmpty();
    double[] spectrum = new double[20];
    Arrays.setAll(spectrum, i -> i - 0.001);
    assertThat(Quadratic.rotated(spectrum, 1, new double[20]).shape(vector()).boundedBelow())
        .isEqualTo(Truth.FAILS);
    RunSpec explicit =
        run(Model.EH, 1, 5, 1, 0.1, vector(1, -1)).withStep(Scheme.CONTINUOUS, Double.NaN);
    ObjectiveFamily logistic = Regression.logistic(saddle, vector(1, -1), 0);
    assertThat(certify(logistic, Constants.UNKNOWN, explicit).certified()).isTrue();
  }

  @Test
  void whatIsUnknownIsNamedAndCanBeDeclared() {
    ObjectiveFamily opaque = new OpaqueObjective(formula("x^4 - x^2"));
    RunSpec explicit =
        run(Model.EH, 1, 0.1, 1, 0.1, vector(2)).withStep(Scheme.CONTINUOUS, Double.NaN);
    Certificate bare = certify(opaque, Constants.UNKNOWN, explicit);
    assertThat(bare.certified()).isNull();
    assertThat(bare.unknown())
        .containsExactly("bounded_below", "smooth", "smooth_hessian", "weak_convexity");
    Constants declared = Constants.UNKNOWN.with(Shape.analytic(Truth.HOLDS, 2));
    assertThat(certify(opaque, declared, explicit).certified()).isTrue();
    declared = Constants.UNKNOWN.with(Shape.analytic(Truth.HOLDS, 10));
    assertThat(certify(opaque, declared, explicit).refuted()).containsExactly("weak_convexity");
  }

  @Test
  void theRunItselfRefutes() {
    ObjectiveFamily bowl = formula("(x-1)^2/2");
    RunSpec damped = run(Model.IH, 3, 0.1, 0.05, 0.5, vector(5));
    assertThat(certify(bowl, new Constants(1, 1, 0), damped).certified()).isTrue();
    assertThat(certify(bowl, new Constants(2, 1.5, 0), damped).refuted())
        .containsExactly("strong_convexity");
    assertThat(certify(bowl, new Constants(1, 1, 0.2), damped).refuted())
        .containsExactly("minimum");
    Certificate longStep =
        certify(bowl, Constants.UNKNOWN, run(Model.DF, 0.1, 0, 1, 0.1, vector(5)));
    assertThat(longStep.refuted()).containsExactly("step_size");
  }

  @Test
  void theObservedLipschitzConstantHasNoUnit() {
    RunSpec run = run(Model.IH, 1, 0.1, 0.05, 1e-11, vector(1e-9));
    assertThat(
            certify(formula("1e-18*(1-cos(x/1e-9))"), Constants.UNKNOWN, run).lipschitzObserved())
        .isCloseTo(1, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "exp(x) - x + x^2/2, 2.0001, 1e-9, 1e-13",
    "(x-1e5)^2/2 + (x+1e5)^2/2 - x, 2, 0, 0.01",
    "log(1+exp(x)) - x/2 - 1e-5*x, 0.25, 0, 1e-9"
  })
  void cancellationNearTheOriginIsNoViolation(String text, double lipschitz, double x0, double r) {
    RunSpec run = run(Model.IH, 4, 0, 0.001, r, vector(x0));
    assertThat(certify(formula(text), new Constants(lipschitz, UNKNOWN, UNKNOWN), run).violations())
        .isEmpty();
  }

  @Property(tries = 12, seed = "8")
  void aChangeOfUnitsChangesNoCertificate(@ForAll long seed) {
    Random random = new Random(seed);
    double ripple = 2 * random.nextDouble();
    Units.Scalable problem = new Units.Scalable("x1^2/2 + x2^2 + " + ripple + "*(1-cos(x1+x2))", 2);
    double lipschitz = (2 + 2 * ripple) * (random.nextInt(3) == 0 ? 0.3 : 1);
    Constants declared = new Constants(lipschitz, random.nextBoolean() ? 0.9 : UNKNOWN, 0);
    for (int i = 0; i < 6; i++) {
      double gamma = 0.3 + 2 * random.nextDouble();
      double beta = random.nextDouble() / 2;
      double h = StepBounds.hLyap(2 + 2 * ripple, gamma, beta) * (0.05 + 1.2 * random.nextDouble());
      double[] x0 = gaussian(random, 2, i % 3 == 0 ? 0 : 2);
      RunSpec run =
          run(Model.IH, gamma, beta, h, 0.05, x0, gaussian(random, 2, i % 2 == 0 ? 1 : 0));
      Certificate plain = certify(problem, declared, run, Units.PLAIN);
      for (Units units : Units.EXTREMES) {
        Certificate scaled = certify(problem, declared, run, units);
        assertThat(List.of(scaled.refuted(), scaled.unknown(), scaled.violations()))
            .as("%s in %s", run, units)
            .isEqualTo(List.of(plain.refuted(), plain.unknown(), plain.violations()));
        assertThat(scaled.lipschitzObserved() * units.time() * units.time())
            .isCloseTo(plain.lipschitzObserved(), within(1e-6));
        assertThat(Double.isNaN(scaled.distanceSlack()))
            .isEqualTo(Double.isNaN(plain.distanceSlack()));
      }
    }
  }

  private static Certificate certify(
      Units.Scalable objective, Constants declared, RunSpec run, Units units) {
    return objective.solver(units, declared, 40).solve(units.of(run), true).certificate();
  }
}
