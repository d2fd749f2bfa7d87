package org.stiction.internal.shadowing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * A weighted linear fit.
 *
 * @param errors standard errors, from the points' stated errors or their scatter if that is larger
 * @param worstResidual in units of the point's stated error
 */
record LeastSquares(double[] coefficients, double[] errors, double worstResidual) {

  /** Returns nothing if the points cannot tell the terms apart. */
  static Optional<LeastSquares> fit(
      List<Point> points,
      Function<Point, double[]> terms,
      ToDoubleFunction<Point> value,
      ToDoubleFunction<Point> error) {
    double[][] rows = new double[points.size()][];
    RealVector values = new ArrayRealVector(points.size());
    for (int i = 0; i < rows.length; i++) {
      double sigma = error.applyAsDouble(points.get(i));
      rows[i] = Arrays.stream(terms.apply(points.get(i))).map(term -> term / sigma).toArray();
      values.setEntry(i, value.applyAsDouble(points.get(i)) / sigma);
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
    SingularValueDecomposition decomposition = new SingularValueDecomposition(matrix);
    int count = matrix.getColumnDimension();
    if (decomposition.getRank() < count) {
      return Optional.empty();
    }
    RealVector coefficients = decomposition.getSolver().solve(values);
    RealVector residuals = matrix.operate(coefficients).subtract(values);
    double scatter = residuals.dotProduct(residuals) / Math.max(1, rows.length - count);
    RealMatrix covariance = decomposition.getCovariance(0).scalarMultiply(Math.max(1, scatter));
    double[] errors =
        IntStream.range(0, count).mapToDouble(i -> Math.sqrt(covariance.getEntry(i, i))).toArray();
    return Optional.of(new LeastSquares(coefficients.toArray(), errors, residuals.getLInfNorm()));
  }

  /**
   * Returns the largest number of leading points, from {@code least} on, such that {@code fit}
   * follows them, and all shorter stretches, to {@code worst} times their stated errors.
   */
  static int reach(
      List<Point> points,
      int least,
      double worst,
      Function<List<Point>, Optional<LeastSquares>> fit) {
    int count = least;
    while (count < points.size()) {
      int next = Math.min(points.size(), count + 1 + count / 16);
      if (fit.apply(points.subList(0, next)).filter(f -> f.worstResidual <= worst).isEmpty()) {
        break;
      }
      count = next;
    }
    return count;
  }
}
