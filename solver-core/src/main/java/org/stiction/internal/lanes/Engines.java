package org.stiction.internal.lanes;

import java.util.LinkedHashMap;
import java.util.Map;
import org.stiction.Objective;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.run.Problem;

/** One thread's engines: one for each update rule that its runs turn out to need. */
public final class Engines {
  private final Map<Variant, LaneEngine> engines = new LinkedHashMap<>();
  private final Problem problem;
  private final Probe probe;
  private final Backend backend;
  private final boolean single;

  private Engines(Problem problem, Probe probe, Backend backend, boolean single) {
    this.problem = problem;
    this.probe = probe;
    this.backend = backend;
    this.single = single;
  }

  public static Engines forBatches(Problem problem, Probe probe, Backend backend) {
    return new Engines(problem, probe, backend, false);
  }

  /** Returns engines of one lane, which finish each task as it is submitted. */
  public static Engines forSingleRuns(Problem problem, Probe probe) {
    return new Engines(problem, probe, Backend.SCALAR, true);
  }

  public void submit(LaneTask task) {
    Variant variant = Variant.of(task.run());
    LaneEngine engine = engines.get(variant);
    if (engine == null) {
      engine = new LaneEngine(problem, variant, probe, backend, single);
      engines.put(variant, engine);
    }
    engine.submit(task);
  }

  /** Advances each engine until one of its tasks ends. Returns false if none was running. */
  public boolean finishSome() {
    boolean any = false;
    for (LaneEngine engine : engines.values()) {
      any |= engine.finishSome();
    }
    return any;
  }

  public void drain() {
    engines.values().forEach(LaneEngine::drain);
  }

  public long vectorSteps() {
    return engines.values().stream().mapToLong(LaneEngine::vectorSteps).sum();
  }

  public long scalarSteps() {
    return engines.values().stream().mapToLong(LaneEngine::scalarSteps).sum();
  }

  /** Compiles what the runs of a rule will need, on a daemon thread. */
  public static void warmUp(Problem problem, Variant variant, Probe probe) {
    Thread thread = new Thread(() -> compile(problem, variant, probe), "stiction-compile");
    thread.setDaemon(true);
    thread.start();
  }

  private static void compile(Problem problem, Variant variant, Probe probe) {
    Kernel kernel = Kernels.of(problem, variant, probe);
    BackendSwitcher.warmUp(kernel);
    if (problem.objective() instanceof FormulaObjective formula) {
      kernel.prepare.link();
      Objective objective = formula.at(new double[formula.parameterNames().size()]);
      double[] origin = new double[formula.dimension()];
      objective.gradient(origin, origin.clone());
      objective.value(origin);
      if (variant.method().hasTheorems()) {
        objective.hessianTimes(origin, origin, origin.clone());
      }
    }
  }
}
