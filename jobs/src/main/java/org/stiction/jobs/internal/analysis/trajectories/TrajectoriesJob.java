package org.stiction.jobs.internal.analysis.trajectories;

import java.util.function.Consumer;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.solve.SingleSolver;
import org.stiction.jobs.internal.compute.DesignJob;
import org.stiction.schemas.internal.design.Design;
import org.stiction.schemas.internal.table.Layout;
import org.stiction.schemas.internal.table.RunId;
import org.stiction.schemas.internal.table.Table;
import org.stiction.schemas.internal.table.TrajectoriesTable;
import org.stiction.schemas.internal.table.TrajectoriesTable.Row;

/** Samples each run of a design. A first pass finds its end, so that nothing need be stored. */
record TrajectoriesJob(Design design, Layout layout, int samples) implements DesignJob<Row> {
  @Override
  public Table<Row> table() {
    return TrajectoriesTable.of(layout);
  }

  @Override
  public Worker start(Problem problem, Consumer<Row> rows) {
    SingleSolver solver = new SingleSolver(problem);
    return index -> {
      RunSpec run = design.run(index);
      RunId id = RunId.of(run);
      solver.sample(
          solver.solve(run, false), samples, sample -> rows.accept(new Row(id, run, sample)));
    };
  }
}
