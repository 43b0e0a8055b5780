/**
 * The algorithms of Boţ, Csetnek and Heinrich (2013), and those that they compare with, each as it
 * is printed. They are written against resolvents. A prox is the resolvent of a subdifferential, so
 * Algorithms 14, 17, 19 and 20 are Algorithms 1, 6, 10 and 12.
 */
@NullMarked
package dev.resolvent.solver.named;

import org.jspecify.annotations.NullMarked;
