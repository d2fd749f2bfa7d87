package org.stiction.internal.compile;

import java.util.List;
import org.stiction.internal.graph.Op;

/** How one back end spells values and operations in Java. */
interface Dialect {
  /** Returns what goes before the first class of a source file. */
  String imports();

  /** Returns how many lanes one value holds. */
  int lanes();

  /** Returns the type of a number, or of its bits. */
  String type(boolean bits);

  String maskType();

  /** Spells a constant, given a literal of type double, or of type long for bits. */
  String constant(String literal, boolean bits);

  String load(String index);

  String store(String index, String value);

  String reinterpret(String value, boolean toBits);

  String atMost(String a, String b);

  /** Spells an operation. A SELECT's operands are a mask and the two choices. */
  String apply(Op op, long payload, List<String> operands);
}
