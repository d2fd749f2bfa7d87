package org.stiction.jobs.internal.plan;

import org.stiction.schemas.internal.design.AxisInfo;
import org.stiction.schemas.internal.design.Design;
import org.stiction.schemas.internal.study.Study;

/**
 * The size of the runs and trajectories tables, in bytes.
 *
 * @param vectors the part of the total that `vectors: false` would save
 */
record DiskEstimate(double total, double vectors) {
  /** The id, six doubles that never repeat, and the dictionary codes of the rest. */
  private static final int SCALARS_OF_A_RUN = 100;

  private static final int CERTIFICATE = 64;
  private static final int SCALARS_OF_A_SAMPLE = 32;

  /** An axis with more values than this overflows its dictionary. */
  private static final int DICTIONARY_VALUES = 30_000;

  static DiskEstimate of(Study study, Design design, double samplesPerRun) {
    int dimension = study.storeVectors() ? study.problem().objective().dimension() : 0;
    double scalars = SCALARS_OF_A_RUN + (study.certify() ? CERTIFICATE : 0);
    double initialData = 0;
    for (AxisInfo axis : design.axes()) {
      boolean vector = axis.column().equals("x0") || axis.column().equals("v0");
      double width = vector ? dimension : 1;
      double values = (double) axis.count() * width;
      double bytes = width * (values > DICTIONARY_VALUES ? Double.BYTES : values > 256 ? 2 : 0.5);
      initialData += vector ? bytes : 0;
      scalars += vector ? 0 : bytes;
    }
    double position = Double.BYTES * (double) dimension;
    double vectors = initialData + position + samplesPerRun * (initialData + 2 * position);
    double runs = (double) design.size();
    return new DiskEstimate(
        runs * (scalars + samplesPerRun * SCALARS_OF_A_SAMPLE + vectors), runs * vectors);
  }
}
