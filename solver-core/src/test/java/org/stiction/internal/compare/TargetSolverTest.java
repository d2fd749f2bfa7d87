package org.stiction.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stiction.internal.Cases.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.stiction.Model;
import org.stiction.Scheme;
import org.stiction.internal.Cases;
import org.stiction.internal.lanes.Backend;
import org.stiction.internal.lanes.DiscretePath;
import org.stiction.internal.language.MethodText;
import org.stiction.internal.language.TypedMethod;
import org.stiction.internal.method.Axis;
import org.stiction.internal.method.Method;
import org.stiction.internal.method.PaperModel;
import org.stiction.internal.objective.Constants;
import org.stiction.internal.objective.OpaqueObjective;
import org.stiction.internal.objective.Penalty;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.solve.SingleSolver;

class TargetSolverTest {
  private static final double NONE = Double.NaN;
  private static final Problem BOWL =
      Cases.problem("x1^2/2 + x2^2/8", 2, 1).withDeclared(new Constants(1, NONE, 0));

  private static RunSpec typed(
      String step, Map<String, String> state, @Nullable String margin, double... x0) {
    Method method =
        TypedMethod.of(
            new MethodText("m", List.of(), state, step, margin, null, List.of()), x0.length);
    return new RunSpec(
        method,
        Scheme.PROXIMAL,
        vector(NONE, NONE, NONE, NONE),
        x0,
        new double[x0.length],
        vector());
  }

  private static RunSpec typed(String step, double... x0) {
    return typed(step, Map.of(), null, x0);
  }

  private static Target norm(double level) {
    return new Target(Measure.GRAD_NORM, level);
  }

  private static Problem opaque(Problem problem) {
    Problem plain =
        new Problem(
            new OpaqueObjective(problem.objective()),
            problem.declared(),
            problem.friction(),
            1,
            1e-9);
    return problem.penalty() == null ? plain : plain.withPenalty(problem.penalty());
  }

  private static List<Attempt> attempts(
      Problem problem, List<RunSpec> runs, List<Target> targets, long most, Backend backend) {
    List<Attempt> attempts = new ArrayList<>();
    TargetSolver solver = new TargetSolver(problem, targets, most, backend, attempts::addAll);
    runs.forEach(solver::submit);
    solver.drain();
    assertThat(attempts).hasSize(runs.size() * targets.size());
    return attempts;
  }

  private static Attempt attempt(Problem problem, RunSpec run, Target target, long most) {
    return attempts(problem, List.of(run), List.of(target), most, Backend.AUTO).get(0);
  }

  /** Measures each state of a run on its own. */
  private static double[] measures(
      SingleSolver solver, Problem problem, RunSpec run, Measure measure) {
    long last = solver.solve(run, false).ending().steps();
    DiscretePath path = solver.path(run);
    double[] values = new double[(int) last + 1];
    for (int k = 0; k <= last; k++) {
      values[k] = measure.at(path.x(), problem, run);
      path.advance();
    }
    return values;
  }

  /** Some levels are values that a run takes, to the bit, at its first, middle and last states. */
  private static void checkFirstSteps(Problem problem, List<RunSpec> runs, int most) {
    SingleSolver single = new SingleSolver(TargetSolver.boundedBy(problem, most));
    SortedSet<Target> targets = new TreeSet<>();
    for (Measure measure : Measure.values()) {
      double[] own = measures(single, problem, runs.get(0), measure);
      DoubleStream.of(
              1,
              1e-3,
              1e-9,
              own[0],
              own[own.length / 7],
              Math.nextDown(own[own.length / 7]),
              own[own.length - 1])
          .filter(level -> level > Target.TIGHTEST && Double.isFinite(level))
          .forEach(level -> targets.add(new Target(measure, level)));
    }
    Map<List<Object>, double[]> known = new HashMap<>();
    for (Backend backend : List.of(Backend.SCALAR, Backend.AUTO, Backend.AVX2)) {
      List<Attempt> attempts = attempts(problem, runs, List.copyOf(targets), most, backend);
      for (Attempt attempt : attempts) {
        Target target = attempt.target();
        double[] values =
            known.computeIfAbsent(
                List.of(attempt.run(), target.measure()),
                key -> measures(single, problem, attempt.run(), target.measure()));
        int first =
            IntStream.range(0, values.length)
                .filter(k -> values[k] <= target.level())
                .findFirst()
                .orElse(-1);
        assertThat(attempt.step()).as("%s on %s", attempt, backend).isEqualTo(first);
        assertThat(attempt.fate() == Fate.REACHED).isEqualTo(first >= 0);
        if (first < 0 && !attempt.fate().isBreakdown()) {
          assertThat(attempt.closest()).isEqualTo(Arrays.stream(values).min().orElseThrow());
        }
      }
      assertThat(attempts).anyMatch(attempt -> attempt.step() > 10);
    }
  }

