package org.stiction.schemas.internal.design;

import java.io.Serializable;
import org.stiction.schemas.internal.text.Digest;

/** The values of one axis, by index. Immutable. */
public interface Values extends Serializable {
  /** Returns how many there are. If that is 1, every index gives the one value. */
  long count();

  /** Returns a few words for people, such as "0.5 to 2". */
  String describe();

  /** Hashes all that decides the values. */
  void addTo(Digest digest);
}
