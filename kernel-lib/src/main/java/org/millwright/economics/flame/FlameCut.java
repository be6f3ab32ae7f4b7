package org.millwright.economics.flame;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.millwright.core.RefusalException;
import org.millwright.core.Units;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;

/**
 * A cut through low-carbon steel, whose {@link #settings()} the handbook's tables give.
 *
 * <pre>{@code
 * FlameCut.of(20, "natural gas").withKerf(2.3).settings()
 * }</pre>
 *
 * <p>Between two rows the thicker one is used whole, since tips come only in their listed sizes and
 * a row's tip, pressures and speed belong together.
 */
public final class FlameCut {
  private final double thickness;
  private final FuelGas fuel;
  private final FlameMode mode;
  private final double bevel;
  private final double conditions;
  private final Map<FlameQuantity, Double> own;

  private FlameCut(
      double thickness,
      FuelGas fuel,
      FlameMode mode,
      double bevel,
      double conditions,
      Map<FlameQuantity, Double> own) {
    this.thickness = thickness;
    this.fuel = fuel;
    this.mode = mode;
    this.bevel = bevel;
    this.conditions = conditions;
    this.own = Map.copyOf(own);
  }

  /** Describes a square cut by machine through a thickness in mm. */
  public static FlameCut of(double thickness, FuelGas fuel) {
    Require.positive("thickness", thickness, "mm");
    return new FlameCut(thickness, fuel, FlameMode.MACHINE, 0, 0.5, Map.of());
  }

  /**
   * Describes a square cut by machine, of a thickness in mm, with the fuel named as {@link
   * FuelGas#named} takes it.
   */
  public static FlameCut of(double thickness, String fuel) {
    return of(thickness, FuelGas.named(fuel));
  }

  /** Returns a copy that is cut in another mode. */
  public FlameCut withMode(FlameMode mode) {
    return new FlameCut(thickness, fuel, mode, bevel, conditions, own);
  }

  /**
   * Returns this cut if the metal is low-carbon steel, such as "mild steel", "A36" or "S275".
   *
   * @throws RefusalException for any other metal, with the processes that cut it
   */
  public FlameCut withMetal(String metal) {
    Metals.requireLowCarbonSteel(metal);
    return this;
  }

  /**
   * Returns a copy that is bevelled through the whole thickness, from 0 to 60° off square. Settings
   * go by the length of cut, thickness / cos(bevel).
   */
  public FlameCut withBevel(double bevel) {
    Require.between("bevel", bevel, 0, 60, "°");
    return new FlameCut(thickness, fuel, mode, bevel, conditions, own);
  }

  /**
   * Returns a copy that takes another point of the tables' ranges; it is 0.5 otherwise.
   *
   * @param conditions from 0, the low speed and high consumption of short cuts, dirty plate or a
   *     new operator, to 1, the high speed and low consumption of the best work
   */
  public FlameCut withConditions(double conditions) {
    Require.between("conditions", conditions, 0, 1, "");
    return new FlameCut(thickness, fuel, mode, bevel, conditions, own);
  }

  /** Returns a copy with a kerf that you measured, from 0.1 to 50 mm. */
  public FlameCut withKerf(double kerf) {
    return with(FlameQuantity.KERF, Require.between("kerf", kerf, 0.1, 50, "mm"));
  }

  /** Returns a copy with your own speed, in mm/min. */
  public FlameCut withSpeed(double speed) {
    return with(FlameQuantity.SPEED, Require.positive("speed", speed, "mm/min"));
  }

  /** Returns a copy with your own wait before the cutting oxygen opens, in s. */
  public FlameCut withPreheatTime(double time) {
    return with(FlameQuantity.PREHEAT_TIME, Require.notNegative("preheatTime", time, "s"));
  }

  /** Returns a copy with your own wait after the cutting oxygen opens, in s. */
  public FlameCut withPierceTime(double time) {
    return with(FlameQuantity.PIERCE_TIME, Require.notNegative("pierceTime", time, "s"));
  }

  private FlameCut with(FlameQuantity quantity, double value) {
    Map<FlameQuantity, Double> all = new EnumMap<>(FlameQuantity.class);
    all.putAll(own);
    all.put(quantity, value);
    return new FlameCut(thickness, fuel, mode, bevel, conditions, all);
  }

