package org.millwright.data.internal;

import java.util.ArrayList;
import java.util.List;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;

/** A file's cells before any meaning is given to them. Empty rows are left out. */
public final class Grid {
  private static final int MAX_CELLS = 5_000_000;
  private static final int MAX_COLUMNS = 1000;

  /**
   * A row and its number in the file, counted from 1. A cell is trimmed text, or a Double where a
   * workbook holds a number. The last cell is not blank.
   */
  record Line(int number, List<Object> cells) {
    Object cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
      return (int) cells.stream().filter(cell -> !cell.equals("")).count();
    }
  }

  private final String file;
  private final DecimalMark likelyMark;
  private final List<Line> lines = new ArrayList<>();
  private int width;

  Grid(String file, DecimalMark likelyMark) {
    this.file = file;
    this.likelyMark = likelyMark;
  }

  void add(int number, List<Object> cells) {
    Progress.checkInterrupt();
    int length = cells.size();
    while (length > 0 && cells.get(length - 1).equals("")) {
      length--;
    }
    if (length > 0) {
      lines.add(new Line(number, List.copyOf(cells.subList(0, length))));
      width = Math.max(width, length);
    }
    requireRoom(lines.size(), width);
  }

  void requireRoom(int rows, int columns) {
    if (columns > MAX_COLUMNS || (long) columns * rows > MAX_CELLS) {
      throw refuse("is over the limit of " + MAX_CELLS + " cells or " + MAX_COLUMNS + " columns.");
    }
  }

  /** Trims a cell of spaces, no-break and zero-width ones included. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
  }

  RefusalException refuse(String problem) {
    return RefusalException.of(file, file + " " + problem);
  }

  String file() {
    return file;
  }

  /** The decimal mark that the format implies where the numbers themselves do not tell. */
  DecimalMark likelyMark() {
    return likelyMark;
  }

  List<Line> lines() {
    return lines;
  }

  /** 0 for an empty sheet, 1 for a column of prose such as a read-me, 2 for a table. */
  int substance() {
    boolean numbers = lines.stream().anyMatch(line -> line.cell(0) instanceof Double);
    return numbers ? 2 : Math.min(2, width);
  }
}
