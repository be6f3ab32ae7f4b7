package org.millwright.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.report.internal.Cells;
import tech.tablesaw.api.Table;

/** A summary: named quantities with their units, one to a line. */
public final class Facts implements Tabular, Reportable {
  private record Fact(String name, double value, String unit, String text) {}

  private static final Facts EMPTY = new Facts(List.of());

  private final List<Fact> facts;

  private Facts(List<Fact> facts) {
    this.facts = List.copyOf(facts);
  }

  /** Starts an empty summary. */
  public static Facts of() {
    return EMPTY;
  }

  /** Returns a copy with a quantity added. The unit is empty for a count or a ratio. */
  public Facts with(String name, double value, String unit) {
    return with(new Fact(name, value, unit, ""));
  }

  /** Returns a copy with a line of words added. */
  public Facts with(String name, String text) {
    return with(new Fact(name, Double.NaN, "", text));
  }

  private Facts with(Fact fact) {
    List<Fact> all = new ArrayList<>(facts);
    all.add(fact);
    return new Facts(all);
  }

  /** Returns a quantity by its name, in the unit that it is shown with. */
  public double value(String name) {
    List<Fact> numbers = facts.stream().filter(fact -> !Double.isNaN(fact.value())).toList();
    return numbers.stream()
        .filter(fact -> fact.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                RefusalException.of(
                    "name",
                    "There is no quantity \""
                        + name
                        + "\"; there are "
                        + numbers.stream().map(Fact::name).toList()
                        + "."))
        .value();
  }

  /** Returns the columns {@code quantity}, {@code value}, {@code unit} and {@code text}. */
  @Override
  public Table table() {
    var rows = Rows.of("Summary", "quantity", "value", "unit", "text");
    facts.forEach(fact -> rows.add(fact.name(), fact.value(), fact.unit(), fact.text()));
    return rows.table();
  }

  @Override
  public Report report() {
    return Report.of("").with(this);
  }

  /** Some summaries' values under column names such as {@code fibre_length_m}, each its own. */
  static Map<String, Object> asColumns(List<Facts> summaries) {
    Map<String, Object> columns = new LinkedHashMap<>();
    for (Fact fact : summaries.stream().flatMap(summary -> summary.facts.stream()).toList()) {
      String name =
          (fact.name() + " " + fact.unit().replace("°", "deg").replace("%", "percent"))
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", " ")
              .strip()
              .replace(' ', '_');
      while (columns.containsKey(name)) {
        name += "_again";
      }
      columns.put(name, fact.text().isEmpty() ? fact.value() : fact.text());
    }
    return columns;
  }

  List<Map.Entry<String, String>> lines() {
    return facts.stream().map(fact -> Map.entry(fact.name(), shown(fact))).toList();
  }

  private static String shown(Fact fact) {
    if (Double.isNaN(fact.value())) {
      return fact.text();
    }
    String gap = fact.unit().isEmpty() || fact.unit().startsWith("°") ? "" : " ";
    return Numbers.readable(fact.value(), Cells.SHOWN_DIGITS) + gap + fact.unit();
  }

  @Override
  public String toString() {
    return lines().stream()
        .map(line -> line.getKey() + ": " + line.getValue())
        .collect(Collectors.joining("\n"));
  }
}
