package org.stiction.internal.solve;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stiction.Status;
import org.stiction.internal.Vectors;
import org.stiction.internal.certify.Certifier;
import org.stiction.internal.certify.DiscreteEvidence;
import org.stiction.internal.continuous.ContinuousSolver;
import org.stiction.internal.lanes.Digits;
import org.stiction.internal.lanes.Lane;
import org.stiction.internal.lanes.LaneTask;
import org.stiction.internal.lanes.Probe;
import org.stiction.internal.objective.GuardedObjective;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Energy;
import org.stiction.internal.run.Evidence;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.Readings;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Start;
import org.stiction.internal.run.Summary;
import org.stiction.internal.theory.StepBounds;

/** Turns the ending of a run, in any scheme, into its row. */
final class Summariser {
  private final Problem problem;
  private final Certifier certifier;
  private @Nullable ContinuousSolver continuous;

  Summariser(Problem problem) {
    this.problem = problem;
    certifier = new Certifier(problem);
  }

  static Probe probe(boolean certify) {
    return certify
        ? step -> {
          if (step.method().hasTheorems()) {
            DiscreteEvidence.attach(step);
          }
        }
        : Probe.NONE;
  }

  /** Returns the task that solves a discrete run in an engine with the matching probe. */
  LaneTask task(RunSpec run, boolean asked, Consumer<Summary> sink) {
    boolean certify = asked && run.method().hasTheorems();
    long lastStep = problem.lastStep(run);
    return new LaneTask() {
      @Override
      public RunSpec run() {
        return run;
      }

      @Override
      public long lastStep() {
        return lastStep;
      }

      @Override
      public void start(Lane lane) {
        if (certify) {
          DiscreteEvidence.start(problem, run, lane);
        }
      }

      @Override
      public void finish(Start start, Ending ending, Lane lane) {
        sink.accept(
            summarise(
                run,
                start,
                failedIfOutOfDigits(run, ending),
                certify ? DiscreteEvidence.read(problem, run, ending, lane) : null));
      }
    };
  }

  Summary solveContinuous(RunSpec run, boolean certify) {
    return summarise(
        run,
        Start.of(problem, run, null),
        continuous().solve(run),
        certify ? continuous().evidence(run) : null);
  }

  ContinuousSolver continuous() {
    if (continuous == null) {
      continuous = new ContinuousSolver(problem);
    }
    return continuous;
  }

  private Summary summarise(RunSpec run, Start start, Ending ending, @Nullable Evidence evidence) {

    GuardedObjective objective = start.objective();
    double value = objective.value(ending.x());
    double[] gradient = objective.gradient(ending.x());
    boolean defined = Double.isFinite(value) && Vectors.isFinite(gradient);
    double lipschitz = run.method().hasTheorems() ? start.constants().lipschitz() : Double.NaN;
    Readings own = ending.readings();
    Summary summary =
        new Summary(
            run,
            defined ? ending : failedIfUndefined(run, ending),
            problem.penalised(value, ending.x()),
            problem.residual(ending.x(), gradient),
            Vectors.norm(ending.v()),
            own != null ? own.margin() : problem.friction().margin(gradient, run.r()),
            Energy.shifted(start.constants(), Energy.atStart(problem, run, start, ending)),
            Energy.shifted(start.constants(), Energy.atEnd(problem, run, objective, ending, value)),
            StepBounds.hLyap(lipschitz, run.gamma(), run.effectiveBeta()),
            StepBounds.hQuad(lipschitz, run.gamma(), run.effectiveBeta()),
            DampingRatio.at(problem, run, objective, ending.x(), gradient),
            null);
    return evidence == null ? summary : summary.with(certifier.certify(summary, evidence));
  }

  private Ending failedIfOutOfDigits(RunSpec run, Ending ending) {
    String message = Digits.lost(problem, run, ending);
    return message == null ? ending : ending.failed(message);
  }

  /** No step evaluates f at the last position, so it may lie outside f's domain unnoticed. */
  private Ending failedIfUndefined(RunSpec run, Ending ending) {
    boolean broken = ending.status() == Status.FAILED || ending.status() == Status.DIVERGED;
    String message = broken ? null : problem.undefinedAt(ending.x(), run);
    return message == null ? ending : ending.failed(message);
  }
}
