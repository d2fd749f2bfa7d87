package org.stiction.jobs.internal.cli;

import picocli.CommandLine.Option;

/** The option of every command that writes to a results folder. */
final class TakeOverOption {
  @Option(
      names = "--take-over",
      description = "Take the folder's lock from a writer that died on another machine.")
  private boolean given;

  boolean isGiven() {
    return given;
  }
}
