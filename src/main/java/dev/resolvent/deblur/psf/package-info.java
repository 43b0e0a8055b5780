/** Point spread functions computed from a microscope's optics. */
@NullMarked
package dev.resolvent.deblur.psf;

import org.jspecify.annotations.NullMarked;
