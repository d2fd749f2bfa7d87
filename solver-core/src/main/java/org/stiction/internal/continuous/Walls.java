package org.stiction.internal.continuous;

import org.jspecify.annotations.Nullable;
import org.stiction.internal.formula.Calculus.Quantity;
import org.stiction.internal.formula.Listing;
import org.stiction.internal.formula.TypedObjective;
import org.stiction.internal.graph.Interval;
import org.stiction.internal.objective.ObjectiveFamily;

/**
 * Tells whether a step may have passed over a wall or a well of a formula. It serves one run at a
 * time, on one thread.
 *
 * <p>Data objectives need no such check. Their gradients are linear or monotone, so whatever
 * changes between two nodes shows at the second.
 */
final class Walls {
  /** A box is tried that reaches this many times the step's extent beyond it, or less. */
  private static final double WIDEST_MARGIN = 16;

  private static final double NARROWEST_MARGIN = 0.25;

  private final TypedObjective formula;
  private final Roughness asTyped;
  private final boolean undoesExponentials;

  /** Takes over for the rest of a run once an exponential nears the end of the range of doubles. */
  private @Nullable Roughness logarithmic;

  private Roughness gradient;
  private @Nullable Roughness value;
  private double[] parameters = {};

  /** A box around some recent step, which serves the next ones too, and the roughness in it. */
  private final Interval[] box;

  private double @Nullable [] inBox;
  private double margin;
  private double hiddenForce;

  private Walls(TypedObjective formula, Roughness gradient) {
    this.formula = formula;
    this.gradient = gradient;
    asTyped = gradient;
    undoesExponentials = formula.passes(Quantity.GRADIENT).undoesExponentials();
    box = new Interval[formula.dimension()];
  }

  /** Returns null if the objective is no formula, or one that can hide nothing. */
  static @Nullable Walls of(ObjectiveFamily objective) {
    if (!(objective instanceof TypedObjective formula) || !Listing.isWorthMaking(formula)) {
      return null;
    }
    Roughness gradient =
        new Roughness(Listing.of(formula, Quantity.GRADIENT, false), formula.dimension());
    return gradient.isPossible() ? new Walls(formula, gradient) : null;
  }

  /** Forgets the last run, so that no result depends on the order of runs. */
  void start(double[] runParameters) {
    parameters = runParameters;
    use(asTyped);
    inBox = null;
    margin = 1;
  }

  private void use(Roughness form) {
    value = form == gradient ? value : null;
    gradient = form;
    gradient.setParameters(parameters);
  }

  /**
   * Returns whether the force between a step's points is what they show.
   *
   * @param tolerances the force that may go unseen, by coordinate
   */
  boolean areClear(double[][] points, double[] tolerances) {
    Polynomial[] paths = new Polynomial[box.length];
    for (int k = 0; k < box.length; k++) {
      paths[k] = Polynomial.through(points[k]);
    }
    if (inBox != null && boxHolds(paths) && isWithin(inBox, tolerances)) {
      return true;
    }
    for (int k = 0; k < box.length; k++) {
      Interval extent = paths[k].range();
      box[k] = extent.widened(margin * extent.width());
    }
    inBox = gradient.inBox(box);
    if (undoesExponentials && gradient == asTyped && gradient.hasExtremeExponential()) {
      if (logarithmic == null) {
        logarithmic = new Roughness(Listing.of(formula, Quantity.GRADIENT, true), box.length);
      }
      use(logarithmic);
      inBox = gradient.inBox(box);
    }
    if (isWithin(inBox, tolerances)) {
      margin = Math.min(WIDEST_MARGIN, 2 * margin);
      return true;
    }
    margin = Math.max(NARROWEST_MARGIN, margin / 4);
    double[] along = gradient.along(points);
    hiddenForce = Motion.largest(along);
    return isWithin(along, tolerances)
        || (hiddenForce == Double.POSITIVE_INFINITY && valueIsClear(points, tolerances));
  }

  /** Returns the largest force that the last refused step may have hidden. */
  double hiddenForce() {
    return hiddenForce;
  }

  /** At a cusp, or where it divides zero by zero, the gradient has no bound although f has. */
  private boolean valueIsClear(double[][] points, double[] tolerances) {
    if (value == null) {
      value = new Roughness(Listing.of(formula, Quantity.VALUE, gradient != asTyped), box.length);
    }
    value.setParameters(parameters);
    double work = 0;
    for (int k = 0; k < box.length; k++) {
      work += tolerances[k] * Polynomial.through(points[k]).range().width();
    }
    return value.along(points)[0] <= work;
  }

  private boolean boxHolds(Polynomial[] paths) {
    for (int k = 0; k < box.length; k++) {
      Polynomial path = paths[k];
      double swing = path.swing();
      if (!box[k].contains(path.coefficient(0) - swing)
          || !box[k].contains(path.coefficient(0) + swing)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWithin(double[] roughness, double[] tolerances) {
    for (int k = 0; k < roughness.length; k++) {
      if (!(roughness[k] <= tolerances[k])) {
        return false;
      }
    }
    return true;
  }
}
