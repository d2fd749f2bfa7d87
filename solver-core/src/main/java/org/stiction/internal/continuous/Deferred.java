package org.stiction.internal.continuous;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes machine code for a formula, once it has been asked for often enough to pay. */
final class Deferred<T> {
  static final int PATIENCE = 2_000;

  private final Supplier<@Nullable T> maker;
  private long calls;
  private @Nullable T made;

  Deferred(Supplier<@Nullable T> maker) {
    this.maker = maker;
  }

  @Nullable T get() {
    if (++calls == PATIENCE) {
      made = maker.get();
    }
    return made;
  }
}
