package org.stiction.schemas.internal.design;

/** An axis of vectors. Nobody may write to them. */
public interface VectorValues extends Values {
  double[] at(long index);
}
