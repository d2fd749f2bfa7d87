package org.stiction.jobs.internal.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An array of objects, one on each line. */
final class JsonPrinter implements RowPrinter {
  private final List<String> names = new ArrayList<>();
  private final PrintWriter out;
  private boolean empty = true;

  JsonPrinter(List<String> columns, PrintWriter out) {
    this.out = out;
    // A join can repeat a name, and a JSON reader would keep only one of the values.
    for (String column : columns) {
      String name = column;
      for (int n = 2; names.contains(name) || (n > 2 && columns.contains(name)); n++) {
        name = column + "_" + n;
      }
      names.add(name);
    }
  }

  static String object(List<String> names, List<@Nullable Object> cells) {
    StringJoiner object = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < names.size(); i++) {
      object.add(Cells.json(names.get(i)) + ": " + Cells.json(cells.get(i)));
    }
    return object.toString();
  }

  @Override
  public void print(List<@Nullable Object> cells) {
    out.print((empty ? "[\n" : ",\n") + object(names, cells));
    empty = false;
  }

  @Override
  public void finish() {
    out.print(empty ? "[]\n" : "\n]\n");
  }
}
