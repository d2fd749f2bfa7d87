package org.stiction.schemas.internal.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.function.Consumer;
import org.stiction.internal.data.SparseMatrix;

/** Reads a matrix or a vector, from Matrix Market or CSV. */
public final class MatrixFile {
  private MatrixFile() {}

  /** Reads a file. Knowing that it holds a vector settles what a lone comma in a row means. */
  public static SparseMatrix read(
      BufferedReader text, String name, boolean isVector, Consumer<String> warnings)
      throws IOException {
    // Without its banner, a coordinate file would pass for a table of three columns.
    return MatrixMarket.hasBanner(text) || name.matches("(?is).*\\.(mtx|mm)(\\.gz)?")
        ? MatrixMarket.read(text, name)
        : CsvMatrix.read(text, name, isVector, warnings);
  }
}
