package org.stiction.benchmarks.internal;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark job costs: it writes 100 rows of Parquet. */
public final class BareSparkJob {
  private BareSparkJob() {}

  /** Takes the folder to write. */
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .getOrCreate();
    spark.range(100).write().mode("overwrite").parquet(args[0]);
    spark.stop();
  }
}
