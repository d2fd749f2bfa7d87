package org.stiction.jobs.internal.compute;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.stiction.internal.run.Problem;
import org.stiction.jobs.internal.console.Progress;
import org.stiction.results.internal.folder.ResultsFolder;
import org.stiction.results.internal.folder.StoredTable;
import org.stiction.results.internal.folder.TableRecord;
import org.stiction.results.internal.storage.Storage;
import org.stiction.schemas.internal.table.TableSchema;

/** Computes the items of a {@link TableJob} that a folder lacks, and publishes them as it goes. */
public final class ResumableTable {
  /** The Spark setting for how long a task works before it publishes. */
  public static final String PUBLISH_SECONDS = "spark.stiction.publishSeconds";

  private static final double DEFAULT_PUBLISH_SECONDS = 45;

  /** A cluster's executors may still be on their way when the first job is cut into tasks. */
  private static final int FEWEST_CLUSTER_SLOTS = 8;

  /**
   * What {@link #fill} did.
   *
   * @param table as it is now, with the rows of earlier studies too
   * @param computed how many items were computed just now
   * @param seconds how long that took, without Spark's start
   * @param tally the workers' counts for those items alone
   */
  public record Outcome(
      StoredTable table, long computed, double seconds, Map<String, Long> tally) {}

  private final Workspace workspace;
  private final String name;
  private final Map<String, Long> tally = new TreeMap<>();
  private long computed;
  private double taskNanos;
  private double seconds;

  private ResumableTable(Workspace workspace, String name) {
    this.workspace = workspace;
    this.name = name;
  }

  /** Brings a table up to date. If it already is, this is quick and does not start Spark. */
  public static <T> Outcome fill(Workspace workspace, TableJob<T> job) {
    String name = job.table().name();
    ResultsFolder folder = workspace.folder();
    TableRecord record = workspace.writer().manifest().table(name);
    ResumableTable filler = new ResumableTable(workspace, name);
    TableSchema schema = NewColumns.add(workspace, job::table);
    if (!isFinished(workspace, job)) {
      filler.compute(job, folder.table(name), schema);
      record.setFinished(job.fingerprint(), folder.signature(name), folder.table(name).rows());
      workspace.writer().saveManifest();
    }
    return new Outcome(folder.table(name), filler.computed, filler.seconds, filler.tally);
  }

  /** Returns whether {@link #fill} is known to have nothing to do. */
  public static boolean isFinished(Workspace workspace, TableJob<?> job) {
    String name = job.table().name();
    TableRecord record = workspace.writer().manifest().table(name);
    return job.size() == 0
        || workspace.isRevisiting()
        || record.isFinished(job.fingerprint(), workspace.folder().signature(name));
  }

  private <T> void compute(TableJob<T> job, StoredTable stored, TableSchema schema) {
    if (stored.rows() > 0 || workspace.engine().needsSpark()) {
      JavaSparkContext spark = workspace.beginWorkOn(name);
      Broadcast<TableJob<T>> sharedJob = spark.broadcast(job);
      workspace.terminal().status("Finding what " + name + " lacks");
      Pending pending = MissingItems.find(workspace, sharedJob, stored);
      work(
          new ShareTask<>(
              sharedJob::value,
              schema,
              workspace.problem()::value,
              spark.broadcast(pending)::value,
              workspace.storage()::value,
              staging(),
              budget()));
      sharedJob.unpersist(false);
    } else {
      workspace.beginWorkWithoutSpark(name);
      Problem problem = workspace.study().problem();
      Storage storage = workspace.folder().storage();
      Pending pending = new Pending.All(Scatter.of(job.size(), job.together()));
      work(
          new ShareTask<>(
              () -> job, schema, () -> problem, () -> pending, () -> storage, staging(), budget()));
    }
  }

  private String staging() {
    return workspace.writer().unpublished().forTable(name);
  }

  private long budget() {
    String given = System.getProperty(PUBLISH_SECONDS);
    return (long) (1e9 * (given == null ? DEFAULT_PUBLISH_SECONDS : Double.parseDouble(given)));
  }

  private void work(ShareTask<?> task) {
    long count = task.pending().value().count();
    try (Progress progress = new Progress(workspace.terminal(), name, count)) {
      Backlog backlog = new Backlog(count);
      while (!backlog.isEmpty()) {
        long before = computed;
        long fitting =
            computed == 0 ? 0 : 1 + (long) (0.9 * task.budgetNanos() * computed / taskNanos);
        Batches.run(
            workspace,
            backlog.deal(slots(), fitting),
            task,
            receipts -> publish(receipts, backlog),
            ticks -> progress.show(Math.min(count, Math.max(computed, before + ticks))));
      }
      seconds = progress.seconds();
    }
  }

  private int slots() {
    int slots = workspace.engine().slots();
    return workspace.engine().isLocal() ? slots : Math.max(slots, FEWEST_CLUSTER_SLOTS);
  }

  private void publish(List<ShareTask.Receipt> receipts, Backlog backlog) {
    workspace
        .writer()
        .add(
            name,
            receipts.stream().map(ShareTask.Receipt::staged).filter(Objects::nonNull).toList());
    for (ShareTask.Receipt receipt : receipts) {
      backlog.putBack(receipt.unfinished());
      computed += receipt.items();
      taskNanos += (double) receipt.nanos();
      receipt.tally().forEach((kind, count) -> tally.merge(kind, count, Long::sum));
    }
  }
}
