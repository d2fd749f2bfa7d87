package org.stiction;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  /** The velocity is exactly zero and friction holds the force, so the state never moves again. */
  STOPPED,
  /** Speed and margin both fell to round-off level, with no such stop. */
  ASYMPTOTIC,
  /** The horizon came first. */
  MOVING,
  /** The state grew beyond any meaningful size. */
  DIVERGED,
  /** The objective is undefined where the run went, or the integrator gave up. */
  FAILED;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** Returns the spelling used in tables. */
  public String label() {
    return label;
  }
}
