package org.stiction.benchmarks.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program to run, from start to exit. */
record Command(List<String> words) {
  /** Where the benchmarks keep their files. */
  static final Path WORK = Path.of("benchmarks/target/work");

  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  /** What a program printed, and what it cost. */
  record Outcome(String output, double wallSeconds, double peakMegabytes) {
    /** Returns a number that was printed as {@code name=value}, or as a field of JSON. */
    double get(String name) {
      Matcher matcher = Pattern.compile("\\b" + name + "(?:=|\": ?)([-+.0-9eE]+)").matcher(output);
      if (!matcher.find()) {
        throw new IllegalStateException("No " + name + " in: " + output);
      }
      return Double.parseDouble(matcher.group(1));
    }

    double nanosPerStep() {
      return 1e9 * get("seconds") / get("steps");
    }
  }

  static Command of(String... words) {
    return new Command(List.of(words));
  }

  Command and(String... more) {
    List<String> all = new ArrayList<>(words);
    all.addAll(List.of(more));
    return new Command(all);
  }

  /** Returns this command as the argument of another, such as env or taskset. */
  Command under(String... wrapper) {
    return of(wrapper).and(words.toArray(String[]::new));
  }

  Outcome run() {
    try {
      Path log = Files.createDirectories(WORK).resolve("output.txt");
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
      double peak = 0;
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakMegabytes(process));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IllegalStateException(
            String.join(" ", words) + " failed:\n" + Files.readString(log));
      }
      return new Outcome(Files.readString(log), seconds, peak);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static double peakMegabytes(Process process) {
    double largest = peakMegabytes(process.toHandle());
    return process.descendants().mapToDouble(Command::peakMegabytes).reduce(largest, Math::max);
  }

  private static double peakMegabytes(ProcessHandle process) {
    try {
      Matcher matcher =
          PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return matcher.find() ? Long.parseLong(matcher.group(1)) / 1024.0 : 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
