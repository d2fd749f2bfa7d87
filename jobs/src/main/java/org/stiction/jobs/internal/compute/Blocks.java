package org.stiction.jobs.internal.compute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import scala.Tuple2;

/**
 * Packs records of longs into one array for each partition of a shuffle. Spark takes microseconds
 * to shuffle an object, but only nanoseconds for each element of an array.
 */
public final class Blocks {
  private final long[][] blocks;
  private final int[] lengths;

  public Blocks(int partitions) {
    blocks = new long[partitions][0];
    lengths = new int[partitions];
  }

  /** Appends {@code width} words, from {@code offset} on, to a partition's block. */
  public void add(int partition, long[] words, int offset, int width) {
    int length = lengths[partition];
    if (length + width > blocks[partition].length) {
      blocks[partition] = Arrays.copyOf(blocks[partition], length + length / 2 + 4 * width);
    }
    System.arraycopy(words, offset, blocks[partition], length, width);
    lengths[partition] += width;
  }

  /** Returns the blocks that are not empty, keyed by partition, for a {@code HashPartitioner}. */
  public Iterator<Tuple2<Integer, long[]>> iterator() {
    List<Tuple2<Integer, long[]>> keyed = new ArrayList<>();
    for (int i = 0; i < blocks.length; i++) {
      if (lengths[i] > 0) {
        keyed.add(new Tuple2<>(i, Arrays.copyOf(blocks[i], lengths[i])));
        blocks[i] = new long[0];
      }
    }
    return keyed.iterator();
  }

  /** Returns a number of partitions that leaves none much above {@code most} records. */
  public static int partitionsFor(long records, long most, int slots) {
    long needed = (records + most - 1) / most;
    long worthSpreading = Math.min(slots, records / 20_000);
    return (int) Math.min(1 << 20, Math.max(1, Math.max(needed, worthSpreading)));
  }
}
