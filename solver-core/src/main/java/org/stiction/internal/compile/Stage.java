package org.stiction.internal.compile;

/** One loop over a range of lanes. Generated classes implement it, and hold no state. */
public interface Stage {
  void run(double[] memory, int from, int to);
}
