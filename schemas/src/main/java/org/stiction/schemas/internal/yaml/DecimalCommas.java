package org.stiction.schemas.internal.yaml;

import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Watches a list for decimal commas. YAML reads {@code [0,5, 1,5]} as four whole numbers, but its
 * spacing shows that two were meant. So does the leading zero in {@code [0,05]}.
 */
final class DecimalCommas {
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+([eE][+-]?\\d+)?");

  private String pair = "";
  private String previous = "";
  private int previousEnd = -1;
  private int previousLine;
  private boolean previousJoined;
  private boolean showsIntent;
  private boolean ruledOut;

  void see(NodeEvent item) {
    if (ruledOut
        || !(item instanceof ScalarEvent scalar)
        || !scalar.isPlain()
        || !WHOLE.matcher(scalar.getValue()).matches()) {
      ruledOut = true;
      return;
    }
    String text = scalar.getValue();
    Mark start = scalar.getStartMark().orElseThrow();
    boolean adjacent = previousEnd >= 0 && start.getIndex() == previousEnd + 1;
    if (adjacent) {
      ruledOut = previousJoined || !Character.isDigit(text.charAt(0));
      showsIntent |= text.length() > 1 && text.startsWith("0");
      pair = pair.isEmpty() ? previous + "," + text : pair;
    } else {
      showsIntent |= previousEnd >= 0 && start.getLine() == previousLine;
    }
    previousJoined = adjacent;
    previous = text;
    previousEnd = start.getIndex() + text.length();
    previousLine = start.getLine();
  }

  /** Returns the first number that seems to have a decimal comma, or an empty text. */
  String suspect() {
    return showsIntent && !ruledOut ? pair : "";
  }
}
