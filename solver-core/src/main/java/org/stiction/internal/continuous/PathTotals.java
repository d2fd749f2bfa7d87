package org.stiction.internal.continuous;

import static org.stiction.internal.continuous.Radau.NODES;

import org.stiction.internal.Thresholds;

/** Sums up a run's pieces, between their nodes too. */
final class PathTotals {
  private double pathLength;
  private double maxSpeed;
  private long oscillations;
  private boolean withForce;

  PathTotals(double initialSpeed) {
    maxSpeed = initialSpeed;
  }

  double pathLength() {
    return pathLength;
  }

  double maxSpeed() {
    return maxSpeed;
  }

  long oscillations() {
    return oscillations;
  }

  /** Adds a piece, on which a force below {@code roundOff} has no sign. */
  void add(Piece piece, double roundOff) {
    pathLength += piece.length();
    double[] squares = piece.nodeSpeeds();
    double fastest = Motion.largest(squares);
    for (int i = 0; i < NODES; i++) {

      squares[i] *= squares[i];
    }
    maxSpeed = Math.max(maxSpeed, fastest);
    Polynomial square = Polynomial.through(squares);
    if (square.coefficient(0) + square.swing() > maxSpeed * maxSpeed) {
      double[] points = square.breakpoints();
      for (int i = 1; i < points.length - 1; i++) {
        maxSpeed = Math.max(maxSpeed, piece.speedAt(points[i]));
      }
    }
    countTurns(piece, roundOff * fastest);
  }

  private void countTurns(Piece piece, double roundOff) {
    double[] powers = new double[NODES];
    double largestForce = 0;
    for (int k = 0; k < piece.nodeForces().length; k++) {
      for (int i = 0; i < NODES; i++) {
        powers[i] += piece.nodeForces()[k][i] * piece.nodeVelocities()[k][i];
      }
      largestForce = Math.max(largestForce, Motion.largest(piece.nodeForces()[k]));
    }
    Polynomial power = Polynomial.through(powers);
    double mean = power.coefficient(0);
    double doubt =
        roundOff
            + largestForce * piece.tolerance()
            + 4 * power.tail()
            + RoundOff.SAFETY * Thresholds.EPSILON * power.swing();
    if (Math.abs(mean) - power.swing() > doubt) {
      see(mean, doubt);
      return;
    }
    for (double point : power.breakpoints()) {
      see(power.at(point), doubt);
    }
  }

  private void see(double power, double doubt) {
    if (Math.abs(power) > doubt) {
      if (withForce && power < 0) {
        oscillations++;
      }
      withForce = power > 0;
    }
  }
}
