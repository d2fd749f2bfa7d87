package org.stiction.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.method.Axis;

/**
 * Spares a stream of runs those that differ from the one before only in a β that their model
 * ignores. The first is solved, for them all.
 *
 * @param <R> the result of a run
 */
public final class Twins<R> {
  /** The most coordinates of runs that wait for one, so that memory stays bounded. */
  private static final int MOST_WAITING = 1 << 16;

  private final Consumer<R> sink;
  private final BiFunction<R, RunSpec, R> relabel;
  private @Nullable Group latest;

  /** The function returns a result as that of another run. */
  public Twins(Consumer<R> sink, BiFunction<R, RunSpec, R> relabel) {
    this.sink = sink;
    this.relabel = relabel;
  }

  /** Returns what takes the run's result, or null if a twin's will serve for it. */
  public @Nullable Consumer<R> admit(RunSpec run) {
    if (!run.method().ignoresBeta()) {
      return sink;
    }
    if (latest != null && latest.adopt(run)) {
      return null;
    }
    latest = new Group(run);
    return latest;
  }

  private final class Group implements Consumer<R> {
    private final RunSpec first;
    private final List<RunSpec> waiting = new ArrayList<>();
    private @Nullable R solved;

    Group(RunSpec first) {
      this.first = first;
    }

    boolean adopt(RunSpec run) {
      boolean twin =
          run.method().equals(first.method())
              && run.scheme() == first.scheme()
              && Arrays.equals(run.with(Axis.BETA, first.beta()).axes(), first.axes())
              && Arrays.equals(run.x0(), first.x0())
              && Arrays.equals(run.v0(), first.v0())
              && Arrays.equals(run.parameters(), first.parameters());
      if (twin && solved != null) {
        sink.accept(relabel.apply(solved, run));
        return true;
      }
      return twin
          && (waiting.size() + 1L) * (run.x0().length + 16) <= MOST_WAITING
          && waiting.add(run);
    }

    @Override
    public void accept(R result) {
      solved = result;
      sink.accept(result);
      waiting.forEach(run -> sink.accept(relabel.apply(result, run)));
      waiting.clear();
    }
  }
}
