package org.stiction.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Reads results with DuckDB, which shares no code with what wrote them. */
public final class Duck {
  private Duck() {}

  /** Runs a query, with each table of a folder as a view. A row is its values joined by "|". */
  public static List<String> query(Path folder, String sql) {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        Stream<Path> children = Files.list(folder)) {
      statement.execute("SET autoinstall_known_extensions = false");
      for (Path table : children.toList()) {
        String name = table.getFileName().toString();
        if (!name.startsWith("_") && !Cli.files(folder, name).isEmpty()) {
          String files = (table + "/*.parquet").replace("'", "''");
          statement.execute("CREATE VIEW " + name + " AS FROM read_parquet('" + files + "')");
        }
      }
      try (ResultSet result = statement.executeQuery(sql)) {
        return rowsOf(result);
      }
    } catch (SQLException | IOException e) {
      throw new AssertionError(sql, e);
    }
  }

  /** Returns all of a table's rows, sorted, with every digit. */
  public static List<String> rows(Path folder, String table) {
    return query(folder, "SELECT whole_row::VARCHAR FROM " + table + " whole_row ORDER BY 1");
  }

  private static List<String> rowsOf(ResultSet result) throws SQLException {
    List<String> rows = new ArrayList<>();
    while (result.next()) {
      StringJoiner row = new StringJoiner("|");
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        row.add(String.valueOf(result.getObject(i)));
      }
      rows.add(row.toString());
    }
    return rows;
  }
}
