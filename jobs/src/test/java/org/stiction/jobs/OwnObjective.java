package org.stiction.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** Builds a user's jar, from Bowl.java in the test resources. It is on no class path of ours. */
final class OwnObjective {
  static final int RUNS = 160;
  static final String STUDY =
      """
      objective: {class: com.example.Bowl}
      horizon: 100
      grid:
        gamma: {from: 0.5, to: 2, step: 0.1}
        r: {from: 0.1, to: 1, step: 0.1}
        h: 0.01
        x0: [2, -1]
      """;

  private OwnObjective() {}

  static Path jarIn(Path folder) throws IOException {
    String classes = Files.createDirectories(folder.resolve("own classes")).toString();
    Path jar = folder.resolve("own.jar");
    tool(
        "javac",
        "-proc:none",
        "--release",
        "17",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes,
        "src/test/resources/Bowl.java");
    tool("jar", "--create", "--file", jar.toString(), "-C", classes, ".");
    return jar;
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
