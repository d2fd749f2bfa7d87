package org.stiction.internal.lanes;

import java.util.List;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Op;
import org.stiction.internal.graph.Space;
import org.stiction.internal.method.Axis;
import org.stiction.internal.method.Update;
import org.stiction.internal.run.Problem;

/** Adds to a step the gauges that sum up a run, and those by which the engine sees it end. */
final class Summaries {
  /**
   * A time that is a sum of many steps may pass the horizon by this share through rounding alone.
   */
  private static final double TIME_SLACK = 1e-9;

  private final Step step;
  private final Update next;
  private final Expr zero;
  private final Expr pace;

  /** A stop is a fixed point of all these but STILL_STEPS, so a lane may run on past it. */
  Summaries(Step step, Problem problem) {
    this.step = step;
    next = step.declared();
    zero = step.constant(0);
    pace = pace();
    if (next.forces() != null) {
      countPhases();
    }
    Expr speed = next.v().speed();
    step.update(step.now().speed(), speed);
    // Read as an integer, any speed but 0 outweighs any count.
    Expr still = step.gauge(Gauge.STILL_STEPS, zero);
    Expr stillNext = still.bits(Op.BITS_ADD, 1).bits(Op.BITS_SUBTRACT, speed).bits(Op.BITS_MAX, 0);
    step.update(still, stillNext);
    step.track(Gauge.SPEED_SUM, zero, pace::plus);
    step.track(
        Gauge.MAX_SPEED,
        step.space().norm(step.now().vector()),
        most -> most.bits(Op.BITS_MAX, speed));
    Expr time = step.nextValue(Gauge.TIME);
    if (next.margin() != null || time != null) {
      // With no memory, a rest that lasts to the end of the burst can be judged there.
      Expr rest = step.isMemoryless() ? still.bits(Op.BITS_SUBTRACT, stillNext) : stillNext;
      step.track(
          Gauge.ALERT,
          zero,
          alert -> {
            Expr raised = next.margin() == null ? alert : alert.bits(Op.BITS_MAX, rest);
            return time == null
                ? raised
                : time.ifAtMost(latestTime(problem), raised, step.constant(1));
          });
    }
  }

  /** Returns the latest t at which a method that assigns it is within the horizon. */
  static double latestTime(Problem problem) {
    return problem.horizon() * (1 + TIME_SLACK);
  }

  /** Returns ‖x₊ − x‖/h, which nearly always is the speed. */
  private Expr pace() {
    Expr h = step.method().isCrossedWith(Axis.H) ? step.axis(Axis.H) : step.constant(1);
    List<Expr> v = next.v().vector();
    List<Expr> quotient =
        Space.zip(next.x(), step.x(), (after, before) -> after.minus(before).over(h));
    if (step.method().hasTheorems()
        || v.equals(quotient)
        || next.x().equals(Space.zip(step.x(), Space.scaled(v, h), Expr::plus))) {
      return next.v().speed();
    }
    // A NaN in v alone must show too.
    Expr own = next.v().speed().fma(0, step.space().norm(quotient));
    step.track(Gauge.PACE, zero, old -> own);
    return own;
  }

  /** Comparisons are slow in vector code, so this works on the bits. 0 − x is never −0. */
  private void countPhases() {
    Expr power = step.space().dot(step.forces().force(), step.now().vector());
    Expr against = zero.graph().node(Op.SUBTRACT, 0, zero, power).shiftRight(63);
    step.track(
        Gauge.PHASES,
        zero.graph().node(Op.CONSTANT, 1),
        phases -> phases.bits(Op.BITS_ADD, phases.bits(Op.BITS_XOR, against).bits(Op.BITS_AND, 1)));
  }

  /** Watches those of the finished step's nodes whose NaN would not show in the path's length. */
  void watchLostNaNs(List<Expr> nodes) {
    List<Expr> lost = LostNaNs.among(nodes, pace);
    if (!lost.isEmpty()) {
      step.track(
          Gauge.DOUBT,
          zero,
          doubt -> {
            Expr sum = doubt;
            for (Expr node : lost) {
              sum = (node.wide() ? node.graph().node(Op.SUM, 0, node) : node).fma(0, sum);
            }
            return sum;
          });
    }
  }
}
