package org.stiction.internal.stability;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.run.RunSpec;

/**
 * One row of the stability_boundaries table. A value that is not finite stands for NULL.
 *
 * @param point the run's values, but for h
 * @param reentrant whether the scan saw stability return at a larger h
 * @param resolved whether the outcome is decided, and a boundary is known to the tolerance
 * @param trials how many runs the search took
 * @param ragged whether stable and unstable steps alternate at the edge
 * @param intervals the verdicts of all the trials, ascending
 */
public record Boundary(
    RunSpec point,
    Criterion criterion,
    Outcome outcome,
    double hStable,
    double hUnstable,
    boolean reentrant,
    boolean resolved,
    @Nullable String message,
    long trials,
    double hLyap,
    double hQuad,
    boolean ragged,
    List<StepInterval> intervals) {

  /** Returns this result for a point that cannot differ. */
  Boundary at(RunSpec twin) {
    return new Boundary(
        twin, criterion, outcome, hStable, hUnstable, reentrant, resolved, message, trials, hLyap,
        hQuad, ragged, intervals);
  }

  /** What the scan saw. */
  public enum Outcome {
    FOUND,
    STABLE_THROUGHOUT,
    UNSTABLE_THROUGHOUT,
    /** No boundary was seen, and some trials are undecided. */
    UNDECIDED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
