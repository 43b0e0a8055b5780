package dev.resolvent.format.table;

import dev.resolvent.runtime.Internal;

/** One of a file's tables: a sheet of a workbook, or a layer of a map. */
@Internal
public record Sheet(String name, boolean visible, Table table) {}
