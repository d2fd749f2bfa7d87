package org.stiction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
  private static final Run VALLEY = Run.from(-0.5, 3).gamma(1.5).beta(0.25).r(0.03).h(0.05);

  /** The JVM has the library's declared dependencies alone, and no vector module. */
  @Test
  void theManualsExampleCompilesAndPrintsWhatItSays(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/library.md")).replace("\r\n", "\n");
    Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
    List<String> jars = new ArrayList<>();
    for (Class<?> type :
        List.of(Solver.class, SimpleCompiler.class, CompileException.class, FastMath.class)) {
      jars.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", String.join(File.pathSeparator, jars), source.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualToNormalizingNewlines(block(page, "text"));
    assertThat(process.waitFor()).isZero();
  }

  private static String block(String page, String language) {
    int start = page.indexOf("```" + language + "\n") + language.length() + 4;
    return page.substring(start, page.indexOf("```", start));
  }

  @Test
  void manyRunsComeBackInTheirOrder() {
    Solver solver = Solver.ofBuiltIn("curved-valley", 2, 20).withFriction(Friction.l1());
    List<Result> results =
        solver.solveAll(List.of(VALLEY.model(Model.DF), VALLEY, VALLEY.model(Model.EH), VALLEY));
    assertThat(results).extracting(Result::steps).containsExactly(160L, 122L, 121L, 122L);
  }

  @Test
  void anObjectiveOfOnesOwnRunsInTheContinuousScheme() {
    Objective spring =
        new Objective() {
          @Override
          public double value(double[] x) {
            return x[0] * x[0] / 2;
          }

          @Override
          public void gradient(double[] x, double[] gradient) {
            gradient[0] = x[0];
          }
        };
    Result result =
        Solver.ofObjective(spring, 1, 20)
            .withAccuracy(1e-12)
            .solve(Run.from(1.05).gamma(0).r(0.1).scheme(Scheme.CONTINUOUS));
    assertThat(result.stopTime().orElseThrow()).isCloseTo(5 * Math.PI, within(1e-9));
    assertThat(result.margin()).isCloseTo(0.05, within(1e-9));
  }

  @Test
  void wrongArgumentsAreRefused() {
    Solver solver = Solver.ofFormula("x1^2 + x2^2", 2, 10);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(Run.from(1, 1).gamma(1).r(1)))
        .withMessageContaining("h");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(Run.from(1).gamma(1).r(1).h(1)))
        .withMessageContaining("length 2");
    assertThatIllegalArgumentException().isThrownBy(() -> VALLEY.gamma(-1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.withFriction(Friction.l1(1, 2, 3)));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                solver
                    .withFriction(Friction.l2().withSpeedLimit(1))
                    .solve(VALLEY.scheme(Scheme.CONTINUOUS)));
    assertThatIllegalArgumentException().isThrownBy(() -> Solver.ofFormula("x3", 2, 10));
  }
}
