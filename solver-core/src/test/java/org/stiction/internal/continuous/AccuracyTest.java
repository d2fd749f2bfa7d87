package org.stiction.internal.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stiction.internal.continuous.Examples.fromRest;
import static org.stiction.internal.continuous.Examples.problem;
import static org.stiction.internal.continuous.Examples.vector;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiction.Model;
import org.stiction.Status;
import org.stiction.internal.continuous.Examples.Term;
import org.stiction.internal.formula.BuiltIn;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;

class AccuracyTest {
  /** Returns the errors of one step of x = cos t: at its end, and the largest in v inside it. */
  private static double[] localErrors(double h) throws Breakdown {
    Problem problem = problem(Examples.bowl(1), 100, 1e-15);
    RunSpec run =
        Examples.run(Model.DF, 0, 0, 0, vector(Math.cos(1 - h / 2)), vector(-Math.sin(1 - h / 2)));
    State state = new State(run);
    Force force = new Force(problem, run, ObjectiveTools.of(problem.objective()));
    Motion motion = ContinuousPath.motion(problem, run, state, force);
    state.refresh(force);
    motion.roundOff.measure();
    motion.curvature = Curvature.measure(state, force, motion.sliding(), h);
    assertThat(motion.solve(h)).isNotEqualTo(Motion.NO_CONVERGENCE);
    Piece piece = motion.accept(h);
    double[] x = new double[1];
    double[] v = new double[1];
    double inside = 0;
    for (int i = 0; i <= 200; i++) {
      piece.stateAt(h * i / 200, x, v);
      inside = Math.max(inside, Math.abs(v[0] + Math.sin(1 - h / 2 + h * i / 200)));
    }
    return vector(Math.hypot(x[0] - Math.cos(1 + h / 2), v[0] + Math.sin(1 + h / 2)), inside);
  }

  @Test
  void hasTheLocalOrdersOfRadauCollocation() throws Breakdown {
    assertThat(Math.log(localErrors(3)[0] / localErrors(2)[0]) / Math.log(1.5))
        .isCloseTo(2 * Radau.STAGES, within(0.4));
    assertThat(Math.log(localErrors(1)[1] / localErrors(0.5)[1]) / Math.log(2))
        .isCloseTo(Radau.STAGES + 1, within(0.4));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void errorFollowsTheAccuracy(int dimension) {
    double[] x0 = dimension == 1 ? vector(1.05) : vector(0.63, 0.84);
    double last = Double.POSITIVE_INFINITY;
    for (double accuracy : vector(1e-4, 1e-7, 1e-10, 1e-13)) {
      ContinuousSolver solver =
          new ContinuousSolver(problem(Examples.bowl(dimension), 400, accuracy));
      RunSpec run = fromRest(Model.DF, 0, 0, 0.1, x0);
      Ending ending = solver.solve(run);
      double[] error = {Math.abs(ending.time() - 5 * Math.PI)};
      solver.sample(
          run,
          ending,
          1001,
          (step, t, x, v) -> {
            double exact = -(0.95 - 0.2 * Math.floor(t / Math.PI)) * Math.sin(t) * x0[0] / 1.05;
            error[0] = Math.max(error[0], Math.abs(v[0] - exact));
          });
      assertThat(error[0]).isLessThan(accuracy).isLessThan(last / 30);
      last = error[0];
    }
  }

  /** Without damping the energy is kept, wherever in a step the corners of the force fall. */
  @Test
  void followsAGradientWithCorners() {
    ObjectiveFamily huber =
        Examples.separable(
            new Term(
                x -> Math.abs(x) < 1 ? x * x / 2 : Math.abs(x) - 0.5,
                x -> Math.max(-1, Math.min(1, x)),
                x -> Math.abs(x) < 1 ? 1 : 0));
    Random random = new Random(2);
    for (int trial = 0; trial < 50; trial++) {
      double start = random.nextDouble(1.5, 4);
      Ending ending =
          new ContinuousSolver(problem(huber, 30, 1e-9)).solve(fromRest(Model.DF, 0, 0, 0, start));
      double energy = huber.at(vector()).value(ending.x()) + ending.v()[0] * ending.v()[0] / 2;
      assertThat(ending.status()).isEqualTo(Status.MOVING);
      assertThat(energy).isCloseTo(start - 0.5, within(1e-7));
    }
  }

  /** e^x − 1 has an absolute round-off of 1e-16 however small x is. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-5})
  void asksNoMoreThanRoundOffAllows(double start) {
    Term cancelling =
        new Term(x -> StrictMath.exp(x) - x, x -> StrictMath.exp(x) - 1, StrictMath::exp);
    Ending ending =
        new ContinuousSolver(problem(Examples.separable(cancelling, cancelling), 500, 1e-13))
            .solve(fromRest(Model.IH, 1, 0.1, 0, start, -start / 2));
    assertThat(ending.status()).isEqualTo(Status.ASYMPTOTIC);
    assertThat(ending.steps()).isLessThan(500);
  }

  /** A solver turns to machine code after some runs, and bounds a formula with what it has kept. */
  @ParameterizedTest
  @EnumSource
  void givesTheSameBitsWhateverWasSolvedBefore(Model model) {
    Problem problem = problem(BuiltIn.CURVED_VALLEY.family(2), 12, 1e-9);
    ContinuousSolver used = new ContinuousSolver(problem);
    Random random = new Random(3);
    long steps = 0;
    while (steps < Deferred.PATIENCE) {
      RunSpec run = Examples.valleyRun(model);
      run = run.withStart(run.v0(), random.doubles(4, 0.5, 1.5).toArray());
      Ending ending = used.solve(run);
      assertThat(ending)
          .usingRecursiveComparison()
          .isEqualTo(new ContinuousSolver(problem).solve(run));
      steps += ending.steps();
    }
  }

  /** The end of a step is of order 15, while the accuracy bounds its inside, of order 9. */
  @Test
  void placesStopsFarBetterThanTheAccuracy() {
    ContinuousSolver usual = new ContinuousSolver(problem(Examples.valley(), 40, 1e-9));
    ContinuousSolver finest = new ContinuousSolver(problem(Examples.valley(), 40, 1e-14));
    Random random = new Random(6);
    for (int trial = 0; trial < 20; trial++) {
      RunSpec run =
          fromRest(
              Model.IH,
              random.nextDouble(0.5, 1.2),
              random.nextDouble(0.3),
              random.nextDouble(0.01, 0.1),
              -0.5,
              3);
      assertThat(usual.solve(run).time()).isCloseTo(finest.solve(run).time(), within(1e-12));
    }
  }

  /** A change here changes stored results: raise {@code Thresholds.NUMERICS_VERSION} with it. */
  @Test
  void givesTheSameBitsOnEveryJvm() {
    Ending ending =
        new ContinuousSolver(problem(Examples.anisotropicQuartic(), 15, 1e-9))
            .solve(fromRest(Model.IH, 1, 0.05, 0.03, -1, -1));
    assertThat(Double.toHexString(ending.time())).isEqualTo("0x1.19d9ddc8989bfp3");
  }
}
