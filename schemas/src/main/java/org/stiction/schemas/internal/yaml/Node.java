package org.stiction.schemas.internal.yaml;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed document. Scalars stay text until the reader knows what they should be. */
public sealed interface Node {
  Place place();

  /** A single value, which is {@code plain} if it had no quotes. */
  record Scalar(String text, boolean plain, Place place) implements Node {
    private static final Set<String> NULLS = Set.of("null", "Null", "NULL", "~");

    boolean isNull() {
      return plain && NULLS.contains(text);
    }
  }

  record Sequence(List<Node> items, Place place) implements Node {}

  record Mapping(List<Entry> entries, Place place) implements Node {}

  /** A key as it was typed, the key's place, and its value. */
  record Entry(String key, Place place, Node value) {}

  /** Returns the document for plain maps, lists, strings, numbers and booleans. */
  static Node of(@Nullable Object value, Place place) {
    if (value instanceof Map<?, ?> map) {
      return new Mapping(
          map.entrySet().stream()
              .map(
                  entry -> new Entry(entry.getKey().toString(), place, of(entry.getValue(), place)))
              .toList(),
          place);
    } else if (value instanceof List<?> list) {
      return new Sequence(list.stream().map(item -> of(item, place)).toList(), place);
    }
    return new Scalar(String.valueOf(value), !(value instanceof String), place);
  }
}
