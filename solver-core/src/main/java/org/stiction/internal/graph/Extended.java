package org.stiction.internal.graph;

/** A number carried as the unevaluated sum of two doubles, for about twice the precision. */
record Extended(Expr high, Expr low) {
  /** Returns a + b exactly. */
  static Extended sum(Expr a, Expr b) {
    Expr high = a.plus(b);
    Expr partOfB = high.minus(a);
    return new Extended(high, a.minus(high.minus(partOfB)).plus(b.minus(partOfB)));
  }

  /** Returns a + b exactly, if a is zero or no smaller than b. */
  static Extended orderedSum(Expr a, Expr b) {
    Expr high = a.plus(b);
    return new Extended(high, a.minus(high).plus(b));
  }

  /** Returns a · b exactly. */
  static Extended product(Expr a, Expr b) {
    Expr high = a.times(b);
    return new Extended(high, a.fma(b, high.negate()));
  }

  Extended plusSmall(Expr small) {
    return new Extended(high, low.plus(small));
  }

  Extended times(Extended other) {
    return product(high, other.high).plusSmall(high.fma(other.low, low.times(other.high)));
  }

  /** Returns the quotient. Both numbers must be normalised. */
  Extended over(Extended other) {
    Expr quotient = high.over(other.high);
    Expr minusQuotient = quotient.negate();
    Expr remainder = minusQuotient.fma(other.low, minusQuotient.fma(other.high, high).plus(low));
    return new Extended(quotient, remainder.over(other.high));
  }

  /** Returns the same number, with the low part below half an ulp of the high one. */
  Extended normalised() {
    return orderedSum(high, low);
  }

  Expr rounded() {
    return high.plus(low);
  }
}
