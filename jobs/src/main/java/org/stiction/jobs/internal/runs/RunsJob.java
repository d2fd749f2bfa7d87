package org.stiction.jobs.internal.runs;

import java.util.Map;
import java.util.function.Consumer;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.Summary;
import org.stiction.jobs.internal.compute.DesignJob;
import org.stiction.schemas.internal.design.Design;
import org.stiction.schemas.internal.table.Layout;
import org.stiction.schemas.internal.table.RunsTable;
import org.stiction.schemas.internal.table.Table;

/** One row of `runs` for each run of a design. */
record RunsJob(Design design, Layout layout, boolean certify) implements DesignJob<Summary> {
  @Override
  public Table<Summary> table() {
    return RunsTable.of(layout);
  }

  @Override
  public long together() {
    return design.twins();
  }

  @Override
  public Worker start(Problem problem, Consumer<Summary> rows) {
    CountingSolver solver = new CountingSolver(problem, certify, rows);
    return new Worker() {
      @Override
      public void submit(long index) {
        solver.submit(design.run(index));
      }

      @Override
      public void drain() {
        solver.drain();
      }

      @Override
      public Map<String, Long> tally() {
        return solver.tally();
      }
    };
  }
}
