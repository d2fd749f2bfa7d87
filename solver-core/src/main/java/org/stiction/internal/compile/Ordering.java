package org.stiction.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Op;

/** Orders the work of simultaneous assignments, and cuts it into stages. */
final class Ordering {
  /** Phases cycle through narrow work, loops over the coordinates, and calls. */
  private static final int KINDS = 3;

  /** A budget that no stage reaches. */
  static final int UNCUT = 1 << 30;

  /** Machine code keeps each total of a loop in a register. */
  private static final int MOST_TOTALS = 8;

  /** How many levels of missing work may come forward with a value's last reader. */
  private static final int DETOUR = 2;

  private final Set<Expr> given;
  private final Map<Expr, List<Expr>> readers = new HashMap<>();

  private Ordering(Set<Expr> given) {
    this.given = given;
  }

  /**
   * Returns the nodes of each stage.
   *
   * @param stores STORE nodes, each with a value and a target
   * @param given the values that are in memory from the start
   * @param budget the most operations in one stage
   */
  static List<List<Expr>> stages(List<Expr> stores, Set<Expr> given, int budget) {
    Ordering ordering = new Ordering(given);
    for (Expr node : ordering.depthFirst(stores, Ordering::operands)) {
      operands(node)
          .forEach(
              read -> ordering.readers.computeIfAbsent(read, k -> new ArrayList<>()).add(node));
    }
    List<List<Expr>> stages = new ArrayList<>();
    Set<Expr> order = ordering.lastReadersSoon(ordering.depthFirst(stores, ordering::predecessors));
    for (List<Expr> phase : ordering.phases(order)) {
      stages.addAll(cut(phase, phase.get(0).op().isCall() ? 1 : budget));
    }
    return stages;
  }

  /** Returns the values that a node reads. */
  static List<Expr> operands(Expr node) {
    return node.op() == Op.STORE ? List.of(node.argument(0)) : node.arguments();
  }

  /** Returns whether a node runs in a loop over the coordinates. */
  static boolean loops(Expr node) {
    return node.wide() || node.op().isReduction();
  }

  /** A store waits for every reader of the value that it overwrites. */
  private List<Expr> predecessors(Expr node) {
    List<Expr> all = new ArrayList<>(operands(node));
    if (node.op() == Op.STORE) {
      all.addAll(readers.getOrDefault(node.argument(1), List.of()));
    }
    return all;
  }

  /** Depth-first order keeps few values alive at once. Long formulas rule out recursion. */
  private List<Expr> depthFirst(List<Expr> roots, Function<Expr, List<Expr>> before) {
    List<Expr> order = new ArrayList<>();
    Set<Expr> seen = new HashSet<>(given);
    Deque<Expr> path = new ArrayDeque<>();
    Deque<Iterator<Expr>> pending = new ArrayDeque<>(List.of(roots.iterator()));
    while (pending.element().hasNext() || !path.isEmpty()) {
      if (pending.element().hasNext()) {
        Expr next = pending.element().next();
        if (!next.isConstant() && seen.add(next)) {
          path.push(next);
          pending.push(before.apply(next).iterator());
        }
      } else {
        pending.pop();
        order.add(path.pop());
      }
    }
    return order;
  }

  /** Brings a value's last reader forward if it lacks little else, which frees a register. */
  private Set<Expr> lastReadersSoon(List<Expr> order) {
    Map<Expr, Set<Expr>> waiting = new HashMap<>();
    Set<Expr> done = new LinkedHashSet<>();
    Deque<Expr> next = new ArrayDeque<>(order);
    while (!next.isEmpty()) {
      Expr node = next.pop();
      if (!done.add(node)) {
        continue;
      }
      waiting.put(node, new HashSet<>(readers.getOrDefault(node, List.of())));
      List<Expr> touched = new ArrayList<>(List.of(node));
      touched.addAll(operands(node));
      for (Expr value : touched) {
        Set<Expr> left = waiting.get(value);
        if (left != null) {
          left.remove(node);
          Deque<Expr> detour = new ArrayDeque<>();
          if (left.size() == 1 && isNear(left.iterator().next(), DETOUR, done, detour)) {
            detour.forEach(next::push);
          }
        }
      }
    }
    return done;
  }

  /** Returns whether a node is within so many levels of what is done, and stacks what it takes. */
  private boolean isNear(Expr node, int levels, Set<Expr> done, Deque<Expr> detour) {
    if (node.isConstant() || given.contains(node) || done.contains(node)) {
      return true;
    }
    if (levels == 0) {
      return false;
    }
    for (Expr before : predecessors(node)) {
      if (!isNear(before, levels - 1, done, detour)) {
        return false;
      }
    }
    detour.push(node);
    return true;
  }

  /** A value is read across lanes only once all have it, and before any overwrites it. */
  private boolean waitsForAllLanes(Expr node, Expr before) {
    return node.op() == Op.LANE
        ? !given.contains(before)
        : node.op() == Op.STORE && before.op() == Op.LANE;
  }

  private Iterable<List<Expr>> phases(Set<Expr> order) {
    Map<Expr, Integer> readyAt = new HashMap<>();
    Map<Integer, List<Expr>> phases = new TreeMap<>();
    for (Expr node : order) {
      int earliest = 0;
      for (Expr before : predecessors(node)) {
        int wait = waitsForAllLanes(node, before) ? 1 : 0;
        earliest = Math.max(earliest, readyAt.getOrDefault(before, 0) + wait);
      }
      int kind = node.op().isCall() ? 2 : loops(node) ? 1 : 0;
      int phase = earliest + Math.floorMod(kind - earliest, KINDS);
      readyAt.put(node, node.op().isReduction() ? phase + 1 : phase);
      phases.computeIfAbsent(phase, k -> new ArrayList<>()).add(node);
    }
    return phases.values();
  }

  /** Cuts into stages of about equal size. A store stays with the work before it. */
  private static List<List<Expr>> cut(List<Expr> nodes, int budget) {
    int total = nodes.stream().mapToInt(Ordering::cost).sum();
    int count = Math.max(1, (total + budget - 1) / budget);
    int size = (total + count - 1) / count;
    List<List<Expr>> stages = new ArrayList<>();
    int used = 0;
    int stores = 0;
    int totals = 0;
    for (Expr node : nodes) {
      boolean full = cost(node) > 0 ? used >= size : stores >= budget;
      if (stages.isEmpty() || full || (node.op().isReduction() && totals == MOST_TOTALS)) {
        totals = 0;
        stages.add(new ArrayList<>());
        used = 0;
        stores = 0;
      }
      stages.get(stages.size() - 1).add(node);
      used += cost(node);
      totals += node.op().isReduction() ? 1 : 0;
      stores += node.op() == Op.STORE ? 1 : 0;
    }
    return stages;
  }

  private static int cost(Expr node) {
    if (node.op() == Op.FALLBACK) {
      // The call of a whole formula's slow path takes room in scalar code.
      return node.arguments().size() > 3 ? node.arguments().size() / 2 : 0;
    }
    return node.op() == Op.STORE ? 0 : 1;
  }
}
