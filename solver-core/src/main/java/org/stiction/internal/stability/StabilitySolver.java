package org.stiction.internal.stability;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.stiction.internal.lanes.Backend;
import org.stiction.internal.lanes.Engines;
import org.stiction.internal.lanes.Variant;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Twins;

/**
 * Finds stability boundaries on one thread: it scans h, bisects the first loss, and looks around
 * it. The trials of many searches share the lanes, so results reach the sink in no fixed order.
 */
public final class StabilitySolver {
  private final Problem problem;
  private final SearchSettings settings;
  private final Map<Criterion, Twins<Boundary>> twins = new EnumMap<>(Criterion.class);
  private final Engines plain;
  private final Engines withEnergy;
  private final Deque<Trial> waiting = new ArrayDeque<>();

  public StabilitySolver(Problem problem, SearchSettings settings, Consumer<Boundary> sink) {
    this.problem = problem;
    this.settings = settings;
    for (Criterion criterion : Criterion.values()) {
      twins.put(criterion, new Twins<>(sink, Boundary::at));
    }
    plain = Engines.forBatches(problem, Trial.probe(Criterion.CONVERGENCE), Backend.AUTO);
    withEnergy = Engines.forBatches(problem, Trial.probe(Criterion.ENERGY), Backend.AUTO);
  }

  /** Starts to compile the vector code for searches like the example, in the background. */
  public static void warmUp(Problem problem, RunSpec example, Criterion criterion) {
    if (criterion.appliesTo(example)) {
      Engines.warmUp(problem, Variant.of(example), Trial.probe(criterion));
    }
  }

  /** Starts the search at a point, whose h is ignored. */
  public void submit(RunSpec point, Criterion criterion) {
    Consumer<Boundary> sink = Objects.requireNonNull(twins.get(criterion)).admit(point);
    if (sink != null) {
      advance(point, new Bracket(criterion, settings), sink);
      feed();
    }
  }

  /** Finishes every search submitted. */
  public void drain() {
    boolean running = true;
    while (running || !waiting.isEmpty()) {
      feed();
      running = plain.finishSome();
      running |= withEnergy.finishSome();
    }
  }

  private void feed() {
    while (!waiting.isEmpty()) {
      Trial trial = waiting.remove();
      (trial.criterion() == Criterion.ENERGY ? withEnergy : plain).submit(trial);
    }
  }

  private void advance(RunSpec point, Bracket bracket, Consumer<Boundary> sink) {
    double[] steps = bracket.nextRound();
    if (steps.length == 0) {
      double lipschitz =
          point.method().hasTheorems() ? problem.constants(point).lipschitz() : Double.NaN;
      sink.accept(bracket.result(point, lipschitz));
    }
    for (double h : steps) {
      RunSpec run = point.withStep(point.scheme(), h);
      waiting.add(
          new Trial(
              problem,
              run,
              bracket.criterion(),
              settings.maxSteps(),
              trial -> {
                if (bracket.add(trial)) {
                  advance(point, bracket, sink);
                }
              }));
    }
  }
}
