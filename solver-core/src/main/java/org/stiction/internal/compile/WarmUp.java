package org.stiction.internal.compile;

import com.sun.management.ThreadMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Runs vector stages on a spare thread until the JIT has compiled them. Before that they allocate
 * every vector and are far slower than scalar code, so the absence of allocation is the signal. If
 * it never comes, the scalar code stays in use.
 */
final class WarmUp {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(120);

  /** Rounds that get a stage into the JIT's queue. Later ones only keep it there. */
  private static final int EAGER_ROUNDS = 100;

  private static final int CALLS_PER_ROUND = 16;

  private final AtomicBoolean started = new AtomicBoolean();
  private volatile boolean ready;

  boolean isReady() {
    return ready;
  }

  /** Starts the thread, unless that has been done. */
  void start(Supplier<List<Stage>> stages, int memorySize, int lanes, int stride) {
    if (started.compareAndSet(false, true)) {
      Thread thread =
          new Thread(() -> run(stages, new double[memorySize], lanes, stride), "stiction-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void run(Supplier<List<Stage>> stages, double[] memory, int lanes, int stride) {
    System.Logger log = System.getLogger(WarmUp.class.getName());
    try {
      ready = exercise(new ArrayList<>(stages.get()), memory, lanes, stride);
      if (!ready) {
        log.log(Level.WARNING, "The JIT did not compile the vector code; staying with scalar code");
      }
    } catch (RuntimeException | LinkageError e) {
      log.log(Level.WARNING, "The vector code does not run here; staying with scalar code", e);
    }
  }

  private static boolean exercise(List<Stage> cold, double[] memory, int lanes, int stride) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    for (int round = 0; !cold.isEmpty() && System.nanoTime() < deadline; round++) {
      // A few at a time, so that the JIT's queue never holds a stage that has gone idle.
      for (int i = Math.min(cold.size(), 8) - 1; i >= 0; i--) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < CALLS_PER_ROUND; call++) {
          cold.get(i).run(memory, 0, call == 0 ? lanes : stride);
        }
        if (threads.getCurrentThreadAllocatedBytes() == before) {
          cold.remove(i);
          deadline = System.nanoTime() + PATIENCE_NANOS;
        }
      }
      if (round > EAGER_ROUNDS) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(4));
      }
    }
    return cold.isEmpty();
  }
}
