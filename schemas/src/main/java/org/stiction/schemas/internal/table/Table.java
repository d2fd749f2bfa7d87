package org.stiction.schemas.internal.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The one definition of a table. The Parquet schema, the Spark schema and docs/tables.md all come
 * from it. {@link RunsTable} is an example, and {@link Tables} lists them all.
 *
 * @param name the folder of its files, and its view in SQL
 */
public record Table<T>(String name, List<Column<T>> columns) {
  public Table {
    columns = List.copyOf(columns);
    if (columns.stream().map(Column::name).distinct().count() != columns.size()) {
      throw new IllegalArgumentException("Two columns of " + name + " have the same name");
    }
  }

  public static <T> Builder<T> builder(String name) {
    return new Builder<>(name);
  }

  /** Returns the schema in Spark's DDL. */
  public String sparkSchema() {
    return columns.stream()
        .map(column -> "`" + column.name().replace("`", "``") + "` " + column.sqlType())
        .collect(joining(", "));
  }

  /** Gathers columns in order. */
  public static final class Builder<T> {
    private final String name;
    private final List<Column<T>> columns = new ArrayList<>();

    private Builder(String name) {
      this.name = name;
    }

    public Builder<T> add(Column<T> column) {
      columns.add(column);
      return this;
    }

    /** Adds columns of a part of the row, such as {@code add(layout.keys(), Row::run)}. */
    public <P> Builder<T> add(List<Column<P>> partColumns, Function<T, P> part) {
      partColumns.forEach(column -> columns.add(column.from(part)));
      return this;
    }

    public Table<T> build() {
      return new Table<>(name, columns);
    }
  }
}
