package org.stiction.jobs.internal.compute;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs tasks on plain threads, as local Spark would once it had taken seconds to start. */
final class ThreadJob {
  private ThreadJob() {}

  /** Starts the tasks in order. The first failure, or cancelling, interrupts the others. */
  @SuppressWarnings("FutureReturnValueIgnored") // Ending the pool has no result to look at.
  static Future<?> start(List<Runnable> tasks, int threads) {
    ExecutorService pool = Executors.newFixedThreadPool(threads, ThreadJob::daemon);
    CompletableFuture<Boolean> job = new CompletableFuture<>();
    AtomicInteger left = new AtomicInteger(tasks.size());
    for (Runnable task : tasks) {
      pool.execute(
          () -> {
            try {
              task.run();
              if (left.decrementAndGet() == 0) {
                job.complete(true);
              }
            } catch (Throwable failure) {
              job.completeExceptionally(failure);
            }
          });
    }
    job.whenComplete((done, failure) -> pool.shutdownNow());
    return job;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "stiction-task");
    thread.setDaemon(true);
    return thread;
  }
}
