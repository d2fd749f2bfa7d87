package org.stiction.internal.lanes;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.RecentMap;
import org.stiction.internal.run.Problem;

/** Keeps the kernels of formulas, which are slow to build, for all the tasks of a JVM. */
final class Kernels {
  private record Key(Problem problem, Variant variant, Probe probe) {}

  /** Lets threads build different kernels at once, and wait for the same one. */
  private static final class Slot {
    private @Nullable Kernel kernel;

    synchronized Kernel fill(Key key) {
      if (kernel == null) {
        kernel = new Kernel(key.problem(), key.variant(), key.probe(), false);
      }
      return kernel;
    }
  }

  private static final Map<Key, Slot> RECENT = new RecentMap<>(16);

  private Kernels() {}

  /** Returns a kernel of many lanes. */
  static Kernel of(Problem problem, Variant variant, Probe probe) {
    if (Step.isWide(problem.objective())) {
      // Such a kernel is small, and keeping it would keep the objective's data.
      return new Kernel(problem, variant, probe, false);
    }
    Key key = new Key(problem, variant, probe);
    Slot slot;
    synchronized (RECENT) {
      slot = RECENT.computeIfAbsent(key, unused -> new Slot());
    }
    return slot.fill(key);
  }
}
