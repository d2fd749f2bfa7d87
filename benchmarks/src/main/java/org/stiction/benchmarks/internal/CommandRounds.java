package org.stiction.benchmarks.internal;

import static org.stiction.benchmarks.internal.Contenders.freshRun;
import static org.stiction.benchmarks.internal.Contenders.query;
import static org.stiction.benchmarks.internal.Contenders.stiction;
import static org.stiction.benchmarks.internal.Contenders.study;
import static org.stiction.benchmarks.internal.Scoreboard.requireSame;

import java.nio.file.Path;
import org.stiction.benchmarks.internal.Command.Outcome;

/** One round of each comparison of whole commands, from start to exit, on all cores. */
final class CommandRounds {
  private static final Path EXAMPLE = Path.of("conf/studies/valley.yaml");

  /** Among millions of runs, rounding decides a few stops whose margin is next to nothing. */
  private static final double SAME_WORK = 1e-4;

  private CommandRounds() {}

  /** Lets the launcher build and make its class archive. */
  static void prepare() {
    freshRun(EXAMPLE).run();
    freshRun(EXAMPLE).run();
    stiction("plan", EXAMPLE.toString()).run();
  }

  static void startup(Scoreboard board) {
    board.add("bare Spark job", Contenders.bareSparkJob().run().wallSeconds());
    board.add("the README's example", freshRun(EXAMPLE).run().wallSeconds());
    board.add("plan", stiction("plan", EXAMPLE.toString()).run().wallSeconds());
    Command solve =
        stiction("solve", "--objective", "curved-valley", "--gamma", "1.5", "--beta", "0.25")
            .and("--r", "0.03", "--h", "0.002", "--horizon", "20", "--x0=-0.5,3");
    board.add("solve", solve.run().wallSeconds());
    board.atMost(2, "the README's example", "bare Spark job");
    board.atMost(0.2, "plan", "bare Spark job");
    board.atMost(0.2, "solve", "bare Spark job");
  }

  static void sweep(Scoreboard board) {
    Outcome million = solveOnly(board, 100, "plain C", Contenders.plainC());
    board.atLeast(4, "N = 100, plain C", "N = 100, --solve-only");
    Outcome eightMillion = solveOnly(board, 200, "tuned C", Contenders.tunedC());
    board.add("N = 200, solving on all cores", solvingSeconds());
    board.atMost(1.25, "N = 200, --solve-only", "N = 200, tuned C");
    board.add("N = 200, with statistics and report", valley(200).run().wallSeconds());
    board.atMost(1.3, "N = 200, with statistics and report", "N = 200, --solve-only");

    valley(200).and("--solve-only").under("taskset", "-c", "0").run();
    board.add("N = 200, solving on one core", solvingSeconds());
    board.atLeast(1.8, "N = 200, solving on one core", "N = 200, solving on all cores");
    board.add("N = 100, peak MB", million.peakMegabytes());
    board.add("N = 200, peak MB", eightMillion.peakMegabytes());
  }

  private static Outcome solveOnly(Scoreboard board, int points, String rival, Command c) {
    Outcome theirs = c.and("valley", Integer.toString(points)).run();
    Outcome ours = valley(points).and("--solve-only").run();
    Outcome totals =
        query(
            "SELECT count(*) AS runs, count(stop_step) AS stopped, sum(steps) AS steps FROM runs");
    requireSame("the runs", theirs.get("runs"), totals.get("runs"), 0);
    requireSame("the stops", theirs.get("stopped"), totals.get("stopped"), SAME_WORK);
    requireSame("the steps", theirs.get("steps"), totals.get("steps"), SAME_WORK);
    board.add("N = " + points + ", " + rival, theirs.wallSeconds());
    board.add("N = " + points + ", --solve-only", ours.wallSeconds());
    return ours;
  }

  private static Command valley(int points) {
    return freshRun(study("valley"))
        .and("--set", "grid.gamma.count=" + points, "--set", "grid.beta.count=" + points)
        .and("--set", "grid.r.count=" + points);
  }

  /** Returns the solving phase of the last run, from its log. */
  private static double solvingSeconds() {
    return Command.of("grep", "Solved runs=", Contenders.results() + "/_stiction/stiction.log")
        .run()
        .get("seconds");
  }

  /** Runs of at most 100 steps, so that rows and files are most of the work. */
  static void scale(Scoreboard board) {
    shortRuns(freshRun(study("valley")), 100).run();
    board.add("1 million, µs per run", solvingSeconds());
    board.add("1 million, files", files());
    Outcome large = shortRuns(freshRun(study("valley")), 1000).run();
    board.add("10 million, µs per run", solvingSeconds() / 10);
    board.add("10 million, s", large.wallSeconds());
    board.add("10 million, files", files());
    board.add(
        "10 million, MB on disk",
        Double.parseDouble(
            Command.of("du", "-sm", Contenders.results())
                .run()
                .output()
                .replaceAll("(?s)\\s.*", "")));
    Command again =
        shortRuns(stiction("run", study("valley").toString(), "--out", Contenders.results()), 1100);
    Outcome extended = again.run();
    board.add("a tenth more, s", extended.wallSeconds());
    board.add("a tenth more, peak MB", extended.peakMegabytes());
    board.add("nothing more, s", again.run().wallSeconds());
    requireSame("the rows", 11e6, query("SELECT count(*) AS n FROM runs").get("n"), 0);
    board.atMost(1, "10 million, µs per run", "1 million, µs per run");
  }

  private static Command shortRuns(Command run, int gammas) {
    return run.and("--solve-only", "--set", "horizon=5", "--set", "grid.h=0.05")
        .and("--set", "grid.gamma={from: 0.001, to: " + gammas / 1000.0 + ", step: 0.001}")
        .and("--set", "grid.beta.count=100", "--set", "grid.r.count=100");
  }

  private static double files() {
    return Command.of("ls", Contenders.results() + "/runs").run().output().lines().count();
  }

  static void stability(Scoreboard board) {
    board.add("100 × 100 map, s", freshRun(study("stability-map")).run().wallSeconds());
    Outcome totals =
        query(
            "SELECT avg(trials) AS trials, count_if(resolved AND outcome = 'found') AS found FROM stability_boundaries");
    board.add("runs per point", totals.get("trials"));
    board.add("boundaries found to the tolerance", totals.get("found"));
  }
}
