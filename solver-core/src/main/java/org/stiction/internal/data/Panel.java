package org.stiction.internal.data;

/**
 * One vector for each of {@code width} neighbouring lanes: coordinate j of lane i is {@code
 * memory[offset + j * stride + i]}. The width is 1 or {@link #WIDE}.
 */
record Panel(double[] memory, int offset, int stride, int width) {
  static final int WIDE = 8;

  static Panel of(double[] vector) {
    return new Panel(vector, 0, 1, 1);
  }

  int index(int coordinate, int lane) {
    return offset + coordinate * stride + lane;
  }

  double get(int coordinate, int lane) {
    return memory[index(coordinate, lane)];
  }

  void set(int coordinate, int lane, double value) {
    memory[index(coordinate, lane)] = value;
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
    private final int length;
    private double[] memory = {};

    Scratch(int length) {
      this.length = length;
    }

    Panel panel(int width) {
      if (memory.length < length * width) {
        memory = new double[length * width];
      }
      return new Panel(memory, 0, width, width);
    }
  }
}
