package org.stiction.benchmarks.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.stiction.internal.Numbers;

/** Gathers each measure over the rounds, and prints medians, spread and ratios. */
final class Scoreboard {
  private final Map<String, DescriptiveStatistics> measures = new LinkedHashMap<>();
  private final Map<String, String> ratios = new LinkedHashMap<>();

  void add(String measure, double value) {
    measures.computeIfAbsent(measure, name -> new DescriptiveStatistics()).addValue(value);
  }

  /** Notes the ratio of two medians, which the target bounds from above. */
  void atMost(double target, String numerator, String denominator) {
    double ratio = median(numerator) / median(denominator);
    note(numerator, denominator, ratio, ratio <= target, "at most " + Numbers.text(target));
  }

  void atLeast(double target, String numerator, String denominator) {
    double ratio = median(numerator) / median(denominator);
    note(numerator, denominator, ratio, ratio >= target, "at least " + Numbers.text(target));
  }

  private void note(
      String numerator, String denominator, double ratio, boolean met, String target) {
    ratios.put(
        numerator + " ÷ " + denominator,
        String.format(Locale.ROOT, "%7.2f  %-6s %-14s", ratio, met ? "met" : "MISSED", target));
  }

  private double median(String measure) {
    return measures.getOrDefault(measure, new DescriptiveStatistics()).getPercentile(50);
  }

  /** Refuses to compare programs that did different work. */
  static void requireSame(String what, double expected, double actual, double relativeTolerance) {
    if (!(Math.abs(expected - actual) <= relativeTolerance * Math.abs(expected))) {
      throw new IllegalStateException(
          "The contenders disagree on " + what + ": " + expected + " and " + actual);
    }
  }

  void print(String title) {
    System.out.printf(Locale.ROOT, "%n%s%n%10s %10s %10s%n", title, "median", "least", "most");
    measures.forEach(
        (name, values) ->
            System.out.printf(
                Locale.ROOT,
                "%10s %10s %10s  %s%n",
                Numbers.text(median(name), 3),
                Numbers.text(values.getMin(), 3),
                Numbers.text(values.getMax(), 3),
                name));
    ratios.forEach((name, verdict) -> System.out.println(verdict + name));
  }
}
