package dev.resolvent.format.image;

import dev.resolvent.runtime.Internal;

/**
 * What the downloads take over from the file that was sent.
 *
 * @param format NPY for bare numbers, too
 * @param text a FITS file's header cards, or a TIFF file's description; else empty
 */
@Internal
public record ImageOrigin(ImageFormat format, ColourProfile profile, String text) {
  static final ImageOrigin NUMBERS = new ImageOrigin(ImageFormat.NPY, ColourProfile.NONE, "");
}
