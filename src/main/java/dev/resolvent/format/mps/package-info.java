/** Linear and quadratic programs in MPS and QPS files. */
@NullMarked
package dev.resolvent.format.mps;

import org.jspecify.annotations.NullMarked;
