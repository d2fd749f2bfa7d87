package org.stiction.jobs.internal.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a ';'",
        "a '\\';'",
        "a ''';'",
        "a \";'\"",
        "a `;\\`",
        "a r'\\'",
        "a -- it's;\nb",
        "a /* ; /* ; */ ; */ b"
      })
  void semicolonsInQuotesAndCommentsEndNothing(String statement) {
    assertThat(Script.statements(statement + "; ;\nlast; -- done"))
        .containsExactly(statement, "last");
  }

  @Test
  void whatIsLeftOpenIsKept() {
    assertThat(Script.parse("a; b ';").rest()).isEqualTo(" b ';");
    assertThat(Script.parse("a; /* ;").rest()).isEqualTo(" /* ;");
  }

  @Test
  void filesMayBeUtf16() throws IOException {
    byte[] bytes = "\ufeffSELECT 'γ'".getBytes(StandardCharsets.UTF_16LE);
    assertThat(Script.read("q.sql", new ByteArrayInputStream(bytes))).isEqualTo("SELECT 'γ'");
  }
}
