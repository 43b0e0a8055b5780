package dev.resolvent.format.image;

import java.nio.charset.StandardCharsets;

/**
 * What a file says its samples mean. It is carried to the downloads and never applied.
 *
 * @param icc an ICC profile, or no bytes
 * @param pngChunks a PNG file's gamma, chromaticity and colour space chunks, whole
 */
record ColourProfile(byte[] icc, byte[] pngChunks) {
  static final ColourProfile NONE = ofIcc(new byte[0]);

  /** Real profiles stay under a few megabytes. */
  static final int LARGEST = 16 << 20;

  private static final int ICC_HEADER = 128;

  static ColourProfile ofIcc(byte[] icc) {
    return new ColourProfile(icc, new byte[0]);
  }

  /** Whether there is an ICC profile, and one that describes so many channels. */
  boolean describes(int channels) {
    String space = channels == 1 ? "GRAY" : channels == 3 ? "RGB " : "CMYK";
    return icc.length > ICC_HEADER
        && new String(icc, 16, 4, StandardCharsets.ISO_8859_1).equals(space);
  }
}
