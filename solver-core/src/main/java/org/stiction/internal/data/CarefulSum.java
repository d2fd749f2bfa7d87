package org.stiction.internal.data;

/** A compensated sum, whose round-off does not grow with the number of terms. */
final class CarefulSum {
  private double sum;
  private double lost;

  void add(double term) {
    double next = sum + term;
    double taken = next - sum;
    lost += (sum - (next - taken)) + (term - taken);
    sum = next;
  }

  double total() {
    return Double.isFinite(sum) ? sum + lost : sum;
  }
}
