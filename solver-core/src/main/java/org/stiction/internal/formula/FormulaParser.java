package org.stiction.internal.formula;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.Suggestions;
import org.stiction.internal.formula.Tokens.Kind;
import org.stiction.internal.formula.Tokens.Token;
import org.stiction.internal.graph.Expr;
import org.stiction.internal.graph.Expr.Rate;
import org.stiction.internal.graph.Graph;
import org.stiction.internal.graph.Op;

/** Reads a formula by recursive descent. Powers bind tightest and group to the right. */
public final class FormulaParser {
  /** The most characters in a formula. */
  public static final int MAX_LENGTH = 50_000;

  /** The deepest nesting of brackets, signs and powers. */
  public static final int MAX_DEPTH = 200;

  /** The most coordinates. The step is unrolled over them. */
  public static final int MAX_DIMENSION = 2_000;

  private static final Map<String, Op> FUNCTIONS =
      Map.of(
          "sin", Op.SIN, "cos", Op.COS, "tan", Op.TAN, "exp", Op.EXP, "log", Op.LOG, "ln", Op.LOG,
          "sqrt", Op.SQRT, "tanh", Op.TANH, "atan", Op.ATAN, "arctan", Op.ATAN);
  private static final Set<String> PI = Set.of("pi", "π");
  private static final Pattern COORDINATE = Pattern.compile("x_?([0-9]+)");

  private final Graph graph = new Graph();
  private final List<Token> tokens;
  private final List<String> parameterNames;
  private final List<Expr> variables;
  private final List<Expr> parameters;
  private final Set<String> usedNames = new HashSet<>();
  private int next;
  private int depth;

  private FormulaParser(String text, int dimension, List<String> parameterNames) {
    tokens = Tokens.of(text);
    this.parameterNames = parameterNames;
    variables = graph.inputs(dimension, Rate.PER_STEP);
    parameters = graph.inputs(parameterNames.size(), Rate.PER_RUN);
  }

  static Formula parse(String text, int dimension, List<String> parameterNames) {
    if (text.length() > MAX_LENGTH) {
      throw new FormulaException(
          "the formula is longer than " + MAX_LENGTH + " characters; use a matrix or a class", 0);
    }
    if (dimension < 1 || dimension > MAX_DIMENSION) {
      throw new FormulaException(
          "a formula takes 1 to "
              + MAX_DIMENSION
              + " coordinates, not "
              + dimension
              + "; use a matrix or a class",
          0);
    }
    parameterNames.forEach(FormulaParser::checkParameterName);
    FormulaParser parser = new FormulaParser(text, dimension, parameterNames);
    Expr value = parser.sum();
    parser.close(null);
    for (String name : parameterNames) {
      if (!parser.usedNames.contains(name)) {
        throw new FormulaException(
            "the formula does not use the parameter '" + name + "'; use it or remove it", 0);
      }
    }
    return new Formula(value, parser.variables, parser.parameters);
  }

  private static void checkParameterName(String name) {
    if (!Tokens.NAME.matcher(name).matches()) {
      throw new FormulaException(
          "'" + name + "' cannot name a parameter; use a letter, then letters, digits or _", 0);
    }
    if (FUNCTIONS.containsKey(name)
        || PI.contains(name)
        || name.equals("x")
        || COORDINATE.matcher(name).matches()) {
      throw new FormulaException(
          "'" + name + "' already has a meaning in formulas; give the parameter another name", 0);
    }
  }

  private Expr sum() {
    Expr sum = product();
    while (peek().is("+") || peek().is("-")) {
      Token sign = take();
      sum = finite(graph.apply(sign.is("+") ? Op.ADD : Op.SUBTRACT, sum, product()), sign);
    }
    return sum;
  }

  private Expr product() {
    Expr product = signed();
    while (peek().is("*") || peek().is("/")) {
      Token symbol = take();
      Expr factor = signed();
      if (symbol.is("/") && factor.is(0)) {
        throw new FormulaException("this divides by zero; check the divisor", symbol.position());
      }
      product =
          finite(graph.apply(symbol.is("*") ? Op.MULTIPLY : Op.DIVIDE, product, factor), symbol);
    }
    return product;
  }

  private Expr signed() {
    if (++depth > MAX_DEPTH) {
      throw new FormulaException(
          "the formula nests more than " + MAX_DEPTH + " deep; flatten it", peek().position());
    }
    Expr value;
    if (peek().is("-") || peek().is("+")) {
      value = take().is("-") ? signed().negate() : signed();
    } else {
      value = atom();
      if (peek().is("^")) {
        Token symbol = take();
        value = finite(graph.apply(Op.POW, value, signed()), symbol);
      }
    }
    depth--;
    return value;
  }

