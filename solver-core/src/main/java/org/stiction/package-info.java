/**
 * Inertial dynamics with dry friction and Hessian-driven damping, as a library.
 *
 * <p>The mathematics is that of S. Adly, <i>Dry-Friction Inertial Dynamics with Implicit
 * Hessian-Driven Damping: Finite-Time Stabilization, Shadowing, and Proximal Discretization</i>.
 * Start at {@link org.stiction.Solver}. This package stays compatible from release to release; the
 * {@code internal} ones do not.
 */
package org.stiction;
