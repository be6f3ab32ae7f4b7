package org.millwright.economics.flame;

import static org.millwright.economics.flame.FlameQuantity.CUTTING_OXYGEN_FLOW;
import static org.millwright.economics.flame.FlameQuantity.CUTTING_OXYGEN_PRESSURE;
import static org.millwright.economics.flame.FlameQuantity.FUEL_FLOW;
import static org.millwright.economics.flame.FlameQuantity.FUEL_PRESSURE;
import static org.millwright.economics.flame.FlameQuantity.HEAVY_SHAPE_OXYGEN_FLOW;
import static org.millwright.economics.flame.FlameQuantity.HEAVY_STRAIGHT_OXYGEN_FLOW;
import static org.millwright.economics.flame.FlameQuantity.KERF;
import static org.millwright.economics.flame.FlameQuantity.PIERCE_TIME;
import static org.millwright.economics.flame.FlameQuantity.PREHEAT_OXYGEN_FLOW;
import static org.millwright.economics.flame.FlameQuantity.PREHEAT_OXYGEN_PRESSURE;
import static org.millwright.economics.flame.FlameQuantity.PREHEAT_TIME;
import static org.millwright.economics.flame.FlameQuantity.SPEED;
import static org.millwright.economics.flame.FlameQuantity.STARTING_FUEL_PRESSURE;
import static org.millwright.economics.flame.FlameQuantity.STARTING_OXYGEN_PRESSURE;
import static org.millwright.economics.flame.FlameQuantity.TIP;
import static org.millwright.economics.flame.FlameQuantity.TOLERANCE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.millwright.core.Units;
import org.millwright.core.internal.Numbers;

/** Gathers one cut's settings from the tables, and estimates those that its table leaves out. */
final class Lookup {
  static final String SUSPECT = " has a suspect cell in the row used. ";

  private static final double ATMOSPHERE_PSI = 14.696;
  private static final double OUNCES_PER_POUND = 16;
  private static final double HEAVY_FROM_INCHES = 8;

  /** The names under which the tables give each quantity. */
  private static final Map<FlameQuantity, List<String>> COLUMNS =
      new EnumMap<>(
          Map.ofEntries(
              Map.entry(TIP, List.of("orifice_in")),
              Map.entry(CUTTING_OXYGEN_PRESSURE, List.of("cutting_oxygen_psi", "oxygen_psi")),
              Map.entry(
                  PREHEAT_OXYGEN_PRESSURE, List.of("preheat_oxygen_psi", "low_preheat_oxygen_psi")),
              Map.entry(
                  FUEL_PRESSURE,
                  List.of(
                      "fuel_psi",
                      "gas_psi",
                      "propane_psi",
                      "gas_oz_per_in2",
                      "low_preheat_gas_oz_per_in2")),
              Map.entry(STARTING_OXYGEN_PRESSURE, List.of("high_preheat_oxygen_psi")),
              Map.entry(STARTING_FUEL_PRESSURE, List.of("high_preheat_gas_psi")),
              Map.entry(SPEED, List.of("speed_ipm")),
              Map.entry(CUTTING_OXYGEN_FLOW, List.of("cutting_oxygen_cfh", "oxygen_cfh")),
              Map.entry(PREHEAT_OXYGEN_FLOW, List.of("preheat_oxygen_cfh")),
              Map.entry(FUEL_FLOW, List.of("fuel_cfh", "acetylene_cfh", "gas_cfh", "propane_cfh")),
              Map.entry(KERF, List.of("kerf_in"))));

  private final Map<FlameQuantity, FlameValue> values = new EnumMap<>(FlameQuantity.class);
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> assumed = new ArrayList<>();
  private final FuelGas fuel;
  private final double inches;
  private final double conditions;

  /** Starts with the user's own figures, which no table then replaces. */
  Lookup(
      FuelGas fuel, double effectiveThickness, double conditions, Map<FlameQuantity, Double> own) {
    this.fuel = fuel;
    this.inches = Units.toInch(effectiveThickness);
    this.conditions = conditions;
    own.forEach((quantity, x) -> values.put(quantity, new FlameValue(x, x, x, "yours")));
  }

