package org.stiction.jobs.internal.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Aligned columns, as wide as the first rows need. No value is ever cut short. */
final class TablePrinter implements RowPrinter {
  private static final int ROWS_MEASURED = 1000;

  private final List<String> names;
  private final PrintWriter out;
  private final int[] widths;
  private final boolean[] numeric;
  private final List<List<String>> waiting = new ArrayList<>();
  private boolean started;

  TablePrinter(List<String> names, PrintWriter out) {
    this.names = names.stream().map(TablePrinter::show).toList();
    this.out = out;
    widths = this.names.stream().mapToInt(String::length).toArray();
    numeric = new boolean[widths.length];
  }

  static void printUpright(List<String> names, List<@Nullable Object> cells, PrintWriter out) {
    int width = names.stream().mapToInt(String::length).max().orElse(0) + 2;
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      out.print(name + " ".repeat(width - name.length()) + show(cells.get(i)) + "\n");
    }
  }

  @Override
  public void print(List<@Nullable Object> cells) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      texts.add(show(cells.get(i)));
      if (!started) {
        widths[i] = Math.max(widths[i], texts.get(i).length());
        numeric[i] |= cells.get(i) instanceof Number;
      }
    }
    waiting.add(texts);
    if (waiting.size() == ROWS_MEASURED) {
      finish();
    }
  }

  @Override
  public void finish() {
    if (!started) {
      started = true;
      line(names);
      line(Arrays.stream(widths).mapToObj("-"::repeat).toList());
    }
    waiting.forEach(this::line);
    waiting.clear();
  }

  private void line(List<String> texts) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(Math.max(0, widths[i] - texts.get(i).length()));
      line.append(numeric[i] ? padding + texts.get(i) : texts.get(i) + padding).append("  ");
    }
    out.print(line.toString().stripTrailing() + "\n");
  }

  /** A value's control characters must not reach the screen. Line breaks do, for EXPLAIN. */
  private static String show(@Nullable Object cell) {
    if (cell == null) {
      return "NULL";
    }
    String text = Cells.text(cell);
    return cell instanceof String ? text.replaceAll("[\\p{Cc}&&[^\n]]", " ") : text;
  }
}
