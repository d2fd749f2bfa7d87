package org.stiction.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stiction.jobs.Cli.run;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the statistics to the same thing said in SQL, and computed by DuckDB. */
class StoppingStatsTest {
  /** More runs than one row group holds, with ties, and with groups that hardly stop. */
  private static final String STUDY =
      """
      objective: {formula: c*x1^2 + x2^2, parameters: {c: [1, 3, 900]}}
      horizon: 6
      grid:
        model: [DF, IH]
        gamma: {from: 0.2, to: 3, count: 90}
        beta: 0.05
        h: 0.1
        r: {from: 0.01, to: 1, count: 50}
        x0: {x1: {from: 0, to: 2, count: 5}, x2: [0, 1]}
      """;

  @TempDir static Path scratch;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model",
        "x0, param_c",
        "model, gamma, r, param_c",
        "model, gamma, r, x0, param_c"
      })
  void quantilesAreExactAndRunsThatDidNotStopRankLast(String by) {
    Path folder = scratch.resolve("out");
    run(STUDY + "stats: {by: [" + by + "]}\n", folder, "--master", "local[2]").succeeded();
    String comparison =
        """
        WITH groups AS (
          SELECT KEYS, count(*) AS n, list(stop_time ORDER BY stop_time NULLS LAST) AS times,
            count_if(status = 'stopped') AS a, count_if(status = 'asymptotic') AS b,
            count_if(status = 'moving') AS c, count_if(status = 'diverged') AS d,
            count_if(status = 'failed') AS e, favg(stop_time) AS mean
          FROM runs GROUP BY ALL)
        SELECT sum(runs), count(*) = (SELECT count(*) FROM groups), count(stop_time_max) < count(stop_time_min),
          bool_and(
            [n, a, b, c, d, e] = [runs, stopped, asymptotic, moving, diverged, failed]
            AND stop_time_min IS NOT DISTINCT FROM times[1]
            AND stop_time_median IS NOT DISTINCT FROM times[(n + 1) // 2]
            AND stop_time_p90 IS NOT DISTINCT FROM times[(9 * n + 9) // 10]
            AND stop_time_max IS NOT DISTINCT FROM times[n]
            AND coalesce(abs(stop_time_mean_of_stopped - mean) < 1e-14,
              mean IS NULL AND stop_time_mean_of_stopped IS NULL))
        FROM stopping_stats JOIN groups USING (KEYS)
        """
            .replace("KEYS", by);
    // A group of one run has either both its extremes or neither.
    boolean singletons = by.split(",").length == 5;
    assertThat(Duck.query(folder, comparison))
        .containsExactly("270000|true|" + !singletons + "|true");
  }
}
