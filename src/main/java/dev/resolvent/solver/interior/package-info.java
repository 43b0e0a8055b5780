/** The interior-point method for linear, quadratic and second-order cone programs. */
@NullMarked
package dev.resolvent.solver.interior;

import org.jspecify.annotations.NullMarked;
