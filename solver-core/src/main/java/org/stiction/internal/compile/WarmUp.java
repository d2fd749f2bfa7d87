package org.stiction.internal.compile;

import com.sun.management.ThreadMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.stiction.internal.machine.Processor;

/**
 * Runs vector stages on a spare thread until the JIT has compiled them. Before that they allocate
 * every vector and are far slower than scalar code, so the absence of allocation is the signal. A
 * stage that never gives it stays scalar.
 */
final class WarmUp {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(120);

  /** Rounds that get a stage into the JIT's queue. Later ones only keep it there. */
  private static final long EAGER_ROUNDS =
      Processor.jvmOption("Tier4MinInvocationThreshold", 600) / 6;

  private static final int CALLS_PER_ROUND = 16;

  /** The JIT drops a queued method that has gone idle, so only this many are started at a time. */
  private static final int AT_ONCE = 8;

  private final AtomicBoolean started = new AtomicBoolean();
  private volatile BitSet compiled = new BitSet();

  /** Returns the stages that are ready. The set is replaced, never changed. */
  BitSet compiled() {
    return compiled;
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
      int cold = exercise(stages.get(), memory, lanes, stride);
      if (cold > 0) {
        log.log(Level.WARNING, "The JIT did not compile {0} vector stages; they stay scalar", cold);
      }
    } catch (RuntimeException | LinkageError e) {
      log.log(Level.WARNING, "The vector code does not run here; staying with scalar code", e);
    }
  }

  /** Returns how many stages are still cold when it gives up. */
  private int exercise(List<Stage> stages, double[] memory, int lanes, int stride) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    BitSet done = new BitSet();
    int[] rounds = new int[stages.size()];
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    while (done.cardinality() < stages.size() && System.nanoTime() < deadline) {
      boolean eager = false;
      int i = done.nextClearBit(0);
      for (int taken = 0; taken < AT_ONCE && i < stages.size(); taken++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < CALLS_PER_ROUND; call++) {
          stages.get(i).run(memory, 0, call == 0 ? lanes : stride);
        }
        // A JVM that does not count allocation answers −1.
        if (before >= 0 && threads.getCurrentThreadAllocatedBytes() == before) {
          done.set(i);
          compiled = (BitSet) done.clone();
          deadline = System.nanoTime() + PATIENCE_NANOS;
        }
        eager |= ++rounds[i] < EAGER_ROUNDS;
        i = done.nextClearBit(i + 1);
      }
      if (!eager) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      }
    }
    return stages.size() - done.cardinality();
  }
}
