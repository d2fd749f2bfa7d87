package org.stiction.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stiction.Objective;
import org.stiction.internal.formula.FormulaObjective;

class ElementaryFunctionsTest {
  private static final int SAMPLES = Integer.getInteger("stiction.test.samples", 400_000);
  private static final DfpField DIGITS = new DfpField(64);
  private static final double[] SPECIAL = {
    0,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    1e-300,
    1e-20,
    0.5,
    1,
    2,
    3,
    20,
    Math.PI / 2,
    Math.PI,
    45.553093477052,
    709.78,
    709.79,
    745.1,
    745.2,
    1023.9,
    1024,
    0x1p36,
    0x1p50,
    0x1p52 + 1,
    1e22,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NaN
  };

  @ParameterizedTest
  @EnumSource(names = {"SIN", "COS", "TAN", "EXP", "LOG", "TANH", "ATAN", "POW", "SQRT"})
  void errorIsAtMostTwoUlp(Op function) {
    Objective ours = compile(function);
    Random random = new Random(1);
    for (int i = 0; i < SAMPLES; i++) {
      double x = argument(random);
      double y = function == Op.POW ? exponent(random, x) : 0;
      // StrictMath's tanh is itself up to 2.5 ulp off, so a share of those go to the oracle too.
      check(function, ours, x, y, function == Op.TANH && i % 200 == 0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SIN", "COS", "TAN", "EXP", "LOG", "TANH", "ATAN", "POW", "SQRT"})
  void specialValuesAreRight(Op function) {
    Objective ours = compile(function);
    for (double x : SPECIAL) {
      for (double y : function == Op.POW ? SPECIAL : new double[] {0}) {
        for (int signs = 0; signs < 4; signs++) {
          check(function, ours, signs % 2 == 0 ? x : -x, signs < 2 ? y : -y, false);
        }
      }
    }
  }

  private static Objective compile(Op function) {
    String formula =
        function == Op.POW ? "x1^x2" : function.name().toLowerCase(Locale.ROOT) + "(x1)";
    return FormulaObjective.parse(formula, 2, List.of()).at(new double[0]);
  }

  /** StrictMath is within 1 ulp, so only a result 2 ulp from it needs the slow oracle. */
  private static void check(Op function, Objective ours, double x, double y, boolean always) {
    double actual = ours.value(new double[] {x, y});
    double strict = function.apply(x, y);
    if (!Double.isFinite(strict) || strict == 0 || !Double.isFinite(actual)) {
      if (Double.compare(actual, strict) != 0) {
        assertThat(Double.valueOf(actual))
            .as("%s(%s, %s)", function, x, y)
            .isEqualTo(Double.valueOf(strict));
      }
    } else if (Math.abs(actual - strict) > Math.ulp(strict)
        || (always && Math.abs(x) < 30 && Math.abs(x) > 1e-20)) {
      Dfp exact = exact(function, x, y);
      double ulp = Math.ulp(Math.min(Math.abs(strict), Math.abs(exact.toDouble())));
      double error = precise(actual).subtract(exact).divide(precise(ulp)).toDouble();
      assertThat(Math.abs(error)).as("ulps in %s(%s, %s)", function, x, y).isLessThanOrEqualTo(2);
    }
  }

  private static Dfp exact(Op function, double x, double y) {
    Dfp a = precise(x);
    return switch (function) {
      case SIN -> DfpMath.sin(a);
      case COS -> DfpMath.cos(a);
      case TAN -> DfpMath.tan(a);
      case EXP -> DfpMath.exp(a);
      case LOG -> DfpMath.log(a);
      case ATAN -> DfpMath.atan(a);
      case TANH -> DfpMath.exp(a.multiply(2)).subtract(1).divide(DfpMath.exp(a.multiply(2)).add(1));
      case POW ->
          DfpMath.exp(DfpMath.log(a.abs()).multiply(precise(y)))
              .multiply((int) Math.signum(StrictMath.pow(x, y)));
      default -> a.sqrt();
    };
  }

  private static Dfp precise(double value) {
    return DIGITS.newDfp(new BigDecimal(value, MathContext.DECIMAL128).toString());
  }

  private static double argument(Random random) {
    double sign = random.nextBoolean() ? 1 : -1;
    return sign
        * switch (random.nextInt(7)) {
          case 0 -> Math.abs(Double.longBitsToDouble(random.nextLong()));
          case 1 -> 760 * random.nextDouble();
          case 2 -> Math.scalb(1 + random.nextDouble(), random.nextInt(80) - 40);
          case 3 -> Math.PI / 2 * (random.nextLong() >>> (26 + random.nextInt(38)));
          case 4 -> 1 + Math.scalb(random.nextDouble() - 0.5, -random.nextInt(50));
          case 5 -> 2 * random.nextDouble();
          default -> 8 * random.nextDouble();
        };
  }

  /** Covers every size of result, where the logarithm's error is magnified most. */
  private static double exponent(Random random, double base) {
    double y =
        random.nextBoolean()
            ? 10 * random.nextGaussian()
            : (1500 * random.nextDouble() - 750) / Math.log(Math.abs(base));
    return random.nextBoolean() ? Math.rint(y) : y;
  }
}
