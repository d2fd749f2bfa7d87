package org.stiction.internal.machine;

import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Arrays;
import org.stiction.internal.machine.Operand.Address;

/**
 * A function in executable memory, which is never writable at the same time, and is freed with this
 * object. It may use every register but RSP and RBP.
 *
 * <p>Nothing checks what the function touches, so its caller checks every bound first. The garbage
 * collector waits while it runs, so a call should last milliseconds at most.
 */
public final class MachineCode {
  private static final int MMAP = 9;
  private static final int MPROTECT = 10;
  private static final int MUNMAP = 11;
  private static final int READ_WRITE = 3;
  private static final int READ_EXECUTE = 5;
  private static final int PRIVATE_ANONYMOUS = 0x22;

  private static final Cleaner CLEANER = Cleaner.create();

  private final long address;

  private MachineCode(long address) {
    this.address = address;
  }

  static MachineCode install(byte[] code) throws IOException {
    int length = code.length;
    long address = NativeBridge.system(MMAP, 0, length, READ_WRITE, PRIVATE_ANONYMOUS);
    if (address < 0) {
      throw new IOException("mmap failed with error " + -address);
    }
    NativeBridge.buffer(address, length).put(code);
    long result = NativeBridge.system(MPROTECT, address, length, READ_EXECUTE, 0);
    Runnable free = () -> NativeBridge.system(MUNMAP, address, length, 0, 0);
    if (result < 0) {
      free.run();
      throw new IOException("mprotect failed with error " + -result);
    }
    MachineCode installed = new MachineCode(address);
    CLEANER.register(installed, free);
    return installed;
  }

  /** Returns where the function finds one of its numbers. It may change them there. */
  public static Address number(int index) {
    return NativeBridge.number(index);
  }

  /** Returns where the function finds an array's address. Array 0 is the one that it writes. */
  public static Address array(int index) {
    return NativeBridge.array(index);
  }

  /** Runs on one array. The caller keeps a {@link CollectorPause}. */
  public void run(double[] written, long first, long second) {
    try {
      NativeBridge.run(
          address, first, second, 0, 0, 0, 0, 0, 0, written, null, null, null, null, null, null);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** Runs with up to six more arrays of primitives, and up to eight numbers. */
  public void run(double[] written, Object[] read, long... numbers) {
    Object[] a = Arrays.copyOf(read, NativeBridge.ARRAYS - 1);
    long[] n = Arrays.copyOf(numbers, NativeBridge.NUMBERS);
    CollectorPause.takeIfDue();
    try {
      NativeBridge.run(
          address, n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], written, a[0], a[1], a[2], a[3],
          a[4], a[5]);
    } finally {
      Reference.reachabilityFence(this);
    }
  }
}
