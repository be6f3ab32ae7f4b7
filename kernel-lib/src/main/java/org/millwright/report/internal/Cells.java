package org.millwright.report.internal;

import java.math.BigDecimal;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.millwright.core.Progress;
import org.millwright.core.internal.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.columns.Column;

/** The text of a table's cells. A missing value is empty. */
public final class Cells {
  public static final int SHOWN_DIGITS = 6;
  public static final int SHOWN_ROWS = 40;

  /** Stands for the rows that a shortened table leaves out. */
  static final int GAP = -1;

  private static final int ROWS_AT_EACH_END = 6;
  private static final int MOST_DECIMALS = 7;

  /** A larger value is taken as meant, however great its neighbours are. */
  private static final double MOST_NOISE = 1e-11;

  private Cells() {}

  static boolean isNumeric(Column<?> column) {
    return column instanceof NumericColumn<?>;
  }

  /** One cell by itself, to so many significant digits. */
  static String text(Column<?> column, int row, int digits) {
    if (column.isMissing(row)) {
      return "";
    }
    return isFractional(column)
        ? Numbers.significant(number(column, row), digits)
        : String.valueOf(column.get(row));
  }

  /**
   * Cells for the eye. Numbers share a count of decimals, so that their points line up, unless that
   * would hide a small value among large ones; rounding noise alone does not part them, and then
   * rounds to zero.
   */
  static IntFunction<String> aligned(Column<?> column, int[] rows) {
    if (!isFractional(column)) {
      return row -> text(column, row, SHOWN_DIGITS);
    }
    double[] sizes =
        IntStream.of(rows)
            .filter(row -> row != GAP)
            .mapToDouble(row -> Math.abs(number(column, row)))
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    double largest = sizes.length == 0 ? 1 : sizes[sizes.length - 1];
    double noise = Math.min(1e-13 * largest, MOST_NOISE);
    int allowed = Math.max(0, SHOWN_DIGITS - 1 - (int) Math.floor(Math.log10(largest)));
    int needed = 0;
    boolean hidesDigits = largest >= 1e15;
    for (double size : sizes) {
      Progress.checkInterrupt();
      if (size > noise) {
        var shown = new BigDecimal(Numbers.significant(size, SHOWN_DIGITS));
        int decimals = shown.scale();
        needed = Math.max(needed, decimals);
        // A short value, such as a published 1.125, reads as another if it loses a digit.
        hidesDigits |=
            decimals > allowed
                && (size < Math.pow(10, 2 - allowed)
                    || (shown.precision() <= 4 && shown.doubleValue() == size));
      }
    }
    int decimals = Math.min(needed, allowed);
    boolean apart = hidesDigits || decimals > MOST_DECIMALS;
    return row -> {
      if (column.isMissing(row)) {
        return "";
      }
      double value = number(column, row);
      return apart ? Numbers.readable(value, SHOWN_DIGITS) : Numbers.fixed(value, decimals);
    };
  }

  /** The rows to show: all of them, or both ends with a {@link #GAP} between. */
  static int[] shownRows(int count, int limit) {
    if (count <= limit) {
      return IntStream.range(0, count).toArray();
    }
    return IntStream.rangeClosed(-ROWS_AT_EACH_END, ROWS_AT_EACH_END)
        .map(i -> i < 0 ? i + ROWS_AT_EACH_END : i == 0 ? GAP : count - ROWS_AT_EACH_END + i - 1)
        .toArray();
  }

  static double number(Column<?> column, int row) {
    // A float's widened digits are noise: 0.1f is not 0.1000000015.
    return column instanceof FloatColumn floats
        ? Double.parseDouble(Float.toString(floats.getFloat(row)))
        : ((NumericColumn<?>) column).getDouble(row);
  }

  private static boolean isFractional(Column<?> column) {
    return column instanceof DoubleColumn || column instanceof FloatColumn;
  }
}
