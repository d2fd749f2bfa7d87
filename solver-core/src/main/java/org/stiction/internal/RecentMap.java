package org.stiction.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** A cache that forgets the entry which was used longest ago. Its users lock it. */
public final class RecentMap<K, V> extends LinkedHashMap<K, V> {
  private final int capacity;

  public RecentMap(int capacity) {
    super(16, 0.75f, true);
    this.capacity = capacity;
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    return size() > capacity;
  }
}
