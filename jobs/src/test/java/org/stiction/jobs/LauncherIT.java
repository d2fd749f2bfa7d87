package org.stiction.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stiction.jobs.Cli.SMALL_STUDY;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
  @TempDir Path scratch;

  @Test
  void theJobJarHoldsNoClassOutsideOurPackages() throws IOException {
    try (JarFile jar = new JarFile(Child.JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("org/stiction/shaded/picocli/CommandLine.class")
          .allMatch(name -> name.startsWith("org/stiction/"));
    }
  }

  @Test
  void runsFromAnyFolderThroughALinkWithNoNoise() throws Exception {
    Path link = Files.createSymbolicLink(scratch.resolve("stiction"), Child.LAUNCHER);
    Cli.write(scratch.resolve("my study.yaml"), SMALL_STUDY);
    Map<String, String> turkish = Map.of("LC_ALL", "C", "JAVA_TOOL_OPTIONS", "-Duser.language=tr");

    Cli.Result result = Child.run(scratch, turkish, link, "run", "my study.yaml").succeeded();

    assertThat(result.out()).contains("72 solved", " sql 'results/my study' ");
    assertThat(result.err().lines())
        .allMatch(line -> line.matches("Picked up JAVA_TOOL_OPTIONS.*|\\w+: \\d+% of .*"));
    assertThat(scratch.resolve("results/my study/_stiction/stiction.log"))
        .content()
        .contains("vector back end");
    assertThat(Cli.files(scratch, ""))
        .map(file -> file.getFileName().toString())
        .containsExactly("my study.yaml", "results", "stiction");
    assertThat(
            new ObjectMapper()
                .readTree(scratch.resolve("results/my study/manifest.json").toFile())
                .get("version")
                .asText())
        .matches("\\d+\\.\\d+.*");
  }

  @Test
  void exitStatusAndStreamsPassThrough() throws Exception {
    Cli.Result result = Child.run(scratch, Map.of(), Child.LAUNCHER, "plan", "absent.yaml");
    result.failed(2, "absent.yaml");
    assertThat(result.out()).isEmpty();
    Map<String, String> noHeap = Map.of("STICTION_JAVA_OPTS", "-Dunused=1 -Xmx1k");
    result = Child.run(scratch, noHeap, Child.LAUNCHER, "--version");
    assertThat(result.status()).isOne();
    assertThat(result.out()).isEmpty();
  }
}
