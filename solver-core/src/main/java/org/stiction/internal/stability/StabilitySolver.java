package org.stiction.internal.stability;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.stiction.internal.kernel.Backend;
import org.stiction.internal.kernel.Engines;
import org.stiction.internal.kernel.Probe;
import org.stiction.internal.kernel.Variant;
import org.stiction.internal.model.Problem;
import org.stiction.internal.model.RunSpec;

/**
 * Finds stability boundaries on one thread: it scans h, then bisects the first loss. The trials of
 * many points share the lanes. Each point's rows reach the sink together, in no fixed order.
 */
public final class StabilitySolver {
  private final Problem problem;
  private final SearchSettings settings;
  private final Consumer<List<Boundary>> sink;
  private final Engines engines;
  private final Deque<Trial> waiting = new ArrayDeque<>();

  public StabilitySolver(Problem problem, SearchSettings settings, Consumer<List<Boundary>> sink) {
    this.problem = problem;
    this.settings = settings;
    this.sink = sink;
    engines = Engines.forBatches(problem, probe(settings), Backend.AUTO);
  }

  /** Starts to compile the vector code for points like the example, in the background. */
  public static void warmUp(Problem problem, SearchSettings settings, RunSpec example) {
    Engines.warmUp(problem, Variant.of(example), probe(settings));
  }

  private static Probe probe(SearchSettings settings) {
    return Trial.probe(settings.criteria().contains(Criterion.ENERGY));
  }

  /** Starts the search at a point, whose h is ignored. */
  public void submit(RunSpec point) {
    new Search(point).scan();
    feed();
  }

  /** Finishes every point submitted. */
  public void drain() {
    do {
      feed();
    } while (engines.finishSome() || !waiting.isEmpty());
  }

  public long vectorSteps() {
    return engines.vectorSteps();
  }

  public long scalarSteps() {
    return engines.scalarSteps();
  }

  private void feed() {
    while (!waiting.isEmpty()) {
      engines.submit(waiting.remove());
    }
  }

  private final class Search {
    private final RunSpec point;
    private final List<Bracket> brackets;
    private int unscanned = settings.scan().length;
    private int open;

    Search(RunSpec point) {
      this.point = point;
      brackets =
          settings.criteria().stream()
              .map(criterion -> new Bracket(criterion, settings.tolerance()))
              .toList();
      open = brackets.size();
    }

    void scan() {
      for (double h : settings.scan()) {
        start(h, settings.criteria(), this::scanned);
      }
    }

    private void scanned(Trial trial) {
      brackets.forEach(bracket -> bracket.add(trial));
      if (--unscanned == 0) {
        brackets.forEach(this::narrow);
      }
    }

    private void narrow(Bracket bracket) {
      OptionalDouble h = bracket.next();
      if (h.isPresent()) {
        start(
            h.getAsDouble(),
            List.of(bracket.criterion()),
            trial -> {
              bracket.add(trial);
              narrow(bracket);
            });
      } else if (--open == 0) {
        double lipschitz = problem.constants(point).lipschitz();
        sink.accept(brackets.stream().map(each -> each.result(point, lipschitz)).toList());
      }
    }

    private void start(double h, List<Criterion> criteria, Consumer<Trial> whenDone) {
      waiting.add(
          new Trial(
              problem, point.withStep(point.scheme(), h), criteria, settings.maxSteps(), whenDone));
    }
  }
}
