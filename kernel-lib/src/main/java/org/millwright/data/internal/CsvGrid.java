package org.millwright.data.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.millwright.core.RefusalException;

/** Splits delimited text into cells. */
public final class CsvGrid {
  /** In order of preference: a comma comes last, since it may be a decimal mark. */
  private static final char[] DELIMITERS = {'\t', ';', '|', ','};

  private static final int SAMPLE_ROWS = 200;
  private static final Pattern DECLARED =
      Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?(?=[\\r\\n])");
  private static final Pattern GUARDED = Pattern.compile("'+\\s*[=+\\-@]");

  private CsvGrid() {}

  /** Splits at the delimiter that Excel's {@code sep=} line names, or else that gives even rows. */
  public static Grid read(String file, String text) {
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt()) {
      return read(file, text.substring(declared.end()), declared.group(1).charAt(0));
    }
    char best = ',';
    int bestScore = 0;
    for (char delimiter : DELIMITERS) {
      int score = text.indexOf(delimiter) < 0 ? 0 : evenRows(text, delimiter);
      if (score > bestScore) {
        best = delimiter;
        bestScore = score;
      }
    }
    return read(file, text, best);
  }

  public static Grid read(String file, String text, char delimiter) {
    var grid = new Grid(file, delimiter == ',' ? DecimalMark.POINT : DecimalMark.UNKNOWN);
    refuseIfPlainlyTooLarge(grid, text, delimiter);
    int row = 0;
    try (CSVParser parser = parser(text, delimiter)) {
      for (CSVRecord record : parser) {
        List<Object> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
          cells.add(clean(cell));
        }
        grid.add(++row, cells);
      }
    } catch (IOException | UncheckedIOException e) {
      throw RefusalException.of(
          file,
          file
              + ", row "
              + (row + 1)
              + ": a quotation mark opens a cell and does not end it. Quote the whole cell, and"
              + " double any quotation mark inside it.",
          e);
    }
    return grid;
  }

  /** Splitting a huge file takes seconds, so the cells with a letter or digit are counted first. */
  private static void refuseIfPlainlyTooLarge(Grid grid, String text, char delimiter) {
    int rows = 0;
    int width = 0;
    int column = 0;
    boolean rowCounted = false;
    boolean mayOpenQuote = true;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && (quoted || mayOpenQuote)) {
        // A doubled mark closes the quotation and opens it again.
        quoted = !quoted;
      } else if (!quoted && (c == delimiter || c == '\n' || c == '\r')) {
        column = c == delimiter ? column + 1 : 0;
        rowCounted &= c == delimiter;
        mayOpenQuote = true;
      } else if (!Character.isWhitespace(c)) {
        mayOpenQuote = quoted;
        if (Character.isLetterOrDigit(c)) {
          rows += rowCounted ? 0 : 1;
          rowCounted = true;
          width = Math.max(width, column + 1);
        }
      }
    }
    grid.requireRoom(rows, width);
  }

  /** Takes off the apostrophe that keeps a spreadsheet from running a cell as a formula. */
  private static String clean(String cell) {
    String text = Grid.trim(cell);
    return text.startsWith("'") && GUARDED.matcher(text).lookingAt() ? text.substring(1) : text;
  }

  /** How many of the first rows split into the commonest number of cells, if that is over one. */
  private static int evenRows(String text, char delimiter) {
    Map<Integer, Integer> rowsByWidth = new HashMap<>();
    try (CSVParser parser = parser(text, delimiter)) {
      parser.stream()
          .limit(SAMPLE_ROWS)
          .filter(record -> record.size() > 1)
          .forEach(record -> rowsByWidth.merge(record.size(), 1, Integer::sum));
    } catch (IOException | UncheckedIOException e) {
      // The rows up to the stray quotation mark still count.
    }
    return rowsByWidth.values().stream().max(Integer::compare).orElse(0);
  }

  private static CSVParser parser(String text, char delimiter) throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    return CSVParser.parse(text, format);
  }
}
