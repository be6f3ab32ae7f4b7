package org.millwright.machine.gcode;

import java.util.StringJoiner;
import org.millwright.core.internal.Numbers;
import org.millwright.motion.Axis;
import org.millwright.motion.internal.AxisSets;

/** A preflight's result as JSON. Its names are a promise to users' scripts. */
final class PreflightJson {
  private PreflightJson() {}

  static String of(String name, Flavour flavour, GcodeCheck result, Totals totals) {
    var extents = new StringJoiner(",\n    ", "{\n    ", "\n  }").setEmptyValue("{}");
    for (Axis axis : AxisSets.of(totals.axes)) {
      extents.add(
          quoted(axis.columnName())
              + ": {\"min\": "
              + number(totals.min[axis.index()])
              + ", \"max\": "
              + number(totals.max[axis.index()])
              + "}");
    }
    var findings = new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
    for (PreflightFinding finding : result.findings()) {
      findings.add(
          "{\"line\": "
              + finding.line()
              + ", \"severity\": "
              + quoted(severity(finding))
              + ", \"code\": "
              + quoted(finding.code())
              + ", \"message\": "
              + quoted(finding.message())
              + "}");
    }
    return String.join(
        ",\n  ",
        "{\n  \"file\": " + quoted(name),
        "\"passed\": " + result.passed(),
        "\"complete\": " + result.isComplete(),
        "\"dialect\": " + quoted(flavour.description()),
        "\"lines\": " + result.lineCount(),
        "\"moves\": " + totals.moves,
        "\"cut_length_mm\": " + number(result.cutLength()),
        "\"rapid_length_mm\": " + number(result.rapidLength()),
        "\"time_s\": " + number(result.seconds()),
        "\"time_counts\": " + quoted(totals.timeBasis()),
        "\"tools\": " + totals.tools,
        "\"extents\": " + extents,
        "\"findings\": " + findings + "\n}");
  }

  static String severity(PreflightFinding finding) {
    return finding.isFault() ? "fault" : "warning";
  }

  private static String number(double value) {
    return Numbers.significant(BlockWriter.rounded(value, 8), 10);
  }

  private static String quoted(String text) {
    var json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        json.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        json.append(c);
      }
    }
    return json.append('"').toString();
  }
}
