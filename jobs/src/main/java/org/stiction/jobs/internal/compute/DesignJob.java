package org.stiction.jobs.internal.compute;

import org.stiction.schemas.internal.design.Design;
import org.stiction.schemas.internal.table.RunId;
import org.stiction.schemas.internal.table.RunsTable;

/** A job with one item for each run of a design, which has that run's id. */
public interface DesignJob<T> extends TableJob<T> {
  Design design();

  @Override
  default String idColumn() {
    return RunsTable.RUN_ID;
  }

  @Override
  default long size() {
    return design().size();
  }

  @Override
  default RunId id(long index) {
    return RunId.of(design().run(index));
  }

  @Override
  default String fingerprint() {
    return design().fingerprint();
  }
}
