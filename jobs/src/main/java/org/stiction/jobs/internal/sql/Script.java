package org.stiction.jobs.internal.sql;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.stiction.schemas.internal.InputException;

/**
 * SQL text, cut at the semicolons that are not in quotes or comments.
 *
 * @param finished the statements that a semicolon ends
 * @param rest what follows the last of them; empty if that is only spaces and comments
 */
public record Script(List<String> finished, String rest) {
  private static final int LARGEST_FILE = 16 << 20;

  /** Returns all the statements. The last needs no semicolon. */
  public static List<String> statements(String text) {
    Script script = parse(text);
    List<String> all = new ArrayList<>(script.finished());
    if (!script.rest().isEmpty()) {
      all.add(script.rest());
    }
    return all;
  }

  /** Reads a file as editors save it. */
  public static String read(String source, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
    if (bytes.length > LARGEST_FILE) {
      throw new InputException(source + " is larger than 16 MB, the limit for a file of SQL.");
    }
    boolean utf16 = bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
    String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  static Script parse(String text) {
    List<String> finished = new ArrayList<>();
    int start = 0;
    boolean hasCode = false;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      int next = at + 1;
      if (text.startsWith("--", at)) {
        int lineEnd = text.indexOf('\n', at);
        next = lineEnd < 0 ? text.length() : lineEnd;
      } else if (text.startsWith("/*", at)) {
        next = endOfComment(text, at);
        hasCode |= next > text.length();
      } else if (c == ';') {
        if (hasCode) {
          finished.add(text.substring(start, at).strip());
        }
        start = next;
        hasCode = false;
      } else if (!Character.isWhitespace(c)) {
        next = c == '\'' || c == '"' || c == '`' ? endOfQuote(text, at) : next;
        hasCode = true;
      }
      at = next;
    }
    return new Script(finished, hasCode ? text.substring(start) : "");
  }

  /** Spark's comments nest. One that is never closed ends beyond the text. */
  private static int endOfComment(String text, int start) {
    int depth = 0;
    int at = start;
    while (at < text.length()) {
      int change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
      depth += change;
      at += change == 0 ? 1 : 2;
      if (depth == 0) {
        return at;
      }
    }
    return text.length() + 1;
  }

  private static int endOfQuote(String text, int start) {
    char quote = text.charAt(start);
    boolean raw =
        start > 0
            && Character.toLowerCase(text.charAt(start - 1)) == 'r'
            && (start == 1 || !Character.isJavaIdentifierPart(text.charAt(start - 2)));
    boolean escapes = quote != '`' && !raw;
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != quote) {
      at += escapes && text.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }
}
