package com.example;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.stiction.Objective;

/**
 * A user's objective. Given a folder in the property "mishaps", it kills the first JVM that gets
 * well into a task, and stalls the next such task until Spark gives up on it.
 */
public final class Bowl implements Objective {
  private static final String MISHAPS = System.getProperty("mishaps");

  private int calls;

  @Override
  public double value(double[] x) {
    return x[0] * x[0] + 2 * x[1] * x[1];
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    if (MISHAPS != null && ++calls == 100) {
      befall();
    }
    gradient[0] = 2 * x[0];
    gradient[1] = 4 * x[1];
  }

  private static void befall() {
    try {
      if (new File(MISHAPS, "killed").createNewFile()) {
        new ProcessBuilder("sh", "-c", "kill -9 " + ProcessHandle.current().pid())
            .start()
            .waitFor();
      } else if (new File(MISHAPS, "stalled").createNewFile()) {
        Thread.sleep(Long.MAX_VALUE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
