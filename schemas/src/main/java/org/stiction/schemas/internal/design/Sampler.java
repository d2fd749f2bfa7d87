package org.stiction.schemas.internal.design;

import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.stiction.internal.data.SeededBits;
import org.stiction.schemas.internal.text.Digest;

/** Makes the axes of one joint sample. A value depends only on the seed and its index. */
public final class Sampler {
  public static final String SOBOL = "sobol";
  public static final String RANDOM = "random";
  public static final String LATIN_HYPERCUBE = "latin-hypercube";
  public static final List<String> METHODS = List.of(SOBOL, RANDOM, LATIN_HYPERCUBE);

  private static final int MAX_BITS = 48;
  private static final int SOBOL_INDEX_BITS = 31;
  private static final int SOBOL_COORDINATES = 1000;

  private final String method;
  private final long count;
  private final long seed;
  private int coordinates;

  /** Sobol's direction numbers: at [k][j], the k-th of coordinate j. */
  private double[][] directions = new double[SOBOL_INDEX_BITS][0];

  public Sampler(String method, long count, long seed) {
    if (method.equals(SOBOL) && count > 1L << SOBOL_INDEX_BITS) {
      throw new IllegalArgumentException(
          "a Sobol sample has at most 2^31 points. Use method: random.");
    }
    this.method = method;
    this.count = count;
    this.seed = seed;
  }

  /** Returns draws between two ends, uniform in the value or in its logarithm. */
  public NumberValues interval(String name, double from, double to, boolean logarithmic) {
    if (logarithmic) {
      LogRange.checkEnds(from, to);
    }
    double min = Math.min(from, to);
    double max = Math.max(from, to);
    if (min == max) {
      return NumberList.distinct(min);
    }
    double start = logarithmic ? StrictMath.log(Math.abs(min)) : min;
    double end = logarithmic ? StrictMath.log(Math.abs(max)) : max;
    double size = Math.max(logarithmic ? 1 : 0, Math.max(Math.abs(start), Math.abs(end)));
    Draws draws = draws(name, Math.abs(end - start), size);
    return new Interval(draws, count, min, max, start, end - start, logarithmic);
  }

  /** Returns points spread evenly over the surface of a ball, in two dimensions or more. */
  public VectorValues sphere(String name, double[] center, double radius) {
    if (radius == 0) {
      return new VectorList(List.of(center));
    }
    double size = radius;
    for (double coordinate : center) {
      size = Math.max(size, radius + Math.abs(coordinate));
    }
    int pairs = (center.length + 1) / 2;
    Draws[] angles = new Draws[pairs];
    Draws[] lengths = new Draws[pairs == 1 ? 0 : pairs];
    for (int i = 0; i < pairs; i++) {
      angles[i] = draws(name + " angle " + i, radius, size);
      if (pairs > 1) {
        lengths[i] = draws(name + " length " + i, 1, 1);
      }
    }
    return new Sphere(center, radius, count, angles, lengths);
  }

  /** Cuts a width into cells that stay apart when rounded among numbers of this size. */
  private Draws draws(String name, double width, double size) {
    if (Double.isInfinite(width + size)) {
      throw new IllegalArgumentException("the range is too wide: numbers end at 1.8e308.");
    }
    int bits = Math.min(MAX_BITS, Math.getExponent(width / Math.ulp(size)) - 3);
    if (bits < 2 || count > 1L << bits) {
      throw LinearRange.tooFine();
    }
    // By name, so that adding an axis to a random sample leaves the others as they were.
    long key = Long.parseUnsignedLong(new Digest().whole(seed).text(name).hex(), 0, 16, 16);
    return switch (method) {
      case SOBOL -> sobol(key, bits);
      case RANDOM -> new Draws.Uniform(key, bits);
      default -> new Draws.Stratified(key, count, bits);
    };
  }

  /** Matoušek's linear scramble and a digital shift, which both keep the sequence's balance. */
  private Draws sobol(long key, int bits) {
    int coordinate = coordinates++;
    if (coordinate == directions[0].length) {
      loadDirections();
    }
    long[] scrambled = new long[SOBOL_INDEX_BITS];
    for (int k = 0; k < scrambled.length; k++) {
      long direction = (long) Math.scalb(directions[k][coordinate], MAX_BITS);
      for (long rest = direction; rest != 0; rest &= rest - 1) {
        long bit = Long.lowestOneBit(rest);
        scrambled[k] ^= bit | (SeededBits.at(key, bit) & (bit - 1));
      }
      scrambled[k] >>>= MAX_BITS - bits;
    }
    return new Draws.Sobol(scrambled, SeededBits.at(key, 0) >>> (Long.SIZE - bits), bits);
  }

  private void loadDirections() {
    if (coordinates > SOBOL_COORDINATES) {
      throw new IllegalArgumentException(
          "a Sobol sample has at most 1,000 coordinates. Use method: random.");
    }
    SobolSequenceGenerator sequence =
        new SobolSequenceGenerator(Math.min(SOBOL_COORDINATES, 16 * coordinates));
    directions = new double[SOBOL_INDEX_BITS][];
    for (int k = 0; k < directions.length; k++) {
      // The library walks in Gray-code order, where this point is direction number k alone.
      directions[k] = sequence.skipTo((int) ((2L << k) - 1));
    }
  }

  private record Interval(
      Draws draws,
      long count,
      double min,
      double max,
      double start,
      double width,
      boolean logarithmic)
      implements NumberValues {
    @Override
    public double at(long index) {
      double value = Math.fma(draws.at(index), width, start);
      return logarithmic ? Math.copySign(StrictMath.exp(value), min) : value + 0.0;
    }

    @Override
    public void addTo(Digest digest) {
      draws.addTo(digest.text(logarithmic ? "log draws" : "draws").whole(count).numbers(min, max));
    }
  }
}
