package org.stiction.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stiction.jobs.Cli.run;
import static org.stiction.jobs.Cli.stiction;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShadowingTest {
  private static final String MIXED =
      """
      objective: curved-valley
      horizon: 12
      grid:
        model: [DF, EH, IH]
        scheme: [proximal, continuous]
        gamma: 1.5
        beta: [0, 1e-3, 2e-3, 4e-3]
        h: [0.025, 0.05]
        r: 0.03
        x0: [[-0.5, 3], [1, 2]]
      shadowing: {compare: [IH-EH, step]}
      """;

  private static final String COUNTS =
      "SELECT comparison, count(*), count(DISTINCT pair_id) FROM shadowing GROUP BY 1 ORDER BY 1";

  @TempDir Path scratch;

  private Cli.Result runExample(String name) {
    return stiction("run", "../conf/studies/" + name + ".yaml", "--out", out()).succeeded();
  }

  private Path out() {
    return scratch.resolve("out");
  }

  private List<Double> orders(String column, String where) {
    return Duck.query(out(), "SELECT " + column + " FROM orders WHERE " + where).stream()
        .map(Double::valueOf)
        .toList();
  }

  private void assertOrders(String where, int count, double order, double error) {
    assertThat(orders("fitted_order", where))
        .hasSize(count)
        .allSatisfy(fitted -> assertThat(fitted).isCloseTo(order, within(error)));
  }

  @Test
  void theSharpnessExampleHasOrderTwoAndThePapersConstant() {
    assertThat(runExample("shadowing-sharpness").out()).contains("stop_time_gap 2.00 (proven 2)");
    assertOrders("quantity = 'stop_time_gap'", 1, 2, 0.02);
    assertThat(orders("fitted_constant", "quantity = 'stop_time_gap'").get(0))
        .isCloseTo(0.00858759, withinPercentage(2));
  }

  @Test
  void theValleyHasTheProvenOrdersDespiteItsJump() {
    runExample("shadowing-valley");
    assertOrders("comparison = 'IH-EH' AND proven_order = 2", 3, 2, 0.05);
    assertOrders("comparison <> 'IH-EH' AND proven_order = 1", 6, 1, 0.05);
    assertThat(
            Duck.query(
                out(),
                "SELECT min(stop_time_gap / beta^2) < -17 FROM shadowing WHERE comparison = 'IH-EH'"))
        .containsExactly("true");
    assertThat(orders("fit_to", "quantity = 'stop_time_gap'")).allMatch(beta -> beta < 0.1);
  }

  @Test
  void theAlgorithmsFollowTheDynamicsAtOrderOne() {
    runExample("step-convergence");
    assertOrders("variable = 'h' AND h IS NULL AND quantity <> 'stop_time_gap'", 6, 1, 0.01);
    assertOrders("model = 'DF' AND quantity = 'stop_time_gap' AND proven_order = 0.5", 1, 1, 0.05);
  }

  @Test
  void aQuadraticHasNoOrder() {
    String quadratic = MIXED.replace("curved-valley", "{formula: x1^2 + x1*x2 + 3*x2^2}");
    assertThat(run(quadratic, out(), "--set", "shadowing.compare=[IH-EH]").succeeded().out())
        .contains("IH-EH, continuous, in beta: no fit");
    assertThat(
            Duck.query(
                out(),
                "SELECT count(*), count(fitted_order), count(fitted_constant), max(points),"
                    + " count(coefficient_beta2), bool_and(reason LIKE 'zero gaps%') FROM orders"))
        .containsExactly("18|0|0|0|0|true");
  }

  @Test
  void aGrowingStudyMeasuresEachPairOnce() throws IOException {
    run(MIXED, out(), "--set", "grid.model=EH", "--set", "grid.beta=[0,1e-3]").succeeded();
    assertThat(run(MIXED, out()).succeeded().out())
        .contains("52 pairs measured", "20 already there");
    assertThat(Duck.query(out(), COUNTS)).containsExactly("IH-EH|24|24", "step|48|48");
    assertThat(
            Duck.query(
                out(),
                """
                SELECT count(*), max(abs(s.stop_time_gap - (a.stop_time - b.stop_time))) < 1e-13
                FROM shadowing s JOIN runs a USING (model, scheme, beta, x0) JOIN runs b USING (beta, x0)
                WHERE a.h IS NOT DISTINCT FROM s.h AND CASE comparison
                  WHEN 'step' THEN b.model = a.model AND b.scheme = 'continuous'
                  ELSE b.model = 'EH' AND b.h IS NOT DISTINCT FROM a.h END
                """))
        .containsExactly("72|true");

    Path atOnce = scratch.resolve("at once");
    run(MIXED + "vectors: false\n", atOnce).succeeded();
    for (String table : List.of("shadowing", "orders")) {
      String rows = "SELECT * EXCLUDE (x0, v0) FROM " + table + " ORDER BY ALL";
      assertThat(Duck.query(atOnce, rows)).isEqualTo(Duck.query(out(), rows));
    }

    List<String> before = Duck.rows(out(), "shadowing");
    assertThat(run(MIXED, out()).succeeded().out()).contains("72 pairs already measured");
    Files.delete(Cli.files(out(), "shadowing").get(0));
    run(MIXED, out()).succeeded();
    assertThat(Duck.rows(out(), "shadowing")).isEqualTo(before);
  }

  @Test
  void pointsMayRepeatAPairAndTieTheStepToBeta() {
    Cli.write(
        scratch.resolve("cases.csv"),
        """
        model,beta,h
        DF,0.02,0.02
        IH,0.02,0.02
        EH,0.01,0.01
        IH,0.005,0.005
        EH,0.005,0.005
        """);
    String study =
        """
        objective: curved-valley
        horizon: 12
        points: cases.csv
        grid: {gamma: 1.5, r: 0.03, x0: [-0.5, 3]}
        shadowing: {compare: [IH-EH]}
        """;
    run(study, out()).succeeded();
    assertThat(Duck.query(out(), COUNTS)).containsExactly("IH-EH|3|3");
    assertOrders("quantity = 'state_gap' AND h IS NULL AND proven_order = 2", 1, 2, 0.02);
  }
}
