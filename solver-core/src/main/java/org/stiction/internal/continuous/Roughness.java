package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;
import static org.stiction.internal.graph.Interval.product;

import java.util.Arrays;
import org.stiction.internal.formula.Listing;
import org.stiction.internal.formula.Listing.Line;
import org.stiction.internal.graph.Bounds;
import org.stiction.internal.graph.Interval;
import org.stiction.internal.graph.Op;

/**
 * Bounds the part of a formula that the nodes of a step may not show.
 *
 * <p>Each line of the formula gets a range and a roughness: how far it may lie from a function that
 * the nodes follow. Sums and products only pass roughness on. It arises where the argument of a
 * curved function travels too far, and is then that function's whole range. So a distant wall adds
 * next to nothing, and one on the path adds its height, however narrow it is.
 */
final class Roughness {
  /** A polynomial up to this degree has no feature narrow enough to fit between the nodes. */
  private static final int PLAIN_DEGREE = 16;

  /** A function that the nodes follow is nowhere steeper than this many times its mean slope. */
  private static final double STEEPNESS = 32;

  /** Interpolation magnifies an error in the samples by less than this. */
  private static final double INTERPOLATION = 4;

  private final Line[] lines;
  private final int[] outputs;
  private final int dimension;

  /** Each line's degree as a polynomial in x and in the curved lines before it. */
  private final double[] degrees;

  private final boolean[] curved;
  private final Interval[] ranges;
  private final double[] roughness;
  private final double[][] samples;
  private final double[] scratch = new double[NODES];
  private boolean sampled;

  Roughness(Listing listing, int dimension) {
    this.dimension = dimension;
    lines = listing.lines().toArray(Line[]::new);
    outputs = listing.outputs();
    degrees = new double[lines.length];
    curved = new boolean[lines.length];
    ranges = new Interval[lines.length];
    roughness = new double[lines.length];
    samples = new double[lines.length][NODES];
    for (int n = 0; n < lines.length; n++) {
      double degree = n < dimension ? 1 : degree(lines[n]);
      curved[n] = Double.isNaN(degree);
      degrees[n] = curved[n] ? 1 : degree;
    }
  }

  /** Returns NaN for a line that is no plain polynomial in its arguments. */
  private double degree(Line line) {
    if (Arrays.stream(line.arguments()).allMatch(argument -> degrees[argument] == 0)) {
      return 0;
    }
    double a = degrees[first(line)];
    double b = degrees[last(line)];
    return switch (line.op()) {
      case ADD, SUBTRACT, NEGATE, POSITIVE -> Math.max(a, b);
      case MULTIPLY -> a + b;
      case DIVIDE -> b == 0 ? a : Double.NaN;
      case POW -> {
        double p = lines[last(line)].constant();
        yield p > 0 && p == Math.rint(p) && p * a <= PLAIN_DEGREE ? p * a : Double.NaN;
      }
      default -> Double.NaN;
    };
  }

  /** Returns whether any roughness can arise. In a polynomial of low degree none can. */
  boolean isPossible() {
    for (boolean line : curved) {
      if (line) {
        return true;
      }
    }
    return false;
  }

  /** Works out the lines that do not depend on x. */
  void setParameters(double[] parameters) {
    for (int n = dimension; n < lines.length; n++) {
      if (degrees[n] == 0) {
        Line line = lines[n];
        double value =
            switch (line.op()) {
              case INPUT -> parameters[n - dimension];
              case CONSTANT -> line.constant();
              default -> sample(line, 0);
            };
        Arrays.fill(samples[n], value);
        ranges[n] = Interval.point(value);
      }
    }
  }

  /** Returns each output's roughness, for any step that stays in the box. */
  double[] inBox(Interval[] box) {
    sampled = false;
    System.arraycopy(box, 0, ranges, 0, dimension);
    return propagate();
  }

  /**
   * Returns the same for one step, from its points. This costs more, and is far tighter: a box
   * cannot tell a path along a wall from one through it.
   */
  double[] along(double[][] points) {
    sampled = true;
    for (int k = 0; k < dimension; k++) {
      samples[k] = points[k];
      ranges[k] = Polynomial.through(points[k]).range();
    }
    return propagate();
  }

  /** Returns whether the last bounds held an exponential whose square may leave the doubles. */
  boolean hasExtremeExponential() {
    for (int n = dimension; n < lines.length; n++) {
      boolean exponential =
          switch (lines[n].op()) {
            case EXP, COSH, SIGMOID -> true;
            case POW -> degrees[last(lines[n])] > 0;
            default -> false;
          };
      if (exponential && (ranges[n].high() > 1e100 || ranges[n].low() < 1e-100)) {
        return true;
      }
    }
    return false;
  }

  private double[] propagate() {
    for (int n = dimension; n < lines.length; n++) {
      if (degrees[n] > 0) {
        bound(n);
      }
    }
    double[] result = new double[outputs.length];
    Arrays.setAll(result, k -> roughness[outputs[k]]);
    return result;
  }

