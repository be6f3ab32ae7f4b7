package org.millwright.report;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Spreads the value of one case of a sweep over columns. */
final class Outputs {
  private Outputs() {}

  static Map<String, @Nullable Object> of(@Nullable Object value) {
    Map<String, @Nullable Object> columns = new LinkedHashMap<>();
    if (value instanceof Facts facts) {
      columns.putAll(Facts.asColumns(List.of(facts)));
    } else if (value instanceof Reportable result) {
      Report report = result.report();
      columns.putAll(Facts.asColumns(report.summaries()));
      columns.put("warnings", String.join(" ", report.warnings()));
    } else if (value instanceof Map<?, ?> map) {
      // Map.of has no order of its own, and a table's columns should not change between runs.
      Map<String, @Nullable Object> entries =
          map instanceof LinkedHashMap<?, ?> ? columns : new TreeMap<>();
      map.forEach((key, entry) -> entries.put(String.valueOf(key), entry));
      return entries;
    } else if (value instanceof Record record) {
      for (RecordComponent component : record.getClass().getRecordComponents()) {
        columns.put(component.getName(), read(component, record));
      }
    } else {
      columns.put("result", value);
    }
    return columns;
  }

  private static @Nullable Object read(RecordComponent component, Record record) {
    try {
      var accessor = component.getAccessor();
      accessor.setAccessible(true);
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read " + component.getName() + " of " + record, e);
    }
  }
}
