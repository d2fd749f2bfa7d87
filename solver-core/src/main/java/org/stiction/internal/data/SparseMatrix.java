package org.stiction.internal.data;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A matrix by compressed rows, with ascending columns and no stored zeros. So a matrix has one
 * form, and gives the same bits, whether its file was dense or sparse. Nobody writes to the arrays.
 *
 * @param starts row i has the entries from {@code starts[i]} up to {@code starts[i + 1]}
 */
public record SparseMatrix(int rows, int columns, int[] starts, int[] indices, double[] values)
    implements Serializable {

  public static SparseMatrix of(double[]... dense) {
    Builder builder = new Builder();
    for (int i = 0; i < dense.length; i++) {
      for (int j = 0; j < dense[i].length; j++) {
        builder.add(i, j, dense[i][j]);
      }
    }
    return builder.build(dense.length, dense[0].length);
  }

  public static SparseMatrix diagonal(double[] diagonal) {
    Builder builder = new Builder();
    for (int i = 0; i < diagonal.length; i++) {
      builder.add(i, i, diagonal[i]);
    }
    return builder.build(diagonal.length, diagonal.length);
  }

  public int nonzeros() {
    return values.length;
  }

  public double get(int row, int column) {
    int position = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
    return position < 0 ? 0 : values[position];
  }

  public double[][] toDense() {
    double[][] dense = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        dense[i][indices[k]] = values[k];
      }
    }
    return dense;
  }

  public SparseMatrix transpose() {
    int[] newStarts = startsOf(indices, nonzeros(), columns);
    int[] next = newStarts.clone();
    int[] newIndices = new int[nonzeros()];
    double[] newValues = new double[nonzeros()];
    for (int i = 0; i < rows; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        int position = next[indices[k]]++;
        newIndices[position] = i;
        newValues[position] = values[k];
      }
    }
    return new SparseMatrix(columns, rows, newStarts, newIndices, newValues);
  }

  /** Returns Ax. */
  public double[] times(double[] x) {
    double[] product = new double[rows];
    for (int i = 0; i < rows; i++) {
      double sum = 0;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        sum = Math.fma(values[k], x[indices[k]], sum);
      }
      product[i] = sum;
    }
    return product;
  }

  /** Returns |A||x|, which measures the round-off in Ax. */
  double[] absoluteTimes(double[] x) {
    double[] product = new double[rows];
    for (int i = 0; i < rows; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        product[i] += Math.abs(values[k] * x[indices[k]]);
      }
    }
    return product;
  }

  private static int[] startsOf(int[] groupOfEntry, int entries, int groups) {
    int[] starts = new int[groups + 1];
    for (int k = 0; k < entries; k++) {
      starts[groupOfEntry[k] + 1]++;
    }
    for (int group = 0; group < groups; group++) {
      starts[group + 1] += starts[group];
    }
    return starts;
  }

  /** Collects entries in any order. */
  public static final class Builder {
    private int[] rowOf = new int[16];
    private int[] columnOf = new int[16];
    private double[] valueOf = new double[16];
    private int size;

    public int nonzeros() {
      return size;
    }

    public void add(int row, int column, double value) {
      if (value == 0) {
        return;
      }
      if (size == valueOf.length) {
        int capacity = size + size / 2;
        rowOf = Arrays.copyOf(rowOf, capacity);
        columnOf = Arrays.copyOf(columnOf, capacity);
        valueOf = Arrays.copyOf(valueOf, capacity);
      }
      rowOf[size] = row;
      columnOf[size] = column;
      valueOf[size++] = value;
    }

    /** Returns the matrix, or throws {@link IllegalArgumentException} for a repeated entry. */
    public SparseMatrix build(int rows, int columns) {
      // Bucketed by column and then transposed, the entries come out sorted in linear time.
      int[] starts = startsOf(columnOf, size, columns);
      int[] next = starts.clone();
      int[] indices = new int[size];
      double[] values = new double[size];
      for (int k = 0; k < size; k++) {
        int position = next[columnOf[k]]++;
        indices[position] = rowOf[k];
        values[position] = valueOf[k];
      }
      SparseMatrix matrix =
          new SparseMatrix(/* rows= */ columns, /* columns= */ rows, starts, indices, values)
              .transpose();
      for (int i = 0; i < rows; i++) {
        for (int k = matrix.starts[i] + 1; k < matrix.starts[i + 1]; k++) {
          if (matrix.indices[k] == matrix.indices[k - 1]) {
            throw new IllegalArgumentException(
                "row " + (i + 1) + ", column " + (matrix.indices[k] + 1) + " is given twice.");
          }
        }
      }
      return matrix;
    }
  }
}
