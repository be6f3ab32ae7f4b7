package org.millwright.report.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.AtomicFile;
import org.millwright.core.internal.Extensions;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes a table as CSV, xlsx, Markdown or LaTeX. */
public final class TableFiles {
  private static final int CSV_DIGITS = 10;
  private static final int XLSX_CELL_LETTERS = 32_767;
  private static final int XLSX_ROWS_IN_MEMORY = 1000;

  /** A spreadsheet keeps fifteen digits of a number. */
  private static final double XLSX_EXACT_BELOW = 1e15;

  private static final Pattern FORMULA = Pattern.compile("'*(\\s*[=+\\-@]|[\\t\\r])");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$");
  private static final Pattern MARKDOWN = Pattern.compile("[\\\\`*_\\[\\]<>|&~$]");

  private TableFiles() {}

  public static Path save(Table table, Path file) {
    if (List.of("ngc", "nc", "gcode", "gco", "tap").contains(Extensions.of(file))) {
      throw RefusalException.of(
          "file",
          "A table cannot be saved as "
              + file.getFileName()
              + ". Post a toolpath or a cam first, as in save(GcodePost.linuxCnc().post(toolpath), name).");
    }
    return switch (Extensions.require(file, "A table", "csv", "xlsx", "md", "tex")) {
      case "csv" -> AtomicFile.writeText(file, out -> csv(table, out));
      case "md" -> AtomicFile.writeText(file, out -> markdown(table, out));
      case "tex" -> AtomicFile.writeText(file, out -> latex(table, out));
      default -> AtomicFile.write(file, out -> xlsx(table, out));
    };
  }

  private static void csv(Table table, Writer out) throws IOException {
    out.write(join(table.columns(), column -> csvText(column.name()), "", ",", "\n"));
    for (int row = 0; row < table.rowCount(); row++) {
      Progress.checkInterrupt();
      for (int i = 0; i < table.columnCount(); i++) {
        Column<?> column = table.column(i);
        String text = Cells.text(column, row, CSV_DIGITS);
        if (text.isEmpty() && table.columnCount() == 1) {
          // Readers skip a blank line, which would move every later row up.
          out.write("\"\"");
        }
        out.write(Cells.isNumeric(column) ? text : csvText(text));
        out.write(i + 1 < table.columnCount() ? ',' : '\n');
      }
    }
  }

  /** A spreadsheet takes what follows an apostrophe as text; our reader takes it off again. */
  private static String csvText(String text) {
    String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  private static void markdown(Table table, Writer out) throws IOException {
    UnaryOperator<String> text =
        raw -> MARKDOWN.matcher(raw).replaceAll("\\\\$0").replaceAll("\\R", " ");
    out.write(join(table.columns(), column -> text.apply(column.name()), "| ", " | ", " |\n"));
    out.write(join(table.columns(), c -> Cells.isNumeric(c) ? "--:" : "---", "|", "|", "|\n"));
    var cells = cells(table, text, UnaryOperator.identity());
    for (int row = 0; row < table.rowCount(); row++) {
      Progress.checkInterrupt();
      int at = row;
      out.write(join(cells, cell -> cell.apply(at), "| ", " | ", " |\n"));
    }
  }

  private static void latex(Table table, Writer out) throws IOException {
    out.write("% Needs \\usepackage{booktabs}.\n\\begin{tabular}");
    out.write(
        join(table.columns(), c -> Cells.isNumeric(c) ? "r" : "l", "{", "", "}\n\\toprule\n"));
    out.write(join(table.columns(), c -> Latex.text(c.name()), "", " & ", " \\\\\n\\midrule\n"));
    var cells = cells(table, Latex::text, Latex::number);
    for (int row = 0; row < table.rowCount(); row++) {
      Progress.checkInterrupt();
      int at = row;
      out.write(join(cells, cell -> cell.apply(at), "", " & ", " \\\\\n"));
    }
    out.write("\\bottomrule\n\\end{tabular}\n");
  }

  private static List<IntFunction<String>> cells(
      Table table, UnaryOperator<String> text, UnaryOperator<String> number) {
    int[] rows = Cells.shownRows(table.rowCount(), Integer.MAX_VALUE);
    return table.columns().stream()
        .<IntFunction<String>>map(
            column -> {
              IntFunction<String> cell = Cells.aligned(column, rows);
              return row -> (Cells.isNumeric(column) ? number : text).apply(cell.apply(row));
            })
        .toList();
  }

  private static void xlsx(Table table, OutputStream out) throws IOException {
    if (table.rowCount() >= Worksheet.MAX_ROWS) {
      throw RefusalException.of(
          "table",
          "The table has "
              + table.rowCount()
              + " rows, and a sheet holds "
              + (Worksheet.MAX_ROWS - 1)
              + " under its header; save it as .csv.");
    }
    var workbook = new Workbook(out, "Millwright", null);
    Worksheet sheet = workbook.newWorksheet("Table");
    for (int i = 0; i < table.columnCount(); i++) {
      sheet.value(0, i, table.column(i).name());
      sheet.style(0, i).bold().set();
    }
    for (int row = 0; row < table.rowCount(); row++) {
      Progress.checkInterrupt();
      for (int i = 0; i < table.columnCount(); i++) {
        Column<?> column = table.column(i);
        if (column.isMissing(row)) {
          continue;
        }
        if (isXlsxNumber(column, row)) {
          sheet.value(row + 1, i, Cells.number(column, row));
        } else {
          sheet.value(row + 1, i, xlsxText(column, row));
        }
      }
      if ((row + 1) % XLSX_ROWS_IN_MEMORY == 0) {
        sheet.flush();
      }
    }
    workbook.finish();
  }

  private static boolean isXlsxNumber(Column<?> column, int row) {
    double bound = column instanceof LongColumn ? XLSX_EXACT_BELOW : Double.POSITIVE_INFINITY;
    return Cells.isNumeric(column) && Math.abs(Cells.number(column, row)) < bound;
  }

  private static String xlsxText(Column<?> column, int row) {
    String text = Cells.text(column, row, CSV_DIGITS);
    if (text.length() > XLSX_CELL_LETTERS) {
      throw RefusalException.of(
          "table",
          "Row "
              + (row + 1)
              + " of "
              + column.name()
              + " is longer than the "
              + XLSX_CELL_LETTERS
              + " characters that a sheet's cell holds; save the table as .csv.");
    }
    return text;
  }

  private static <T> String join(
      List<T> items, Function<T, String> text, String start, String between, String end) {
    return items.stream().map(text).collect(Collectors.joining(between, start, end));
  }
}
