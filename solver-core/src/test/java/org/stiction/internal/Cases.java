package org.stiction.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.stiction.Model;
import org.stiction.Scheme;
import org.stiction.internal.formula.BuiltIn;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.friction.L2Friction;
import org.stiction.internal.lanes.Backend;
import org.stiction.internal.objective.Constants;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Summary;
import org.stiction.internal.solve.BatchSolver;
import org.stiction.internal.solve.SingleSolver;

/** Problems and runs for tests. */
public final class Cases {
  private Cases() {}

  public static double[] vector(double... values) {
    return values;
  }

  public static Problem problem(String formula, int dimension, double horizon) {
    return new Problem(
        FormulaObjective.parse(formula, dimension, List.of()), L2Friction.UNLIMITED, horizon);
  }

  public static Problem valley(double horizon) {
    return new Problem(BuiltIn.CURVED_VALLEY.family(2), L2Friction.UNLIMITED, horizon);
  }

  public static RunSpec valleyRun(Model model, double h, double... v0) {
    return new RunSpec(
        model,
        Scheme.PROXIMAL,
        1.5,
        0.25,
        h,
        0.03,
        vector(-0.5, 3),
        Arrays.copyOf(v0, 2),
        BuiltIn.CURVED_VALLEY.defaultValues());
  }

  public static RunSpec run(
      Model model, double gamma, double beta, double h, double r, double[] x0, double... v0) {
    return new RunSpec(
        model, Scheme.PROXIMAL, gamma, beta, h, r, x0, Arrays.copyOf(v0, x0.length), vector());
  }

  public static Summary solve(Problem problem, RunSpec run) {
    return new SingleSolver(problem).solve(run, false);
  }

  /** Returns the summaries in the order of the runs. */
  public static List<Summary> solveAll(
      Problem problem, List<RunSpec> runs, boolean certify, Backend backend) {
    Map<RunSpec, Summary> results = new HashMap<>();
    BatchSolver solver =
        new BatchSolver(problem, certify, backend, summary -> results.put(summary.run(), summary));
    runs.forEach(solver::submit);
    solver.drain();
    return runs.stream().map(results::get).toList();
  }

  /** Returns every value of a row, in a form whose equality is that of the bits. */
  public static List<Object> bits(Summary row) {
    Ending end = row.ending();
    return new ArrayList<>(
        Arrays.<Serializable>asList(
            end.status(),
            end.message(),
            end.steps(),
            end.time(),
            Arrays.toString(end.x()),
            Arrays.toString(end.v()),
            end.pathLength(),
            end.maxSpeed(),
            end.oscillations(),
            row.finalValue(),
            row.gradientNorm(),
            row.margin(),
            row.initialEnergy(),
            row.finalEnergy(),
            String.valueOf(row.certificate())));
  }

  public static double[] gaussian(Random random, int length, double scale) {
    return random.doubles(length).map(unused -> scale * random.nextGaussian()).toArray();
  }

  /** Returns a random formula that is smooth everywhere and uses every function. */
  public static String randomFormula(Random random, int dimension, int depth) {
    if (depth == 0) {
      return random.nextInt(4) == 0
          ? (1 + random.nextInt(20)) / 10.0 + ""
          : "x" + (1 + random.nextInt(dimension));
    }
    String a = "(" + randomFormula(random, dimension, depth - 1) + ")";
    String b = "(" + randomFormula(random, dimension, random.nextInt(depth)) + ")";
    return switch (random.nextInt(15)) {
      case 0, 1 -> a + "+" + b;
      case 2 -> a + "-" + b;
      case 3, 4 -> a + "*" + b;
      case 5 -> a + "/(1+" + b + "^2)";
      case 6 -> "sin" + a + "*" + b;
      case 7 -> "-cos" + a + "+" + b;
      case 8 -> "tan(atan" + a + "/2)";
      case 9 -> "exp(-" + a + "^2)";
      case 10 -> "log(1+" + a + "^2)";
      case 11 -> "sqrt(2+sin" + a + ")";
      case 12 -> "tanh" + a + "^3";
      case 13 -> "(1+" + a + "^2)^-1.5";
      default -> "(2+cos" + a + ")^tanh" + b;
    };
  }

  /**
   * Returns a bowl with random ripples a(1 − cos⟨w, x⟩), each of which moves the Hessian by at most
   * a‖w‖². So L is known, the minimum is 0, and some are strongly convex.
   */
  public static Problem ripples(Random random, int dimension, double horizon) {
    double bowl = 0.5 + 2 * random.nextDouble();
    StringBuilder formula = new StringBuilder("0");
    for (int i = 1; i <= dimension; i++) {
      formula.append("+").append(bowl / 2).append("*x").append(i).append("^2");
    }
    double spread = 0;
    for (int ripple = random.nextInt(3); ripple > 0; ripple--) {
      double height = random.nextDouble();
      formula.append("+").append(height).append("*(1-cos(0");
      for (int i = 1; i <= dimension; i++) {
        double weight = random.nextGaussian();
        formula.append("+").append(weight).append("*x").append(i);
        spread += height * weight * weight;
      }
      formula.append("))");
    }
    Constants known = new Constants(bowl + spread, bowl > spread ? bowl - spread : Double.NaN, 0);
    return new Problem(
        FormulaObjective.parse(formula.toString(), dimension, List.of()),
        known,
        L2Friction.UNLIMITED,
        horizon,
        1e-9);
  }
}
