package org.stiction.internal.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiction.Model;
import org.stiction.internal.formula.FormulaObjective;
import org.stiction.internal.machine.Processor;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.run.Ending;
import org.stiction.internal.run.Problem;
import org.stiction.internal.run.RunSpec;

/** Machine code against scalar code, on whole runs. */
class VectorIterationTest {
  /**
   * The third has a coordinate with no force. The last two leave the reach of the quick sine, at
   * random iterations, or the domain of f, so that scalar code must take over within a step.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x1^2/2 + x2^2 + x3^4 + 0.3*cos(x1 - x2) + 0.1*exp(-x2*x3/4)",
        "100*(x2 - x1^2)^2 + (1 - x1)^2 + x3^2",
        "x1^2 + 3*x2^2",
        "x1^2 + x2^2 + x3^2 + 1e-80*sin(2^36*(0.9 + 0.101*sin(1e12*x1)))",
        "x1^2 + x2^2 + x3^2 - 0.01*log(x1 + 0.05)"
      })
  void givesTheBitsOfScalarCode(String formula) {
    assumeTrue(Processor.best() != null, Processor::whyNone);
    ObjectiveFamily objective = FormulaObjective.parse(formula, 3, List.of());
    Problem problem = Examples.problem(objective, 12, 1e-9);
    ObjectiveTools machine = ObjectiveTools.of(objective);
    for (ObjectiveTools.Iterations own : List.of(machine.implicit(), machine.explicit())) {
      for (int call = 1; call < Deferred.PATIENCE; call++) {
        own.direct().get();
        own.newton().get();
      }
      assertThat(own.direct().get()).isNotNull();
      assertThat(own.newton().get()).isNotNull();
    }
    Random random = new Random(5);
    for (int trial = 0; trial < 24; trial++) {
      RunSpec run =
          Examples.run(
              Model.values()[trial % 3],
              2 * random.nextDouble(),
              0.3 * random.nextDouble(),
              0.3 * random.nextDouble(),
              random.doubles(3, 0.1, 2).toArray(),
              trial % 2 == 0 ? new double[3] : random.doubles(3, -1, 1).toArray());
      Ending expected = new ContinuousPath(problem, run).finish();
      assertThat(expected.steps()).isGreaterThan(5);
      assertThat(new ContinuousPath(problem, run, machine, Stepper.WORK_LIMIT).finish())
          .usingRecursiveComparison()
          .withComparatorForType(Double::compare, Double.class)
          .isEqualTo(expected);
    }
  }
}
