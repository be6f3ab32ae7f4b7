package org.millwright.economics.flame;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.millwright.core.Tabular;
import org.millwright.core.Units;
import org.millwright.core.internal.Numbers;
import org.millwright.motion.CuttingProcess;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/** The tip, pressures, speed, flows, kerf and tolerance of one cut, each with its source. */
public final class FlameSettings implements CuttingProcess, Tabular, Reportable {
  private final FlameCut cut;
  private final String row;
  private final Map<FlameQuantity, FlameValue> values;
  private final List<String> warnings;
  private final boolean usUnits;

  FlameSettings(
      FlameCut cut,
      String row,
      Map<FlameQuantity, FlameValue> values,
      List<String> warnings,
      boolean usUnits) {
    this.cut = cut;
    this.row = row;
    this.values = new EnumMap<>(values);
    this.warnings = List.copyOf(warnings);
    this.usUnits = usUnits;
  }

  FlameSettings withWarning(String warning) {
    List<String> all = new ArrayList<>(warnings);
    all.add(warning);
    return new FlameSettings(cut, row, values, all, usUnits);
  }

  /**
   * Returns a copy whose table, and whose quotes, show inches, psi and cubic feet. Every method
   * that returns a number stays metric.
   */
  public FlameSettings withUsUnits() {
    return new FlameSettings(cut, row, values, warnings, true);
  }

  /**
   * Returns a quantity with its range and source. The speed, the three flows, the kerf, the times
   * and the cutting oxygen's pressure are always there; the rest only where a table gives them.
   */
  public Optional<FlameValue> value(FlameQuantity quantity) {
    return Optional.ofNullable(values.get(quantity));
  }

  /** Returns the plate's thickness, in mm. */
  public double thickness() {
    return cut.thickness();
  }

  /** Returns the jet's path through the plate, in mm, which on a bevel exceeds the thickness. */
  public double effectiveThickness() {
    return cut.thickness() * cut.slant();
  }

  /** Returns the fuel. */
  public FuelGas fuel() {
    return cut.fuel();
  }

  @Override
  public double kerf() {
    return number(FlameQuantity.KERF);
  }

  @Override
  public double speed() {
    return number(FlameQuantity.SPEED);
  }

  @Override
  public double preheatTime() {
    return number(FlameQuantity.PREHEAT_TIME);
  }

  @Override
  public double pierceTime() {
    return number(FlameQuantity.PIERCE_TIME);
  }

  @Override
  public double bevel() {
    return cut.bevel();
  }

  /** Returns Table 9's tolerance, ± mm; there is none for plate over 254 mm. */
  @Override
  public OptionalDouble tolerance() {
    return value(FlameQuantity.TOLERANCE).stream().mapToDouble(FlameValue::value).findFirst();
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the cost of labour and gas for a metre of steady cutting, in the prices' currency. */
  public double costPerMetre(FlamePrices prices) {
    return hoursPerMetre()
        * (prices.hourlyRate()
            + number(FlameQuantity.FUEL_FLOW) * prices.fuelPrice(fuel())
            + oxygenFlow() * prices.oxygenPrice());
  }

  /** The suspect cells behind the speed and the flows; Table 9's bear on no cost. */
  List<String> doubtsOnCost() {
    return warnings.stream()
        .filter(warning -> warning.contains(Lookup.SUSPECT) && !warning.startsWith("Table 9"))
        .toList();
  }

  double hoursPerMetre() {
    return 1000 / speed() / 60;
  }

  double oxygenFlow() {
    return number(FlameQuantity.PREHEAT_OXYGEN_FLOW) + number(FlameQuantity.CUTTING_OXYGEN_FLOW);
  }

  double number(FlameQuantity quantity) {
    return value(quantity).orElseThrow().value();
  }

  boolean showsUsUnits() {
    return usUnits;
  }

  String row() {
    return row;
  }

  /** Returns the columns {@code quantity, value, min, max, unit, source}. */
  @Override
  public Table table() {
    return table(15);
  }

  private Table table(int digits) {
    DoubleUnaryOperator rounded = x -> Double.parseDouble(Numbers.readable(x, digits));
    var rows = Rows.of("Settings", "quantity", "value", "min", "max", "unit", "source");
    values.forEach(
        (quantity, x) -> {
          double unit = usUnits ? quantity.measure.metricPerUs : 1;
          rows.add(
              quantity.label,
              rounded.applyAsDouble(x.value() / unit),
              rounded.applyAsDouble(x.min() / unit),
              rounded.applyAsDouble(x.max() / unit),
              usUnits ? quantity.measure.us : quantity.measure.metric,
              x.source());
        });
    return rows.table();
  }

  String title() {
    return cut.describe(size(thickness()));
  }

  private String size(double mm) {
    return usUnits ? Numbers.text(Units.toInch(mm), "in") : Numbers.text(mm, "mm");
  }

  @Override
  public Report report() {
    String length = bevel() > 0 ? "The length of cut is " + size(effectiveThickness()) + ". " : "";
    return Report.of(title())
        .withWarnings(warnings)
        .withText(length + "From " + row + ".")
        .with(table(3));
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
