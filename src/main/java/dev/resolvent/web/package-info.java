/** Controllers, errors and authentication. */
@NullMarked
package dev.resolvent.web;

import org.jspecify.annotations.NullMarked;
