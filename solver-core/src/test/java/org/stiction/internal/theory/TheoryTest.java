package org.stiction.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiction.internal.theory.LyapunovMatrix.Definiteness;
import org.stiction.internal.theory.ModalAnalysis.Behaviour;

class TheoryTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/thresholds.csv", numLinesToSkip = 1)
  void theBoundsDoNotCancel(
      double lipschitz, double gamma, double beta, BigDecimal lyap, BigDecimal quad) {
    assertThat(StepBounds.hLyap(lipschitz, gamma, beta))
        .isCloseTo(lyap.doubleValue(), withinPercentage(1e-12));
    assertThat(StepBounds.hQuad(lipschitz, gamma, beta))
        .isCloseTo(quad.doubleValue(), withinPercentage(1e-12));
    // The file has 20 digits, and the subtraction here uses some up.
    double gap = quad.subtract(lyap).doubleValue();
    assertThat(StepBounds.gap(lipschitz, gamma, beta))
        .isCloseTo(gap, within(1e-14 * gap + 1e-19 * quad.doubleValue()));
  }

  @Test
  void radiusClassAndDefinitenessAgreeWithEigenvalues() {
    Random random = new Random(4);
    for (int i = 0; i < 5000; i++) {
      double q = 4 * random.nextDouble();
      double gamma = 2 * random.nextDouble();
      double beta = random.nextDouble();
      double h = 3 * random.nextDouble();
      EigenDecomposition modal =
          new EigenDecomposition(
              MatrixUtils.createRealMatrix(ModalAnalysis.matrix(q, gamma, beta, h)));
      double radius =
          IntStream.of(0, 1)
              .mapToDouble(k -> Math.hypot(modal.getRealEigenvalue(k), modal.getImagEigenvalue(k)))
              .max()
              .orElseThrow();
      assertThat(ModalAnalysis.spectralRadius(q, gamma, beta, h)).isCloseTo(radius, within(1e-10));
      assertThat(ModalAnalysis.classify(q, gamma, beta, h))
          .isEqualTo(radius < 1 ? Behaviour.SCHUR_STABLE : Behaviour.UNSTABLE);

      LyapunovMatrix m = new LyapunovMatrix(q, gamma, beta, h);
      boolean definite =
          m.velocityWeight() > 0
              && m.velocityWeight() * m.changeWeight() > m.offDiagonal() * m.offDiagonal();
      assertThat(m.definiteness())
          .isEqualTo(definite ? Definiteness.POSITIVE_DEFINITE : Definiteness.NOT_SEMIDEFINITE);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 0.5, 1, SEMISTABLE",
    "0, 0, 0.5, 1, DEFECTIVE",
    "1, 0, 0, 1.9, MARGINAL",
    "1, 0, 0, 2, DEFECTIVE",
    "1, 1.5, 0, 4, PERIOD_TWO"
  })
  void theEdgeCasesHaveRadiusOne(
      double q, double gamma, double beta, double h, Behaviour expected) {
    assertThat(ModalAnalysis.classify(q, gamma, beta, h)).isEqualTo(expected);
    assertThat(ModalAnalysis.spectralRadius(q, gamma, beta, h)).isCloseTo(1, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 0, 2, POSITIVE_SEMIDEFINITE",
    "0, 1, 1, 1e9, POSITIVE_DEFINITE",
    "0, 0, 1, 1, POSITIVE_SEMIDEFINITE",
    "1, 0, 1, 1e-9, NOT_SEMIDEFINITE",
    "1, 0, 0, 1e-9, NOT_SEMIDEFINITE"
  })
  void theMatrixHasFourCases(
      double lipschitz, double gamma, double beta, double h, Definiteness expected) {
    assertThat(new LyapunovMatrix(lipschitz, gamma, beta, h).definiteness()).isEqualTo(expected);
  }
}
