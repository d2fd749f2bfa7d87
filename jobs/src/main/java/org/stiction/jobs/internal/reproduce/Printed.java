package org.stiction.jobs.internal.reproduce;

import java.util.List;

/**
 * The numbers in Samir Adly's "Dry-Friction Inertial Dynamics with Implicit Hessian-Driven
 * Damping", as printed. They are compared with ours, and never enter a computation.
 */
public record Printed(List<Times> times, String hLyap, String hQuad) {
  public static final Printed PAPER =
      new Printed(
          List.of(
              new Times(
                  "rotated-quadratic", "proximal", 0.05, false, List.of("7.350", "4.450", "4.450")),
              new Times(
                  "curved-valley", "fine-step", 2e-3, true, List.of("7.986", "6.020", "6.068")),
              new Times(
                  "curved-valley", "proximal", 0.05, true, List.of("8.150", "6.000", "6.050")),
              new Times(
                  "anisotropic-quartic",
                  "fine-step",
                  2e-5,
                  true,
                  List.of("12.237", "8.863", "8.808")),
              new Times(
                  "anisotropic-quartic",
                  "proximal",
                  1e-4,
                  true,
                  List.of("12.229", "8.863", "8.808")),
              new Times("boundary-case", "fine-step", 5e-4, true, List.of("7.998", ">40", ">40")),
              new Times("boundary-case", "proximal", 0.01, true, List.of("8.020", ">40", ">40"))),
          "1.8259",
          "2.6881");

  /**
   * Three cells of the table of stopping times.
   *
   * @param specified whether the paper gives all that it takes to repeat the experiment
   * @param byModel the cells of DF, EH and IH
   */
  public record Times(
      String study, String scheme, double h, boolean specified, List<String> byModel) {}
}
