package org.stiction.results.internal.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.stiction.internal.Thresholds;
import org.stiction.results.internal.storage.Storage;
import org.stiction.results.internal.storage.StorageException;
import org.stiction.schemas.internal.table.StoredValues;
import org.stiction.schemas.internal.table.Table;

/**
 * Writes one Parquet file of a table, in bounded memory. It is whole only after {@link #finish}. A
 * row must not change once it has been given.
 */
public final class TableWriter<T> implements Consumer<T>, AutoCloseable {
  static final long ROW_GROUP_BYTES = 24 << 20;
  private static final long ROW_GROUP_ROWS = 1 << 17;

  /** Rows wait for so many, and are then taken column by column, which keeps each loop simple. */
  private static final int BATCH = 256;

  private final Table<T> table;
  private final Storage storage;
  private final String path;
  private final ParquetOutput output;
  private final ParquetFileWriter file;
  private final List<ColumnBuffer<T>> columns = new ArrayList<>();
  private final List<T> waiting = new ArrayList<>();
  private long buffered;
  private long nextSizeCheck = 1;
  private long rows;

  public TableWriter(Table<T> table, Storage storage, String path) {
    this.table = table;
    this.storage = storage;
    this.path = path;
    MessageType schema = ParquetSchema.of(table);
    for (ColumnDescriptor descriptor : schema.getColumns()) {
      columns.add(new ColumnBuffer<>(table.columns().get(columns.size()), descriptor));
    }
    try {
      output = new ParquetOutput(storage.create(path));
      file = output.start(schema);
    } catch (IOException e) {
      throw StorageException.cannotWrite(storage.describe(path), e);
    }
  }

  @Override
  public void accept(T row) {
    waiting.add(row);
    if (waiting.size() == BATCH) {
      takeWaiting();
    }
    endRow();
  }

  private void takeWaiting() {
    if (!waiting.isEmpty()) {
      for (ColumnBuffer<T> column : columns) {
        column.add(waiting);
      }
      waiting.clear();
    }
  }

  /** Adds a row of an older file, with every bit as it is there. */
  public void copy(StoredValues row) {
    takeWaiting();
    for (ColumnBuffer<T> column : columns) {
      column.copy(row);
    }
    endRow();
  }

  private void endRow() {
    buffered++;
    rows++;
    if (buffered >= nextSizeCheck) {
      takeWaiting();
      // A row may be ten bytes or ten megabytes, so look often at first and seldom later.
      nextSizeCheck = buffered + 1 + buffered / 16;
      if (buffered >= ROW_GROUP_ROWS
          || columns.stream().mapToLong(ColumnBuffer::bytes).sum() >= ROW_GROUP_BYTES) {
        flush();
      }
    }
  }

  /** Copies the row groups of another file of the same table, without decoding them. */
  public void append(TableFile part) {
    flush();
    try (ParquetFileReader reader = TableFile.open(storage, part.path(), part.size())) {
      reader.appendTo(file);
      rows += part.rows();
    } catch (IOException e) {
      throw StorageException.cannotWrite(storage.describe(path), e);
    }
  }

  public Table<T> table() {
    return table;
  }

  public long rows() {
    return rows;
  }

  /** Returns the size of the file so far, less the row group that is being filled. */
  public long bytes() {
    return output.getPos();
  }

  /** Completes the file, with counts that describe its rows in the footer. */
  public void finish(Map<String, Long> tally) {
    finish(tally, Thresholds.NUMERICS_VERSION);
  }

  /** Completes a file whose rows were copied from one of another numerics version. */
  public void finish(Map<String, Long> tally, int numerics) {
    flush();
    try {
      file.end(TableFile.footer(table, tally, numerics));
    } catch (IOException e) {
      throw StorageException.cannotWrite(storage.describe(path), e);
    }
  }

  @Override
  public void close() {
    try {
      output.close();
    } catch (IOException e) {
      throw StorageException.cannotWrite(storage.describe(path), e);
    }
  }

  private void flush() {
    takeWaiting();
    if (buffered == 0) {
      return;
    }
    try {
      file.startBlock(buffered);
      for (ColumnBuffer<T> column : columns) {
        column.writeTo(file, buffered);
      }
      file.endBlock();
    } catch (IOException e) {
      throw StorageException.cannotWrite(storage.describe(path), e);
    }
    buffered = 0;
    nextSizeCheck = 1;
  }
}
