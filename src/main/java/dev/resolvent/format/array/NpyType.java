package dev.resolvent.format.array;

import com.twelvemonkeys.imageio.metadata.tiff.Half;
import dev.resolvent.runtime.Internal;
import java.nio.ByteBuffer;

/** NumPy's real number types, by their codes: a letter for the kind, and the size in bytes. */
@Internal
public enum NpyType {
  B1,
  U1,
  I1,
  U2,
  I2,
  U4,
  I4,
  U8,
  I8,
  F2,
  F4,
  F8;

  private final char kind = name().charAt(0);
  private final int bytes = name().charAt(1) - '0';

  public int bytes() {
    return bytes;
  }

  public boolean isFloat() {
    return kind == 'F';
  }

  /** The bits of a number, less an integer's sign. */
  public int bits() {
    return Byte.SIZE * bytes - (kind == 'I' ? 1 : 0);
  }

  /** The largest value of an integer type; 1 for floats and booleans. */
  public double fullScale() {
    return kind == 'U' || kind == 'I' ? Math.pow(2, bits()) - 1 : 1;
  }

  double read(ByteBuffer data, int at) {
    return switch (this) {
      case B1 -> data.get(at) == 0 ? 0 : 1;
      case U1 -> Byte.toUnsignedInt(data.get(at));
      case I1 -> data.get(at);
      case U2 -> data.getChar(at);
      case I2 -> data.getShort(at);
      case U4 -> (double) Integer.toUnsignedLong(data.getInt(at));
      case I4 -> data.getInt(at);
      case U8 -> (double) data.getLong(at) + (data.getLong(at) < 0 ? 0x1p64 : 0);
      case I8 -> (double) data.getLong(at);
      case F2 -> Half.shortBitsToFloat(data.getShort(at));
      case F4 -> data.getFloat(at);
      case F8 -> data.getDouble(at);
    };
  }
}
