package org.stiction.schemas.internal.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A hash of values by their bits. Lengths are hashed too, so neighbours cannot run together. */
public final class Digest {
  private final MessageDigest sha;
  private final ByteBuffer pending = ByteBuffer.allocate(4096);

  public Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JDK has SHA-256", impossible);
    }
  }

  public Digest whole(long value) {
    if (!pending.hasRemaining()) {
      flush();
    }
    pending.putLong(value);
    return this;
  }

  public Digest number(double value) {
    return whole(Double.doubleToLongBits(value));
  }

  public Digest numbers(double... values) {
    whole(values.length);
    for (double value : values) {
      number(value);
    }
    return this;
  }

  public Digest bytes(byte[] bytes) {
    whole(bytes.length).flush();
    sha.update(bytes);
    return this;
  }

  public Digest text(String text) {
    return bytes(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Returns 128 bits of the hash, and ends it. */
  public String hex() {
    flush();
    return HexFormat.of().formatHex(sha.digest(), 0, 16);
  }

  private void flush() {
    sha.update(pending.array(), 0, pending.position());
    pending.clear();
  }
}
