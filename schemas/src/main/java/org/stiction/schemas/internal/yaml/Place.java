package org.stiction.schemas.internal.yaml;

import org.stiction.schemas.internal.InputException;

/**
 * Where a value was written.
 *
 * @param label a file and line, or a flag
 * @param namesKey whether the label stands for the key, as {@code --gamma} does
 */
public record Place(String label, boolean namesKey) {
  /** The place of what lies between flags. There, a key is known by its flag. */
  public static final Place COMMAND_LINE = new Place("", true);

  String describe(String path) {
    if (equals(COMMAND_LINE)) {
      return "--" + path.substring(path.lastIndexOf('.') + 1).replace('_', '-');
    }
    return namesKey || path.isEmpty() ? label : label + ": " + path;
  }

  InputException error(String path, String problem) {
    return new InputException(describe(path) + ": " + problem);
  }
}
