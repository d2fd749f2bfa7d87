package org.stiction.jobs.internal.spark;

import java.lang.module.ModuleFinder;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.package$;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.stiction.results.internal.Log;
import org.stiction.results.internal.storage.HadoopUser;
import org.stiction.schemas.internal.InputException;

/**
 * Spark, started when first needed, and shared by any number of studies. Prefer {@link #context}: a
 * SQL session takes seconds more to start.
 */
public final class Engine implements AutoCloseable {
  static final String EXECUTOR_OPTIONS = "spark.executor.defaultJavaOptions";
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final Duration WATCH_INTERVAL = Duration.ofSeconds(1);
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** Spark sets 300 MB aside, and refuses a heap that is not half as large again. */
  private static final long LEAST_USUAL_HEAP = 450L << 20;

  private static final long LEAST_HEAP_FOR_A_TASK = 128L << 20;
  private static volatile boolean anyHasStarted;

  private final String master;

  private final List<String> jars;
  private final Consumer<String> warnings;
  private @Nullable ExecutorWatch watch;
  private @Nullable Timer watchTimer;
  private volatile @Nullable JavaSparkContext context;
  private @Nullable SparkSession session;

  /** Describes an engine that warns nobody. */
  public Engine(@Nullable String master, List<String> jars) {
    this(master, jars, warning -> {});
  }

  /**
   * Describes an engine. Other settings come from the {@code spark.*} system properties.
   *
   * @param master null for that of spark-submit, or else all the cores of this machine
   * @param jars the user's own, for the executors
   * @param warnings is told when executors do not come, or die
   */
  public Engine(@Nullable String master, List<String> jars, Consumer<String> warnings) {
    this.master =
        Objects.requireNonNullElse(master, System.getProperty("spark.master", allCores()));
    this.jars = List.copyOf(jars);
    this.warnings = warnings;
    if (isLocal() && !this.master.matches("local(\\[(\\*|[1-9][0-9]{0,3})(,[1-9][0-9]?)?])?")) {
      throw new InputException(
          "--master " + this.master + " is not valid. Write local[4] for four cores, or local[*].");
    }
  }

  /** Starts and stops Spark, since YARN reports an application that never did so as failed. */
  public static void startIfNoneHas() {
    if (!anyHasStarted) {
      try (Engine engine = new Engine(null, List.of())) {
        engine.context();
      }
    }
  }

  /** Returns whether tasks run in this JVM. */
  public boolean isLocal() {
    return master.startsWith("local") && !master.startsWith("local-cluster");
  }

  /**
   * Returns whether tasks that shuffle nothing go to Spark too. Plain threads serve on one machine,
   * as long as Spark has not started and has been asked for nothing special.
   */
  public boolean needsSpark() {
    return context != null
        || !isLocal()
        || master.contains(",")
        || System.getProperties().stringPropertyNames().stream()
            .anyMatch(name -> name.startsWith("spark.") && !name.startsWith("spark.stiction."));
  }

  /** Checks now what would keep Spark from starting later, and returns its version. */
  public String prepareWithoutSpark() {
    Log.decide();
    TemporaryFolders.check();
    return package$.MODULE$.SPARK_VERSION();
  }

  public synchronized JavaSparkContext context() {
    if (context == null) {
      Log.decide();
      HadoopUser.ensureNamed();
      TemporaryFolders.check();
      SparkConf settings = settings();
      context = isLocal() ? new JavaSparkContext(settings) : startWatched(settings);
      anyHasStarted = true;
    }
    return context;
  }

  /** Returns a SQL session that knows our {@link SqlFunctions}. {@link Views} adds the tables. */
  public synchronized SparkSession session() {
    if (session == null) {
      context();
      session = SparkSession.builder().getOrCreate();
      SqlFunctions.register(session);
    }
    return session;
  }

  /** Returns how many tasks can run at once, as far as is known now. */
  public int slots() {
    if (needsSpark()) {
      return context().defaultParallelism();
    }
    String cores = master.replaceAll("[^0-9*]", "");
    return cores.equals("*")
        ? Runtime.getRuntime().availableProcessors()
        : cores.isEmpty() ? 1 : Integer.parseInt(cores);
  }

