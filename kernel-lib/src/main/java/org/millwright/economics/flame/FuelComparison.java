package org.millwright.economics.flame;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.geometry.Vector2;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/**
 * What a metre of steady cutting costs with each fuel, and the prices at which the choice changes.
 * Cost = time × (hourly rate + fuel flow × fuel price + oxygen flow × oxygen price).
 */
public final class FuelComparison implements Tabular, Reportable {
  private final List<FlameSettings> cuts;
  private final FlamePrices prices;
  private final List<String> warnings;

  private FuelComparison(List<FlameSettings> cuts, FlamePrices prices, List<String> warnings) {
    this.cuts = List.copyOf(cuts);
    this.prices = prices;
    List<String> all = new ArrayList<>(warnings);
    cuts.forEach(cut -> all.addAll(cut.doubtsOnCost()));
    this.warnings = List.copyOf(all);
  }

  /**
   * Compares the fuels that have a price, on a thickness in mm. From 12 to 50.8 mm the settings are
   * Table 8's, which put every fuel to the same work; elsewhere they are each fuel's own for
   * cutting by machine.
   */
  public static FuelComparison of(double thickness, FlamePrices prices) {
    if (prices.fuels().isEmpty()) {
      throw RefusalException.of("prices", "The prices name no fuel; add some with withFuelPrice.");
    }
    List<FlameSettings> cuts = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    boolean alike = true;
    for (FuelGas fuel : prices.fuels()) {
      FlameCut cut = FlameCut.of(thickness, fuel);
      var compared = cut.withMode(FlameMode.HIGH_SPEED).from(TipChart.comparison(fuel));
      alike &= compared.isPresent();
      compared
          .or(cut::find)
          .ifPresentOrElse(
              cuts::add, () -> warnings.add("No table covers " + fuel + " at this thickness."));
    }
    if (cuts.isEmpty()) {
      throw Coverage.refusal(thickness, 1, prices.fuels().iterator().next(), FlameMode.MACHINE);
    }
    if (!alike) {
      warnings.add(
          "Outside Table 8's 12 to 50.8 mm each fuel has its own table, and some flows are"
              + " estimates, so a small difference in cost means little.");
    }
    return new FuelComparison(cuts, prices, warnings);
  }

  /** Compares settings of your own choice, one for each fuel, all on the same thickness. */
  public static FuelComparison of(List<FlameSettings> cuts, FlamePrices prices) {
    if (cuts.stream().map(FlameSettings::thickness).distinct().count() != 1
        || cuts.stream().map(FlameSettings::fuel).distinct().count() != cuts.size()) {
      throw RefusalException.of(
          "cuts", "Give one cut for each fuel to be compared, all on the same thickness.");
    }
    cuts.forEach(cut -> prices.fuelPrice(cut.fuel()));
    return new FuelComparison(cuts, prices, List.of());
  }

  /** Returns the settings on which a fuel's cost rests. */
  public FlameSettings settings(FuelGas fuel) {
    return cuts.stream()
        .filter(cut -> cut.fuel() == fuel)
        .findFirst()
        .orElseThrow(() -> RefusalException.of("fuel", "The comparison leaves out " + fuel + "."));
  }

  /** Returns a fuel's cost for a metre of cut. */
  public double costPerMetre(FuelGas fuel) {
    return settings(fuel).costPerMetre(prices);
  }

  /** Returns the fuel that costs least. */
  public FuelGas cheapest() {
    return cheapestAt(prices).fuel();
  }

  private FlameSettings cheapestAt(FlamePrices at) {
    return cuts.stream().min(Comparator.comparingDouble(c -> c.costPerMetre(at))).orElseThrow();
  }

  /** Returns the price of 1 m³ of oxygen at which two fuels cost the same, if there is one. */
  public OptionalDouble breakEvenOxygenPrice(FuelGas fuel, FuelGas rival) {
    return breakEven(fuel, rival, prices::withOxygenPrice);
  }

  /** Returns the hourly rate at which two fuels cost the same, if there is one. */
  public OptionalDouble breakEvenHourlyRate(FuelGas fuel, FuelGas rival) {
    return breakEven(fuel, rival, prices::withHourlyRate);
  }

  /** Returns the price of 1 m³ of a fuel at which it costs what its rival does, if there is one. */
  public OptionalDouble breakEvenFuelPrice(FuelGas fuel, FuelGas rival) {
    return breakEven(fuel, rival, price -> prices.withFuelPrice(fuel, price));
  }

