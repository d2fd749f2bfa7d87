package org.stiction.internal.data;

import java.util.Arrays;

/**
 * A matrix laid out for products with panels. One pass over it serves eight lanes, and every lane
 * sums a row in the same order, so the bits depend on neither the lane nor the width.
 */
final class RowProduct {
  /** Rows are sorted by length within stretches of this many, so that writes stay close. */
  private static final int STRETCH = 2048;

  private final int[] order;
  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  RowProduct(SparseMatrix matrix) {
    // With equal lengths in a row, the processor predicts where each inner loop ends.
    long[] keys = new long[matrix.rows()];
    Arrays.setAll(keys, i -> ((long) (matrix.starts()[i + 1] - matrix.starts()[i]) << 32) | i);
    for (int from = 0; from < keys.length; from += STRETCH) {
      Arrays.sort(keys, from, Math.min(keys.length, from + STRETCH));
    }
    order = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    starts = new int[order.length + 1];
    indices = new int[matrix.nonzeros()];
    values = new double[matrix.nonzeros()];
    for (int i = 0; i < order.length; i++) {
      int from = matrix.starts()[order[i]];
      int length = matrix.starts()[order[i] + 1] - from;
      System.arraycopy(matrix.indices(), from, indices, starts[i], length);
      System.arraycopy(matrix.values(), from, values, starts[i], length);
      starts[i + 1] = starts[i] + length;
    }
  }

  /** Writes Ax − shift. An empty shift is zero. */
  void multiply(Panel x, double[] shift, Panel product) {
    if (x.width() == 1) {
      multiplyOne(x, shift, product);
    } else {
      multiplyEight(x, shift, product);
    }
  }

  private void multiplyOne(Panel x, double[] shift, Panel product) {
    double[] in = x.memory();
    int offset = x.offset();
    int stride = x.stride();
    for (int i = 0; i < order.length; i++) {
      double sum = shift.length == 0 ? 0 : 0 - shift[order[i]];
      for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
        sum = Math.fma(values[k], in[offset + indices[k] * stride], sum);
      }
      product.set(order[i], 0, sum);
    }
  }

  private void multiplyEight(Panel x, double[] shift, Panel product) {
    double[] in = x.memory();
    double[] out = product.memory();
    int offset = x.offset();
    int stride = x.stride();
    for (int i = 0; i < order.length; i++) {
      double s0 = shift.length == 0 ? 0 : 0 - shift[order[i]];
      double s1 = s0;
      double s2 = s0;
      double s3 = s0;
      double s4 = s0;
      double s5 = s0;
      double s6 = s0;
      double s7 = s0;
      for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
        double entry = values[k];
        int at = offset + indices[k] * stride;
        s0 = Math.fma(entry, in[at], s0);
        s7 = Math.fma(entry, in[at + 7], s7);
        s1 = Math.fma(entry, in[at + 1], s1);
        s2 = Math.fma(entry, in[at + 2], s2);
        s3 = Math.fma(entry, in[at + 3], s3);
        s4 = Math.fma(entry, in[at + 4], s4);
        s5 = Math.fma(entry, in[at + 5], s5);
        s6 = Math.fma(entry, in[at + 6], s6);
      }
      int to = product.index(order[i], 0);
      out[to] = s0;
      out[to + 7] = s7;
      out[to + 1] = s1;
      out[to + 2] = s2;
      out[to + 3] = s3;
      out[to + 4] = s4;
      out[to + 5] = s5;
      out[to + 6] = s6;
    }
  }
}
