package org.stiction.jobs.internal.parquet;

import java.io.IOException;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.values.factory.DefaultV1ValuesWriterFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.stiction.schemas.internal.table.Column;
import org.stiction.schemas.internal.table.Table;

/**
 * One row group, encoded in memory. Values go straight to the column writers, because Parquet's
 * record assembly would double the cost of a row.
 */
// Parquet 1.13, in Spark 3.5, has only the compressor type that later versions deprecate.
@SuppressWarnings("deprecation")
final class RowGroupBuffer<T> {
  private static final int PAGE_BYTES = 256 << 10;

  private final List<Column<T>> columns;
  private final ColumnChunkPageWriteStore pages;
  private final ColumnWriteStore store;
  private final ColumnWriter[] writers;
  private long rows;

  RowGroupBuffer(Table<T> table, MessageType schema) {
    columns = table.columns();
    ParquetProperties.Builder settings =
        ParquetProperties.builder()
            // The default factory keeps the settings of its last user in a static field.
            .withValuesWriterFactory(new DefaultV1ValuesWriterFactory())
            .withPageSize(PAGE_BYTES)
            .withDictionaryPageSize(PAGE_BYTES)
            .withMinRowCountForPageSizeCheck(1);
    for (int i = 0; i < columns.size(); i++) {
      String path = String.join(".", schema.getPaths().get(i));
      settings.withDictionaryEncoding(path, columns.get(i).repeats());
    }
    ParquetProperties properties = settings.build();
    pages =
        new ColumnChunkPageWriteStore(
            new Uncompressed(),
            schema,
            properties.getAllocator(),
            properties.getColumnIndexTruncateLength(),
            true);
    store = properties.newColumnWriteStore(schema, pages);
    writers = schema.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
  }

  void add(T row) {
    for (int i = 0; i < writers.length; i++) {
      ColumnEncoder.write(columns.get(i), row, writers[i]);
    }
    store.endRecord();
    rows++;
  }

  long rows() {
    return rows;
  }

  long bytes() {
    return store.getBufferedSize();
  }

  void writeTo(ParquetFileWriter file) throws IOException {
    file.startBlock(rows);
    store.flush();
    pages.flushToFileWriter(file);
    file.endBlock();
    store.close();
  }

  /** What dictionaries leave is hashes and mantissas, which no codec shrinks by much. */
  private static final class Uncompressed extends CodecFactory.BytesCompressor {
    @Override
    public BytesInput compress(BytesInput bytes) {
      return bytes;
    }

    @Override
    public CompressionCodecName getCodecName() {
      return CompressionCodecName.UNCOMPRESSED;
    }

    @Override
    public void release() {}
  }
}
