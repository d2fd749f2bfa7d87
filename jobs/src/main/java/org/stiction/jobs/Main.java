package org.stiction.jobs;

import org.stiction.jobs.internal.cli.StictionCommand;
import org.stiction.jobs.internal.console.Terminal;
import org.stiction.jobs.internal.spark.Engine;

/** The command line, and the main class of the job jar. */
public final class Main {
  private Main() {}

  /** Exits with 0 when done, 2 when the input is wrong and nothing was changed, and else 1. */
  public static void main(String[] arguments) {
    int status = StictionCommand.execute(Terminal.ofProcess(), arguments);
    if (!Engine.isDriverOnCluster()) {
      System.exit(status);
    }
    // YARN takes any call of exit for a failure, and learns of a real one only by an exception.
    if (status != 0) {
      throw new IllegalStateException("Stiction failed with status " + status + "; see above");
    }
  }
}
