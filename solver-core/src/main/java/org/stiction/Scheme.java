package org.stiction;

/** How time advances. */
public enum Scheme {
  /** The paper's algorithms. EH takes a difference of gradients for its Hessian term. */
  PROXIMAL("proximal"),
  /** The same update, with a true Hessian-vector product in EH. */
  FINE_STEP("fine-step"),
  /** The differential inclusion itself, integrated adaptively. There is no step size h. */
  CONTINUOUS("continuous");

  private final String label;

  Scheme(String label) {
    this.label = label;
  }

  /** Returns the spelling used in study files and tables. */
  public String label() {
    return label;
  }
}
