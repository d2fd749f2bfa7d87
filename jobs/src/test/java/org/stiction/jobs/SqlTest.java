package org.stiction.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stiction.jobs.Cli.SMALL_STUDY;
import static org.stiction.jobs.Cli.run;
import static org.stiction.jobs.Cli.stiction;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlTest {
  private static final String AWKWARD = " a,\"b\";\n-- γ\\ </td>\t";
  private static final String AWKWARD_QUERY =
      "SELECT ' a,\"b\";\\n-- γ\\\\ </td>\\t' AS `x,\"y`, '' AS empty, NULL AS nothing,"
          + " array(1.5D, NULL) AS list, 1e-7D AS small, double('nan') AS odd, true AS yes";

  @TempDir static Path scratch;
  private static Path folder;

  @BeforeAll
  static void runOnce() {
    folder = scratch.resolve("it's [100%] {é}");
    run(SMALL_STUDY, folder).succeeded();
  }

  private static JsonNode json(String query) throws IOException {
    return new ObjectMapper()
        .readTree(stiction("sql", folder, query, "--format", "json").succeeded().out());
  }

  @Test
  void tablesAreViews() {
    String query = "SELECT model, count(*) AS n FROM runs WHERE beta = 0.1 GROUP BY 1 ORDER BY 1";
    assertThat(stiction("sql", folder, query).succeeded().out())
        .isEqualTo("model  n\n-----  -\nDF     8\nEH     8\nIH     8\n");
  }

  @Test
  void functionsTakeAnyKindOfNumber() throws IOException {
    JsonNode row =
        json("SELECT h_lyap(1, 1, 0.4) AS lyap, h_quad(1L, 1.0D, 0.4) AS quad, h_quad(NULL, 1, 1) AS unknown,"
                + " h_lyap(0, 1, 1) AS unbounded, spectral_radius(1, 1, 0.4, h_quad(1, 1, 0.4)) AS radius")
            .get(0);
    assertThat(row.get("lyap").asDouble()).isCloseTo(1.8259, within(5e-5));
    assertThat(row.get("quad").asDouble()).isCloseTo(2.6880613018, within(1e-10));
    assertThat(row.get("radius").asDouble()).isCloseTo(1, within(1e-14));
    assertThat(List.of(row.get("unknown"), row.get("unbounded"))).allMatch(JsonNode::isNull);
  }

  @Test
  void csvAndJsonKeepAnyText() throws IOException {
    String csv = stiction("sql", folder, AWKWARD_QUERY, "--format", "CSV").succeeded().out();
    assertThat(CSVFormat.RFC4180.parse(new StringReader(csv)).stream().map(row -> row.toList()))
        .containsExactly(
            List.of("x,\"y", "empty", "nothing", "list", "small", "odd", "yes"),
            List.of(AWKWARD, "", "", "[1.5,null]", "1e-7", "NaN", "true"));
    assertThat(csv).contains(",\"\",,");

    JsonNode row = json(AWKWARD_QUERY).get(0);
    assertThat(row.get("x,\"y").asText()).isEqualTo(AWKWARD);
    assertThat(row.get("list")).hasToString("[1.5,null]");
    assertThat(row.get("small").doubleValue()).isEqualTo(1e-7);
    assertThat(json("SELECT 1 AS a, 2 AS a, 3 AS a_2").get(0))
        .hasToString("{\"a\":1,\"a_3\":2,\"a_2\":3}");
    assertThat(json("SELECT * FROM runs WHERE false")).isEmpty();
  }

  @Test
  void aFileMayHoldSeveralStatementsAsAnEditorSavedThem() {
    String script =
        "\ufeff-- it's a start;\r\nCREATE TEMP VIEW s AS SELECT * FROM runs;\r\nSELECT count(*) AS n FROM s;\r\n";
    Path file = Cli.write(scratch.resolve("q.sql"), script);
    assertThat(stiction("sql", folder, "--file", file, "--format", "csv").succeeded().out())
        .isEqualTo("n\n72\n");
    assertThat(Cli.withInput(script, "sql", folder, "--format", "csv").succeeded().out())
        .isEqualTo("n\n72\n");
  }

  @Test
  void thePromptSurvivesAMistake() {
    System.setProperty("stiction.keyboard", "true");
    try {
      String typed = "SELEC 1;\nSELECT count(*) AS n\nFROM runs;\nquit\nSELECT 'too late';\n";
      Cli.Result result = Cli.withInput(typed, "sql", folder, "--format", "csv").succeeded();
      assertThat(result.out()).isEqualTo("n\n72\n");
      assertThat(result.err()).contains("sql> ", "...> ", "SELEC");
    } finally {
      System.clearProperty("stiction.keyboard");
    }
  }

  @Test
  void mistakesAreNamedAndTablesCannotBeOverwritten() throws IOException {
    var before = Cli.snapshot(folder);
    stiction("sql", folder, "SELECT gama FROM runs").failed(2, "gama", "gamma");
    stiction("sql", folder, "SELECT * FROM orders").failed(2, "orders", "runs, stopping_stats");
    stiction("sql", folder, "SELECT gamma / beta FROM runs").failed(2, "DIVIDE_BY_ZERO");
    stiction("sql", folder, "SELECT h_quad(-1, 1, 1)").failed(2, "h_quad", "argument 1");
    stiction("sql", folder, "INSERT OVERWRITE runs SELECT * FROM runs LIMIT 1")
        .failed(2, "The query");
    stiction("sql", folder, "--file", "absent.sql").failed(2, "absent.sql");
    stiction("sql", scratch.resolve("nowhere"), "SELECT 1").failed(2, "nowhere holds no results");
    assertThat(Cli.snapshot(folder)).isEqualTo(before);
  }
}
