package org.stiction.benchmarks.internal;

import static org.stiction.benchmarks.internal.Contenders.NO_MACHINE_CODE;
import static org.stiction.benchmarks.internal.Contenders.denseStudy;
import static org.stiction.benchmarks.internal.Contenders.kernel;
import static org.stiction.benchmarks.internal.Contenders.oneThread;
import static org.stiction.benchmarks.internal.Contenders.plainC;
import static org.stiction.benchmarks.internal.Contenders.python;
import static org.stiction.benchmarks.internal.Contenders.study;
import static org.stiction.benchmarks.internal.Contenders.tunedC;
import static org.stiction.benchmarks.internal.Contenders.withSpark;
import static org.stiction.benchmarks.internal.Scoreboard.requireSame;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.stiction.benchmarks.internal.Command.Outcome;
import org.stiction.internal.lanes.Backend;

/** One round of each comparison that runs warm, on one thread. */
final class KernelRounds {
  private static final int TURNS = 15;
  private static final long WARM_NANOS = 2_000_000_000;
  private static final String[] TYPED = {
    "grid.model=mine", "methods={mine: " + Path.of("conf/methods/IH.yaml").toAbsolutePath() + "}"
  };

  private KernelRounds() {}

  /** Close contenders take many short turns, as a shared machine's speed drifts by the second. */
  static void kernels(Scoreboard board) {
    for (String sweep : List.of("valley", "quartic")) {
      Workload ours = warm(study(sweep));
      Command tuned = oneThread(tunedC()).and(sweep, "20");
      for (int turn = 0; turn < TURNS; turn++) {
        Outcome theirs = tuned.run();
        board.add(sweep + ", tuned C", theirs.nanosPerStep());
        requireSame(
            "the steps",
            theirs.get("steps"),
            (double) time(board, sweep + ", Stiction", ours).steps,
            0);
      }
    }
    board.atMost(0.6, "valley, Stiction", "valley, tuned C");
    board.atMost(1.05, "quartic, Stiction", "quartic, tuned C");
  }

  static void typed(Scoreboard board) {
    race(board, "valley", study("valley"));
    race(board, "least squares", denseStudy("least-squares"), "grid.gamma.count=24");
  }

  private static void race(Scoreboard board, String name, Path study, String... overrides) {
    Workload builtIn = warm(study, overrides);
    Workload typed =
        warm(study, Stream.concat(Stream.of(overrides), Stream.of(TYPED)).toArray(String[]::new));
    for (int turn = 0; turn < TURNS; turn++) {
      Workload.Work expected = time(board, name + ", built-in", builtIn);
      Workload.Work actual = time(board, name + ", typed", typed);
      requireSame("the steps", (double) expected.steps, (double) actual.steps, 0);
      requireSame("the final values", expected.valueSum, actual.valueSum, 1e-9);
    }
    board.atMost(1.1, name + ", typed", name + ", built-in");
  }

  private static Workload warm(Path study, String... overrides) {
    Workload workload = new Workload(study, List.of(overrides), Backend.AUTO);
    workload.warmUp(WARM_NANOS);
    return workload;
  }

  private static Workload.Work time(Scoreboard board, String name, Workload workload) {
    long start = System.nanoTime();
    Workload.Work work = workload.solve();
    board.add(name, (double) (System.nanoTime() - start) / (double) work.steps);
    return work;
  }

  static void data(Scoreboard board) {
    dataCase(board, "least squares", denseStudy("least-squares"), "grid.gamma.count=24");
    dataCase(board, "logistic", denseStudy("logistic"), "grid.gamma.count=24");
    dataCase(board, "a single run", denseStudy("least-squares"), "grid.gamma=0.1");
  }

  private static void dataCase(Scoreboard board, String name, Path study, String runs) {
    Outcome ours = kernel(study, Backend.AUTO).and(runs, "horizon=20").run();
    board.add(name, ours.nanosPerStep());
    sameBits(
        board,
        name + ", no machine code",
        kernel(study, Backend.SCALAR, NO_MACHINE_CODE).and(runs, "horizon=20"),
        ours);
    board.atLeast(4, name + ", no machine code", name);
  }

