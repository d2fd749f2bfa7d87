package org.stiction.internal.continuous;

/** Says why a trial step, or the whole run, cannot go on. */
final class Breakdown extends Exception {
  private final String reason;

  Breakdown(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  String reason() {
    return reason;
  }
}
