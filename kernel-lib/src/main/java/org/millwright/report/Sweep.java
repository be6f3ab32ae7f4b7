package org.millwright.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;
import org.millwright.core.internal.Workers;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Runs a function over a grid of parameters on all cores, and gives a table.
 *
 * <pre>{@code
 * Sweep.over("x", 1, 2, 3).and("y", 10, 20).run(at -> at.number("x") * at.number("y"))
 * }</pre>
 *
 * <p>The last parameter varies fastest. A grid has at most a million cases.
 */
public final class Sweep {
  private static final int MAX_CASES = 1_000_000;
  private static final String FAILURE = "failure";

  private final Map<String, List<?>> parameters;
  private final int size;

  private Sweep(Map<String, List<?>> parameters, int size) {
    this.parameters = parameters;
    this.size = size;
  }

  /** One point of the grid. */
  public static final class Case {
    private final Map<String, Object> values;

    private Case(Map<String, Object> values) {
      this.values = values;
    }

    /** Returns a numeric parameter. */
    public double number(String name) {
      return value(name, Number.class).doubleValue();
    }

    /** Returns a parameter that is a whole number, such as a count of teeth. */
    public int whole(String name) {
      double value = number(name);
      if (value != (int) value) {
        throw RefusalException.of(name, name + " is " + value + "; it must be a whole number.");
      }
      return (int) value;
    }

    /** Returns a parameter as text. */
    public String text(String name) {
      return value(name, Object.class).toString();
    }

    /** Returns a parameter of any type. */
    public <T> T value(String name, Class<T> type) {
      Object value = values.get(name);
      if (value == null) {
        throw RefusalException.of(
            name, "The sweep has no parameter \"" + name + "\"; it has " + values.keySet() + ".");
      }
      if (!type.isInstance(value)) {
        throw RefusalException.of(
            name, name + " is " + value + ", not a " + type.getSimpleName() + ".");
      }
      return type.cast(value);
    }

    @Override
    public String toString() {
      return values.toString();
    }
  }

  /** Starts a grid with a numeric parameter, whose name is also its column's. */
  public static Sweep over(String name, double... values) {
    return new Sweep(Map.of(), 1).and(name, values);
  }

  /** Starts a grid with a parameter of any type. */
  public static Sweep over(String name, List<?> values) {
    return new Sweep(Map.of(), 1).and(name, values);
  }

  /** Returns evenly spaced values, both ends included, from 2 to a million of them. */
  public static double[] range(double from, double to, int count) {
    Require.finite("from", from, "");
    Require.finite("to", to, "");
    double[] values = new double[Require.count("count", count, 2, MAX_CASES)];
    Arrays.setAll(values, i -> i == count - 1 ? to : from + (to - from) * i / (count - 1));
    return values;
  }

  /** Returns a grid with one more numeric parameter. */
  public Sweep and(String name, double... values) {
    requireFew(values.length);
    return and(name, Arrays.stream(values).boxed().toList());
  }

  /** Returns a grid with one more parameter of any type. */
  public Sweep and(String name, List<?> values) {
    if (name.equalsIgnoreCase(FAILURE)
        || parameters.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
      throw RefusalException.of(name, "The sweep already has a column \"" + name + "\".");
    }
    requireFew(values.size());
    Map<String, List<?>> all = new LinkedHashMap<>(parameters);
    all.put(name, List.copyOf(values));
    return new Sweep(all, size * values.size());
  }

  private void requireFew(int values) {
    Require.between("The number of cases", (double) size * values, 1, MAX_CASES, "");
  }

  /**
   * Runs every case, several at once, and returns a row for each in the grid's order: the
   * parameters, the outputs, and {@code failure}, which has the reason if the case threw.
   *
   * <p>The function's value gives the outputs: a result gives its summary and its {@code warnings};
   * {@link Facts}, a map or a record gives its entries; anything else is the column {@code result}.
   */
  public Table run(Function<Case, ?> function) {
    Map<List<String>, List<String>> shared = new ConcurrentHashMap<>();
    List<Outcome> outcomes =
        Workers.map(
            "Sweeping", size, index -> new Outcome(outcome(function, caseAt(index)), shared));
    Set<String> outputs = new LinkedHashSet<>();
    outcomes.forEach(outcome -> outputs.addAll(outcome.names));
    outputs.remove(FAILURE);
    Table table = Table.create("Sweep");
    for (String name : parameters.keySet()) {
      table.addColumns(column(name, index -> caseAt(index).values.get(name)));
    }
    for (String output : outputs) {
      String name = output;
      while (name.equalsIgnoreCase(FAILURE)
          || table.columnNames().stream().anyMatch(name::equalsIgnoreCase)) {
        name = "result_" + name;
      }
      table.addColumns(column(name, index -> outcomes.get(index).get(output)));
    }
    return table.addColumns(column(FAILURE, index -> outcomes.get(index).get(FAILURE)));
  }

  private Column<?> column(String name, IntFunction<@Nullable Object> value) {
    List<@Nullable Object> values = new ArrayList<>(size);
    for (int index = 0; index < size; index++) {
      Progress.checkInterrupt();
      values.add(value.apply(index));
    }
    return Rows.column(name, values);
  }

  /** One case's outputs. A million maps would fill a small heap, so cases share their names. */
  private static final class Outcome {
    private final List<String> names;
    private final @Nullable Object[] values;

    Outcome(Map<String, @Nullable Object> outputs, Map<List<String>, List<String>> shared) {
      names = shared.computeIfAbsent(List.copyOf(outputs.keySet()), Function.identity());
      values = outputs.values().toArray();
    }

    @Nullable Object get(String name) {
      int index = names.indexOf(name);
      return index < 0 ? null : values[index];
    }
  }

  private Case caseAt(int index) {
    Map<String, Object> values = new LinkedHashMap<>();
    int stride = size;
    for (var parameter : parameters.entrySet()) {
      int count = parameter.getValue().size();
      stride /= count;
      values.put(parameter.getKey(), parameter.getValue().get(index / stride % count));
    }
    return new Case(values);
  }

  private static Map<String, @Nullable Object> outcome(Function<Case, ?> function, Case at) {
    try {
      return Outputs.of(function.apply(at));
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      // Our own messages stand alone; others, such as "/ by zero", need their type.
      boolean ours = e.getClass().getName().startsWith("org.millwright.");
      return Map.of(FAILURE, ours ? String.valueOf(e.getMessage()) : e.toString());
    }
  }

  @Override
  public String toString() {
    return "Sweep of " + size + " cases over " + parameters.keySet();
  }
}
