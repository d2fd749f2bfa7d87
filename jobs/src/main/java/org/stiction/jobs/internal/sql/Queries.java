package org.stiction.jobs.internal.sql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.stiction.jobs.internal.console.Terminal;
import org.stiction.jobs.internal.output.Cells;
import org.stiction.jobs.internal.output.Format;
import org.stiction.jobs.internal.output.RowPrinter;
import org.stiction.jobs.internal.spark.Engine;
import org.stiction.schemas.internal.InputException;

/**
 * Runs statements and prints their rows, one partition at a time.
 *
 * @param tables the views that are open, to name when a query asks for another
 */
public record Queries(Engine engine, List<String> tables, Format format, Terminal terminal) {
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  /** Prints all of a statement's rows. {@code source} is what to call it in a message. */
  public void print(String source, String statement) {
    print(source, statement, Integer.MAX_VALUE);
  }

  /** Prints at most {@code limit} rows, and returns whether there were more. */
  boolean print(String source, String statement, int limit) {
    boolean[] more = {false};
    try {
      QueryErrors.explaining(source, () -> more[0] = print(engine.session().sql(statement), limit));
    } catch (InputException e) {
      if (String.valueOf(e.getMessage()).contains("TABLE_OR_VIEW_NOT_FOUND")) {
        String known = tables.isEmpty() ? "no tables yet" : String.join(", ", tables);
        String first = String.valueOf(e.getMessage()).split(" Verify the spelling", 2)[0];
        throw new InputException(first + " This folder has " + known + ".", e);
      }
      throw e;
    }
    return more[0];
  }

  private boolean print(Dataset<Row> result, int limit) {
    StructField[] fields = result.schema().fields();
    if (fields.length == 0) {
      return false;
    }
    Dataset<Row> printable = printable(result, fields);
    Iterator<Row> rows =
        limit == Integer.MAX_VALUE
            ? printable.toLocalIterator()
            : printable.takeAsList(limit + 1).iterator();
    // Asking first lets a failing query fail before its header is printed.
    boolean more = rows.hasNext();
    RowPrinter printer =
        format.open(Arrays.stream(fields).map(StructField::name).toList(), terminal.out());
    for (long count = 1; more && (limit == Integer.MAX_VALUE || count <= limit); count++) {
      printer.print(cells(rows.next(), fields));
      // As with `| head`, the reader may have gone.
      more = (count % ROWS_BETWEEN_CHECKS != 0 || !terminal.out().checkError()) && rows.hasNext();
    }
    printer.finish();
    terminal.out().flush();
    return more;
  }

  /** Has Spark turn all but numbers and booleans into text, and nested values into JSON. */
  private static Dataset<Row> printable(Dataset<Row> result, StructField[] fields) {
    String[] names =
        IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
    Column[] columns = new Column[fields.length];
    for (int i = 0; i < fields.length; i++) {
      DataType type = fields[i].dataType();
      Column column = functions.col(names[i]);
      if (isNested(type)) {
        columns[i] = functions.to_json(column, Map.of("ignoreNullFields", "false"));
      } else if (type instanceof BinaryType) {
        columns[i] = functions.hex(column);
      } else {
        boolean plain = type instanceof NumericType || type instanceof BooleanType;
        columns[i] = plain ? column : column.cast("string");
      }
    }
    return result.toDF(names).select(columns);
  }

  private static List<@Nullable Object> cells(Row row, StructField[] fields) {
    List<@Nullable Object> cells = new ArrayList<>(fields.length);
    for (int i = 0; i < fields.length; i++) {
      boolean json = !row.isNullAt(i) && isNested(fields[i].dataType());
      cells.add(json ? new Cells.Json(row.getString(i)) : row.get(i));
    }
    return cells;
  }

  private static boolean isNested(DataType type) {
    return type instanceof ArrayType || type instanceof MapType || type instanceof StructType;
  }
}
