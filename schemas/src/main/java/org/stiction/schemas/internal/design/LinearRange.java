package org.stiction.schemas.internal.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.stiction.schemas.internal.Limits;
import org.stiction.schemas.internal.text.Digest;
import org.stiction.schemas.internal.text.Numbers;

/**
 * Evenly spaced numbers, ascending. Value i is the double nearest to the exact fraction (start +
 * i·step)/divisor, so it is the decimal that a person would type, in whatever range it occurs.
 */
public final class LinearRange implements NumberValues {
  private static final MathContext WIDE = new MathContext(60);
  private static final BigDecimal EXACT_IN_DOUBLE = BigDecimal.valueOf(1L << 52);

  /** A step that misses the end by less than this part of a step was meant to land on it. */
  private static final BigDecimal NEAR_MISS = new BigDecimal("1e-9");

  private final BigDecimal start;
  private final BigDecimal step;
  private final BigDecimal divisor;
  private final long count;
  private final double min;
  private final double max;

  /** The three as whole doubles, or NaN if they have too many digits for that. */
  private final double quickStart;

  private final double quickStep;
  private final double quickDivisor;

  private LinearRange(
      BigDecimal start, BigDecimal step, long divisor, long count, double min, double max) {
    int shift = Math.max(0, Math.max(start.scale(), step.scale()));
    this.start = start.movePointRight(shift);
    this.step = step.movePointRight(shift);
    this.divisor = BigDecimal.valueOf(divisor).movePointRight(shift);
    this.count = count;
    this.min = min;
    this.max = max;
    BigDecimal reach = this.start.abs().add(this.step.multiply(BigDecimal.valueOf(count)));
    boolean quick = reach.max(this.divisor).compareTo(EXACT_IN_DOUBLE) <= 0;
    quickStart = quick ? (double) this.start.longValue() : Double.NaN;
    quickStep = (double) this.step.longValue();
    quickDivisor = (double) this.divisor.longValue();
    double spacing = Numbers.nearest(this.step.divide(this.divisor, WIDE));
    if (count > 2 && spacing < 2 * Math.ulp(Math.max(Math.abs(min), Math.abs(max)))) {
      throw tooFine();
    }
  }

  /** Returns {@code count} values, at least two, with both ends among them. */
  public static NumberValues withCount(BigDecimal from, BigDecimal to, long count) {
    BigDecimal low = from.min(to);
    BigDecimal high = from.max(to);
    if (low.compareTo(high) == 0) {
      return NumberList.distinct(Numbers.nearest(low));
    }
    BigDecimal start = low.multiply(BigDecimal.valueOf(count - 1));
    return NumberList.storeIfShort(
        new LinearRange(
            start,
            high.subtract(low),
            count - 1,
            count,
            Numbers.nearest(low),
            Numbers.nearest(high)));
  }

  /**
   * Returns the values that a step, which points towards {@code to}, reaches without passing it.
   */
  public static NumberValues withStep(BigDecimal from, BigDecimal to, BigDecimal step) {
    BigDecimal ratio = to.subtract(from).divide(step, WIDE);
    if (ratio.compareTo(BigDecimal.valueOf(Limits.WHOLE_NUMBER)) > 0) {
      throw tooFine();
    }
    BigDecimal steps = ratio.add(NEAR_MISS).setScale(0, RoundingMode.FLOOR);
    if (steps.signum() == 0) {
      return NumberList.distinct(Numbers.nearest(from));
    }
    BigDecimal reached = from.add(step.multiply(steps));
    BigDecimal end = ratio.subtract(steps).abs().compareTo(NEAR_MISS) <= 0 ? to : reached;
    return NumberList.storeIfShort(
        new LinearRange(
            from.min(reached),
            step.abs(),
            1,
            steps.longValueExact() + 1,
            Numbers.nearest(from.min(end)),
            Numbers.nearest(from.max(end))));
  }

  static IllegalArgumentException tooFine() {
    return new IllegalArgumentException(
        "the values lie too close together to count or to tell apart. Ask for fewer, or widen the"
            + " range.");
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public double at(long index) {
    if (index == 0 || index == count - 1) {
      return index == 0 ? min : max;
    } else if (Double.isNaN(quickStart)) {
      return Numbers.nearest(
          start.add(step.multiply(BigDecimal.valueOf(index))).divide(divisor, WIDE));
    }
    // The numerator is exact, so the division is the only rounding.
    return (quickStart + (double) index * quickStep) / quickDivisor;
  }

  @Override
  public double min() {
    return min;
  }

  @Override
  public double max() {
    return max;
  }

  @Override
  public void addTo(Digest digest) {
    digest.text("linear").whole(count).numbers(min, max);
    digest.text(start.divide(divisor, WIDE).stripTrailingZeros().toString());
    digest.text(step.divide(divisor, WIDE).stripTrailingZeros().toString());
  }
}
