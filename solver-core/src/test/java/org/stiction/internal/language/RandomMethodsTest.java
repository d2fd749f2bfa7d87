package org.stiction.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiction.Model;
import org.stiction.internal.Cases;
import org.stiction.internal.Vectors;
import org.stiction.internal.formula.SyntaxParser;
import org.stiction.internal.friction.FrictionLaw;
import org.stiction.internal.friction.L1Friction;
import org.stiction.internal.friction.L2Friction;
import org.stiction.internal.lanes.Backend;
import org.stiction.internal.language.Terms.Term;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.objective.OpaqueObjective;
import org.stiction.internal.objective.Penalty;
import org.stiction.internal.run.MethodValues;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Summary;

/** Holds the back ends against each other, and against an interpreter that knows no graph. */
class RandomMethodsTest {
  private static final int STEPS = 5;
  private static final int RUNS = 11;

  private record Assignment(String target, Term value) {}

  static IntStream seeds() {
    return IntStream.range(0, 36);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomMethodMeansWhatItSays(int seed) {
    Random random = new Random(seed * 7919L);
    int dimension = 1 + random.nextInt(3);
    ObjectiveFamily formula = Cases.ripples(random, dimension, 1).objective();
    double[] weights = random.doubles(dimension, 0.5, 2).toArray();
    FrictionLaw law =
        random.nextBoolean()
            ? L2Friction.UNLIMITED
            : new L1Friction(weights, Double.POSITIVE_INFINITY);
    Problem problem =
        new Problem(seed % 2 == 0 ? formula : new OpaqueObjective(formula), law, 1e9)
            .withMaxSteps(STEPS)
            .withPenalty(new Penalty.L1(0.5));
    Terms terms = new Terms(random, problem);
    List<Assignment> step = step(random, terms);
    Map<String, String> state = new LinkedHashMap<>(Map.of("y", "0.7"));
    state.put("z", "grad(x) + y");
    state.put("s", "c*h");
    String text =
        step.stream()
            .map(line -> line.target() + " = " + line.value().text())
            .collect(Collectors.joining("\n"));
    TypedMethod method =
        TypedMethod.of(
            new MethodText("random", List.of("c"), state, text, null, "s + f(y)", List.of("s")),
            dimension);
    List<RunSpec> runs = new ArrayList<>();
    for (int i = 0; i < RUNS; i++) {
      runs.add(
          Cases.run(
                  Model.DF,
                  random.nextDouble(),
                  0,
                  0.1 + random.nextDouble(),
                  0,
                  Cases.gaussian(random, dimension, 1),
                  Cases.gaussian(random, dimension, 1))
              .withMethod(method, new MethodValues(List.of("c"), Cases.gaussian(random, 1, 1))));
    }
    List<Summary> scalar = Cases.solveAll(problem, runs, false, Backend.SCALAR);
    List<Summary> vector = Cases.solveAll(problem, runs, false, Backend.VECTOR);
    for (int i = 0; i < RUNS; i++) {
      Summary row = scalar.get(i);
      assertThat(Cases.bits(vector.get(i))).as(text).isEqualTo(Cases.bits(row));
      assertThat(vector.get(i).output("s")).isEqualTo(row.output("s"));
      Map<String, double[]> expected = interpret(problem, terms, step, runs.get(i));
      assertThat(row.ending().steps()).as(text).isEqualTo(STEPS);
      assertThat(row.ending().x()).as(text).containsExactly(expected.get("x"), within(1e-9));
      assertThat(row.ending().v()).as(text).containsExactly(expected.get("v"), within(1e-9));
      assertThat(row.output("s")).as(text).isCloseTo(expected.get("s")[0], within(1e-9));
      assertThat(row.ending().time()).as(text).isCloseTo(expected.get("t")[0], within(1e-9));
      assertThat(row.ending().pathLength())
          .as(text)
          .isCloseTo(expected.get("path")[0], within(1e-9));
    }
  }

  private static List<Assignment> step(Random random, Terms terms) {
    terms.numbers.addAll(List.of("gamma", "h", "c", "k", "t", "s"));
    terms.vectors.addAll(List.of("x", "v", "z"));
    List<Assignment> step = new ArrayList<>();
    step.add(new Assignment("a", bounded(terms.number(2), Terms.name("k"))));
    terms.numbers.add("a");
    // Two states swap, and one of them began as a number.
    step.add(new Assignment("w", Terms.name("y")));
    step.add(new Assignment("y", Terms.name("z")));
    step.add(new Assignment("z", Terms.name("w")));
    terms.vectors.addAll(List.of("w", "y"));
    step.add(new Assignment("s", bounded(terms.number(2), Terms.name("a"))));
    if (random.nextBoolean()) {
      step.add(new Assignment("v", bounded(terms.any(2), Terms.name("a"))));
    }
    if (random.nextBoolean()) {
      step.add(
          new Assignment(
              "t",
              Terms.each(
                  "%s + abs(%s)", (t, a) -> t + Math.abs(a), Terms.name("t"), Terms.name("a"))));
    }
    step.add(new Assignment("x", bounded(terms.vector(3), Terms.name("w"))));
    return step;
  }

  private static Term bounded(Term term, Term beside) {
    return Terms.each("tanh(%s) + %s/3", (p, q) -> Math.tanh(p) + q / 3, term, beside);
  }

  private static Map<String, double[]> interpret(
      Problem problem, Terms terms, List<Assignment> step, RunSpec run) {
    double c = run.methodValues().get("c");
    Map<String, double[]> names =
        new HashMap<>(Map.of("x", run.x0(), "v", run.v0(), "y", terms.filled(Cases.vector(0.7))));
    Map.of("gamma", run.gamma(), "h", run.h(), "c", c, "s", c * run.h(), "t", 0.0, "path", 0.0)
        .forEach((name, value) -> names.put(name, Cases.vector(value)));
    names.put("z", Vectors.plus(problem.objectiveOf(run).gradient(run.x0()), 1, names.get("y")));
    List<String> targets = step.stream().map(Assignment::target).toList();
    for (int k = 0; k < STEPS; k++) {
      names.put("k", Cases.vector(k));
      double[] before = names.get("x");
      for (Assignment line : step) {
        double[] value = line.value().in(names);
        names.put(
            line.target(), terms.vectors.contains(line.target()) ? terms.filled(value) : value);
      }
      double[] moved = Vectors.plus(names.get("x"), -1, before);
      names.get("path")[0] += Vectors.norm(moved);
      if (!targets.contains("v")) {
        names.put("v", Arrays.stream(moved).map(part -> part / run.h()).toArray());
      }
      if (!targets.contains("t")) {
        names.put("t", Cases.vector((k + 1) * run.h()));
      }
    }
    return names;
  }

  @Test
  void damagedTextIsReadOrClearlyRefused() {
    Random random = new Random(5);
    Problem problem = Cases.problem("x1^2 + x2^4", 2, 1);
    String[] pieces =
        "( ) [ ] , = == < >= + - * / ^ ^-1 ⁻¹ \n # ; and or if( grad( x v t k x[ x9 0 1e999 . γ \0 é 𝑥 s a"
            .split(" ");
    int read = 0;
    for (int i = 0; i < 3000; i++) {
      StringBuilder text =
          new StringBuilder(
              step(random, new Terms(random, problem)).stream()
                  .map(line -> line.target() + " = " + line.value().text())
                  .collect(Collectors.joining("\n")));
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            random.nextBoolean() ? "" : pieces[random.nextInt(pieces.length)]);
      }
      try {
        TypedMethod method =
            TypedMethod.of(
                new MethodText(
                    "m",
                    List.of("c"),
                    Map.of("y", "c", "z", "x", "s", "h"),
                    text.toString(),
                    "s",
                    null,
                    List.of()),
                2);
        assertThat(TypedMethod.of(MethodText.ofCanonical("m", method.canonical()), 2))
            .isEqualTo(method);
        read++;
      } catch (MethodException refusal) {
        assertThat(refusal.getMessage())
            .as("%s", text)
            .hasSizeBetween(15, 600)
            .doesNotContain("null", "Exception");
        assertThat(refusal.position()).isBetween(0, refusal.text().length());
      }
    }
    assertThat(read).isBetween(100, 2000);
  }

  @ParameterizedTest
  @CsvSource({"'(', ')'", "'-', ''", "'sin(', ')'", "'if(k<1,1,1+1*', ')'"})
  void nestingHasALimitThatTheStackCanHold(String opening, String closing) {
    IntFunction<TypedMethod> nested =
        depth ->
            TypedMethod.of(
                new MethodText(
                    "m",
                    List.of(),
                    Map.of(),
                    "x = " + opening.repeat(depth) + "v" + closing.repeat(depth),
                    null,
                    null,
                    List.of()),
                2);
    assertThat(nested.apply(SyntaxParser.MAX_DEPTH - 1).canonical()).startsWith("step x = ");
    assertThatThrownBy(() -> nested.apply(1000)).hasMessageContaining("nests more than");
  }
}
