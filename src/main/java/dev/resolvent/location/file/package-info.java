/** Reads points from CSV, TSV, XLSX, GeoJSON and TSPLIB files. */
@NullMarked
package dev.resolvent.location.file;

import org.jspecify.annotations.NullMarked;
