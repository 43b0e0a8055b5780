package dev.resolvent.format.image;

import dev.resolvent.format.array.NpyType;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToLongFunction;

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

  /** In the order of TIFF's SampleFormat. */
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

  /** As NumPy and OME name it, such as uint16. */
  public String name() {
    return (isFloat() ? "float" : kind == Kind.SIGNED ? "int" : "uint") + width;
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
    return isFloat()
        ? 1
        : width == 64 && kind == Kind.UNSIGNED ? 0x1p64 : (double) ((1L << bits()) - 1);
  }

  /** The least sample that a download can hold. */
  public double lowest() {
    return isFloat() ? Double.NEGATIVE_INFINITY : kind == Kind.SIGNED ? -1 - 1 / unit() : 0;
  }

  /** The greatest sample that a download can hold. */
  public double highest() {
    return isFloat() ? Double.POSITIVE_INFINITY : 1;
  }

  static SampleType of(NpyType type) {
    return type.isFloat() ? new SampleType(Kind.FLOAT, 8 * type.bytes()) : ofBits(type.bits());
  }

  NpyType npyType() {
    return NpyType.valueOf("UIF".charAt(kind.ordinal()) + String.valueOf(width / 8));
  }

  /** The narrowest type of 8, 16, 32 or 64 bits that holds this one. Floats have at least 32. */
  SampleType widened() {
    return new SampleType(kind, Math.max(isFloat() ? 32 : 8, Integer.highestOneBit(2 * width - 1)));
  }

  /** The bits of the nearest number that the type holds; zero for NaN in an integer. */
  long encode(double sample) {
    if (isFloat()) {
      return width == 32
          ? Float.floatToRawIntBits((float) sample)
          : Double.doubleToRawLongBits(sample);
    }
    double whole = Math.floor(unit() * Math.min(1, Math.max(lowest(), sample)) + 0.5);
    boolean pastLong = kind == Kind.UNSIGNED && whole >= 0x1p63;
    return pastLong ? (long) (whole - 0x1p63) ^ Long.MIN_VALUE : (long) whole;
  }

  /** Writes so many encoded samples of a {@link #widened} type. */
  void write(int count, IntToLongFunction encoded, ByteOrder order, OutputStream out)
      throws IOException {
    ByteBuffer block = ByteBuffer.allocate(1 << 16).order(order);
    for (int i = 0; i < count; i++) {
      if (!block.hasRemaining()) {
        out.write(block.array());
        block.clear();
      }
      long bits = encoded.applyAsLong(i);
      switch (width) {
        case 8 -> block.put((byte) bits);
        case 16 -> block.putShort((short) bits);
        case 32 -> block.putInt((int) bits);
        default -> block.putLong(bits);
      }
    }
    out.write(block.array(), 0, block.position());
  }
}
