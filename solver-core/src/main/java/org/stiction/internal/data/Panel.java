package org.stiction.internal.data;

import java.util.Arrays;
import java.util.Objects;
import org.stiction.internal.compile.LaneLayout;
import org.stiction.internal.compile.LaneMemory;

/**
 * One vector for each of {@code width} neighbouring lanes: coordinate j of lane i is {@code
 * memory[offset + j * stride + i]}. The width is 1, or a multiple of {@link #WIDE} up to {@link
 * #WIDEST}.
 */
record Panel(double[] memory, int offset, int stride, int width) {
  static final int WIDE = 8;
  static final int WIDEST = 3 * WIDE;

  static Panel of(double[] vector) {
    return new Panel(vector, 0, 1, 1);
  }

  int index(int coordinate, int lane) {
    return offset + coordinate * stride + lane;
  }

  /** Throws unless the memory has so many coordinates and lanes, as machine code checks nothing. */
  void checkRoom(int length, int lanes) {
    Objects.checkFromToIndex(0, lanes, stride);
    Objects.checkFromToIndex(offset, offset + (length - 1L) * stride + lanes, memory.length);
  }

  double get(int coordinate, int lane) {
    return memory[index(coordinate, lane)];
  }

  void set(int coordinate, int lane, double value) {
    memory[index(coordinate, lane)] = value;
  }

  boolean isZero(int lane, int length) {
    for (int j = 0; j < length; j++) {
      if (get(j, lane) != 0) {
        return false;
      }
    }
    return true;
  }

  boolean holdsTheSame(Panel other, int length) {
    boolean same = width == other.width;
    if (same && stride == width && other.stride == width) {
      return Arrays.equals(
          memory, offset, index(length, 0), other.memory, other.offset, other.index(length, 0));
    }
    for (int j = 0; same && j < length; j++) {
      int own = index(j, 0);
      int theirs = other.index(j, 0);
      same = Arrays.equals(memory, own, own + width, other.memory, theirs, theirs + width);
    }
    return same;
  }

  /** Adds a multiple of another panel to the first {@code length} coordinates. */
  void add(double factor, Panel other, int length) {
    for (int j = 0; factor != 0 && j < length; j++) {
      for (int lane = 0; lane < width; lane++) {
        set(j, lane, Math.fma(factor, other.get(j, lane), get(j, lane)));
      }
    }
  }

  /** Room for a panel, which is allocated when it is first wanted. For one thread. */
  static final class Scratch {
    /** Aligned memory takes a whole region of the heap. */
    private static final int WORTH_ALIGNING = 1 << 15;

    private final int length;
    private double[] memory = {};

    Scratch(int length) {
      this.length = length;
    }

    Panel copyOf(Panel source) {
      Panel copy = panel(source.width);
      if (source.stride == source.width) {
        System.arraycopy(source.memory, source.offset, memory, copy.offset, length * source.width);
        return copy;
      }
      for (int j = 0; j < length; j++) {
        System.arraycopy(source.memory, source.index(j, 0), memory, copy.index(j, 0), copy.width);
      }
      return copy;
    }

    Panel panel(int width) {
      int size = Math.addExact(LaneLayout.START, Math.multiplyExact(length, width));
      if (memory.length < size) {
        memory = width == 1 || size < WORTH_ALIGNING ? new double[size] : LaneMemory.allocate(size);
      }
      return new Panel(memory, LaneLayout.START, width, width);
    }
  }
}
