package org.millwright.data;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.millwright.core.Tabular;
import org.millwright.data.internal.CsvGrid;
import org.millwright.data.internal.DecimalMark;
import org.millwright.data.internal.FileTable;
import org.millwright.data.internal.Grid;
import org.millwright.data.internal.TextFile;
import org.millwright.data.internal.XlsxGrid;
import tech.tablesaw.api.Table;

/**
 * Reads a table from CSV or xlsx, however it was saved: with a byte-order mark, in UTF-16 or a Thai
 * or Western code page, with semicolons and decimal commas, a title above the header or empty rows.
 * What could be read in two ways is refused with its row and column, and a {@code with…} call
 * settles it. A file holds at most 64 MB and five million cells.
 */
public final class TableFile implements Tabular {
  private static final int MAX_MEGABYTES = 64;

  private final Path file;
  private final Optional<Charset> encoding;
  private final DecimalMark mark;
  private final Optional<String> sheet;

  private TableFile(
      Path file, Optional<Charset> encoding, DecimalMark mark, Optional<String> sheet) {
    this.file = file;
    this.encoding = encoding;
    this.mark = mark;
    this.sheet = sheet;
  }

  /** Reads a file that needs no hint. */
  public static Table readTable(Path file) {
    return of(file).table();
  }

  /** Reads a file that needs no hint. */
  public static Table readTable(String file) {
    return of(file).table();
  }

  /** Names a file, to give hints before reading it with {@link #table()}. */
  public static TableFile of(String file) {
    return of(Path.of(file));
  }

  /** Names a file, to give hints before reading it with {@link #table()}. */
  public static TableFile of(Path file) {
    return new TableFile(file, Optional.empty(), DecimalMark.UNKNOWN, Optional.empty());
  }

  /** Returns a copy that reads text in a named encoding, such as {@code windows-1251}. */
  public TableFile withEncoding(String name) {
    return new TableFile(file, Optional.of(TextFile.charset(name)), mark, sheet);
  }

  /** Returns a copy for which {@code 1,234} is a little over one. */
  public TableFile withDecimalComma() {
    return new TableFile(file, encoding, DecimalMark.COMMA, sheet);
  }

  /** Returns a copy for which {@code 1.234} is a little over one. */
  public TableFile withDecimalPoint() {
    return new TableFile(file, encoding, DecimalMark.POINT, sheet);
  }

  /** Returns a copy that reads the named sheet of a workbook with several. */
  public TableFile withSheet(String name) {
    return new TableFile(file, encoding, mark, Optional.of(name));
  }

  /** Reads the file. A column is numeric if each of its cells is a number or blank. */
  @Override
  public Table table() {
    byte[] bytes = TextFile.bytes(file, MAX_MEGABYTES);
    String name = String.valueOf(file.getFileName());
    Grid grid =
        XlsxGrid.isWorkbook(bytes)
            ? XlsxGrid.read(name, bytes, sheet)
            : CsvGrid.read(name, TextFile.decode(name, bytes, encoding));
    return FileTable.of(grid, mark);
  }
}
