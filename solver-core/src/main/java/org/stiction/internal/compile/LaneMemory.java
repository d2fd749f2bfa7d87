package org.stiction.internal.compile;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Allocates lanes so that no vector straddles two cache lines. Java has no way to ask for that, but
 * G1 puts an array of over half a region at the region's start. Only speed depends on it.
 */
public final class LaneMemory {
  private static final int ALIGNED_LENGTH = regionBytes() / 2 / Double.BYTES;

  private LaneMemory() {}

  public static double[] allocate(int length) {
    return new double[Math.max(length, ALIGNED_LENGTH)];
  }

  /** Returns 0 under another collector or JVM. */
  private static int regionBytes() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm == null ? 0 : Integer.parseInt(jvm.getVMOption("G1HeapRegionSize").getValue());
    } catch (IllegalArgumentException notHotSpot) {
      return 0;
    }
  }
}
