package org.stiction.schemas.internal.study;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.stiction.schemas.internal.study.Studies.VALLEY;
import static org.stiction.schemas.internal.study.Studies.read;
import static org.stiction.schemas.internal.study.Studies.valley;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiction.schemas.internal.InputException;

class RefusalsTest {
  private static String gamma(String value) {
    return VALLEY.replace("1.5", value);
  }

  private static String objective(String value) {
    return VALLEY.replace("curved-valley", value);
  }

  static List<Arguments> files() {
    String laughs =
        IntStream.range(1, 30)
            .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
            .collect(Collectors.joining("", "a0: &a0 1\n", ""));
    return List.of(
        arguments(gamma("0,5"), "4: grid.gamma", "a decimal point, not a comma (0.5)"),
        arguments(gamma("[0,5, 1,5]"), "4: grid.gamma", "'0,5' is ambiguous"),
        arguments(gamma("[0,05]"), "4: grid.gamma", "'0,05' is ambiguous"),
        arguments(gamma("{from: 0,5, to: 1, count: 2}"), "4: grid.gamma", "decimal point"),
        arguments(gamma("{from:0, to:1}"), "4: grid.gamma", "a colon and a space"),
        arguments(gamma(""), "4: grid.gamma", "has no value"),
        arguments(gamma("[]"), "4: grid.gamma", "the list is empty"),
        arguments(gamma(".nan"), "4: grid.gamma", "not a number"),
        arguments(gamma("1e999"), "4: grid.gamma", "too large"),
        arguments(gamma("\n    - 1\n    - -2"), "6: grid.gamma", "0 or more, but is -2"),
        arguments(gamma("{from: 0, to: 1, step: 0}"), "4: grid.gamma.step", "zero"),
        arguments(gamma("{from: 0, to: 1, step: -0.1}"), "4: grid.gamma.step", "wrong sign"),
        arguments(gamma("{from: 0, to: 1, count: 3, scale: log}"), "4: grid.gamma", "through 0"),
        arguments(gamma("{from: 0, to: 1}"), "4: grid.gamma", "either count or step"),
        arguments(gamma("{from: 0, to: 1, count: 2.5}"), "4: grid.gamma.count", "whole number"),
        arguments(gamma("{from: 1, to: 2, step: 1e-300}"), "4: grid.gamma.step", "too close"),
        arguments(gamma("{from: 1, to: 1.000001, count: 1e12}"), "4: grid.gamma", "too close"),
        arguments(VALLEY + "  γ: 2\n", "8: grid.gamma", "given twice, here and at s.yaml:4"),
        arguments(VALLEY + "horizon: 20\n", "8: horizon", "given twice"),
        arguments(VALLEY.replace("gamma", "gama"), "4: grid.gama", "Did you mean 'gamma'?"),
        arguments(VALLEY + "certfy: true\n", "8: certfy", "Did you mean 'certify'?"),
        arguments(VALLEY + "beta: 1\n", "8: beta", "belongs under grid"),
        arguments(VALLEY.replace("  r: 0.03\n", ""), "3: grid.r", "is missing"),
        arguments(VALLEY.replace("  h: 0.05\n", ""), "3: grid.h", "is missing"),
        arguments(VALLEY + "  v0: [1, 2, 3]\n", "8: grid.v0", "different lengths"),
        arguments(objective("curved-vally"), "1: objective.name", "Did you mean 'curved-valley'?"),
        arguments(objective("{formula: x1^2 + x3^2}"), "1: objective.formula", "x3"),
        arguments(objective("{formula: 2x1}"), "1: objective.formula", "2x1\n   ^"),
        arguments(objective("{name: sharpness, a: 1}"), "1: objective.a", "under parameters"),
        arguments(objective("{formula: " + "(".repeat(5000) + "}"), "1: objective.formula", ""),
        arguments(
            VALLEY + "sample: {count: 4, gamma: {from: 0, to: 1}}", "8: sample.gamma", "twice"),
        arguments(VALLEY.replace("  h:", "\th:"), "5", "a tab"),
        arguments(gamma("[1, 2"), "4", "not valid YAML"),
        arguments(VALLEY.replace("  h:", "   h:"), "5", "not valid YAML"),
        arguments(gamma("1\u0007"), "4", "control character"),
        arguments(gamma("!!java.io.File x"), "4", "remove the tag"),
        arguments(gamma("&a [*a]"), "4", "alias"),
        arguments(VALLEY + "---\n" + VALLEY, "9", "second document"),
        arguments("# nothing\n", "1", "not a study"),
        arguments(gamma("[".repeat(100_000)), "4", "nested deeper than the limit of 32"),
        arguments(gamma("[&a 1" + ", *a".repeat(1001) + "]"), "4", "limit of 1,000"),
        arguments(laughs, "8", "limit of 1,000,000"),
        arguments(VALLEY + "#".repeat(4_000_000), "", "limit of 4,000,000 characters"));
  }

