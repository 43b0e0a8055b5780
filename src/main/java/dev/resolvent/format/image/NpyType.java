package dev.resolvent.format.image;

import com.twelvemonkeys.imageio.metadata.tiff.Half;
import java.nio.ByteBuffer;

/** The NumPy sample types, by their codes. Integers are divided by their type's maximum. */
enum NpyType {
  B1(8),
  U1(8),
  I1(7),
  U2(16),
  I2(15),
  U4(32),
  I4(31),
  U8(64),
  I8(63),
  F2(ImageHeader.FLOAT),
  F4(ImageHeader.FLOAT),
  F8(ImageHeader.FLOAT);

  private final int bits;

  NpyType(int bits) {
    this.bits = bits;
  }

  int bits() {
    return bits;
  }

  int bytes() {
    return name().charAt(1) - '0';
  }

  double read(ByteBuffer data, int at) {
    return switch (this) {
      case B1 -> data.get(at) == 0 ? 0 : 1;
      case U1 -> Byte.toUnsignedInt(data.get(at)) / 255.0;
      case I1 -> data.get(at) / 127.0;
      case U2 -> data.getChar(at) / 65535.0;
      case I2 -> data.getShort(at) / 32767.0;
      case U4 -> Integer.toUnsignedLong(data.getInt(at)) / (0x1p32 - 1);
      case I4 -> data.getInt(at) / (0x1p31 - 1);
      case U8 -> (double) data.getLong(at) / 0x1p64 + (data.getLong(at) < 0 ? 1 : 0);
      case I8 -> (double) data.getLong(at) / 0x1p63;
      case F2 -> Half.shortBitsToFloat(data.getShort(at));
      case F4 -> data.getFloat(at);
      case F8 -> data.getDouble(at);
    };
  }
}
