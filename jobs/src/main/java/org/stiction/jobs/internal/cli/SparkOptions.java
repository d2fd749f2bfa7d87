package org.stiction.jobs.internal.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiction.jobs.internal.spark.Engine;
import org.stiction.schemas.internal.InputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that uses Spark. Add it to a command as a {@code @Mixin}. */
final class SparkOptions {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "Where Spark runs: local[N] for N cores, or a cluster (see docs/clusters.md). Default: all"
              + " the cores of this machine.")
  private @Nullable String master;

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A setting of Spark's.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Mixin private UserJars jars = new UserJars();

  /** Returns an engine that has not started. Call it first, since a study may need the jars. */
  Engine engine() {
    settings.forEach(
        (key, value) -> {
          if (!key.startsWith("spark.")) {
            throw new InputException(
                "--conf takes Spark's settings, which begin with \"spark.\". To change "
                    + key
                    + " in the study, use --set.");
          }
          System.setProperty(key, value);
        });
    return new Engine(master, jars.load());
  }
}
