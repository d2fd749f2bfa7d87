package org.stiction.internal.compile;

import static org.stiction.internal.machine.Operand.Register.R11;
import static org.stiction.internal.machine.Operand.Register.RDX;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.machine.Assembler;
import org.stiction.internal.machine.Assembler.Condition;
import org.stiction.internal.machine.CollectorPause;
import org.stiction.internal.machine.InstructionSet;
import org.stiction.internal.machine.MachineCode;
import org.stiction.internal.machine.Operand.Address;
import org.stiction.internal.machine.Operand.Register;
import org.stiction.internal.machine.Processor;
import org.stiction.internal.objective.BlockObjective;

/**
 * A routine as machine code, which is at full speed from its first step. Like all vector code, it
 * leaves NaN where scalar code would take a function's slow path.
 */
public final class MachineRoutine {
  /** Displacements have 32 bits, so memory and spills together stay below 2 GB. */
  private static final int LARGEST_MEMORY = 250_000_000;

  /**
   * Larger groups than this allows outgrow the registers, and the cache of decoded instructions.
   */
  private static final int NODES_PER_REGISTER = 160;

  /** A step this short has few values alive, and needs more vectors to hide its latency. */
  private static final int FEW_NODES = 64;

  private static final Address LANES = MachineCode.number(0);

  /** How often to repeat a routine that is all one piece, and otherwise which piece to run. */
  private static final Address ORDER = MachineCode.number(1);

  private static final Register LANES_LEFT = RDX;

  /** Runs a routine several times, on the first lanes rounded up to whole vectors. */
  @FunctionalInterface
  public interface Linked {
    void run(double[] memory, int lanes, int times);
  }

  private final LaneLayout layout;
  private final Schedule schedule;
  private final MachineCode code;
  private final int memorySize;

  private MachineRoutine(LaneLayout layout, Schedule schedule, MachineCode code, int memorySize) {
    this.layout = layout;
    this.schedule = schedule;
    this.code = code;
    this.memorySize = memorySize;
  }

  static @Nullable MachineRoutine of(
      Map<Expr, Expr> assignments, LaneLayout layout, InstructionSet set, Routine scalar) {
    Schedule schedule = Schedule.of(assignments, layout, Ordering.UNCUT);
    if (layout.stride() % set.lanes() != 0 || schedule.memorySize() > LARGEST_MEMORY) {
      return null;
    }
    Assembler code = new Assembler(set);
    code.keepConstantsAt(R11);
    code.move(StageEmitter.MEMORY, MachineCode.array(0));
    code.add(StageEmitter.MEMORY, LaneLayout.START * Double.BYTES);
    List<List<Schedule.Block>> pieces = pieces(schedule);
    int spills = 0;
    for (int i = 0; i < pieces.size(); i++) {
      int start = code.position();
      if (pieces.size() > 1) {
        code.compare(ORDER, i);
        start = code.skipIf(Condition.GREATER);
      }
      for (Schedule.Block block : pieces.get(i)) {
        spills = Math.max(spills, emitLoops(code, block, layout, schedule.memorySize()));
      }
      if (pieces.size() > 1) {
        code.leave();
        code.land(start);
      } else {
        code.add(ORDER, -1);
        code.repeatIf(Condition.GREATER, start);
      }
    }
    code.leave();

    int size = schedule.memorySize() + spills * set.lanes();
    MachineCode admitted =
        Processor.admit(
            code,
            fresh -> SelfCheck.passes(new MachineRoutine(layout, schedule, fresh, size), scalar));
    return admitted == null ? null : new MachineRoutine(layout, schedule, admitted, size);
  }

  /** Returns the stages before, between and after the calls. */
  private static List<List<Schedule.Block>> pieces(Schedule schedule) {
    List<List<Schedule.Block>> pieces = new ArrayList<>(List.of(new ArrayList<>()));
    for (Schedule.Block block : schedule.blocks()) {
      if (block.isCall()) {
        pieces.add(new ArrayList<>());
      } else {
        pieces.get(pieces.size() - 1).add(block);
      }
    }
    return pieces;
  }

  /** Takes the lanes in groups of vectors, and what is left of them one vector at a time. */
  private static int emitLoops(
      Assembler code, Schedule.Block block, LaneLayout layout, int spillStart) {
    int width = code.set().lanes();
    int group = Math.min(groupSize(block, code.set()), layout.stride() / width);
    code.move(StageEmitter.LANE, StageEmitter.MEMORY);
    code.move(LANES_LEFT, LANES);
    int spills = 0;
    for (int vectors : group == 1 ? List.of(1) : List.of(group, 1)) {
      int least = (vectors - 1) * width + 1;
      code.compare(LANES_LEFT, least);
      int tooFew = code.skipIf(Condition.LESS);
      int loop = code.position();
      spills = Math.max(spills, StageEmitter.emit(code, block, layout, vectors, spillStart));
      code.add(StageEmitter.LANE, vectors * code.set().bytes());
      code.add(LANES_LEFT, -vectors * width);
      code.compare(LANES_LEFT, least);
      code.repeatIf(Condition.AT_LEAST, loop);
      code.land(tooFew);
    }
    return spills;
  }

  private static int groupSize(Schedule.Block block, InstructionSet set) {
    if (Ordering.loops(block.nodes().get(0))) {
      long totals = block.nodes().stream().filter(node -> node.op().isReduction()).count();
      return (int) Math.min(6, (set.registers() - 4) / Math.max(1, totals));
    }
    int fitting = NODES_PER_REGISTER * set.registers() / block.nodes().size();
    int most = block.nodes().size() <= FEW_NODES ? 16 : 8;
    return Math.max(2, Math.min(most, Integer.highestOneBit(fitting)));
  }

  public int memorySize() {
    return memorySize;
  }

  /** Links a routine that calls no objective. */
  public Linked link() {
    return link(Routine.NO_OBJECTIVE, 0);
  }

  /** Links the routine's calls to an objective whose parameters lie at an offset. */
  public Linked link(Supplier<BlockObjective> objective, int parameters) {
    Stage[] calls =
        schedule.blocks().stream()
            .filter(Schedule.Block::isCall)
            .map(block -> Routine.call(block, layout, objective.get(), parameters))
            .toArray(Stage[]::new);
    long nodes =
        schedule.blocks().stream()
            .flatMap(block -> block.nodes().stream())
            .mapToLong(node -> Ordering.loops(node) ? layout.dimension() : 1)
            .sum();
    CollectorPause pause = new CollectorPause();
    return (memory, lanes, times) -> {
      Objects.checkFromToIndex(0, memorySize, memory.length);
      Objects.checkFromToIndex(0, lanes, layout.stride());
      if (calls.length == 0 && times > 0) {
        pause.before(nodes * lanes * times);
        code.run(memory, lanes, times);
        return;
      }
      for (int time = 0; time < times; time++) {
        pause.before(nodes * lanes);
        for (int piece = 0; piece < calls.length; piece++) {
          code.run(memory, lanes, piece);
          calls[piece].run(memory, 0, lanes);
        }
        code.run(memory, lanes, calls.length);
      }
    };
  }
}
