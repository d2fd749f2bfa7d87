package org.stiction.internal.continuous;

import static java.lang.Math.fma;
import static org.stiction.internal.continuous.Radau.NODES;
import static org.stiction.internal.continuous.Radau.STAGES;

import java.util.Arrays;
import java.util.List;
import org.stiction.internal.graph.Expr;

/**
 * Matrices over the stages, without allocation. Row and column 0 belong to the start of the step,
 * and are never touched.
 */
final class StageMatrix {
  private StageMatrix() {}

  static double[][] create() {
    return rows(NODES);
  }

  static double[][][] create(int count) {
    double[][][] matrices = new double[count][][];
    Arrays.setAll(matrices, m -> create());
    return matrices;
  }

  /** Returns rows of node values. The JIT leaves {@code new double[a][b]} to a slow call. */
  static double[][] rows(int count) {
    double[][] rows = new double[count][];
    for (int k = 0; k < count; k++) {
      rows[k] = new double[NODES];
    }
    return rows;
  }

  /**
   * The result may replace the values. It is written out for eight stages, since the JIT makes slow
   * code of so short a loop.
   */
  static void apply(double[][] matrix, double[] values, double[] result) {
    double v8 = values[8];
    double v7 = values[7];
    double v6 = values[6];
    double v5 = values[5];
    double v4 = values[4];
    double v3 = values[3];
    double v2 = values[2];
    double v1 = values[1];
    for (int i = 1; i < NODES; i++) {
      double[] row = matrix[i];
      double late = fma(row[5], v5, fma(row[6], v6, fma(row[7], v7, row[8] * v8)));
      double early = fma(row[1], v1, fma(row[2], v2, fma(row[3], v3, row[4] * v4)));
      result[i] = early + late;
    }
  }

  /** Builds the same sums on a graph, where each lane is a stage. */
  static Expr apply(List<Expr> columns, Expr values) {
    return half(columns, values, 0).plus(half(columns, values, STAGES / 2));
  }

  private static Expr half(List<Expr> columns, Expr values, int first) {
    int last = first + STAGES / 2 - 1;
    Expr sum = columns.get(last).times(values.lane(last));
    for (int j = last - 1; j >= first; j--) {
      sum = columns.get(j).fma(values.lane(j), sum);
    }
    return sum;
  }

  /** Keeps the sums of a row in registers. */
  static void multiply(double[][] left, double[][] right, double[][] result) {
    for (int i = 1; i < NODES; i++) {
      double[] factors = left[i];
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      double s8 = 0;
      for (int k = 1; k < NODES; k++) {
        double[] row = right[k];
        double factor = factors[k];
        s8 += factor * row[8];
        s7 += factor * row[7];
        s6 += factor * row[6];
        s5 += factor * row[5];
        s4 += factor * row[4];
        s3 += factor * row[3];
        s2 += factor * row[2];
        s1 += factor * row[1];
      }
      double[] sums = result[i];
      sums[8] = s8;
      sums[7] = s7;
      sums[6] = s6;
      sums[5] = s5;
      sums[4] = s4;
      sums[3] = s3;
      sums[2] = s2;
      sums[1] = s1;
    }
  }

  /** Adds a multiple of one row to another. It is written out for the same reason. */
  static void addMultiple(double[] sum, double factor, double[] row) {
    sum[8] += factor * row[8];
    sum[7] += factor * row[7];
    sum[6] += factor * row[6];
    sum[5] += factor * row[5];
    sum[4] += factor * row[4];
    sum[3] += factor * row[3];
    sum[2] += factor * row[2];
    sum[1] += factor * row[1];
  }

  /** Inverts in place, by Gauss–Jordan elimination. A singular matrix leaves non-finite entries. */
  static void invert(double[][] matrix) {
    int[] swapped = new int[NODES];
    for (int k = 1; k < NODES; k++) {
      int best = k;
      for (int i = k + 1; i < NODES; i++) {
        if (Math.abs(matrix[i][k]) > Math.abs(matrix[best][k])) {
          best = i;
        }
      }
      swapped[k] = best;
      double[] pivotRow = matrix[best];
      matrix[best] = matrix[k];
      matrix[k] = pivotRow;
      eliminate(matrix, k);
    }
    for (int k = NODES - 1; k >= 1; k--) {
      for (int i = 1; swapped[k] != k && i < NODES; i++) {
        double held = matrix[i][k];
        matrix[i][k] = matrix[i][swapped[k]];
        matrix[i][swapped[k]] = held;
      }
    }
  }

  private static void eliminate(double[][] matrix, int k) {
    double[] pivotRow = matrix[k];
    double inverse = 1 / pivotRow[k];
    pivotRow[k] = 1;
    for (int j = 1; j < NODES; j++) {
      pivotRow[j] *= inverse;
    }
    for (int i = 1; i < NODES; i++) {
      if (i != k) {
        double[] row = matrix[i];
        double factor = row[k];
        row[k] = 0;
        addMultiple(row, -factor, pivotRow);
      }
    }
  }
}