  private Expr atom() {
    Token token = take();
    if (token.kind() == Kind.NUMBER) {
      return finite(graph.constant(Double.parseDouble(token.text())), token);
    }
    if (token.kind() == Kind.NAME) {
      return named(token);
    }
    if (token.is("(")) {
      Expr inner = sum();
      close(token);
      return inner;
    }
    String found = token.kind() == Kind.END ? "the formula ends" : "'" + token.text() + "' stands";
    throw new FormulaException(
        found + " where a value should; add a number, a name or a bracket", token.position());
  }

  /** Takes the bracket that closes {@code opening}, or with none, the end of the text. */
  private void close(@Nullable Token opening) {
    Token token = take();
    if (opening == null ? token.kind() == Kind.END : token.is(")")) {
      return;
    }
    if (opening != null && token.kind() == Kind.END) {
      throw new FormulaException("this '(' is never closed; add a ')'", opening.position());
    }
    if (token.is(")")) {
      throw new FormulaException(
          "this ')' closes nothing; remove it or add a '('", token.position());
    }
    String before = tokens.get(next - 2).text();
    throw new FormulaException(
        "an operator is missing between '"
            + before
            + "' and '"
            + token.text()
            + "'; for a product write "
            + before
            + "*"
            + token.text(),
        token.position());
  }

  private Expr named(Token token) {
    String name = token.text();
    Op function = FUNCTIONS.get(name);
    if (function != null) {
      if (!peek().is("(")) {
        throw new FormulaException(
            name + " needs its argument in brackets, as in " + name + "(x1)", token.position());
      }
      return finite(graph.apply(function, atom()), token);
    }
    if (PI.contains(name)) {
      return graph.constant(Math.PI);
    }
    if (parameterNames.contains(name)) {
      usedNames.add(name);
      return parameters.get(parameterNames.indexOf(name));
    }
    if (name.equals("x") && variables.size() == 1) {
      return variables.get(0);
    }
    Matcher coordinate = COORDINATE.matcher(name);
    if (!coordinate.matches()) {
      throw new FormulaException(unknown(name), token.position());
    }
    int index = coordinate.group(1).length() > 6 ? -1 : Integer.parseInt(coordinate.group(1));
    if (index < 1 || index > variables.size()) {
      throw new FormulaException(
          "there is no "
              + name
              + ": the dimension is "
              + variables.size()
              + " (the length of x0), so "
              + coordinates()
              + (index == 0 ? "" : "; lengthen x0 or change the formula"),
          token.position());
    }
    return variables.get(index - 1);
  }

  private String unknown(String name) {
    if (peek().is("(")) {
      String hint =
          Set.of("abs", "min", "max", "sign").contains(name)
              ? "the objective must be smooth"
              : Suggestions.closest(name, FUNCTIONS.keySet())
                  .map(close -> "did you mean " + close + "?")
                  .orElse("for a product write " + name + "*(…)");
      return "unknown function '"
          + name
          + "' ("
          + hint
          + "); the functions are "
          + String.join(", ", new TreeSet<>(FUNCTIONS.keySet()));
    }
    List<String> known = new ArrayList<>(parameterNames);
    known.add("pi");
    for (int i = 1; i <= variables.size(); i++) {
      known.add("x" + i);
    }
    String hint =
        name.equals("e")
            ? "write exp(u) for e^u"
            : Suggestions.closest(name, known)
                .map(close -> "did you mean " + close + "?")
                .orElse(coordinates() + ", and other names must be given as parameters");
    return "unknown name '" + name + "'; " + hint;
  }

  private String coordinates() {
    int count = variables.size();
    return count == 1
        ? "the one coordinate is x1"
        : "the coordinates are x1 " + (count == 2 ? "and" : "to") + " x" + count;
  }

  private static Expr finite(Expr value, Token token) {
    if (value.isConstant() && !Double.isFinite(value.value())) {
      throw new FormulaException(
          "the value at '" + token.text() + "' is undefined or too large; check its numbers",
          token.position());
    }
    return value;
  }

  private Token peek() {
    return tokens.get(Math.min(next, tokens.size() - 1));
  }

  private Token take() {
    Token token = peek();
    next++;
    return token;
  }
}
