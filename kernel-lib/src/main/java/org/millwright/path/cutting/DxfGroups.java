package org.millwright.path.cutting;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;

/** A DXF file as its groups: pairs of a code and a value, numbered from 0. */
final class DxfGroups {
  static final int MAX_GROUPS = 5_000_000;

  private static final int COMMENT = 999;

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:U\\+\\p{XDigit}{4}|x\\p{XDigit}{2})");

  private final String name;
  private final String text;
  private final boolean binary;
  private short[] codes = new short[1024];
  private int[] starts = new int[1024];
  private int size;

  DxfGroups(String name, byte[] bytes) {
    this.name = name;
    this.binary = DxfText.isBinary(bytes);
    this.text = DxfText.decode(name, bytes);
    int at = 0;
    while (at < text.length() && !(size > 0 && is(size - 1, "EOF"))) {
      int end = lineEnd(at);
      String code = text.substring(at, end).trim();
      int value = afterLineEnd(end);

      if (code.isEmpty()) {
        at = value;
        continue;
      }
      if (!isCode(code)) {
        throw RefusalException.of(
            name,
            (size == 0 ? name + " is not a DXF file: line " : name + " is damaged: line ")
                + lineOf(at)
                + " should hold a group code, not \""
                + shortened(code)
                + "\".");
      }
      add(Short.parseShort(code), value);
      at = nextLine(value);
    }
  }

  private static boolean isCode(String code) {
    int first = code.charAt(0) == '-' ? 1 : 0;
    return code.length() > first && code.length() <= first + 4 && hasOnly(code, first, "");
  }

  /** Whether there are only digits and some marks, from a place on. */
  private static boolean hasOnly(String value, int from, String marks) {
    for (int i = from; i < value.length(); i++) {
      char c = value.charAt(i);
      if ((c < '0' || c > '9') && marks.indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }

  static void requireFew(String name, int groups) {
    if (groups > MAX_GROUPS) {
      throw RefusalException.of(name, name + " is over the limit of " + MAX_GROUPS + " values.");
    }
  }

  private void add(short code, int start) {
    if (code == COMMENT) {
      return;
    }
    requireFew(name, size + 1);
    if (size == codes.length) {
      Progress.checkInterrupt();
      codes = Arrays.copyOf(codes, 2 * size);
      starts = Arrays.copyOf(starts, 2 * size);
    }
    codes[size] = code;
    starts[size++] = start;
  }

  private int lineEnd(int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  private int nextLine(int from) {
    return afterLineEnd(lineEnd(from));
  }

  private int afterLineEnd(int end) {
    if (end == text.length() || text.charAt(end) == '\n') {
      return Math.min(text.length(), end + 1);
    }
    // The doubled return comes of converting a Windows file's line ends a second time.
    return end + (text.startsWith("\r\r\n", end) ? 3 : text.startsWith("\r\n", end) ? 2 : 1);
  }

  private int lineOf(int offset) {
    int line = 1;
    for (int at = 0; at < offset; at = nextLine(at)) {
      line++;
    }
    return line;
  }

  private static String shortened(String value) {
    String plain = value.substring(0, Math.min(30, value.length())).replaceAll("\\p{Cntrl}", "?");
    return value.length() > 30 ? plain + "…" : plain;
  }

  String name() {
    return name;
  }

  int size() {
    return size;
  }

  int code(int group) {
    return codes[group];
  }

  /** Whether a group starts a record of some type. */
  boolean is(int group, String type) {
    return codes[group] == 0 && text(group).equalsIgnoreCase(type);
  }

  String text(int group) {
    String value = text.substring(starts[group], lineEnd(starts[group])).trim();
    return value.indexOf('\\') < 0
        ? value
        : ESCAPE.matcher(value).replaceAll(escape -> unescaped(escape.group()));
  }

  private static String unescaped(String escape) {
    String hex = escape.substring(escape.charAt(1) == 'x' ? 2 : 3);
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex, 16)));
  }

  /** DXF groups no thousands, so a comma can only be the decimal mark of a careless exporter. */
  double number(int group) {
    String value = text(group);
    double number;
    try {
      // Java would also take hexadecimal, and a suffix such as the d of 45d.
      number =
          hasOnly(value, 0, ".,-+eE") ? Double.parseDouble(value.replace(',', '.')) : Double.NaN;
    } catch (NumberFormatException e) {
      number = Double.NaN;
    }
    if (!Double.isFinite(number)) {
      throw refuse(group, "\"" + shortened(value) + "\" is not a number.");
    }
    return number;
  }

  RefusalException refuse(int group, String problem) {
    String where = binary ? ", value " + (group + 1) : ", line " + lineOf(starts[group]);
    return RefusalException.of(name, name + where + ": " + problem);
  }
}
