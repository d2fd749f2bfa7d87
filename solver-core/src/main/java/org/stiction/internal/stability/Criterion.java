package org.stiction.internal.stability;

import java.util.Locale;

/** What it means for a run to be stable. */
public enum Criterion {
  /** It stops or dies away. */
  CONVERGENCE,
  /** Its discrete energy never rises beyond round-off. */
  ENERGY,
  /** It does not diverge. */
  BOUNDED;

  public static Criterion named(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
