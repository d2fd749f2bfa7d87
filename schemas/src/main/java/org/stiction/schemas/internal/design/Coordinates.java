package org.stiction.schemas.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.stiction.schemas.internal.text.Digest;

/**
 * Vectors whose coordinates all follow one index: the draws from a box, or the rows of a table.
 *
 * @param parts one for each coordinate, or a single one that fills them all
 */
public record Coordinates(List<NumberValues> parts, int dimension) implements VectorValues {
  /** Returns the vectors, stored if there is only one. */
  public static VectorValues of(List<NumberValues> parts, int dimension) {
    Coordinates vectors = new Coordinates(List.copyOf(parts), dimension);
    return vectors.count() == 1 ? new VectorList(List.of(vectors.at(0))) : vectors;
  }

  static String describe(List<NumberValues> parts) {
    return parts.stream()
        .limit(3)
        .map(part -> "[" + part.describe() + "]")
        .collect(Collectors.joining(" x ", "", parts.size() > 3 ? " x ..." : ""));
  }

  @Override
  public String describe() {
    return describe(parts);
  }

  @Override
  public long count() {
    return parts.stream().mapToLong(Values::count).max().orElseThrow();
  }

  @Override
  public double[] at(long index) {
    double[] vector = new double[dimension];
    if (parts.size() == 1) {
      Arrays.fill(vector, parts.get(0).at(index));
    } else {
      for (int i = 0; i < dimension; i++) {
        vector[i] = parts.get(i).at(index);
      }
    }
    return vector;
  }

  @Override
  public void addTo(Digest digest) {
    digest.text("coordinates").whole(dimension).whole(parts.size());
    parts.forEach(part -> part.addTo(digest));
  }
}
