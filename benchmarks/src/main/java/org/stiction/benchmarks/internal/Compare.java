package org.stiction.benchmarks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs the comparisons. Contenders take turns within each round, so that drift hits all alike. */
public final class Compare {
  private record Section(String name, String title, boolean launches, Consumer<Scoreboard> round) {}

  private static final List<Section> SECTIONS =
      List.of(
          new Section("kernels", "Kernels, one thread, ns per step", false, KernelRounds::kernels),
          new Section("continuous", "One run, µs", false, KernelRounds::continuous),
          new Section("sparse", "Sparse least squares by unknowns, s", false, KernelRounds::sparse),
          new Section("startup", "Start to exit, s", true, CommandRounds::startup),
          new Section("sweep", "The valley sweep, s", true, CommandRounds::sweep),
          new Section("scale", "Short runs", true, CommandRounds::scale),
          new Section("stability", "The valley's boundary", true, CommandRounds::stability));

  private Compare() {}

  /** Takes an optional {@code --rounds N}, then the sections to run; all if none is named. */
  public static void main(String[] args) {
    List<String> names = new ArrayList<>(List.of(args));
    int rounds = 3;
    if (names.size() >= 2
        && names.get(0).equals("--rounds")
        && names.get(1).matches("[1-9][0-9]?")) {
      rounds = Integer.parseInt(names.get(1));
      names.subList(0, 2).clear();
    }
    List<String> known = SECTIONS.stream().map(Section::name).toList();
    if (!known.containsAll(names)) {
      System.err.println(
          "usage: benchmarks/compare [--rounds N] [" + String.join("|", known) + "]...");
      System.exit(2);
    }
    List<Section> chosen =
        SECTIONS.stream()
            .filter(section -> names.isEmpty() || names.contains(section.name()))
            .toList();
    if (chosen.stream().anyMatch(Section::launches)) {
      CommandRounds.prepare();
    }
    for (Section section : chosen) {
      Scoreboard board = new Scoreboard();
      for (int round = 0; round < rounds; round++) {
        section.round().accept(board);
      }
      board.print(section.title());
    }
  }
}
