package org.stiction.internal.machine;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps machine code from starving the garbage collector. While any array is held in place, HotSpot
 * answers a call for a full collection with a young one, and after three of those it throws
 * OutOfMemoryError. So after each collection, all threads stay out of machine code for a moment.
 */
public final class CollectorPause {
  /** Some microseconds' worth. A look at the clock costs as much as a short call does. */
  private static final long OPERATIONS_BETWEEN_LOOKS = 100_000;

  private static final long NANOS_BETWEEN_LOOKS = 200_000;
  private static final long PAUSE_NANOS = 2_000_000;
  private static final int MOST_PAUSES = 8;

  private static final List<GarbageCollectorMXBean> COLLECTORS =
      ManagementFactory.getGarbageCollectorMXBeans();

  private static volatile long nextLook = System.nanoTime();
  private static volatile long honoured = collections();

  private long operations;

  /** Counts one caller's operations on single lanes, and pauses if a collection has just been. */
  public void before(long more) {
    operations += more;
    if (operations >= OPERATIONS_BETWEEN_LOOKS) {
      operations = 0;
      takeIfDue();
    }
  }

  static void takeIfDue() {
    if (System.nanoTime() - nextLook < 0) {
      return;
    }
    long count = collections();
    long before = honoured;
    for (int pauses = 0; count != before && pauses < MOST_PAUSES; pauses++) {
      LockSupport.parkNanos(PAUSE_NANOS);
      before = count;
      count = collections();
    }
    honoured = count;
    nextLook = System.nanoTime() + NANOS_BETWEEN_LOOKS;
  }

  private static long collections() {
    long count = 0;
    for (GarbageCollectorMXBean collector : COLLECTORS) {
      count += collector.getCollectionCount();
    }
    return count;
  }
}
