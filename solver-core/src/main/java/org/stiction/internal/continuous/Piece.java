package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;

import java.util.Arrays;
import org.stiction.internal.Vectors;

/** One step of a continuous solution, on which x and v are polynomials in time. Immutable. */
public final class Piece {
  /** When a piece lies. Its duration may be too short to tell its end from its start. */
  record Span(double start, double duration, double end) {}

  private final Span span;
  private final double[] origin;
  private final double[][] nodeVelocities;
  private final double[][] nodeForces;
  private final Polynomial[] velocity;
  private final double[] nodeSpeeds;
  private final double tolerance;

  /**
   * Takes over the arrays, which hold one row of node values, or one polynomial, per coordinate.
   */
  Piece(
      Span span,
      double[] origin,
      double[][] nodeVelocities,
      double[][] nodeForces,
      Polynomial[] velocity,
      double tolerance) {
    this.span = span;
    this.origin = origin;
    this.nodeVelocities = nodeVelocities;
    this.nodeForces = nodeForces;
    this.tolerance = tolerance;
    this.velocity = velocity;
    nodeSpeeds = speedsAtNodes();
  }

  public double start() {
    return span.start();
  }

  public double end() {
    return span.end();
  }

  /** Writes the state at a time between {@link #start} and {@link #end}. */
  public void stateAt(double time, double[] x, double[] v) {
    stateAtFraction(time >= end() ? 1 : Math.min(1, (time - start()) / duration()), x, v);
  }

  void stateAtFraction(double fraction, double[] x, double[] v) {
    double[] basis = Legendre.values(fraction);
    double[] integrals = Legendre.integrals(basis);
    for (int k = 0; k < origin.length; k++) {
      x[k] = origin[k] + duration() * velocity[k].dot(integrals);
      v[k] = fraction == 0 ? nodeVelocities[k][0] : velocity[k].dot(basis);
    }
  }

  double duration() {
    return span.duration();
  }

  /** Returns the error in v that the step control allowed here. */
  double tolerance() {
    return tolerance;
  }

  double displacement(int coordinate) {
    return duration() * velocity[coordinate].coefficient(0);
  }

  Polynomial velocity(int coordinate) {
    return velocity[coordinate];
  }

  double[][] nodeVelocities() {
    return nodeVelocities;
  }

  double[][] nodeForces() {
    return nodeForces;
  }

  double speedAt(double fraction) {
    double[] basis = Legendre.values(fraction);
    double[] v = new double[origin.length];
    for (int k = 0; k < v.length; k++) {
      v[k] = velocity[k].dot(basis);
    }
    return Vectors.norm(v);
  }

  double[] nodeSpeeds() {
    return nodeSpeeds.clone();
  }

  private double[] speedsAtNodes() {
    double[] speeds = new double[NODES];
    for (double[] row : nodeVelocities) {
      for (int i = 0; i < NODES; i++) {
        speeds[i] += row[i] * row[i];
      }
    }
    for (int i = 0; i < NODES; i++) {
      speeds[i] = Vectors.isInRange(speeds[i]) ? Math.sqrt(speeds[i]) : Vectors.norm(velocityAt(i));
    }
    return speeds;
  }

  private double[] velocityAt(int node) {
    return Arrays.stream(nodeVelocities).mapToDouble(row -> row[node]).toArray();
  }

  double length() {
    return duration() * speedIntegral(0, 1, nodeSpeeds);
  }

  /** Halves the interval where the speed has a corner, as it has when v passes through zero. */
  private double speedIntegral(double from, double width, double[] speeds) {
    if (!(width * Polynomial.through(speeds).truncation() > tolerance) || width < 0x1p-30) {
      return width * Radau.mean(speeds);
    }
    double sum = 0;
    for (double left : new double[] {from, from + width / 2}) {
      double[] half = new double[NODES];
      Arrays.setAll(half, i -> speedAt(left + width / 2 * Radau.NODE[i]));
      sum += speedIntegral(left, width / 2, half);
    }
    return sum;
  }
}