  private void bound(int n) {
    Line line = lines[n];
    for (int i = 0; sampled && i < NODES; i++) {
      samples[n][i] = sample(line, i);
    }
    Interval[] arguments = new Interval[line.arguments().length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = ranges[line.arguments()[i]];
    }
    ranges[n] = Bounds.of(line.op(), arguments);
    int a = first(line);
    int b = last(line);
    double rough =
        switch (line.op()) {
          case NEGATE, POSITIVE -> roughness[a];
          case ADD, SUBTRACT -> narrow(n, roughness[a] + roughness[b]);
          case MULTIPLY -> narrow(n, ofProduct(a, ranges[b], roughness[b]));
          case DIVIDE -> narrow(n, ofQuotient(n, a, b));
          case SELECT -> ofSelection(n);
          default -> ofFunction(n);
        };
    roughness[n] = rough < ranges[n].width() ? rough : ranges[n].width();
  }

  private double sample(Line line, int node) {
    int[] at = line.arguments();
    if (line.op() == Op.SELECT) {
      return samples[samples[at[0]][node] <= samples[at[1]][node] ? at[2] : at[3]][node];
    }
    return line.op().apply(samples[first(line)][node], samples[last(line)][node]);
  }

  /** Narrows a range by the samples, which know what cancels. Returns the roughness as given. */
  private double narrow(int n, double rough) {
    ranges[n] = narrowed(ranges[n], samples[n], rough);
    return rough;
  }

  private Interval narrowed(Interval range, double[] values, double rough) {
    return sampled
        ? Polynomial.through(values).range().widened(INTERPOLATION * rough).within(range)
        : range;
  }

  private double ofProduct(int a, Interval factor, double roughFactor) {
    return product(ranges[a].largest(), roughFactor)
        + product(factor.largest() + roughFactor, roughness[a]);
  }

  private double ofQuotient(int n, int a, int b) {
    Interval divisor = ranges[b];
    Interval inverse = divisor.reciprocal();
    if (divisor.width() <= 2 * divisor.least()) {
      return ofProduct(a, inverse, product(roughness[b], inverse.largest()) * inverse.largest());
    }
    // A true pole shows in the quotient's own samples, however weak it is. That of sin(x)/x is
    // none.
    boolean removable =
        sampled
            && divisor.contains(0)
            && nearsZero(samples[b])
            && isSpanned(a)
            && isSpanned(b)
            && Polynomial.through(samples[n]).isResolved();
    return removable ? 0 : ofProduct(a, inverse, inverse.width());
  }

  private static boolean nearsZero(double[] values) {
    double largest = Motion.largest(values);
    return Arrays.stream(values).anyMatch(value -> Math.abs(value) <= largest / 4);
  }

  private double ofSelection(int n) {
    int[] at = lines[n].arguments();
    Arrays.setAll(scratch, i -> samples[at[0]][i] - samples[at[1]][i]);
    double rough = roughness[at[0]] + roughness[at[1]];
    Interval excess = narrowed(ranges[at[0]].minus(ranges[at[1]]), scratch, rough);
    if (excess.low() <= 0 && excess.high() > 0) {
      return Double.POSITIVE_INFINITY;
    }
    int chosen = excess.high() <= 0 ? at[2] : at[3];
    ranges[n] = ranges[chosen];
    return roughness[chosen];
  }

  private double ofFunction(int n) {
    Line line = lines[n];
    if (curved[n] && !travelsLittle(line) && !(sampled && isFollowed(n))) {
      return Double.POSITIVE_INFINITY;
    }
    double share = 0;
    for (int argument : line.arguments()) {
      share += roughness[argument] == 0 ? 0 : roughness[argument] / ranges[argument].width();
    }
    return product(STEEPNESS * share, ranges[n].width());
  }

  /** Returns whether the argument stays within the length over which the function is simple. */
  private boolean travelsLittle(Line line) {
    Interval a = ranges[first(line)];
    Interval b = ranges[last(line)];
    double length =
        switch (line.op()) {
          case SIN, COS, EXP, EXPM1, SINH, COSH -> 6;
          case TANH, SECH_SQUARED, ERF -> 2;
          case SIGMOID -> 4;
          case SOFTPLUS -> a.low() > 40 ? Double.POSITIVE_INFINITY : 4;
          case ABS -> a.least() > 0 ? Double.POSITIVE_INFINITY : 0;
          case MAX, MIN -> a.minus(b).least() > 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          case ATAN, ASINH -> 2 * Math.max(1, a.least());
          case SQRT, LOG, LOG2, LOG10 -> 2 * a.least();
          case POW -> b.width() == 0 ? 8 * a.least() / Math.max(4, b.largest()) : Double.NaN;
          default -> Double.NaN;
        };
    return a.width() <= length;
  }

  /** Returns whether a line's own samples are smooth, and span most of its range. */
  private boolean isFollowed(int n) {
    return Polynomial.through(samples[n]).isResolved() && isSpanned(n);
  }

  private boolean isSpanned(int n) {
    return ranges[n].width() <= 4 * Polynomial.through(samples[n]).swing();
  }

  private static int first(Line line) {
    return line.arguments()[0];
  }

  private static int last(Line line) {
    return line.arguments()[line.arguments().length - 1];
  }
}
