package dev.resolvent.format.table;

import dev.resolvent.runtime.Internal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** A sheet of an Excel 97-2003 workbook, which is held whole. No formula is evaluated. */
@Internal
public record XlsSheet(HSSFSheet sheet) implements Table {
  /** The heap that a workbook takes, for each byte of its file. */
  public static final int HEAP_PER_BYTE = 25;

  public static boolean matches(byte[] bytes) {
    return bytes.length >= 8 && FileMagic.valueOf(bytes) == FileMagic.OLE2;
  }

  public static List<Sheet> all(byte[] bytes) throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(bytes), false)) {
      return IntStream.range(0, book.getNumberOfSheets())
          .mapToObj(
              k ->
                  new Sheet(
                      book.getSheetName(k),
                      book.getSheetVisibility(k) == SheetVisibility.VISIBLE,
                      new XlsSheet(book.getSheetAt(k))))
          .toList();
    }
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    for (org.apache.poi.ss.usermodel.Row cells : sheet) {
      Object[] values = new Object[Math.max(0, cells.getLastCellNum())];
      Arrays.setAll(values, j -> value(cells.getCell(j)));
      Row row = new Row(cells.getRowNum() + 1L, values, cells.getZeroHeight());
      if (row.width() > 0 && !visitor.test(row)) {
        return;
      }
    }
  }

  private static Object value(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    CellType type = cell.getCellType();
    CellStyle style = cell.getCellStyle();
    return switch (type == CellType.FORMULA ? cell.getCachedFormulaResultType() : type) {
      case NUMERIC ->
          SheetDates.isDate(style.getDataFormat(), style.getDataFormatString())
              ? SheetDates.cell(cell.getLocalDateTimeCellValue())
              : Cells.boxed(cell.getNumericCellValue());
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
      case ERROR -> "#N/A";
      default -> "";
    };
  }
}
