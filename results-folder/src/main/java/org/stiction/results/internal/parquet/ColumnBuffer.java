package org.stiction.results.internal.parquet;

import static org.stiction.results.internal.parquet.ParquetSchema.ELEMENT;
import static org.stiction.results.internal.parquet.ParquetSchema.EMPTY_LIST;
import static org.stiction.results.internal.parquet.ParquetSchema.NULL_ELEMENT;

import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;
import org.stiction.schemas.internal.table.Column;
import org.stiction.schemas.internal.table.RunId;
import org.stiction.schemas.internal.table.StoredValues;

/**
 * One column of the row group that is being filled. Here NaN and infinity become NULL.
 *
 * <p>Parquet's own column writers update levels, dictionaries and statistics value by value, which
 * takes half as long as solving a run. This gathers plain arrays, and encodes each as one page.
 */
final class ColumnBuffer<T> {
  private final Column<T> column;
  private final ColumnDescriptor descriptor;
  private final DictionaryCodes repetitions = new DictionaryCodes();
  private final DictionaryCodes definitions = new DictionaryCodes();
  private final NumberEncoder numbers;
  private final TextEncoder texts = new TextEncoder();
  private final IdEncoder ids = new IdEncoder();

  ColumnBuffer(Column<T> column, ColumnDescriptor descriptor) {
    this.column = column;
    this.descriptor = descriptor;
    numbers =
        new NumberEncoder(descriptor.getPrimitiveType().getPrimitiveTypeName(), column.repeats());
  }

  void add(List<T> rows) {
    if (column instanceof Column.Real<T> real) {
      addReals(real.value(), rows);
    } else if (column instanceof Column.Whole<T> whole) {
      addWholes(whole.value(), rows);
    } else if (column instanceof Column.Flag<T> flag) {
      rows.forEach(row -> addFlag(flag.value().get(row)));
    } else if (column instanceof Column.Text<T> text) {
      rows.forEach(row -> addText(text.value().get(row)));
    } else if (column instanceof Column.Id<T> id) {
      rows.forEach(row -> addId(id.value().apply(row)));
    } else if (column instanceof Column.Vector<T> vector) {
      rows.forEach(row -> addVector(vector.value().get(row)));
    } else {
      rows.forEach(row -> addNames(((Column.Names<T>) column).value().get(row)));
    }
  }

  private void addReals(ToDoubleFunction<T> getter, List<T> rows) {
    for (int i = 0; i < rows.size(); i++) {
      double value = getter.applyAsDouble(rows.get(i));
      addNumber(Double.isFinite(value), Double.doubleToRawLongBits(value));
    }
  }

  private void addWholes(ToLongFunction<T> getter, List<T> rows) {
    for (int i = 0; i < rows.size(); i++) {
      long value = getter.applyAsLong(rows.get(i));
      addNumber(value >= 0, value);
    }
  }

  private void addFlag(@Nullable Boolean value) {
    addNumber(value != null, Boolean.TRUE.equals(value) ? 1 : 0);
  }

  /** Adds the value that a row of an older file has in this column. */
  void copy(StoredValues row) {
    Object value = row.value(column.name());
    if (value instanceof Double real) {
      addNumber(Double.isFinite(real), Double.doubleToRawLongBits(real));
    } else if (value instanceof Long whole) {
      addNumber(true, whole);
    } else if (value instanceof Boolean flag) {
      addNumber(true, flag ? 1 : 0);
    } else if (value instanceof String id && column instanceof Column.Id) {
      addId(RunId.parse(id));
    } else if (column instanceof Column.Vector) {
      addVector((double[]) value);
    } else if (column instanceof Column.Names) {
      addNames((List<?>) value);
    } else {
      addText(value);
    }
  }

  long bytes() {
    return repetitions.bytes() + definitions.bytes() + values().bytes();
  }

  /** Writes the column chunk, and starts the next. */
  void writeTo(ParquetFileWriter file, long rows) throws IOException {
    ValueEncoder values = values();
    int entries = definitions.size();
    Statistics<?> statistics = Statistics.createStats(descriptor.getPrimitiveType());
    statistics.incrementNumNulls(entries - values.size());
    ValueEncoder.Encoded encoded =
        values.size() == 0 ? ValueEncoder.Encoded.plain(new byte[0]) : values.drain(statistics);
    BytesInput page =
        BytesInput.concat(
            descriptor.getMaxRepetitionLevel() == 0 ? BytesInput.empty() : repetitions.asLevels(1),
            definitions.asLevels(descriptor.getMaxDefinitionLevel()),
            encoded.bytes());
    // What dictionaries leave is hashes and mantissas, which no codec shrinks by much.
    file.startColumn(descriptor, entries, CompressionCodecName.UNCOMPRESSED);
    if (encoded.dictionary() != null) {
      file.writeDictionaryPage(encoded.dictionary());
    }
    file.writeDataPage(
        entries,
        Math.toIntExact(page.size()),
        page,
        statistics,
        rows,
        Encoding.RLE,
        Encoding.RLE,
        encoded.dictionary() == null ? Encoding.PLAIN : Encoding.RLE_DICTIONARY);
    file.endColumn();
    repetitions.clear();
    definitions.clear();
  }

  private ValueEncoder values() {
    return ids.size() > 0 ? ids : texts.size() > 0 ? texts : numbers;
  }

  private void addNumber(boolean present, long word) {
    definitions.add(present ? 1 : 0);
    if (present) {
      numbers.add(word);
    }
  }

  private void addId(RunId id) {
    if (column.repeats()) {
      addText(id);
    } else {
      definitions.add(1);
      ids.add(id);
    }
  }

  private void addText(@Nullable Object value) {
    definitions.add(value == null ? 0 : 1);
    if (value != null) {
      texts.add(value);
    }
  }

  private void addVector(double @Nullable [] vector) {
    if (vector == null || vector.length == 0) {
      addLevels(0, vector == null ? 0 : EMPTY_LIST);
      return;
    }
    for (int i = 0; i < vector.length; i++) {
      boolean present = Double.isFinite(vector[i]);
      addLevels(i, present ? ELEMENT : NULL_ELEMENT);
      if (present) {
        numbers.add(Double.doubleToRawLongBits(vector[i]));
      }
    }
  }

  private void addNames(@Nullable List<?> names) {
    if (names == null || names.isEmpty()) {
      addLevels(0, names == null ? 0 : EMPTY_LIST);
      return;
    }
    for (int i = 0; i < names.size(); i++) {
      addLevels(i, ELEMENT);
      texts.add(names.get(i));
    }
  }

  private void addLevels(int position, int definition) {
    repetitions.add(Math.min(position, 1));
    definitions.add(definition);
  }
}
