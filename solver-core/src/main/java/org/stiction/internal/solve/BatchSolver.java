package org.stiction.internal.solve;

import java.util.function.Consumer;
import org.stiction.Scheme;
import org.stiction.internal.lanes.Backend;
import org.stiction.internal.lanes.Engines;
import org.stiction.internal.lanes.Variant;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Summary;
import org.stiction.internal.run.Twins;

/**
 * Solves a stream of runs on one thread. Summaries reach the sink as runs end, in no fixed order.
 * An interrupt ends the work with a {@link java.util.concurrent.CancellationException}.
 */
public final class BatchSolver {
  private final Summariser summariser;
  private final Engines engines;
  private final boolean certify;
  private final Twins<Summary> twins;

  public BatchSolver(Problem problem, boolean certify, Consumer<Summary> sink) {
    this(problem, certify, Backend.AUTO, sink);
  }

  public BatchSolver(Problem problem, boolean certify, Backend backend, Consumer<Summary> sink) {
    summariser = new Summariser(problem);
    engines = Engines.forBatches(problem, Summariser.probe(certify), backend);
    this.certify = certify;
    twins = new Twins<>(sink, Summary::as);
  }

  /** Starts to compile the vector code for runs like the example, in the background. */
  public static void warmUp(Problem problem, RunSpec example, boolean certify) {
    if (example.scheme() != Scheme.CONTINUOUS) {
      Engines.warmUp(problem, Variant.of(example), Summariser.probe(certify));
    }
  }

  /** Takes a run. Of consecutive runs that cannot differ, one is solved. */
  public void submit(RunSpec run) {
    Consumer<Summary> rows = twins.admit(run);
    if (rows == null) {
      return;
    }
    if (run.scheme() == Scheme.CONTINUOUS) {
      rows.accept(summariser.solveContinuous(run, certify));
    } else {
      engines.submit(summariser.task(run, certify, rows));
    }
  }

  /** Finishes every run submitted. Lanes fall idle meanwhile, so call it seldom. */
  public void drain() {
    engines.drain();
  }

  /** Returns the steps taken in vector code, those past the end of a run included. */
  public long vectorSteps() {
    return engines.vectorSteps();
  }

  public long scalarSteps() {
    return engines.scalarSteps();
  }
}
