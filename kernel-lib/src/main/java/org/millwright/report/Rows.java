package org.millwright.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Builds a Tablesaw table a row at a time. A column's type follows its values: {@code int}s, other
 * numbers as {@code double}s, booleans, or else text. {@code long}s stay such if one has over ten
 * digits. A null or NaN is a missing value.
 */
public final class Rows implements Tabular {
  private final String title;
  private final List<String> names;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  private Rows(String title, List<String> names) {
    this.title = title;
    this.names = names;
  }

  /** Starts a table. Let each column's name carry its unit, as {@code travel_mm} does. */
  public static Rows of(String title, String... columns) {
    return new Rows(title, List.of(columns));
  }

  /** Adds a row, with one value for each column, and returns this builder. */
  public Rows add(@Nullable Object... values) {
    if (values.length != names.size()) {
      throw RefusalException.of(
          "values",
          "Row " + (rows.size() + 1) + " has " + values.length + " values for " + names + ".");
    }
    rows.add(Arrays.asList(values.clone()));
    return this;
  }

  @Override
  public Table table() {
    Table table = Table.create(title);
    for (int index = 0; index < names.size(); index++) {
      List<@Nullable Object> values = new ArrayList<>();
      for (var row : rows) {
        values.add(row.get(index));
      }
      table.addColumns(column(names.get(index), values));
    }
    return table;
  }

  static Column<?> column(String name, List<@Nullable Object> values) {
    if (all(values, Integer.class)) {
      return fill(IntColumn.create(name), values, Integer.class::cast);
    }
    if (values.stream().anyMatch(Rows::isLong)
        && values.stream().allMatch(v -> v == null || v instanceof Long || v instanceof Integer)) {
      return fill(LongColumn.create(name), values, value -> ((Number) value).longValue());
    }
    if (all(values, Number.class)) {
      return fill(DoubleColumn.create(name), values, value -> ((Number) value).doubleValue());
    }
    if (all(values, Boolean.class)) {
      return fill(BooleanColumn.create(name), values, Boolean.class::cast);
    }
    return fill(StringColumn.create(name), values, Rows::text);
  }

  /** Whether a whole number has more digits than a CSV file keeps of a double. */
  private static boolean isLong(@Nullable Object value) {
    return value instanceof Long whole && Math.abs((double) whole) >= 1e10;
  }

  /** An array's own text is only its address. */
  private static String text(Object value) {
    if (!value.getClass().isArray()) {
      return value.toString();
    }
    String wrapped = Arrays.deepToString(new Object[] {value});
    return wrapped.substring(1, wrapped.length() - 1);
  }

  private static boolean all(List<@Nullable Object> values, Class<?> type) {
    var present = values.stream().filter(Objects::nonNull).toList();
    return !present.isEmpty() && present.stream().allMatch(type::isInstance);
  }

  private static <T> Column<T> fill(
      Column<T> column, List<@Nullable Object> values, Function<Object, T> convert) {
    for (Object value : values) {
      if (value == null || value.equals(Double.NaN)) {
        column.appendMissing();
      } else {
        column.append(convert.apply(value));
      }
    }
    return column;
  }
}
