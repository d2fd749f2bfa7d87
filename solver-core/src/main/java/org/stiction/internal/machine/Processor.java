package org.stiction.internal.machine;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.RecentMap;

/**
 * Says which machine code runs in this JVM, or why none does, and admits code that passes a check.
 */
public final class Processor {
  /** The system property that turns machine code off, if it is {@code false}. */
  public static final String SWITCH = "stiction.machineCode";

  private static final int CACHED_FUNCTIONS = 256;

  private static final Map<ByteBuffer, MachineCode> ADMITTED = new RecentMap<>(CACHED_FUNCTIONS);

  private record Support(@Nullable InstructionSet best, String whyNone) {}

  private static volatile Support support = detect();

  private Processor() {}

  /** Returns the widest instructions that run here, or null if none do. */
  public static @Nullable InstructionSet best() {
    return support.best();
  }

  public static List<InstructionSet> available() {
    InstructionSet best = best();
    return Arrays.stream(InstructionSet.values())
        .filter(set -> best != null && set.compareTo(best) <= 0)
        .toList();
  }

  /** Says why {@link #best} is null. */
  public static String whyNone() {
    return support.whyNone();
  }

  /**
   * Makes code executable, and checks it the first time that this JVM sees it. Returns null if it
   * cannot run here. A failed check ends the use of new machine code in this JVM.
   */
  public static synchronized @Nullable MachineCode admit(
      Assembler assembled, Predicate<MachineCode> check) {
    if (!available().contains(assembled.set())) {
      return null;
    }
    ByteBuffer bytes = ByteBuffer.wrap(assembled.finish());
    MachineCode code = ADMITTED.get(bytes);
    if (code != null) {
      return code;
    }
    try {
      code = MachineCode.install(bytes.array());
      if (check.test(code)) {
        ADMITTED.put(bytes, code);
        return code;
      }
      support = none("it failed its check against scalar code, which is a bug to report");
    } catch (IOException e) {
      support = denied(e);
    }
    System.getLogger(Processor.class.getName()).log(Level.WARNING, "No machine code: " + whyNone());
    return null;
  }

  /** Returns the value of one of HotSpot's options, or a default under another JVM. */
  public static long jvmOption(String name, long otherwise) {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm == null ? otherwise : Long.parseLong(jvm.getVMOption(name).getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return otherwise;
    }
  }

  private static Support detect() {
    if ("false".equals(System.getProperty(SWITCH))) {
      return none(SWITCH + " is false");
    }
    String platform = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
    if (!platform.equals("Linux on amd64")) {
      return none("it needs Linux on x86-64, and this is " + platform);
    }
    InstructionSet best;
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      String flags = lines.filter(line -> line.startsWith("flags")).findFirst().orElse("");
      best = widest(List.of(flags.split("\\s+")), jvmOption("UseAVX", 3));
    } catch (IOException | UncheckedIOException | SecurityException e) {
      return none("/proc/cpuinfo cannot be read");
    }
    if (best == null) {
      return none("it needs AVX2 and FMA, which this processor or JVM lacks");
    }
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      return none("this Java runtime lacks the module java.management");
    }
    try {
      NativeBridge.load();
    } catch (IOException | UnsatisfiedLinkError | IllegalCallerException | SecurityException e) {
      return none(
          "no library loads from java.io.tmpdir, %s: %s"
              .formatted(System.getProperty("java.io.tmpdir"), e));
    }
    try {
      MachineCode.install(new byte[1]);
      return new Support(best, "");
    } catch (IOException e) {
      return denied(e);
    }
  }

  /** Linux says what it has enabled, and the JVM what the processor itself told it. */
  static @Nullable InstructionSet widest(List<String> flags, long jvmLevel) {
    if (jvmLevel < 2 || !flags.containsAll(List.of("avx2", "fma"))) {
      return null;
    }
    return jvmLevel > 2 && flags.contains("avx512f") ? InstructionSet.AVX512 : InstructionSet.AVX2;
  }

  private static Support denied(IOException cause) {
    return none("executable memory is denied: " + cause.getMessage());
  }

  private static Support none(String why) {
    return new Support(null, why);
  }
}
