package org.stiction.internal.friction;

import java.util.List;
import org.stiction.internal.graph.Expr;

/** A velocity in a graph, with its norm, which a proximal map often has for free. */
public record Velocity(List<Expr> vector, Expr speed) {}
