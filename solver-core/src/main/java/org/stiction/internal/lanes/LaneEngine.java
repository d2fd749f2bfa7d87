package org.stiction.internal.lanes;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.stiction.Status;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;
import org.stiction.internal.run.Start;

/**
 * Advances many runs of one model and scheme side by side, in bursts, and refills the lanes of
 * those that end.
 *
 * <p>A run enters between bursts, so it is looked at after the same steps of its own whatever runs
 * beside it. If it broke down in a burst, scalar code replays that burst to find the very step.
 */
final class LaneEngine {
  private static final int BURST = 64;

  /** Steps over large arrays cost more than the looks between them. */
  private static final int WIDE_BURST = 16;

  private record Occupant(LaneTask task, Start start, StopDetector detector, long firstTick) {}

  private final Problem problem;
  private final Lanes lanes;
  private final BackendSwitcher switcher;
  private final int burst;
  private final Occupant[] occupants;

  // What the scan after each burst reads, in arrays of their own for its speed.
  private final double[] safeSpeedSums;
  private final double[] restOffsets;
  private final long[] dueTicks;
  private final int[] suspects;

  /** The lanes whose runs have ended in this burst. */
  private final BitSet finished = new BitSet();

  private DiscretePath.@Nullable Source paths;
  private @Nullable Start lastStart;
  private int active;
  private long tick;
  private long earliestDue = Long.MAX_VALUE;

  /** With {@code single} the engine has one lane, and takes no time to fill. */
  LaneEngine(Problem problem, Variant variant, Probe probe, Backend backend, boolean single) {
    this.problem = problem;
    Kernel kernel =
        single ? new Kernel(problem, variant, probe, true) : Kernels.of(problem, variant, probe);
    lanes = new Lanes(kernel, problem.objective());
    switcher = new BackendSwitcher(lanes, backend);
    burst = Step.isWide(problem.objective()) ? WIDE_BURST : BURST;
    occupants = new Occupant[lanes.count];
    safeSpeedSums = new double[lanes.count];
    restOffsets = new double[lanes.count];
    dueTicks = new long[lanes.count];
    suspects = new int[lanes.count];
  }

  /** Puts a task in a lane, and advances until another is free. */
  void submit(LaneTask task) {
    int index = active;
    // Between two single runs, the library's user may have changed what an objective computes.
    lastStart = Start.of(problem, task.run(), lanes.count == 1 ? null : lastStart);
    Occupant occupant =
        new Occupant(
            task, lastStart, new StopDetector(problem, task.run(), lastStart, this::path), tick);
    lanes.load(index, task.run());
    Lane lane = new Lane(lanes, index, 0);
    task.start(lane);
    Ending ending = occupant.detector.atStart(lane);
    if (ending == null && task.lastStep() == 0) {
      ending = occupant.detector.ending(lane, Status.MOVING, null, 0);
    }
    if (ending != null) {
      task.finish(occupant.start, ending, lane);
      return;
    }
    occupants[index] = occupant;
    safeSpeedSums[index] = occupant.detector.safeSpeedSum();
    restOffsets[index] = occupant.detector.restOffset();
    schedule(index);
    active++;
    while (active == lanes.count) {
      burst();
    }
  }

  private DiscretePath path(RunSpec run) {
    if (paths == null) {
      paths = new DiscretePath.Source(problem, Variant.of(run));
    }
    return paths.start(run);
  }

  /** Advances until at least one task ends. Returns false if none was running. */
  boolean finishSome() {
    int before = active;
    while (active > 0 && active == before) {
      burst();
    }
    return before > 0;
  }

  void drain() {
    while (active > 0) {
      burst();
    }
  }

  long vectorSteps() {
    return switcher.vectorSteps();
  }

  long scalarSteps() {
    return switcher.scalarSteps();
  }

  private void schedule(int index) {
    Occupant occupant = occupants[index];
    long steps = Math.min(occupant.task.lastStep(), occupant.task.nextLook());
    dueTicks[index] = occupant.firstTick + Math.min(steps, Long.MAX_VALUE / 2);
    earliestDue = Math.min(earliestDue, dueTicks[index]);
  }