  static void backEnds(Scoreboard board) {
    for (String name : List.of("valley", "quartic", "long-formula")) {
      Path study = study(name);
      Outcome best = kernel(study, Backend.AUTO).run();
      board.add(name + ", machine code", best.nanosPerStep());
      sameBits(board, name + ", machine code for AVX2", kernel(study, Backend.AVX2), best);
      sameBits(board, name + ", Vector API", kernel(study, Backend.AUTO, NO_MACHINE_CODE), best);
      // On x86-64, JDK 17 compiles no comparison of two lanes, and exp and log have some.
      if (!name.equals("long-formula")) {
        sameBits(
            board,
            name + ", Vector API with two lanes",
            kernel(study, Backend.AUTO, NO_MACHINE_CODE, "-XX:MaxVectorSize=16"),
            best);
      }
      sameBits(board, name + ", scalar", kernel(study, Backend.SCALAR), best);
    }
  }

  private static void sameBits(Scoreboard board, String name, Command command, Outcome expected) {
    Outcome actual = rival(board, name, command, expected);
    requireSame("the final values of " + name, expected.get("f_sum"), actual.get("f_sum"), 0);
  }

  static void untunedPeers(Scoreboard board) {
    for (String sweep : List.of("valley", "quartic")) {
      Outcome ours = kernel(study(sweep), Backend.AUTO).run();
      board.add(sweep + ", Stiction", ours.nanosPerStep());
      rival(board, sweep + ", plain C", oneThread(plainC()).and(sweep, "20"), ours);
      rival(
          board, sweep + ", NumPy", oneThread(python("sweep.py")).and("numpy", sweep, "20"), ours);
      rival(
          board, sweep + ", Numba", oneThread(python("sweep.py")).and("numba", sweep, "20"), ours);
    }
  }

  private static Outcome rival(Scoreboard board, String name, Command command, Outcome ours) {
    Outcome theirs = command.run();
    requireSame("the runs of " + name, ours.get("runs"), theirs.get("runs"), 0);
    requireSame("the steps of " + name, ours.get("steps"), theirs.get("steps"), 0);
    board.add(name, theirs.nanosPerStep());
    return theirs;
  }

  static void sparse(Scoreboard board) {
    Path folder = Command.WORK.resolve("sparse");
    Command script = oneThread(python("least_squares.py")).and(folder.toString());
    Command ours = kernel(folder.resolve("study.yaml"), Backend.AUTO);
    Outcome scipy = script.and("10000").run();
    Outcome small = ours.run();
    requireSame("the steps", scipy.get("steps"), small.get("steps"), 0);
    requireSame("the final values", scipy.get("f_sum"), small.get("f_sum"), 1e-9);
    script.and("100000", "write-only").run();
    Outcome large = ours.run();
    requireSame("the steps", small.get("steps"), large.get("steps"), 0);
    board.add("10000, SciPy's products", scipy.get("seconds"));
    board.add("10000, SciPy's whole loop", scipy.get("whole_seconds"));
    board.add("10000, Stiction", small.get("seconds"));
    board.add("100000, Stiction", large.get("seconds"));
    board.add("100000, its peak MB", large.peakMegabytes());
    board.atMost(0.25, "10000, Stiction", "10000, SciPy's products");
    board.atMost(13, "100000, Stiction", "10000, Stiction");
  }

  static void parquet(Scoreboard board) {
    Outcome costs = withSpark(ParquetRace.class).run();
    board.add("solving", costs.get("solving"));
    board.add("the id, a part of each writer's time", costs.get("id"));
    board.add("our encoder", costs.get("ours"));
    board.add("parquet-java's writer", costs.get("theirs"));
    board.add("the gain", costs.get("theirs") - costs.get("ours"));
    board.add("a run with our encoder", costs.get("solving") + costs.get("ours"));
    board.atLeast(0.1, "the gain", "a run with our encoder");
  }
}
