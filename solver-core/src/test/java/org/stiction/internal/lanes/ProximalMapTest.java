package org.stiction.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiction.Model;
import org.stiction.Scheme;
import org.stiction.internal.Cases;
import org.stiction.internal.Vectors;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.friction.FrictionLaw;
import org.stiction.internal.friction.L1Friction;
import org.stiction.internal.friction.L2Friction;
import org.stiction.internal.method.PaperModel;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.objective.OpaqueObjective;
import org.stiction.internal.run.Problem;

/** With f = 0, γ = 0 and h = 1, one step is the proximal map of φ at v₀. */
class ProximalMapTest {
  @ParameterizedTest
  @CsvSource({
    "l2, Infinity, 1, false", "l2, Infinity, 3, false", "l2, 0.7, 3, false", "l2, 0.7, 3, true",
    "l2, 0.7, 1, false", "l1, Infinity, 3, false", "l1, 0.7, 3, false", "l1, 0.7, 3, true"
  })
  void theResidualIsASubgradient(String kind, double limit, int dimension, boolean wide) {
    Random random = new Random(7);
    FrictionLaw law =
        kind.equals("l2")
            ? new L2Friction(limit)
            : new L1Friction(random.doubles(dimension, 0.2, 3).toArray(), limit);
    ObjectiveFamily flat = FormulaObjective.parse("0", dimension, List.of());
    DiscretePath.Source paths =
        new DiscretePath.Source(
            new Problem(wide ? new OpaqueObjective(flat) : flat, law, 1),
            new Variant(PaperModel.DF, Scheme.PROXIMAL));
    int stuck = 0;
    for (int trial = 0; trial < 500; trial++) {
      double r = 1.5 * random.nextDouble();
      double[] p = Cases.gaussian(random, dimension, 1);
      DiscretePath path = paths.start(Cases.run(Model.DF, 0, 0, 1, r, new double[dimension], p));
      path.advance();
      double[] v = path.v();
      double[] residual = Vectors.plus(p, -1, v);

      assertThat(law.potential(v, r)).isFinite();
      assertThat(Vectors.isZero(v)).isEqualTo(law.margin(p, r) >= 0);
      if (Vectors.isZero(v)) {
        stuck++;
        assertThat(law.margin(p, r)).isLessThanOrEqualTo(law.innerRadius(r));
        assertThat(Vectors.norm(p)).isLessThanOrEqualTo(law.outerRadius(r));
      } else if (Double.isInfinite(limit)) {
        // By Moreau's decomposition, the speed is p's distance from the sticking set.
        assertThat(Vectors.norm(v)).isCloseTo(-law.margin(p, r), within(1e-14));
      }
      for (int i = 0; i < 40; i++) {
        double[] move = Cases.gaussian(random, dimension, i % 2 == 0 ? 1 : 1e-4);
        assertThat(law.potential(Vectors.plus(v, 1, move), r))
            .isGreaterThanOrEqualTo(law.potential(v, r) + Vectors.dot(residual, move) - 1e-13);
      }
    }
    assertThat(stuck).isBetween(10, 490);
  }
}
