package org.stiction.internal.stability;

/** What one trial run shows of one criterion. */
enum Verdict {
  STABLE,
  UNSTABLE,
  /** The step budget ran out first. */
  UNDECIDED
}
