package org.stiction.schemas.internal.design;

import java.util.List;
import org.stiction.schemas.internal.text.Digest;

/** Every combination of the values of each coordinate. */
public record Mesh(List<NumberValues> parts, long count) implements VectorValues {
  public static Mesh of(List<NumberValues> parts) {
    long count = parts.stream().mapToLong(Values::count).reduce(1, Product::times);
    return new Mesh(List.copyOf(parts), count);
  }

  @Override
  public double[] at(long index) {
    double[] vector = new double[parts.size()];
    long rest = index;
    for (int i = vector.length - 1; i >= 0; i--) {
      NumberValues part = parts.get(i);
      long size = part.count();
      vector[i] = part.at(rest % size);
      rest /= size;
    }
    return vector;
  }

  @Override
  public String describe() {
    return "mesh " + Coordinates.describe(parts);
  }

  @Override
  public void addTo(Digest digest) {
    digest.text("mesh").whole(parts.size());
    parts.forEach(part -> part.addTo(digest));
  }
}