  @Test
  void theStepIsTheFirstOnEveryBackEndAndShape() {
    Random random = new Random(16);
    Problem ripples = Cases.ripples(random, 2, 1);
    List<RunSpec> runs = new ArrayList<>(List.of(typed("x = x - 0.01*grad(x)", 3, 1)));
    for (int i = 0; i < 45; i++) {
      double[] x0 = Cases.gaussian(random, 2, i % 9 == 0 ? 1e7 : 2);
      runs.add(
          Cases.run(
              Model.values()[i % 3],
              2 * random.nextDouble(),
              0.2,
              0.05 + 1.5 * random.nextDouble(),
              i % 2 * 1e-4,
              x0));
    }
    runs.add(typed("x = x + (1 - 3/(k + 3))*v - 0.1*grad(x)", 3, 1));
    runs.add(typed("t = t + 5\nx = x - 0.1*grad(x)", 3, 1));
    checkFirstSteps(ripples, runs, 200);
    checkFirstSteps(opaque(ripples), runs, 200);
  }

  @Test
  void aPenaltyEntersBothMeasures() {
    Problem shifted = Cases.problem("(x1 - 2)^2/2 + (x2 + 0.25)^2/2 + (x3 + 3)^2/20", 3, 1);
    List<RunSpec> runs =
        List.of(
            typed("x = prox_penalty(x - 0.1*grad(x), 0.1)", 5, 1, -4),
            typed("x = prox_penalty(x - grad(x), 1)", 0, 0, 0));
    for (Problem problem :
        List.of(
            shifted
                .withPenalty(new Penalty.L1(0.5))
                .withDeclared(new Constants(1, NONE, 0.875 + 0.03125 + 0.45)),
            shifted
                .withPenalty(new Penalty.Box(-1, 1))
                .withDeclared(new Constants(1, NONE, 0.7)))) {
      checkFirstSteps(problem, runs, 150);
      checkFirstSteps(opaque(problem), runs, 150);
    }
  }

  /** The formula's gradient in x1 is x1 itself, which every step uses. */
  @Test
  void gradientsAreThoseThatTheMethodTakes() {
    Map<RunSpec, List<Integer>> costs = new LinkedHashMap<>();
    costs.put(typed("x = x - grad(x)/4 - grad(x)/4", 1, 1), List.of(1, 0));
    costs.put(
        typed("x = x - grad(x + v/8)/2", Map.of(), "-1 - norm(grad(x))", 1, 1), List.of(1, 0));
    costs.put(
        typed("x = x - grad(x - grad(x)/4)/2 - hess(x, v)/9 + 1e-30*f(x)", 1, 1), List.of(3, 0));
    costs.put(
        typed("x = x - (grad(x) + g)/4\ng = grad(x - v/9)", Map.of("g", "grad(2*x)"), null, 1, 1),
        List.of(2, 1));
    costs.put(
        typed("n = grad(x)\nx = x - (n + g)/4\ng = n", Map.of("g", "grad(x)"), null, 1, 1),
        List.of(1, 0));
    RunSpec explicit = Cases.run(Model.EH, 1, 0.1, 0.5, 0, vector(1, 1));
    costs.put(explicit, List.of(1, 0));
    costs.put(explicit.withStart(vector(1, 0), vector()), List.of(1, 1));
    costs.put(explicit.withStep(Scheme.FINE_STEP, 0.5), List.of(2, 0));
    costs.put(explicit.withMethod(PaperModel.IH), List.of(1, 0));
    for (Problem problem : List.of(BOWL, opaque(BOWL))) {
      costs.forEach(
          (run, cost) -> {
            Attempt attempt = attempt(problem, run, norm(1e-6), 1000);
            assertThat(attempt.step()).isPositive();
            assertThat(attempt.gradients())
                .as("%s", run)
                .isEqualTo(cost.get(0) * attempt.step() + cost.get(1));
            Attempt cut = attempt(problem, run, norm(1e-6), 3);
            assertThat(new CurveTracer(problem, 3).trace(run, cut))
                .extracting(CurveTracer.Mark::gradients)
                .startsWith(0L)
                .endsWith(3L * cost.get(0) + cost.get(1));
          });
    }
  }

