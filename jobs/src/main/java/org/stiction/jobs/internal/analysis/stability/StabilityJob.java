package org.stiction.jobs.internal.analysis.stability;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.stability.Boundary;
import org.stiction.internal.stability.Criterion;
import org.stiction.internal.stability.SearchSettings;
import org.stiction.internal.stability.StabilitySolver;
import org.stiction.jobs.internal.compute.TableJob;
import org.stiction.schemas.internal.design.Design;
import org.stiction.schemas.internal.table.Layout;
import org.stiction.schemas.internal.table.RunId;
import org.stiction.schemas.internal.table.StabilityTable;
import org.stiction.schemas.internal.table.Table;

/** One search for each point and criterion, so that a study can add either later. */
record StabilityJob(Design points, List<Criterion> criteria, SearchSettings settings, Layout layout)
    implements TableJob<Boundary> {
  static final String REENTRANT = "reentrant";
  static final String RAGGED = "ragged";
  static final String UNRESOLVED = "unresolved";
  static final String TRIALS = "trials";

  @Override
  public Table<Boundary> table() {
    return StabilityTable.of(layout);
  }

  @Override
  public String idColumn() {
    return StabilityTable.SEARCH_ID;
  }

  @Override
  public long size() {
    return Math.multiplyExact(points.size(), criteria.size());
  }

  @Override
  public @Nullable RunId id(long index) {
    RunSpec point = point(index);
    return criterion(index).appliesTo(point) ? StabilityTable.id(point, criterion(index)) : null;
  }

  RunSpec point(long index) {
    return points.run(index / criteria.size());
  }

  Criterion criterion(long index) {
    return criteria.get((int) (index % criteria.size()));
  }

  @Override
  public String fingerprint() {
    return points.fingerprint() + criteria;
  }

  @Override
  public long together() {
    return points.twins() * criteria.size();
  }

  @Override
  public Worker start(Problem problem, Consumer<Boundary> rows) {
    Map<String, Long> tally = new HashMap<>();
    StabilitySolver solver =
        new StabilitySolver(problem, settings, rows.andThen(row -> count(row, tally)));
    return new Worker() {
      @Override
      public void submit(long index) {
        RunSpec point = point(index);
        if (criterion(index).appliesTo(point)) {
          solver.submit(point, criterion(index));
        }
      }

      @Override
      public void drain() {
        solver.drain();
      }

      @Override
      public Map<String, Long> tally() {
        return tally;
      }
    };
  }

  private static void count(Boundary row, Map<String, Long> tally) {
    tally.merge(row.outcome().label(), 1L, Long::sum);
    tally.merge(REENTRANT, row.reentrant() ? 1L : 0L, Long::sum);
    tally.merge(RAGGED, row.ragged() ? 1L : 0L, Long::sum);
    tally.merge(UNRESOLVED, row.resolved() ? 0L : 1L, Long::sum);
    tally.merge(TRIALS, row.trials(), Long::sum);
  }
}
