package org.stiction.schemas.internal.yaml;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.stiction.schemas.internal.InputException;
import org.stiction.schemas.internal.text.Words;

/** A mapping of a study. A key whose value is {@code null} counts as left out. */
public final class Section {
  private final Field owner;
  private final String path;
  private final Place place;
  private final Map<String, Node.Entry> typed = new LinkedHashMap<>();
  private final Map<String, Field> fields = new LinkedHashMap<>();

  Section(Field owner, String path, Place place, Node.Mapping mapping, boolean verbatim) {
    this.owner = owner;
    this.path = path;
    this.place = place;
    for (Node.Entry entry : mapping.entries()) {
      String key = verbatim ? entry.key().strip() : Words.key(entry.key());
      checkSpelling(entry);
      Node.Entry earlier = typed.putIfAbsent(key, entry);
      if (earlier != null) {
        throw entry
            .place()
            .error(
                pathOf(key),
                "the key is given twice, here and at " + earlier.place().label() + ". Remove one.");
      }
      if (!(entry.value() instanceof Node.Scalar scalar && scalar.isNull())) {
        fields.put(key, new Field(entry.value(), pathOf(key), entry.place()));
      }
    }
  }

  /** Catches two slips that YAML reads as a key with no value. */
  private void checkSpelling(Node.Entry entry) {
    if (entry.value() instanceof Node.Scalar value && value.text().isEmpty()) {
      String key = Words.quote(entry.key());
      if (entry.key().matches("\\d+([eE][+-]?\\d+)?")) {
        throw entry
            .place()
            .error(path, key + " follows a comma. Write a decimal point, not a comma: 0.5.");
      } else if (entry.key().contains(":") || entry.key().contains("=")) {
        throw entry.place().error(path, key + " needs a colon and a space, as in 'key: value'.");
      }
    }
  }

  private String pathOf(String key) {
    return (path.isEmpty() ? "" : path + ".") + Words.show(key);
  }

  /** Refuses every key but these. */
  public Section allow(Collection<String> keys) {
    return allow(keys::contains, key -> Words.suggest(key, keys));
  }

  /** Refuses every key that is not known, with the mend for that key. */
  public Section allow(Predicate<String> known, Function<String, String> mend) {
    typed.forEach(
        (key, entry) -> {
          if (!known.test(key)) {
            String problem = "unknown key " + Words.quote(entry.key()) + ". " + mend.apply(key);
            throw entry.place().error(pathOf(key), problem);
          }
        });
    return this;
  }

  public List<String> keys() {
    return List.copyOf(fields.keySet());
  }

  public boolean has(String key) {
    return fields.containsKey(key);
  }

  public Optional<Field> optional(String key) {
    return Optional.ofNullable(fields.get(key));
  }

  /** Returns a key's value. The example goes into the message if there is none. */
  public Field required(String key, String example) {
    return optional(key).orElseThrow(() -> missing(key, example));
  }

  /** Returns the value of a key that is known to be there. */
  public Field get(String key) {
    return optional(key).orElseThrow();
  }

  /** Returns a key's value, or a default, which then shows in the resolved study. */
  public Field orDefault(String key, Object fallback) {
    return fields.computeIfAbsent(
        key, absent -> new Field(Node.of(fallback, place), pathOf(key), place));
  }

  public InputException missing(String key, String example) {
    if (place.equals(Place.COMMAND_LINE)) {
      String flag = place.describe(key);
      return new InputException(
          flag + " is missing. Add it, as in " + flag + "=" + example.replaceAll("[\\[\\] ]", ""));
    }
    return place.error(pathOf(key), "is missing. Add it, as in '" + key + ": " + example + "'.");
  }

  public InputException error(String problem) {
    return owner.error(problem);
  }

  /** Returns what was read, as plain maps, lists, strings, numbers and booleans. */
  public Map<String, Object> resolved() {
    Map<String, Object> resolved = new LinkedHashMap<>();
    fields.forEach((key, field) -> resolved.put(key, field.resolved()));
    return Collections.unmodifiableMap(resolved);
  }
}
