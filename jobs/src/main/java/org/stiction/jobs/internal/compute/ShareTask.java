package org.stiction.jobs.internal.compute;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.run.Problem;
import org.stiction.results.internal.parquet.TableWriter;
import org.stiction.results.internal.storage.Storage;
import org.stiction.schemas.internal.table.TableSchema;

/**
 * Computes one share into one staged file. When its time is up, or the file is large, it takes no
 * more items and hands the rest back, so that a kill never loses much.
 */
record ShareTask<T>(
    Shared<TableJob<T>> job,
    TableSchema schema,
    Shared<Problem> problem,
    Shared<Pending> pending,
    Shared<Storage> storage,
    String staging,
    long budgetNanos)
    implements TaskRunner.Task<Backlog.Share, ShareTask.Receipt> {
  private static final long LARGEST_FILE = 256L << 20;

  /**
   * What a task did.
   *
   * @param staged null if there were no rows
   */
  record Receipt(
      @Nullable String staged,
      long items,
      long nanos,
      List<Range> unfinished,
      Map<String, Long> tally)
      implements Serializable {}

  @Override
  public Receipt run(Backlog.Share share, Runnable tick) {
    if (Interruption.isRequested()) {
      return new Receipt(null, 0, 0, share.ranges(), Map.of());
    }
    String path = staging + "/" + UUID.randomUUID();
    List<Range> unfinished = new ArrayList<>();
    long items = 0;
    try (TableWriter<T> file =
        new TableWriter<>(job.value().table().widenedTo(schema), storage.value(), path)) {
      TableJob.Worker worker = job.value().start(problem.value(), file);
      long start = System.nanoTime();
      for (Range range : share.ranges()) {
        LongSupplier indices = pending.value().from(range.from());
        long rank = range.from();
        for (; rank < range.to() && (items == 0 || hasRoom(start, file)); rank++) {
          worker.submit(indices.getAsLong());
          items++;
          tick.run();
        }
        unfinished.add(new Range(rank, range.to()));
      }
      worker.drain();
      Map<String, Long> tally = Map.copyOf(worker.tally());
      file.finish(tally);
      return new Receipt(
          file.rows() == 0 ? null : path, items, System.nanoTime() - start, unfinished, tally);
    }
  }

  private boolean hasRoom(long start, TableWriter<T> file) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    return System.nanoTime() - start < budgetNanos
        && file.bytes() < LARGEST_FILE
        && !Interruption.isRequested();
  }
}