  Map<FlameQuantity, FlameValue> values() {
    return values;
  }

  List<String> warnings() {
    return new ArrayList<>(warnings);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** Takes all that a row gives; the key is the column by which it was chosen. */
  void take(String table, HandbookRow row, String key) {
    noteDoubt(table, row, key);
    COLUMNS.forEach(
        (quantity, names) -> {
          for (String name : names) {
            if (row.has(name) && !values.containsKey(quantity)) {
              double scale = name.endsWith("oz_per_in2") ? 1 / OUNCES_PER_POUND : 1;
              put(quantity, scale * row.min(name), scale * row.max(name), table);
              noteDoubt(table, row, name);
            }
          }
        });
    if (row.has("tip_no")) {
      HandbookRow drill =
          HandbookRow.all("drill-sizes").stream()
              .filter(size -> size.number("drill_no") == row.number("tip_no"))
              .findFirst()
              .orElseThrow();
      double diameter = drill.number("diameter_in");
      put(TIP, diameter, diameter, table + ", tip No. " + Numbers.text(row.number("tip_no")));
    }
  }

  /** Table 2 gives its heavy rows no speeds of their own, only 4 in/min at 12 in and 2 at 36. */
  void fillHeavySpeed(HandbookRow row) {
    double speed = 4 - 2 * (row.max(TipChart.THICKNESS) - 12) / (36 - 12);
    put(SPEED, speed, speed, "estimated: Table 2's fall from 4 to 2 in/min, taken as even");
  }

  /** Adds what no row gave. */
  void complete(double thickness) {
    estimateFlows();
    estimateKerf();
    if (inches > HEAVY_FROM_INCHES - TipChart.ROUND_OFF) {
      put(HEAVY_STRAIGHT_OXYGEN_FLOW, 80 * inches, 100 * inches, "Table 10");
      put(HEAVY_SHAPE_OXYGEN_FLOW, 120 * inches, 120 * inches, "Table 10");
    }
    findTolerance(Units.toInch(thickness));
    if (inches > HEAVY_FROM_INCHES - TipChart.ROUND_OFF) {
      warn("Plate this heavy is seldom pierced by the torch: start at an edge or a drilled hole.");
    }
    // Starting values for a test pierce. Acetylene's flame is the hottest, so it waits least.
    double preheat = Math.ceil((5 + 10 * inches) * (fuel == FuelGas.ACETYLENE ? 1 : 1.5));
    double pierce = Math.ceil(10 * (0.5 + inches)) / 10;
    assume(PREHEAT_TIME, preheat, "withPreheatTime");
    assume(PIERCE_TIME, pierce, "withPierceTime");
    if (!assumed.isEmpty()) {
      warn(
          "No table gives the waits at a pierce. Time a test pierce, and replace the assumed "
              + String.join(" and ", assumed)
              + ".");
    }
  }

  private void assume(FlameQuantity time, double seconds, String setter) {
    if (!values.containsKey(time)) {
      put(time, seconds, seconds, "assumed, from no source: set it with " + setter);
      assumed.add(Numbers.text(seconds, "s") + " (" + setter + ")");
    }
  }

  private void estimateFlows() {
    if (!values.containsKey(CUTTING_OXYGEN_FLOW)) {
      FlameValue pressure = us(CUTTING_OXYGEN_PRESSURE);
      double perPsi = jetCoefficient() * Math.pow(us(TIP).value(), 2);
      put(
          CUTTING_OXYGEN_FLOW,
          perPsi * (pressure.min() + ATMOSPHERE_PSI),
          perPsi * (pressure.max() + ATMOSPHERE_PSI),
          "estimated: a choked jet, as in Table 8");
    }
    if (!values.containsKey(FUEL_FLOW)) {
      // Only the natural-gas tables lack it.
      double flow = TipChart.of(fuel, FlameMode.HAND).get(0).nextThicker(inches).number("gas_cfh");
      put(FUEL_FLOW, flow, flow, "estimated: Table 3, for cutting by hand");
    }
    List<HandbookRow> compared = TipChart.comparison(fuel).rows();
    double ratio =
        compared.stream().mapToDouble(row -> row.number("preheat_oxygen_cfh")).sum()
            / compared.stream().mapToDouble(row -> row.number("fuel_cfh")).sum();
    FlameValue flow = us(FUEL_FLOW);
    put(
        PREHEAT_OXYGEN_FLOW,
        ratio * flow.min(),
        ratio * flow.max(),
        "estimated: Table 8's ratio of oxygen to fuel");
  }

  /** A choked jet's flow is in proportion to its area and its absolute pressure. */
  private static double jetCoefficient() {
    return HandbookRow.all("table8-fuel-costs").stream()
        .mapToDouble(
            row ->
                row.number("cutting_oxygen_cfh")
                    / Math.pow(row.number("orifice_in"), 2)
                    / (row.number("cutting_oxygen_psi") + ATMOSPHERE_PSI))
        .average()
        .orElseThrow();
  }

  private void estimateKerf() {
    if (values.containsKey(KERF)) {
      return;
    }
    TipChart shapes = TipChart.of(FuelGas.NATURAL_GAS, FlameMode.MACHINE).get(0);
    double leastRatio =
        shapes.rows().stream()
            .mapToDouble(row -> row.number("kerf_in") / row.number("orifice_in"))
            .min()
            .orElseThrow();
    double kerf = shapes.nextThicker(inches).number("kerf_in");
    if (values.containsKey(TIP)) {
      kerf = Math.max(kerf, leastRatio * us(TIP).value());
    }
    put(KERF, kerf, kerf, "estimated: Table 4, for a like thickness and tip");
    warn(
        "The table gives no kerf, so "
            + Numbers.significant(Units.inch(kerf), 3)
            + " mm is an estimate. Parts come out off size by as much as it is wrong: measure a"
            + " test cut and give it to withKerf.");
  }

  private void findTolerance(double thickness) {
    List<HandbookRow> rows = HandbookRow.all("table9-tolerances");
    for (int i = 0; i < rows.size(); i++) {
      HandbookRow row = rows.get(i);
      if (row.number("thickness_up_to_in") > thickness - TipChart.ROUND_OFF) {
        if (row.isSuspect("tolerance_in")) {
          double mean =
              (rows.get(i - 1).number("tolerance_in") + rows.get(i + 1).number("tolerance_in")) / 2;
          put(TOLERANCE, mean, mean, "estimated: between its neighbours in Table 9");
          noteDoubt("Table 9", row, "tolerance_in");
        } else {
          put(TOLERANCE, row.number("tolerance_in"), row.number("tolerance_in"), "Table 9");
        }
        return;
      }
    }
    warn("Table 9 gives no tolerance for plate over 254 mm (10 in).");
  }

  private void noteDoubt(String table, HandbookRow row, String column) {
    if (row.isSuspect(column)) {
      warn(table + SUSPECT + row.text("note"));
    }
  }

  /** Sets a quantity from the two ends of its range in US units, unless it is set already. */
  private void put(FlameQuantity quantity, double end, double otherEnd, String source) {
    double min = Math.min(end, otherEnd) * quantity.measure.metricPerUs;
    double max = Math.max(end, otherEnd) * quantity.measure.metricPerUs;
    double share =
        switch (quantity.measure) {
          case LENGTH -> 0;
          case SPEED -> conditions;
          case FLOW -> 1 - conditions;
          // A row's range of tips passes much the same flow, the smallest at the most pressure.
          case PRESSURE -> quantity == CUTTING_OXYGEN_PRESSURE && hasChoiceOfTips() ? 1 : 0.5;
          case TIME -> 0.5;
        };
    values.putIfAbsent(quantity, new FlameValue(min + share * (max - min), min, max, source));
  }

  private boolean hasChoiceOfTips() {
    FlameValue tip = values.get(TIP);
    return tip != null && tip.min() < tip.max();
  }

  private FlameValue us(FlameQuantity quantity) {
    FlameValue metric = Objects.requireNonNull(values.get(quantity));
    double factor = quantity.measure.metricPerUs;
    return new FlameValue(
        metric.value() / factor, metric.min() / factor, metric.max() / factor, metric.source());
  }
}
