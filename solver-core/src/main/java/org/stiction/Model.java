package org.stiction;

/** The three dynamics. They differ in the smooth force alone. */
public enum Model {
  /** No Hessian term: the force is ∇f(x), and β has no effect. */
  DF,
  /** Explicit Hessian damping: the force is ∇f(x) + β∇²f(x)v. */
  EH,
  /** Implicit Hessian damping: the force is ∇f(x + βv). */
  IH
}
