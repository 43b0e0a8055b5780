/** The methods that the paper compares its own with, at the end of section 4 and in section 5. */
@NullMarked
package dev.resolvent.solver.comparison;

import org.jspecify.annotations.NullMarked;
