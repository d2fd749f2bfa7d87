package org.stiction.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stiction.jobs.Cli.SMALL_STUDY;
import static org.stiction.jobs.Cli.run;
import static org.stiction.jobs.Cli.stiction;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  @TempDir Path scratch;

  @Test
  void valleyBaselineHasItsKnownCountsOnAnyNumberOfCores() {
    String study =
        """
        objective: curved-valley
        horizon: 20
        grid:
          gamma: {from: 0.5, to: 2, count: 20}
          beta: {from: 0, to: 0.3, count: 20}
          r: {from: 0.01, to: 0.1, count: 20}
          h: 2e-3
          x0: [-0.5, 3]
        """;
    Path one = scratch.resolve("one");
    Path two = scratch.resolve("two");
    run(study, one, "--master", "local[1]", "--solve-only").succeeded();
    // A count of retries asks for Spark itself, where plain threads would otherwise serve.
    Cli.Result result = run(study, two, "--master", "local[2,2]", "--solve-only").succeeded();

    assertThat(
            Duck.query(
                two, "SELECT count(DISTINCT run_id), count(stop_step), sum(stop_step) FROM runs"))
        .containsExactly("8000|7297|29256437");
    assertThat(Duck.rows(two, "runs")).isEqualTo(Duck.rows(one, "runs"));
    assertThat(result.out()).contains("8,000 solved", "7,297 stopped");
    assertThat(two.resolve("stopping_stats")).doesNotExist();
  }

  @Test
  void divergedAndFailedRunsAreResultsWithNullForWhatIsNotFinite() {
    Path folder = scratch.resolve("out");
    run(
            """
            objective: {formula: x1^4 + x2^2 + log(x2 + 2)}
            horizon: 100
            grid: {gamma: 1, h: [0.01, 2], r: 0.1, x0: [[1, 0], [1, -3], [1e80, 0]]}
            """,
            folder)
        .succeeded();

    assertThat(Duck.query(folder, "SELECT DISTINCT status FROM runs"))
        .contains("stopped", "diverged", "failed");
    assertThat(
            Duck.query(
                folder, "SELECT DISTINCT (status = 'failed') = (message IS NOT NULL) FROM runs"))
        .containsExactly("true");
    assertThat(Duck.query(folder, "SELECT f_final FROM runs WHERE x0[1] = 1e80"))
        .containsOnly("null");
    assertThat(Duck.rows(folder, "runs"))
        .noneMatch(row -> row.matches(".*[ \\[]-?(nan|inf)[,\\]}].*"));
  }

  @Test
  void storedRowIsTheRowThatSolvePrints() throws IOException {
    Path folder = scratch.resolve("out");
    run(SMALL_STUDY + "certify: true\n", folder, "--solve-only").succeeded();
    String solved =
        stiction(
                List.of(
                    ("solve --objective curved-valley --horizon 8 --model IH --gamma 1.5 --beta 0.25"
                            + " --h 0.05 --r 0.03 --x0=-0.5,3 --certify --format json")
                        .split(" ")))
            .succeeded()
            .out();
    JsonNode row = new ObjectMapper().readTree(solved);
    String query = "SELECT * FROM runs WHERE run_id = '" + row.get("run_id").asText() + "'";
    String stored = stiction("sql", folder, query, "--format", "json").succeeded().out();

    assertThat(new ObjectMapper().readTree(stored)).containsExactly(row);
    assertThat(row.get("certified").asBoolean()).isTrue();
  }

  @Test
  void tasksThatRunOutOfTimeHandTheRestBack() throws IOException {
    Path whole = scratch.resolve("whole");
    Path pieces = scratch.resolve("pieces");
    run(SMALL_STUDY, whole).succeeded();
    run(SMALL_STUDY, pieces, "--set", "grid.gamma=[1,2]", "--solve-only").succeeded();
    run(SMALL_STUDY, pieces, "--conf", "spark.stiction.publishSeconds=0").succeeded();

    assertThat(Cli.files(pieces, "runs")).hasSizeGreaterThan(36);
    assertThat(Duck.rows(pieces, "runs")).isEqualTo(Duck.rows(whole, "runs"));
    assertThat(Duck.rows(pieces, "stopping_stats")).isEqualTo(Duck.rows(whole, "stopping_stats"));
  }

  @Test
  void ownObjectiveComesFromItsJar() throws IOException {
    Path jar = OwnObjective.jarIn(scratch);
    Path folder = scratch.resolve("out");
    run(OwnObjective.STUDY, folder).failed(2, "com.example.Bowl");
    run(OwnObjective.STUDY, folder, "--jars", "missing.jar").failed(2, "missing.jar");
    assertThat(folder).doesNotExist();

    run(OwnObjective.STUDY, folder, "--jars", jar).succeeded();
    stiction("trace", folder, "--where", "gamma = 1 AND r = 0.1", "--jars", jar).succeeded();
    assertThat(
            Duck.query(
                folder, "SELECT status, count(*), bool_and(grad_norm <= r) FROM runs GROUP BY 1"))
        .containsExactly("stopped|" + OwnObjective.RUNS + "|true");
  }

  @Test
  void wrongInputChangesNothing() {
    Path folder = scratch.resolve("out");
    run(SMALL_STUDY.replace("gamma", "gamna"), folder).failed(2, "study.yaml", "gamna", "gamma");
    run(SMALL_STUDY, folder, "--master", "local[0]").failed(2, "local[0]");
    run(SMALL_STUDY, folder, "--conf", "horizon=3").failed(2, "--set");
    run(SMALL_STUDY, folder, "--solve-onyl").failed(2, "--solve-only");
    stiction("run", scratch.resolve("absent.yaml"), "--out", folder).failed(2, "absent.yaml");
    assertThat(folder).doesNotExist();
  }
}
