package org.stiction.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.stiction.jobs.internal.cli.StictionCommand;
import org.stiction.jobs.internal.console.Terminal;

/** Runs command lines in the tests' own JVM, on a real Spark. */
public final class Cli {
  /** 72 runs, of which some stop and some do not. */
  public static final String SMALL_STUDY =
      """
      objective: curved-valley
      horizon: 8
      grid:
        model: [DF, EH, IH]
        gamma: [0.5, 1, 1.5, 2]
        beta: [0, 0.1, 0.25]
        h: 0.05
        r: [0.03, 0.1]
        x0: [-0.5, 3]
      """;

  private Cli() {}

  /** What a command did. */
  public record Result(int status, String out, String err) {
    public Result succeeded() {
      assertThat(status).as("%s%s", out, err).isZero();
      return this;
    }

    /** Checks the status, and that the message says these things, with no stack trace. */
    public void failed(int expected, String... phrases) {
      assertThat(status).as("%s%s", out, err).isEqualTo(expected);
      assertThat(err).contains(phrases).doesNotContain("\tat ");
    }
  }

  public static Result stiction(Object... arguments) {
    return withInput("", arguments);
  }

  public static Result withInput(String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false);
    // --conf and --jars change the JVM, which other tests share.
    Properties properties = (Properties) System.getProperties().clone();
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      int status = StictionCommand.execute(terminal, words(arguments).toArray(String[]::new));
      return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setProperties(properties);
      Thread.currentThread().setContextClassLoader(loader);
    }
  }

  /** Saves a study beside a results folder, and runs it into that folder. */
  public static Result run(String study, Path folder, Object... more) {
    Path file = write(folder.resolveSibling("study.yaml"), study);
    return stiction("run", file, "--out", folder, words(more));
  }

  public static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a table's files. */
  public static List<Path> files(Path folder, String table) throws IOException {
    if (!Files.isDirectory(folder.resolve(table))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder.resolve(table))) {
      return files.sorted().toList();
    }
  }

  /** Returns a hash of each file under a folder, to show that nothing changed. */
  public static Map<Path, Integer> snapshot(Path folder) throws IOException {
    Map<Path, Integer> hashes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        hashes.put(file, Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return hashes;
  }

  /** Turns arguments into words, taking each list's elements in its place. */
  static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
        .map(String::valueOf)
        .toList();
  }
}
