package org.stiction.internal.formula;

import java.util.List;
import org.stiction.internal.graph.Expr;

/** A function as an expression graph, in variables that change at each step and parameters. */
record Formula(Expr value, List<Expr> variables, List<Expr> parameters) {}
