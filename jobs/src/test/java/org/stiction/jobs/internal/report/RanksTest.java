package org.stiction.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RanksTest {
  @Test
  void everyRankIsRightToATenthOfAPercentOverEightDecades() {
    double[] times =
        new Random(1)
            .doubles(2000, -4, 4)
            .map(power -> StrictMath.pow(10, power))
            .sorted()
            .toArray();
    times[0] = 0;
    Ranks ranks = new Ranks(times[times.length - 1]);
    Ranks others = new Ranks(times[times.length - 1]);
    for (int i = 0; i < times.length; i++) {
      (i % 3 == 0 ? ranks : others).add(times[i]);
    }
    ranks.add(others);

    for (int i = 0; i < times.length; i++) {
      assertThat(ranks.timeOf(i + 1)).isBetween(times[i], times[i] * 1.001);
    }
    assertThat(ranks.timeOf(times.length + 1)).isNaN();
  }
}