  private void burst() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    lanes.save();
    long start = tick;
    long end = start + burst;
    while (tick < end) {
      long pause = Math.min(end, earliestDue);
      switcher.advance(active, (int) (pause - tick));
      tick = pause;
      if (tick == earliestDue) {
        settleDue(start);
      }
    }
    scan(start);
    compact();
  }

  private void settleDue(long start) {
    earliestDue = Long.MAX_VALUE;
    for (int index = 0; index < active; index++) {
      if (dueTicks[index] == tick) {
        settle(index, start);
      } else if (dueTicks[index] > tick) {
        earliestDue = Math.min(earliestDue, dueTicks[index]);
      }
    }
  }

  /** Passes over the lanes that are plainly on their way, and settles the others. */
  private void scan(long start) {
    double[] memory = lanes.memory;
    int speeds = lanes.kernel.offset(Gauge.SPEED);
    int maxima = lanes.kernel.offset(Gauge.MAX_SPEED);
    int sums = lanes.kernel.offset(Gauge.SPEED_SUM);
    int doubts = lanes.kernel.offset(Gauge.DOUBT);
    int alerts = lanes.kernel.offset(Gauge.ALERT);
    int enough = lanes.kernel.offset(Gauge.ENOUGH);
    // With no call in it, this loop compiles to a few instructions a lane.
    int suspectCount = 0;
    for (int index = 0; index < active; index++) {
      double sum = memory[sums + index];
      double speed = memory[speeds + index];
      boolean onItsWay =
          sum <= safeSpeedSums[index]
              && speed > StopDetector.SLOW * memory[maxima + index]
              && speed > 2 * RestLevel.ROUND_OFF * (restOffsets[index] + sum)
              && (doubts < 0 || memory[doubts + index] == 0)
              && (alerts < 0 || memory[alerts + index] == 0)
              && (enough < 0 || memory[enough + index] == 0);
      if (!onItsWay) {
        suspects[suspectCount++] = index;
      }
    }
    for (int i = 0; i < suspectCount; i++) {
      if (!finished.get(suspects[i])) {
        settle(suspects[i], start);
      }
    }
  }

  private static boolean isRaised(Lane lane, Gauge flag) {
    return lane.has(flag) && lane.get(flag) != 0;
  }

  /** Finishes a lane's task if its run has ended. */
  private void settle(int index, long start) {
    Occupant occupant = occupants[index];
    StopDetector detector = occupant.detector;
    Lane lane = new Lane(lanes, index, tick - occupant.firstTick);
    if (!detector.isWithinLimit(lane)
        || isRaised(lane, Gauge.DOUBT)
        || isRaised(lane, Gauge.ALERT)) {
      Ending early = replay(index, start);
      if (early != null) {
        finish(index, early, new Lane(lanes, index, early.steps()));
        return;
      }
    }
    boolean last = lane.steps() == occupant.task.lastStep();
    Ending ending = detector.atRest(lane, last);
    if (ending != null) {
      finish(index, ending, lane);
    } else if (isRaised(lane, Gauge.ENOUGH)) {
      finish(index, detector.cutShort(lane), lane);
    } else if (dueTicks[index] == tick) {
      LaneTask task = occupant.task;
      if ((lane.steps() == task.nextLook() && task.look(lane)) || last) {
        finish(index, detector.cutShort(lane), lane);
      } else {
        schedule(index);
      }
    }
  }

  private void finish(int index, Ending ending, Lane lane) {
    finished.set(index);
    Occupant occupant = occupants[index];
    occupant.task.finish(occupant.start, ending, lane);
  }

  /** Takes the burst again step by step. Returns null if the run comes through it. */
  private @Nullable Ending replay(int index, long start) {
    StopDetector detector = occupants[index].detector;
    long before = start - occupants[index].firstTick;
    lanes.restore(index);
    Lane lane = new Lane(lanes, index, before);
    for (int done = 0; done < tick - start; done++) {
      lanes.advance(index, index + 1, 1);
      lane = new Lane(lanes, index, before + done + 1);
      boolean late = detector.isPastHorizon(lane);
      if (late || !detector.isWithinLimit(lane)) {
        if (!late
            && Double.isFinite(lane.get(Gauge.SPEED) + lane.get(Gauge.SPEED_SUM))
            && detector.hasTime(lane)) {
          return detector.ending(lane, Status.DIVERGED, null, lane.steps());
        }
        lanes.restore(index);
        lanes.advance(index, index + 1, done);
        Lane last = new Lane(lanes, index, before + done);
        if (!late) {
          return detector.beforeBreakdown(last);
        }
        Ending rest = detector.atRest(last, true);
        return rest != null ? rest : detector.cutShort(last);
      }
      Ending stop = detector.stopAt(lane);
      if (stop != null) {
        return stop;
      }
    }
    for (Gauge flag : List.of(Gauge.DOUBT, Gauge.ALERT)) {
      if (lane.has(flag)) {
        lane.set(flag, 0);
      }
    }
    return null;
  }

  /** Keeps the running lanes together, so that a few left over cost a few lanes' time. */
  private void compact() {
    for (int index = finished.length() - 1;
        index >= 0;
        index = finished.previousSetBit(index - 1)) {
      if (index < --active) {
        lanes.move(active, index);
        occupants[index] = occupants[active];
        safeSpeedSums[index] = safeSpeedSums[active];
        restOffsets[index] = restOffsets[active];
        dueTicks[index] = dueTicks[active];
      }
    }
    finished.clear();
  }
}
