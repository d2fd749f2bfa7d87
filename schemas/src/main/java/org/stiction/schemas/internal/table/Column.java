package org.stiction.schemas.internal.table;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table whose rows are made from values of type {@code T}: its name, its type, its
 * meaning for the manual, and how to get it from a row. Every column may hold NULL.
 */
public sealed interface Column<T> {
  /** What a {@link #whole} column's getter returns for NULL. No count or index is negative. */
  long NULL_WHOLE = -1;

  String name();

  /** Returns one or two sentences of Markdown for docs/tables.md. */
  String meaning();

  /** Returns the type as Spark SQL spells it. */
  String sqlType();

  /** Returns whether a few values fill most rows, so that a dictionary pays. */
  default boolean repeats() {
    return true;
  }

  /** Returns this column for rows that contain a {@code T}. */
  <U> Column<U> from(Function<U, T> part);

  /** Returns a DOUBLE that differs from row to row. NaN and infinity are written as NULL. */
  static <T> Column<T> real(String name, String meaning, ToDoubleFunction<T> value) {
    return new Real<>(name, meaning, value, false);
  }

  /** Returns a DOUBLE that takes few values, as an axis does. */
  static <T> Column<T> repeatedReal(String name, String meaning, ToDoubleFunction<T> value) {
    return new Real<>(name, meaning, value, true);
  }

  /** Returns a BIGINT count or index. A negative value is written as NULL. */
  static <T> Column<T> whole(String name, String meaning, ToLongFunction<T> value) {
    return new Whole<>(name, meaning, value);
  }

  static <T> Column<T> flag(String name, String meaning, Getter<T, Boolean> value) {
    return new Flag<>(name, meaning, value);
  }

  static <T> Column<T> text(String name, String meaning, Getter<T, String> value) {
    return new Text<>(name, meaning, value);
  }

  /** Returns a STRING of 32 hexadecimal digits. */
  static <T> Column<T> id(String name, String meaning, Function<T, RunId> value) {
    return new Id<>(name, meaning, value, true);
  }

  /** Returns an array of DOUBLE. An element that is not finite is written as NULL. */
  static <T> Column<T> vector(String name, String meaning, Getter<T, double[]> value) {
    return new Vector<>(name, meaning, value, false);
  }

  /** Returns an array of STRING. */
  static <T> Column<T> names(String name, String meaning, Getter<T, List<String>> value) {
    return new Names<>(name, meaning, value);
  }

  /** Gets a value from a row, or null for NULL. */
  @FunctionalInterface
  interface Getter<T, V> {
    @Nullable V get(T row);
  }

  record Real<T>(String name, String meaning, ToDoubleFunction<T> value, boolean repeats)
      implements Column<T> {
    @Override
    public String sqlType() {
      return "DOUBLE";
    }

    @Override
    public <U> Column<U> from(Function<U, T> part) {
      return new Real<>(name, meaning, row -> value.applyAsDouble(part.apply(row)), repeats);
    }
  }

  record Whole<T>(String name, String meaning, ToLongFunction<T> value) implements Column<T> {
    @Override
    public String sqlType() {
      return "BIGINT";
    }

    @Override
    public <U> Column<U> from(Function<U, T> part) {
      return new Whole<>(name, meaning, row -> value.applyAsLong(part.apply(row)));
    }
  }

  record Flag<T>(String name, String meaning, Getter<T, Boolean> value) implements Column<T> {
    @Override
    public String sqlType() {
      return "BOOLEAN";
    }

    @Override
    public <U> Column<U> from(Function<U, T> part) {
      return new Flag<>(name, meaning, row -> value.get(part.apply(row)));
    }
  }

  record Text<T>(String name, String meaning, Getter<T, String> value) implements Column<T> {
    @Override
    public String sqlType() {
      return "STRING";
    }

    @Override
    public <U> Column<U> from(Function<U, T> part) {
      return new Text<>(name, meaning, row -> value.get(part.apply(row)));
    }
  }

  record Id<T>(String name, String meaning, Function<T, RunId> value, boolean repeats)
      implements Column<T> {
    @Override
    public String sqlType() {
      return "STRING";
    }

    @Override
    public <U> Column<U> from(Function<U, T> part) {
      return new Id<>(name, meaning, part.andThen(value), repeats);
    }
  }

  record Vector<T>(String name, String meaning, Getter<T, double[]> value, boolean repeats)
      implements Column<T> {
    @Override
    public String sqlType() {
      return "ARRAY<DOUBLE>";
    }

    @Override
    public <U> Column<U> from(Function<U, T> part) {
      return new Vector<>(name, meaning, row -> value.get(part.apply(row)), repeats);
    }
  }

  record Names<T>(String name, String meaning, Getter<T, List<String>> value) implements Column<T> {
    @Override
    public String sqlType() {
      return "ARRAY<STRING>";
    }

    @Override
    public <U> Column<U> from(Function<U, T> part) {
      return new Names<>(name, meaning, row -> value.get(part.apply(row)));
    }
  }
}
