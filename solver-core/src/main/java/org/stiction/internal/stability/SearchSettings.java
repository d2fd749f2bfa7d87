package org.stiction.internal.stability;

import java.io.Serializable;

/**
 * How to search for a stability boundary.
 *
 * @param scan the step sizes to try first, ascending
 * @param tolerance the width of the final bracket, relative to its lower end
 * @param maxSteps the step budget of one trial
 */
public record SearchSettings(double[] scan, double tolerance, long maxSteps)
    implements Serializable {}
