package org.stiction.jobs.internal.output;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints rows of {@link Cells}, in bounded memory. */
public interface RowPrinter {
  void print(List<@Nullable Object> cells);

  void finish();
}