  /**
   * Stops Spark.
   *
   * @throws ClusterException if dying executors ended the work, whichever job they hit
   */
  @Override
  public synchronized void close() {
    boolean sparkEnded = context == null || context.sc().isStopped();
    Optional<ClusterException> failure =
        watch == null ? Optional.empty() : watch.failure(sparkEnded);
    if (watchTimer != null) {
      watchTimer.cancel();
    }
    if (context != null) {
      context.stop();
    }
    context = null;
    session = null;
    watch = null;
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  private JavaSparkContext startWatched(SparkConf settings) {
    ExecutorWatch executors = new ExecutorWatch(settings, warnings);
    ExecutorEvents.sendTo(executors, settings);
    watch = executors;
    watchTimer = new Timer("stiction-executor-watch", true);
    TimerTask look =
        new TimerTask() {
          @Override
          public void run() {
            JavaSparkContext started = context;
            if (executors.isHopelessAfter(WATCH_INTERVAL)
                && started != null
                && !started.sc().isStopped()) {
              started.cancelAllJobs();
            }
          }
        };
    watchTimer.schedule(look, WATCH_INTERVAL.toMillis(), WATCH_INTERVAL.toMillis());
    JavaSparkContext started = new JavaSparkContext(settings);
    executors.jobEnded();
    return started;
  }

  /** A container may see all of its host's cores, and have the memory for few. */
  private static String allCores() {
    long affordable = Math.max(1, HEAP / LEAST_HEAP_FOR_A_TASK);
    return affordable < Runtime.getRuntime().availableProcessors()
        ? "local[" + affordable + "]"
        : "local[*]";
  }

  /** Returns options that no option of the site's can clash with. They name no collector. */
  private static String executorOptions() {
    // YARN reports a dead executor's standard error, but not its standard output.
    String options = "-XX:+DisplayVMOutputToStderr ";
    if (ModuleFinder.ofSystem().find(VECTOR_MODULE).isPresent()) {
      options += "--add-modules=" + VECTOR_MODULE + " ";
    }
    // This makes G1 the default of a small executor too. Java 26 deprecates it.
    return Runtime.version().feature() < 26
        ? options + "-XX:+AlwaysActAsServerClassMachine "
        : options;
  }

  private SparkConf settings() {
    SparkConf settings = new SparkConf().setMaster(master);
    settings.setIfMissing("spark.app.name", "stiction");
    settings.setIfMissing("spark.ui.showConsoleProgress", "false");
    // Many clusters default to Kryo, which cannot read Java records.
    settings.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    // Our shuffle records are large blocks, and the serializer holds on to each until it resets.
    settings.setIfMissing("spark.serializer.objectStreamReset", "2");
    // The default differs between Spark 3.5 and 4, and a query should mean the same on both.
    settings.setIfMissing("spark.sql.ansi.enabled", "true");
    if (isLocal()) {
      int cores = Runtime.getRuntime().availableProcessors();
      settings.setIfMissing("spark.sql.shuffle.partitions", String.valueOf(2 * cores));
    } else {
      settings.set(EXECUTOR_OPTIONS, executorOptions() + settings.get(EXECUTOR_OPTIONS, ""));
    }
    if (isLocal() && HEAP < LEAST_USUAL_HEAP) {
      settings.setIfMissing("spark.testing.reservedMemory", String.valueOf(HEAP / 2));
    }
    if (isLocal() && !Deployment.isSubmitted()) {
      settings.setIfMissing("spark.ui.enabled", "false");
      settings.setIfMissing("spark.driver.host", "127.0.0.1");
      settings.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      settings.setIfMissing("spark.metrics.staticSources.enabled", "false");
      settings.setIfMissing("spark.sql.artifact.isolation.enabled", "false");
      // One JVM has no lost executors, so a laptop that wakes from sleep must not look like one.
      settings.setIfMissing("spark.network.timeout", "365d");
      settings.setIfMissing("spark.broadcast.compress", "false");
    }
    if (!jars.isEmpty()) {
      String given = settings.get("spark.jars", "");
      settings.set("spark.jars", (given.isEmpty() ? "" : given + ",") + String.join(",", jars));
    }
    return settings;
  }
}
