package org.stiction.jobs.internal.compute;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The ranks that no task has finished, and how to deal them out. */
final class Backlog {
  /** With short runs, this makes files of about 128 MB. */
  private static final long LARGEST_SHARE = 1 << 20;

  private static final long SMALLEST_SHARE = 1 << 16;
  private static final int MOST_WAVES = 64;
  private static final int TASKS_TO_ATTRACT_EXECUTORS = 1024;

  /** One task's ranks. */
  record Share(List<Range> ranges) implements Serializable {}

  private final Deque<Range> ranges = new ArrayDeque<>();
  private long remaining;

  Backlog(long count) {
    putBack(List.of(new Range(0, count)));
  }

  boolean isEmpty() {
    return remaining == 0;
  }

  void putBack(List<Range> unfinished) {
    for (Range range : unfinished) {
      if (range.length() > 0) {
        ranges.addLast(range);
        remaining += range.length();
      }
    }
  }

  /**
   * Takes the shares of one Spark job. They come in waves of one for each slot, and each wave takes
   * half of what is left, so that the job ends on short tasks and all slots finish together.
   *
   * @param fitting how many items a task can finish before it must publish; 0 while unknown
   */
  List<Share> deal(int slots, long fitting) {
    long largest = fitting == 0 ? LARGEST_SHARE : Math.min(LARGEST_SHARE, fitting);
    long smallest = fitting == 0 ? SMALLEST_SHARE : Math.min(SMALLEST_SHARE, 1 + largest / 8);
    // Until the rate is known, shares may be far too large, so deal few.
    int most = fitting == 0 ? 8 * slots : Math.max(TASKS_TO_ATTRACT_EXECUTORS, MOST_WAVES * slots);
    List<Share> shares = new ArrayList<>();
    while (!isEmpty() && shares.size() < most) {
      long even = (remaining - 1) / slots + 1;
      long size = Math.min(largest, even < 2 * smallest ? even : even / 2);
      for (int i = 0; i < slots && !isEmpty(); i++) {
        shares.add(take(size));
      }
    }
    return shares;
  }

  private Share take(long size) {
    List<Range> taken = new ArrayList<>();
    long wanted = Math.min(size, remaining);
    remaining -= wanted;
    while (wanted > 0) {
      Range next = ranges.removeFirst();
      if (next.length() > wanted) {
        ranges.addFirst(new Range(next.from() + wanted, next.to()));
        next = new Range(next.from(), next.from() + wanted);
      }
      taken.add(next);
      wanted -= next.length();
    }
    return new Share(taken);
  }
}
