package org.stiction.schemas.internal;

/** The user's input is wrong. The message is whole: it names the file, the place and the mend. */
public final class InputException extends RuntimeException {
  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
