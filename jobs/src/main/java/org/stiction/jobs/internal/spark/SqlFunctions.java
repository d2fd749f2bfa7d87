package org.stiction.jobs.internal.spark;

import java.io.Serializable;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.api.java.UDF4;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.theory.ModalAnalysis;
import org.stiction.internal.theory.StepBounds;
import org.stiction.schemas.internal.InputException;

/** The linear theory as SQL functions. Like the tables, they give NULL for NaN and infinity. */
final class SqlFunctions {
  private SqlFunctions() {}

  private interface Formula extends Serializable {
    double at(double[] arguments);
  }

  static void register(SparkSession spark) {
    registerBound(spark, "h_lyap", n -> StepBounds.hLyap(n[0], n[1], n[2]));
    registerBound(spark, "h_quad", n -> StepBounds.hQuad(n[0], n[1], n[2]));
    Formula radius = n -> ModalAnalysis.spectralRadius(n[0], n[1], n[2], n[3]);
    UDF4<Object, Object, Object, Object, @Nullable Double> function =
        (q, gamma, beta, h) -> apply("spectral_radius", radius, q, gamma, beta, h);
    spark.udf().register("spectral_radius", function, DataTypes.DoubleType);
  }

  private static void registerBound(SparkSession spark, String name, Formula bound) {
    UDF3<Object, Object, Object, @Nullable Double> function =
        (lipschitz, gamma, beta) -> apply(name, bound, lipschitz, gamma, beta);
    spark.udf().register(name, function, DataTypes.DoubleType);
  }

  /** Spark casts nothing for a Java function: 1 arrives as an Integer and 0.4 as a BigDecimal. */
  private static @Nullable Double apply(
      String name, Formula formula, @Nullable Object... arguments) {
    double[] numbers = new double[arguments.length];
    for (int i = 0; i < numbers.length; i++) {
      if (arguments[i] == null) {
        return null;
      }
      if (!(arguments[i] instanceof Number number) || number.doubleValue() < 0) {
        throw new InputException(
            name
                + " takes numbers from 0 up, but argument "
                + (i + 1)
                + " is "
                + arguments[i]
                + ".");
      }
      numbers[i] = number.doubleValue();
    }
    double value = formula.at(numbers);
    return Double.isFinite(value) ? value : null;
  }
}
