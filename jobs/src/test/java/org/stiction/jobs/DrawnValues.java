package org.stiction.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.stiction.jobs.internal.sql.Script;

/** Holds what a figure draws against what the SQL shown beneath it gives. */
public final class DrawnValues {
  /** A large table keeps about eleven digits in the page. */
  private static final double TOLERANCE = 1e-9;

  private DrawnValues() {}

  /** How many records were drawn, and how many rows the queries gave. */
  public record Counts(int drawn, int queried) {}

  /**
   * Checks that each drawn record is a row of the queries, which run on the views that are open.
   */
  public static Counts check(Browser browser, String figure, SparkSession spark)
      throws IOException {
    String sql = browser.text("#" + figure + " .sql");
    List<Map<String, Object>> rows = new ArrayList<>();
    for (String statement : Script.statements(sql)) {
      spark.sql(statement).collectAsList().forEach(row -> rows.add(plain(row)));
    }
    JsonNode drawn = browser.evaluate("figures[arguments[0]].plot.records()", figure);
    Map<List<String>, NavigableMap<Double, List<Map<String, Object>>>> indexes = new HashMap<>();
    for (JsonNode node : drawn) {
      Map<String, Object> record = plain(node);
      List<String> fields = List.copyOf(record.keySet());
      double size = size(record, fields);
      boolean found =
          indexes
              .computeIfAbsent(fields, key -> bySize(rows, fields))
              .subMap(size * (1 - TOLERANCE), true, size * (1 + TOLERANCE), true)
              .values()
              .stream()
              .flatMap(List::stream)
              .anyMatch(
                  row -> fields.stream().allMatch(name -> same(record.get(name), row.get(name))));
      assertThat(found).as("%s draws %s, which is a row of%n%s", figure, record, sql).isTrue();
    }
    return new Counts(drawn.size(), rows.size());
  }

  private static NavigableMap<Double, List<Map<String, Object>>> bySize(
      List<Map<String, Object>> rows, List<String> fields) {
    NavigableMap<Double, List<Map<String, Object>>> index = new TreeMap<>();
    rows.stream()
        .filter(row -> row.keySet().containsAll(fields))
        .forEach(
            row -> index.computeIfAbsent(size(row, fields), key -> new ArrayList<>()).add(row));
    return index;
  }

  private static double size(Map<String, Object> row, List<String> fields) {
    return fields.stream()
        .mapToDouble(name -> row.get(name) instanceof Double number ? Math.abs(number) : 0)
        .sum();
  }

  private static boolean same(Object drawn, Object queried) {
    return drawn instanceof Double a && queried instanceof Double b
        ? Math.abs(a - b) <= TOLERANCE * Math.abs(b)
        : drawn.equals(queried);
  }

  private static Map<String, Object> plain(JsonNode record) {
    Map<String, Object> values = new TreeMap<>();
    record
        .properties()
        .forEach(
            field -> {
              JsonNode value = field.getValue();
              values.put(
                  field.getKey(), value.isNumber() ? (Object) value.asDouble() : value.asText(""));
            });
    return values;
  }

  /** As in the page, a flag is 0 or 1. NULL is the empty text. */
  private static Map<String, Object> plain(Row row) {
    Map<String, Object> values = new TreeMap<>();
    for (String name : row.schema().fieldNames()) {
      Object value = row.getAs(name);
      if (value instanceof Boolean flag) {
        value = flag ? 1.0 : 0.0;
      }
      values.put(
          name,
          value instanceof Number number
              ? (Object) number.doubleValue()
              : value == null ? "" : value);
    }
    return values;
  }
}
