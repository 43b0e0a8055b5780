package dev.resolvent.format.image;

import dev.resolvent.runtime.Internal;
import java.nio.ByteBuffer;

/**
 * How a file stores one sample. Integers are read as fractions of their type's maximum, and floats
 * as they are; every range here is in those units.
 *
 * @param width in bits, the sign included
 */
@Internal
public record SampleType(Kind kind, int width) {
  public static final SampleType BYTE = new SampleType(Kind.UNSIGNED, 8);
  public static final SampleType SHORT = new SampleType(Kind.UNSIGNED, 16);
  public static final SampleType FLOAT = new SampleType(Kind.FLOAT, 32);
  public static final SampleType DOUBLE = new SampleType(Kind.FLOAT, 64);

  public enum Kind {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  /** The type with so many bits of magnitude: 15 is a signed short, and 0 a double. */
  static SampleType ofBits(int bits) {
    if (bits == ImageHeader.FLOAT) {
      return DOUBLE;
    }
    return bits % 8 == 7
        ? new SampleType(Kind.SIGNED, bits + 1)
        : new SampleType(Kind.UNSIGNED, bits);
  }

  public boolean isFloat() {
    return kind == Kind.FLOAT;
  }

  /** The bits of an integer's magnitude; zero for floats. */
  public int bits() {
    return isFloat() ? ImageHeader.FLOAT : kind == Kind.SIGNED ? width - 1 : width;
  }

  /** The stored number that is read as 1. */
  public double unit() {
    return isFloat() ? 1 : Math.scalb(1.0, bits()) - 1;
  }

  /** The least sample that a download can hold. */
  public double lowest() {
    return isFloat() ? Double.NEGATIVE_INFINITY : kind == Kind.SIGNED ? -1 - 1 / unit() : 0;
  }

  /** The greatest sample that a download can hold. */
  public double highest() {
    return isFloat() ? Double.POSITIVE_INFINITY : 1;
  }

  /** Writes the nearest number that the type holds. The width is 8, 16, 32 or 64. */
  void put(ByteBuffer to, double sample) {
    long bits;
    if (isFloat()) {
      bits =
          width == 32
              ? Float.floatToRawIntBits((float) sample)
              : Double.doubleToRawLongBits(sample);
    } else {
      double whole = Math.floor(unit() * Math.min(1, Math.max(lowest(), sample)) + 0.5);
      boolean pastLong = kind == Kind.UNSIGNED && whole >= 0x1p63;
      bits = pastLong ? (long) (whole - 0x1p63) ^ Long.MIN_VALUE : (long) whole;
    }
    switch (width) {
      case 8 -> to.put((byte) bits);
      case 16 -> to.putShort((short) bits);
      case 32 -> to.putInt((int) bits);
      default -> to.putLong(bits);
    }
  }
}
