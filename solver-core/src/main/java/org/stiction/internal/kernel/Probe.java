package org.stiction.internal.kernel;

/** Adds measurements to a step. They never feed back into the motion. */
@FunctionalInterface
public interface Probe {
  Probe NONE = step -> {};

  void attach(Step step);
}