  /**
   * Looks the settings up.
   *
   * @throws RefusalException if no table covers the thickness, with the fuels and modes that do
   */
  public FlameSettings settings() {
    FlameSettings settings =
        find().orElseThrow(() -> Coverage.refusal(thickness, slant(), fuel, mode));
    if (!own.containsKey(FlameQuantity.SPEED)) {
      return settings;
    }
    FlameCut plain = new FlameCut(thickness, fuel, mode, bevel, conditions, Map.of());
    FlameValue listed = plain.settings().value(FlameQuantity.SPEED).orElseThrow();
    return settings.speed() > listed.min() - 0.5 && settings.speed() < listed.max() + 0.5
        ? settings
        : settings.withWarning(
            "Your speed is outside the table's "
                + (listed.min() < listed.max() ? Numbers.text(listed.min()) + " to " : "")
                + Numbers.text(listed.max(), "mm/min")
                + ".");
  }

  Optional<FlameSettings> find() {
    Optional<FlameSettings> found = fromBevelTable();
    for (TipChart chart : TipChart.of(fuel, mode)) {
      found = found.or(() -> from(chart));
    }
    return found;
  }

  Optional<FlameSettings> from(TipChart chart) {
    double inches = Units.toInch(thickness * slant());
    return chart.row(inches).map(row -> from(chart, row, inches));
  }

  private FlameSettings from(TipChart chart, HandbookRow row, double inches) {
    var lookup = new Lookup(fuel, thickness * slant(), conditions, own);
    lookup.take(chart.name(), row, TipChart.THICKNESS);
    if (!row.has("speed_ipm")) {
      lookup.fillHeavySpeed(row);
    }
    if (inches < chart.first() - TipChart.ROUND_OFF) {
      lookup.warn(
          chart.name()
              + " starts at "
              + Numbers.text(Units.inch(chart.first()), "mm")
              + "; its first row stands in for this slightly thinner plate.");
    }
    if (chart.number() == 8 && mode == FlameMode.MACHINE) {
      lookup.warn(
          "Only Table 8 covers propane at this thickness. Its speeds are for high-speed tips, and"
              + " well above those of the tables for shapes: try a cut, and slow it with withSpeed.");
    }
    if (chart.number() == 5 && mode == FlameMode.MACHINE) {
      lookup.warn(
          "Only Table 5 covers natural gas by machine at this thickness. It is for drop cuts, and a shape may need a lower speed: try a cut first.");
    }
    if (bevel > 0) {
      lookup.warn(
          "Table 11 does not cover this bevel, so these are the settings for a square cut of the"
              + " same length. A tilted flame loses heat: try a cut first.");
    }
    return finish(lookup, chart.name(), row.max(TipChart.THICKNESS));
  }

  private Optional<FlameSettings> fromBevelTable() {
    if (fuel != FuelGas.NATURAL_GAS || mode != FlameMode.MACHINE) {
      return Optional.empty();
    }
    List<HandbookRow> rows =
        HandbookRow.all("table11-bevels").stream()
            .filter(row -> Math.abs(row.number("bevel_deg") - bevel) < TipChart.ROUND_OFF)
            .toList();
    double inches = Units.toInch(thickness * slant());
    if (rows.isEmpty() || thickness < 6) {
      return Optional.empty();
    }
    return rows.stream()
        .filter(row -> effectiveThickness(row) > inches - TipChart.ROUND_OFF)
        .min(Comparator.comparingDouble(this::effectiveThickness))
        .map(
            row -> {
              var lookup = new Lookup(fuel, thickness * slant(), conditions, own);
              lookup.take("Table 11", row, row.isSuspect("a_in") ? "a_in" : "c_in");
              return finish(lookup, "Table 11", effectiveThickness(row));
            });
  }

  /** Where a row's width and depth fit its angle, they outvote its printed length. */
  private double effectiveThickness(HandbookRow row) {
    return row.isSuspect("a_in") ? row.number("c_in") : row.number("b_in") * slant();
  }

  private FlameSettings finish(Lookup lookup, String table, double rowInches) {
    lookup.complete(thickness);
    String row = table + ", the row for " + Numbers.significant(rowInches, 4) + " in";
    return new FlameSettings(this, row, lookup.values(), lookup.warnings(), false);
  }

  double thickness() {
    return thickness;
  }

  FuelGas fuel() {
    return fuel;
  }

  double bevel() {
    return bevel;
  }

  double slant() {
    return 1 / Math.cos(Math.toRadians(bevel));
  }

  String describe(String size) {
    return size
        + " steel, "
        + fuel
        + ", "
        + mode.label()
        + " cutting"
        + (bevel > 0 ? ", " + Numbers.text(bevel, "°") + " bevel" : "");
  }

  @Override
  public String toString() {
    return describe(Numbers.text(thickness, "mm"));
  }
}
