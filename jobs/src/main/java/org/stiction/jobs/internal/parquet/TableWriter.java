package org.stiction.jobs.internal.parquet;

import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.stiction.jobs.internal.storage.Storage;
import org.stiction.jobs.internal.storage.StorageException;
import org.stiction.schemas.internal.table.Table;

/**
 * Writes one Parquet file of a table, in bounded memory. It is whole only after {@link #finish}.
 */
public final class TableWriter<T> implements Consumer<T>, AutoCloseable {
  static final long ROW_GROUP_BYTES = 24 << 20;
  private static final long ROW_GROUP_ROWS = 1 << 17;

  private final Table<T> table;
  private final MessageType schema;
  private final Storage storage;
  private final String path;
  private final ParquetOutput output;
  private final ParquetFileWriter file;
  private RowGroupBuffer<T> group;
  private long nextSizeCheck = 1;
  private long rows;

  public TableWriter(Table<T> table, Storage storage, String path) {
    this.table = table;
    this.storage = storage;
    this.path = path;
    schema = ParquetSchema.of(table);
    group = new RowGroupBuffer<>(table, schema);
    try {
      output = new ParquetOutput(storage.create(path));
      file = output.start(schema);
    } catch (IOException e) {
      throw StorageException.cannotWrite(storage.describe(path), e);
    }
  }

  @Override
  public void accept(T row) {
    group.add(row);
    rows++;
    if (group.rows() >= nextSizeCheck) {
      // A row may be ten bytes or ten megabytes, so look often at first and seldom later.
      nextSizeCheck = group.rows() + 1 + group.rows() / 16;
      if (group.rows() >= ROW_GROUP_ROWS || group.bytes() >= ROW_GROUP_BYTES) {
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

  public long rows() {
    return rows;
  }

  /** Returns the size of the file so far, less the row group that is being filled. */
  public long bytes() {
    return output.getPos();
  }

  /** Completes the file, with counts that describe its rows in the footer. */
  public void finish(Map<String, Long> tally) {
    flush();
    try {
      file.end(TableFile.footer(table, tally));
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
    if (group.rows() == 0) {
      return;
    }
    try {
      group.writeTo(file);
    } catch (IOException e) {
      throw StorageException.cannotWrite(storage.describe(path), e);
    }
    group = new RowGroupBuffer<>(table, schema);
    nextSizeCheck = 1;
  }
}
