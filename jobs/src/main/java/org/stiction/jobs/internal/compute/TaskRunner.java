package org.stiction.jobs.internal.compute;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;

/**
 * Runs one job, and hands each task's result to the driver as soon as that task ends: once for each
 * input, however often Spark retried it or ran it side by side.
 */
public final class TaskRunner {
  private static final long POLL_MILLIS = 100;

  /** Tasks that run in the driver's own JVM count their items here, for a smooth progress bar. */
  private static final Map<UUID, LongAdder> TICKS = new ConcurrentHashMap<>();

  private TaskRunner() {}

  /** The work of one task. It calls {@code tick} for each item. */
  public interface Task<I, R> extends Serializable {
    R run(I input, Runnable tick);
  }

  private record Numbered<V>(int number, V value) implements Serializable {}

  private record Started<R>(Future<?> job, Supplier<List<Numbered<R>>> arrivals) {}

  /**
   * Runs a task for each input. If one fails for good, the results so far are still handed over.
   *
   * @param progress is told, often, the number of ticks that the driver can see
   */
  public static <I, R> void run(
      Workspace workspace,
      List<I> inputs,
      Task<I, R> task,
      Consumer<R> results,
      LongConsumer progress) {
    UUID key = UUID.randomUUID();
    LongAdder ticks = new LongAdder();
    List<Numbered<I>> numbered = new ArrayList<>();
    inputs.forEach(input -> numbered.add(new Numbered<>(numbered.size(), input)));

    TICKS.put(key, ticks);
    Started<R> started =
        workspace.engine().needsSpark()
            ? onSpark(workspace, key, numbered, task)
            : onThreads(workspace.engine().slots(), key, numbered, task);
    Future<?> job = started.job();
    BitSet handed = new BitSet();
    Runnable handOver =
        () -> {
          for (Numbered<R> arrival : started.arrivals().get()) {
            if (!handed.get(arrival.number())) {
              handed.set(arrival.number());
              results.accept(arrival.value());
            }
          }
          progress.accept(ticks.sum());
        };
    Lock busy = workspace.interruption().harvest();
    busy.lock();
    try {
      await(job, handOver, workspace);
    } finally {
      busy.unlock();
      TICKS.remove(key);

      if (!job.isDone()) {
        job.cancel(true);
      }
    }
    if (Interruption.isRequested()) {
      throw new CancellationException();
    }
    if (handed.cardinality() != inputs.size()) {
      throw new IllegalStateException("Spark finished a job without the result of every task");
    }
  }

  private static <I, R> Started<R> onSpark(
      Workspace workspace, UUID key, List<Numbered<I>> inputs, Task<I, R> task) {
    JavaSparkContext spark = workspace.engine().context();
    CollectionAccumulator<Numbered<R>> arrivals = spark.sc().collectionAccumulator();
    spark.setJobGroup(key.toString(), "Stiction: " + workspace.study().name(), true);
    try {
      return new Started<>(
          spark
              .parallelize(inputs, inputs.size())
              .foreachAsync(input -> arrivals.add(perform(key, input, task))),
          arrivals::value);
    } finally {
      spark.clearJobGroup();
    }
  }

  private static <I, R> Started<R> onThreads(
      int threads, UUID key, List<Numbered<I>> inputs, Task<I, R> task) {
    List<Numbered<R>> arrivals = new CopyOnWriteArrayList<>();
    List<Runnable> tasks = new ArrayList<>();
    inputs.forEach(input -> tasks.add(() -> arrivals.add(perform(key, input, task))));
    return new Started<>(ThreadJob.start(tasks, threads), () -> arrivals);
  }

  private static <I, R> Numbered<R> perform(UUID key, Numbered<I> input, Task<I, R> task) {
    Runnable tick = TICKS.getOrDefault(key, new LongAdder())::increment;
    return new Numbered<>(input.number(), task.run(input.value(), tick));
  }

  private static void await(Future<?> job, Runnable handOver, Workspace workspace) {
    while (true) {
      try {
        job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        handOver.run();
        return;
      } catch (TimeoutException stillRunning) {
        handOver.run();
        if (Interruption.isRequested() && !workspace.engine().isLocal()) {
          throw new CancellationException();
        }
      } catch (ExecutionException e) {
        // A writer that took the folder over has deleted our staged files, which is the real cause.
        workspace.writer().verifyLock();
        handOver.run();
        throw new IllegalStateException("A job failed", e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      }
    }
  }
}
