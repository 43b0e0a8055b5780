/** Arrays and matrices of numbers in files: NPY, NPZ, Matrix Market and tables of text. */
@NullMarked
package dev.resolvent.format.array;

import org.jspecify.annotations.NullMarked;
