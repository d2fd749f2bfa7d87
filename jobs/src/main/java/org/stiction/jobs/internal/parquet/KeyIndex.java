package org.stiction.jobs.internal.parquet;

import java.util.Arrays;

/** Numbers distinct keys of a fixed number of longs, from 0 up, with no object for each. */
public final class KeyIndex {
  private final int width;
  private long[] keys;
  private int[] slots = new int[64];
  private int size;

  public KeyIndex(int width) {
    this.width = width;
    keys = new long[4 * width];
  }

  public int size() {
    return size;
  }

  /** Returns the keys, one after another in the order of their numbers. */
  public long[] keys() {
    return keys;
  }

  /** Returns the number of the key at {@code offset}, or −1 if it has none. */
  public int find(long[] words, int offset) {
    return slots[slotOf(words, offset)] - 1;
  }

  /** Returns the number of the key at {@code offset}, giving it the next one if it is new. */
  public int add(long[] words, int offset) {
    int slot = slotOf(words, offset);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (Math.multiplyExact(size + 1, width) > keys.length) {
      keys = Arrays.copyOf(keys, Math.multiplyExact(size + size / 2, width));
    }
    System.arraycopy(words, offset, keys, size * width, width);
    slots[slot] = ++size;
    if (2 * size > slots.length) {
      slots = new int[2 * slots.length];
      for (int i = 0; i < size; i++) {
        slots[slotOf(keys, i * width)] = i + 1;
      }
    }
    return size - 1;
  }

  /** Returns a key's partition. It uses other bits of the hash than the index itself does. */
  public static int partition(long[] words, int offset, int width, int partitions) {
    return (int) ((hash(words, offset, width) >>> 33) % partitions);
  }

  private int slotOf(long[] words, int offset) {
    int mask = slots.length - 1;
    int slot = (int) hash(words, offset, width) & mask;
    while (slots[slot] != 0 && !matches(slots[slot] - 1, words, offset)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean matches(int number, long[] words, int offset) {
    for (int i = 0; i < width; i++) {
      if (keys[number * width + i] != words[offset + i]) {
        return false;
      }
    }
    return true;
  }

  private static long hash(long[] words, int offset, int width) {
    long hash = 0;
    for (int i = 0; i < width; i++) {
      // Round numbers differ in their top bits alone, so fold those down after each word.
      hash = (hash ^ words[offset + i]) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 32;
    }
    hash *= 0xbf58476d1ce4e5b9L;
    return hash ^ (hash >>> 29);
  }
}
