package org.stiction.jobs.internal.analysis.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.stiction.internal.compare.Attempt;
import org.stiction.internal.compare.TargetSolver;
import org.stiction.internal.lanes.Backend;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.jobs.internal.compute.TableJob;
import org.stiction.schemas.internal.design.Design;
import org.stiction.schemas.internal.table.ConvergenceTable;
import org.stiction.schemas.internal.table.ConvergenceTable.Row;
import org.stiction.schemas.internal.table.Layout;
import org.stiction.schemas.internal.table.RunId;
import org.stiction.schemas.internal.table.Table;

/** One item for each run and set of targets, so that a study can add either later. */
record ConvergenceJob(
    Design runs, List<TargetSet> sets, List<String> labels, long maxSteps, Layout layout)
    implements TableJob<Row> {
  ConvergenceJob(Design runs, List<TargetSet> sets, long maxSteps, Layout layout) {
    this(runs, sets, sets.stream().map(TargetSet::label).toList(), maxSteps, layout);
  }

  @Override
  public Table<Row> table() {
    return ConvergenceTable.of(layout);
  }

  @Override
  public String idColumn() {
    return ConvergenceTable.WATCH_ID;
  }

  @Override
  public long size() {
    return Math.multiplyExact(runs.size(), sets.size());
  }

  @Override
  public RunId id(long index) {
    return RunId.of(runs.run(index / sets.size())).and(labels.get((int) (index % sets.size())));
  }

  @Override
  public String fingerprint() {
    return runs.fingerprint() + labels;
  }

  @Override
  public long together() {
    return runs.twins() * sets.size();
  }

  @Override
  public Worker start(Problem problem, Consumer<Row> rows) {
    Map<String, Long> tally = new HashMap<>();
    List<TargetSolver> solvers =
        IntStream.range(0, sets.size())
            .mapToObj(
                set ->
                    new TargetSolver(
                        problem,
                        sets.get(set).targets(),
                        maxSteps,
                        Backend.AUTO,
                        attempts -> write(attempts, labels.get(set), rows, tally)))
            .toList();
    return new Worker() {
      @Override
      public void submit(long index) {
        solvers.get((int) (index % sets.size())).submit(runs.run(index / sets.size()));
      }

      @Override
      public void drain() {
        solvers.forEach(TargetSolver::drain);
      }

      @Override
      public Map<String, Long> tally() {
        return tally;
      }
    };
  }

  private static void write(
      List<Attempt> attempts, String label, Consumer<Row> rows, Map<String, Long> tally) {
    RunSpec run = attempts.get(0).run();
    RunId id = RunId.of(run);
    RunId watch = id.and(label);
    String digits = id.toString();
    String instance = ConvergenceTable.instanceId(run);
    tally.merge(label, 1L, Long::sum);
    for (Attempt attempt : attempts) {
      tally.merge(attempt.fate().label(), 1L, Long::sum);
      rows.accept(new Row(watch, digits, instance, attempt));
    }
  }
}
