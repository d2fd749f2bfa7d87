package org.stiction.jobs.internal.compute;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The whole numbers from {@code from} up to but not including {@code to}. */
record Range(long from, long to) implements Serializable {
  long length() {
    return to - from;
  }

  List<Range> split(long longest) {
    List<Range> parts = new ArrayList<>();
    for (long start = from; start < to; start += longest) {
      parts.add(new Range(start, Math.min(to, start + longest)));
    }
    return parts;
  }
}
