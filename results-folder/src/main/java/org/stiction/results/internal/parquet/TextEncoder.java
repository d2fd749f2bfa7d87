package org.stiction.results.internal.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** The texts of objects, in a dictionary. */
final class TextEncoder implements ValueEncoder {
  private static final int BYTES_OF_AN_ENTRY = 100;

  private final Map<Object, Integer> dictionary = new HashMap<>();
  private final DictionaryCodes codes = new DictionaryCodes();

  private @Nullable Object last;
  private int lastCode;

  void add(Object value) {
    if (value != last) {
      last = value;
      lastCode = codeOf(value);
    }
    codes.add(lastCode);
  }

  private int codeOf(Object value) {
    Integer code = dictionary.get(value);
    if (code == null) {
      code = dictionary.size();
      dictionary.put(value, code);
    }
    return code;
  }

  @Override
  public int size() {
    return codes.size();
  }

  @Override
  public long bytes() {
    return codes.bytes() + (long) BYTES_OF_AN_ENTRY * dictionary.size();
  }

  @Override
  public Encoded drain(Statistics<?> statistics) throws IOException {
    Object[] entries = new Object[dictionary.size()];
    dictionary.forEach((value, code) -> entries[code] = value);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    for (Object entry : entries) {
      byte[] text = entry.toString().getBytes(StandardCharsets.UTF_8);
      plain.write(BytesUtils.intToBytes(text.length));
      plain.write(text);
      statistics.updateStats(Binary.fromConstantByteArray(text));
    }
    Encoded encoded = Encoded.coded(codes, plain.toByteArray(), entries.length);
    dictionary.clear();
    last = null;
    codes.clear();
    return encoded;
  }
}