  /** Cost is linear in each price, so two points give the crossing exactly. */
  private OptionalDouble breakEven(FuelGas fuel, FuelGas rival, DoubleFunction<FlamePrices> at) {
    double scale = 1 + prices.hourlyRate();
    double free = difference(fuel, rival, at.apply(0));
    double fall = free - difference(fuel, rival, at.apply(scale));
    boolean parallel = Math.abs(fall) <= 1e-12 * settings(fuel).costPerMetre(at.apply(scale));
    return parallel || free / fall < 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(scale * Math.abs(free / fall));
  }

  private double difference(FuelGas fuel, FuelGas rival, FlamePrices at) {
    return settings(fuel).costPerMetre(at) - settings(rival).costPerMetre(at);
  }

  /** Returns each fuel's cost against the price of oxygen, with the break-even points. */
  public XYChart oxygenPriceChart() {
    return chart("price of oxygen", "/m³", prices.oxygenPrice(), prices::withOxygenPrice);
  }

  /** Returns each fuel's cost against the hourly rate, with the break-even points. */
  public XYChart hourlyRateChart() {
    return chart("hourly rate", "/h", prices.hourlyRate(), prices::withHourlyRate);
  }

  /** Returns each fuel's cost against the price of one of them, with the break-even points. */
  public XYChart fuelPriceChart(FuelGas fuel) {
    return chart(
        "price of " + fuel,
        "/m³",
        prices.fuelPrice(settings(fuel).fuel()),
        price -> prices.withFuelPrice(fuel, price));
  }

  private XYChart chart(String name, String per, double now, DoubleFunction<FlamePrices> at) {
    double end = now > 0 ? 2.5 * now : 1;
    Plot plot =
        Plot.of(
            "Cost against the " + name + ", " + size(),
            Character.toUpperCase(name.charAt(0))
                + name.substring(1)
                + " ("
                + prices.currency()
                + per
                + ")",
            costLabel());
    List<Vector2> crossings = new ArrayList<>();
    for (FlameSettings cut : cuts) {
      double[] cost = {cut.costPerMetre(at.apply(0)), cut.costPerMetre(at.apply(end))};
      plot = plot.line(cut.fuel().toString(), new double[] {0, end}, cost);
      plot = plot.coloured(List.of(FuelGas.values()).indexOf(cut.fuel()));
      for (FlameSettings rival : cuts.subList(0, cuts.indexOf(cut))) {
        breakEven(cut.fuel(), rival.fuel(), at).stream()
            .filter(price -> price <= end)
            .forEach(price -> crossings.add(Vector2.of(price, cut.costPerMetre(at.apply(price)))));
      }
    }
    if (!crossings.isEmpty()) {
      plot = plot.points("break-even", crossings).coloured(6);
    }
    return plot.mark("your price", now).coloured(7).chart();
  }

  /** Returns each fuel's cost as bars of labour, oxygen and fuel. */
  public CategoryChart costChart() {
    Table table = table();
    Table parts = table.selectColumns("fuel", "labour_per_m", "oxygen_per_m", "fuel_per_m");
    parts.column(0).setName("Fuel gas");
    parts.column(1).setName("labour");
    parts.column(2).setName("oxygen");
    parts.column(3).setName("fuel");
    CategoryChart chart = Plot.bars("A metre of cut, " + size(), costLabel(), parts);
    chart.getStyler().setStacked(true);
    return chart;
  }

  /** Returns a row for each fuel; costs are for a metre, in the currency that the row names. */
  @Override
  public Table table() {
    var rows =
        Rows.of(
            "Fuels",
            "fuel",
            "speed_mm_min",
            "labour_per_m",
            "oxygen_per_m",
            "fuel_per_m",
            "total_per_m",
            "currency",
            "source");
    for (FlameSettings cut : cuts) {
      double hours = cut.hoursPerMetre();
      rows.add(
          cut.fuel().toString(),
          cut.speed(),
          hours * prices.hourlyRate(),
          hours * cut.oxygenFlow() * prices.oxygenPrice(),
          hours * cut.number(FlameQuantity.FUEL_FLOW) * prices.fuelPrice(cut.fuel()),
          cut.costPerMetre(prices),
          prices.currency(),
          cut.row());
    }
    return rows.table();
  }

  /** Returns the fuels left out, and the doubts about the rest. */
  public List<String> warnings() {
    return warnings;
  }

  private String size() {
    return Numbers.text(cuts.get(0).thickness(), "mm") + " steel";
  }

  private String costLabel() {
    return "Cost (" + prices.currency() + "/m)";
  }

  @Override
  public Report report() {
    String best = prices.money(costPerMetre(cheapest()));
    return Report.of("Fuels compared on " + size())
        .withWarnings(warnings)
        .withText("The cheapest is " + cheapest() + ", at " + best + " a metre.")
        .with(table())
        .with(costChart());
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
