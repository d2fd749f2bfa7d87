package org.stiction.internal.compare;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.run.RunSpec;

/**
 * One run's result for one target. It does not depend on the other targets.
 *
 * @param step the first k at which the measure of xₖ is at most the level, or −1
 * @param gradients how many the method had taken by then, or −1
 * @param closest the least measure of a run that missed the target; else NaN
 * @param message why the run failed
 */
public record Attempt(
    RunSpec run,
    Target target,
    Fate fate,
    long step,
    long gradients,
    double closest,
    @Nullable String message)
    implements Serializable {
  /** Returns this result for a run that cannot differ. */
  Attempt as(RunSpec twin) {
    return new Attempt(twin, target, fate, step, gradients, closest, message);
  }
}
