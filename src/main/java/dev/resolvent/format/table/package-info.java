/** Tables of cells, as people and spreadsheets save them. */
@NullMarked
package dev.resolvent.format.table;

import org.jspecify.annotations.NullMarked;