  @ParameterizedTest(name = "{1}: {2}")
  @MethodSource("files")
  void theMessageNamesFileLineKeyAndCause(String text, String place, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(place.isEmpty() ? "s.yaml: " : "s.yaml:" + place + ": ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          grid.gamma | --set grid.gamma: write KEY=VALUE
          grid.gamma=x | --set grid.gamma=x: grid.gamma: 'x' is not a number
          grid.gama=1 | --set grid.gama=1: grid.gama: unknown key
          grid.gamma=[1, | --set grid.gamma=[1,: this is not valid YAML
          grid..gamma=1 | is not a key
          grid.gamma.count=3 | --set grid.gamma.count=3: grid.gamma.from: is missing
          grid.h=0 | must be above 0
          grid.h=1e-20 | more than 9e15 steps
          grid.model=HI | 'HI' is not known
          grid.x0=0,5 | ambiguous
          grid.x0=[[1, 2], [3]] | different lengths: this has 1 value, but the objective has dimension 2
          grid.x0={x1: 1, x3: 2} | grid.x0.x2: is missing
          grid.x0={box: [[0, 1]], count: 2} | different lengths
          grid.x0=absent.csv | cannot read absent.csv: there is no such file
          objective=rosenbrock; grid.x0=1 | x0 must show it
          objective.parameters.nu=1 | Did you mean 'mu'?
          objective=c*x1+C*x2; objective.parameters={c: 1, C: 2} | differ only in case
          objective=x1+x2; objective.parameters={a`b: 1} | cannot name a parameter
          objective.lipschitz=1; objective.strong_convexity=2 | larger than lipschitz
          objective=quadratic | either spectrum or matrix
          objective={name: quadratic, matrix: [[1, 2], [3, 4]]} | must be symmetric
          objective={name: quadratic, matrix: [[1, 2], [3]]} | different lengths
          objective={name: least-squares, matrix: [[1, 2]], b: [1, 2]} | the matrix has 1 rows
          objective={name: logistic, matrix: [[1, 2], [3, 4]], b: [0, -1]} | label 1 is 0
          friction.weights=[1, 2] | only l1
          friction={kind: l1, weights: [1, 0]} | above 0
          friction.speed_limit=1; grid.scheme=continuous | or the continuous scheme
          friction.speed_limit=1; shadowing.compare=step | or the step comparison
          grid.scheme=continuous; shadowing.compare=step | Add a discrete scheme
          grid.scheme=continuous; stability.h=[1, 2] | the continuous scheme lacks
          stability.h=1 | from 2 to 100,000
          stability.h=[1, 2]; horizon=null; certify=true | certify: needs runs
          shadowing=true | {compare: [IH-EH]}
          trajectories.samples=1 | from 2 to
          stats.by=x0; vectors=false | cannot group by x0
          sample={count: 4} | nothing to draw
          sample={count: 4, beta: [0, 1]} | Lists go in grid
          sample={count: 4, mu: {from: 0, to: 1}} | param_mu
          sample={count: 1e10, beta: {from: 0, to: 1}} | at most 2^31
          sample={count: 1e6, beta: {from: 1, to: 1.0000000001}} | too close
          grid.r={from: 0, to: 1, count: 1e10}; grid.beta={from: 0, to: 1, count: 1e10} | too large to count
          """)
  void whatCannotWorkIsRefused(String overrides, String cause) {
    assertThatThrownBy(() -> valley(overrides.split("; ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
