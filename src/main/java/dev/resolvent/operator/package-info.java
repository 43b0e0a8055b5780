/** Linear operators K and their adjoints. */
@NullMarked
package dev.resolvent.operator;

import org.jspecify.annotations.NullMarked;
