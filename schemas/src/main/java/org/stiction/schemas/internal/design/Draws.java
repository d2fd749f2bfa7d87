package org.stiction.schemas.internal.design;

import java.io.Serializable;
import org.stiction.internal.data.SeededBits;
import org.stiction.schemas.internal.text.Digest;

/**
 * One coordinate of a sample, in (0, 1). The interval is cut into 2^bits cells and no two indices
 * share a cell, so a sample never repeats a run, however large it is.
 */
sealed interface Draws extends Serializable {
  double at(long index);

  void addTo(Digest digest);

  /** Uniform draws without replacement. */
  record Uniform(long key, int bits) implements Draws {
    @Override
    public double at(long index) {
      return middle(shuffle(index, key, bits), bits);
    }

    @Override
    public void addTo(Digest digest) {
      digest.text("random").whole(key).whole(bits);
    }
  }

  /** A Sobol sequence, given by its scrambled direction numbers and shift, cut to {@code bits}. */
  record Sobol(long[] directions, long shift, int bits) implements Draws {
    @Override
    public double at(long index) {
      long cell = shift;
      for (long rest = index; rest != 0; rest &= rest - 1) {
        cell ^= directions[Long.numberOfTrailingZeros(rest)];
      }
      return middle(cell, bits);
    }

    @Override
    public void addTo(Digest digest) {
      digest.text("sobol").whole(shift).whole(bits);
      for (long direction : directions) {
        digest.whole(direction);
      }
    }
  }

  /** One draw in each of {@code count} equal strata, which are visited in a shuffled order. */
  record Stratified(long key, long count, int bits) implements Draws {
    @Override
    public double at(long index) {
      int width = Math.max(2, Long.SIZE - Long.numberOfLeadingZeros(count - 1));
      long stratum = shuffle(index, key, width);
      // Following a permutation until it comes back into range gives a permutation of the range.
      while (stratum >= count) {
        stratum = shuffle(stratum, key, width);
      }
      int inner = Math.max(0, bits - width);
      long cell = SeededBits.at(~key, index) & ((1L << inner) - 1);
      return ((double) stratum + middle(cell, inner)) / (double) count;
    }

    @Override
    public void addTo(Digest digest) {
      digest.text("latin-hypercube").whole(key).whole(count).whole(bits);
    }
  }

  private static double middle(long cell, int bits) {
    return ((double) cell + 0.5) / (double) (1L << bits);
  }

  /** A Feistel network: a keyed permutation of the numbers of so many bits. */
  private static long shuffle(long value, long key, int bits) {
    int lowBits = bits / 2;
    long lowMask = (1L << lowBits) - 1;
    long highMask = (1L << (bits - lowBits)) - 1;
    long low = value & lowMask;
    long high = value >>> lowBits;
    // Narrow halves mix slowly.
    for (int round = bits < 16 ? 12 : 4; round > 0; round -= 2) {
      high ^= SeededBits.at(key, 16 * low + round) & highMask;
      low ^= SeededBits.at(key, 16 * high + round + 1) & lowMask;
    }
    return (high << lowBits) | low;
  }
}
