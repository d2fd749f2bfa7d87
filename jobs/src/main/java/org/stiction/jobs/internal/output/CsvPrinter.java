package org.stiction.jobs.internal.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** RFC 4180 with line feeds. NULL is an empty field, and the empty string is two quotes. */
final class CsvPrinter implements RowPrinter {
  private static final CSVFormat MINIMAL = CSVFormat.RFC4180;
  private static final CSVFormat QUOTED = MINIMAL.builder().setQuoteMode(QuoteMode.ALL).get();

  private final PrintWriter out;

  CsvPrinter(List<String> names, PrintWriter out) {
    this.out = out;
    print(new ArrayList<>(names));
  }

  @Override
  public void print(List<@Nullable Object> cells) {
    try {
      for (int i = 0; i < cells.size(); i++) {
        Object cell = cells.get(i);
        // Readers skip a blank line, so a row that is a single NULL needs the quotes too.
        boolean quoted = "".equals(cell) || (cell == null && cells.size() == 1);
        String text = cell != null ? Cells.text(cell) : quoted ? "" : null;
        (quoted ? QUOTED : MINIMAL).print(text, out, i == 0);
      }
      out.print('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void finish() {}
}