  @Test
  void eachWayToMissHasItsOwnOutcome() {
    RunSpec dry = Cases.run(Model.IH, 3, 0.1, 0.1, 0.01, vector(1, 1));
    assertThat(attempt(BOWL, dry.with(Axis.GAMMA, 0.3), norm(1e-9), 100_000).fate())
        .isEqualTo(Fate.STOPPED_SHORT);
    assertThat(attempt(BOWL, dry, norm(1e-9), 100_000).fate()).isEqualTo(Fate.STOPPED_SHORT);
    assertThat(attempt(BOWL, dry.with(Axis.R, 5), norm(1e-9), 10).fate())
        .isEqualTo(Fate.STOPPED_SHORT);
    assertThat(attempt(BOWL, dry, norm(1e-9), 10).fate()).isEqualTo(Fate.OUT_OF_STEPS);
    assertThat(attempt(BOWL, typed("x = x - 3*grad(x)", 1, 1), norm(1e-9), 1000).fate())
        .isEqualTo(Fate.DIVERGED);
    Attempt failed = attempt(BOWL, typed("x = sqrt(x - 5)", 1, 1), norm(1e-9), 10);
    assertThat(List.<Object>of(failed.fate(), failed.step(), failed.gradients()))
        .containsExactly(Fate.FAILED, -1L, -1L);
    assertThat(
            attempt(Cases.problem("x1^2", 1, 1), typed("x = x - grad(x)/L", 0), norm(1), 10).fate())
        .isEqualTo(Fate.FAILED);
    assertThat(
            attempt(
                    Cases.problem("x1^2", 1, 1),
                    typed("x = x/2", 1),
                    new Target(Measure.F_GAP, 1),
                    10)
                .fate())
        .isEqualTo(Fate.FAILED);
  }

  @Test
  void theFirstAndTheLastStateCount() {
    Attempt stuck = attempt(BOWL, Cases.run(Model.IH, 1, 0.1, 0.1, 5, vector(1, 0)), norm(1), 10);
    assertThat(List.of(stuck.step(), stuck.gradients())).containsOnly(0L);
    assertThat(attempt(BOWL, typed("x = x/2", 1, 0), norm(0x1p-40), 40).step()).isEqualTo(40);
    assertThat(attempt(BOWL, typed("x = x/2", 1, 0), norm(0x1p-40), 39).fate())
        .isEqualTo(Fate.OUT_OF_STEPS);
    // The step after the minimum divides 0 by 0.
    assertThat(attempt(BOWL, typed("x = x - grad(x)/norm(grad(x))", 3, 0), norm(1e-9), 10).step())
        .isEqualTo(3);
  }

  /** It would otherwise take 9e15 steps. */
  @Test
  void aRunEndsOnceItHasMetEveryTarget() {
    assertThat(attempt(BOWL, typed("x = [cos(k), 0]", 1, 0), norm(0.005), 1L << 53).step())
        .isEqualTo(12);
  }
}
