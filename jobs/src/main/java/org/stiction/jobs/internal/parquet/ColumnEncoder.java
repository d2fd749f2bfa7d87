package org.stiction.jobs.internal.parquet;

import static org.stiction.jobs.internal.parquet.ParquetSchema.ELEMENT;
import static org.stiction.jobs.internal.parquet.ParquetSchema.EMPTY_LIST;
import static org.stiction.jobs.internal.parquet.ParquetSchema.NULL_ELEMENT;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.io.api.Binary;
import org.stiction.schemas.internal.table.Column;

/** Hands one column of a row to Parquet. Here NaN and infinity become NULL. */
final class ColumnEncoder {
  private ColumnEncoder() {}

  static <T> void write(Column<T> column, T row, ColumnWriter out) {
    if (column instanceof Column.Real<T> real) {
      double value = real.value().applyAsDouble(row);
      if (Double.isFinite(value)) {
        out.write(value, 0, 1);
      } else {
        out.writeNull(0, 0);
      }
    } else if (column instanceof Column.Whole<T> whole) {
      long value = whole.value().applyAsLong(row);
      if (value >= 0) {
        out.write(value, 0, 1);
      } else {
        out.writeNull(0, 0);
      }
    } else if (column instanceof Column.Text<T> text) {
      String value = text.value().get(row);
      if (value != null) {
        out.write(binary(value), 0, 1);
      } else {
        out.writeNull(0, 0);
      }
    } else if (column instanceof Column.Flag<T> flag) {
      Boolean value = flag.value().get(row);
      if (value != null) {
        out.write(value.booleanValue(), 0, 1);
      } else {
        out.writeNull(0, 0);
      }
    } else if (column instanceof Column.Id<T> id) {
      out.write(Binary.fromConstantByteArray(id.value().apply(row).digits()), 0, 1);
    } else if (column instanceof Column.Vector<T> vector) {
      writeVector(vector, row, out);
    } else {
      writeNames((Column.Names<T>) column, row, out);
    }
  }

  private static <T> void writeVector(Column.Vector<T> column, T row, ColumnWriter out) {
    double[] values = column.value().get(row);
    if (values == null || values.length == 0) {
      out.writeNull(0, values == null ? 0 : EMPTY_LIST);
      return;
    }
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        out.write(values[i], Math.min(i, 1), ELEMENT);
      } else {
        out.writeNull(Math.min(i, 1), NULL_ELEMENT);
      }
    }
  }

  private static <T> void writeNames(Column.Names<T> column, T row, ColumnWriter out) {
    List<String> values = column.value().get(row);
    if (values == null || values.isEmpty()) {
      out.writeNull(0, values == null ? 0 : EMPTY_LIST);
      return;
    }
    for (int i = 0; i < values.size(); i++) {
      out.write(binary(values.get(i)), Math.min(i, 1), ELEMENT);
    }
  }

  private static Binary binary(String text) {
    return Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8));
  }
}
