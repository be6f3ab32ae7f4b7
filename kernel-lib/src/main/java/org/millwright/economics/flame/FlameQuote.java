package org.millwright.economics.flame;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import org.millwright.core.Units;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathMove;
import org.millwright.motion.ToolpathStep;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/**
 * The time, gas and cost of running a toolpath. Labour and the preheat flame are paid for
 * throughout, and the cutting oxygen while the torch is on. Acceleration, loading and the plate
 * itself are left out.
 */
public final class FlameQuote implements Tabular, Reportable {
  private static final double SECONDS_PER_HOUR = 3600;

  /** What a toolpath does; times are in s. */
  private record Work(
      int pierces,
      double cutLength,
      double travel,
      double cutting,
      double waiting,
      double torchOn,
      boolean atOtherSpeed) {}

  private final Work work;
  private final FlameSettings settings;
  private final FlamePrices prices;
  private final double rapidSpeed;

  private FlameQuote(Work work, FlameSettings settings, FlamePrices prices, double rapidSpeed) {
    this.work = work;
    this.settings = settings;
    this.prices = prices;
    this.rapidSpeed = rapidSpeed;
  }

  /**
   * Quotes a toolpath at its own feeds and dwells, with rapids at 3,000 mm/min.
   *
   * @throws RefusalException if it never turns a torch on, or the fuel has no price
   */
  public static FlameQuote of(Toolpath toolpath, FlameSettings settings, FlamePrices prices) {
    prices.fuelPrice(settings.fuel());
    int pierces = 0;
    double waiting = 0;
    double torchOn = 0;
    double length = 0;
    boolean on = false;
    boolean atOtherSpeed = false;
    for (ToolpathStep step : toolpath.steps()) {
      if (step instanceof ToolpathStep.Torch || step instanceof ToolpathStep.Spindle) {
        // G-code that has been read back cannot tell a torch from a spindle: both are M3.
        boolean next =
            step instanceof ToolpathStep.Spindle spindle
                ? spindle.rpm() != 0
                : ((ToolpathStep.Torch) step).on();
        pierces += next && !on ? 1 : 0;
        on = next;
      } else if (step instanceof ToolpathStep.Dwell dwell) {
        waiting += dwell.seconds();
        torchOn += on ? dwell.seconds() : 0;
      } else if (on && step instanceof ToolpathMove move && !move.isRapid()) {
        torchOn += move.seconds();
        length += move.length();
        double expected = move.seconds() * settings.speed() / 60;
        atOtherSpeed |= Math.abs(move.length() - expected) > 0.01 * expected;
      }
    }
    if (pierces == 0) {
      throw RefusalException.of("toolpath", "The toolpath never turns a torch on.");
    }
    var work =
        new Work(
            pierces,
            length,
            toolpath.rapidLength(),
            toolpath.cutSeconds(),
            waiting,
            torchOn,
            atOtherSpeed);
    return new FlameQuote(work, settings, prices, 3000);
  }

  /** Returns a copy whose rapids run at another speed, in mm/min. */
  public FlameQuote withRapidSpeed(double rapidSpeed) {
    return new FlameQuote(
        work, settings, prices, Require.positive("rapidSpeed", rapidSpeed, "mm/min"));
  }

  /** Returns the length cut, in mm. */
  public double cutLength() {
    return work.cutLength();
  }

  /** Returns the number of pierces. */
  public int pierces() {
    return work.pierces();
  }

  /** Returns the whole time, in s. */
  public double seconds() {
    return work.cutting() + work.waiting() + travelSeconds();
  }

  private double travelSeconds() {
    return 60 * work.travel() / rapidSpeed;
  }

  /** Returns the oxygen used to preheat and to cut, in m³. */
  public double oxygenVolume() {
    return (settings.number(FlameQuantity.PREHEAT_OXYGEN_FLOW) * seconds()
            + settings.number(FlameQuantity.CUTTING_OXYGEN_FLOW) * work.torchOn())
        / SECONDS_PER_HOUR;
  }

  /** Returns the fuel used, in m³. */
  public double fuelVolume() {
    return settings.number(FlameQuantity.FUEL_FLOW) * seconds() / SECONDS_PER_HOUR;
  }

  /** Returns the cost of labour and gas, in the prices' currency. */
  public double cost() {
    return labourCost() + oxygenCost() + fuelCost();
  }

  private double labourCost() {
    return prices.hourlyRate() * seconds() / SECONDS_PER_HOUR;
  }

  private double oxygenCost() {
    return prices.oxygenPrice() * oxygenVolume();
  }

  private double fuelCost() {
    return prices.fuelPrice(settings.fuel()) * fuelVolume();
  }

  /** Returns which of the figures behind the quote are not from a table, or are suspect. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(settings.doubtsOnCost());
    if (work.atOtherSpeed()) {
      warnings.add("The toolpath does not cut at the settings' speed; its own feeds are used.");
    }
    List<String> guessed =
        Stream.of(
                FlameQuantity.SPEED,
                FlameQuantity.CUTTING_OXYGEN_FLOW,
                FlameQuantity.PREHEAT_OXYGEN_FLOW,
                FlameQuantity.FUEL_FLOW,
                FlameQuantity.PREHEAT_TIME,
                FlameQuantity.PIERCE_TIME)
            .filter(q -> settings.value(q).orElseThrow().source().matches("(estimated|assumed).*"))
            .map(quantity -> quantity.label.toLowerCase(Locale.ROOT))
            .toList();
    if (!guessed.isEmpty()) {
      warnings.add("The quote rests on estimates of: " + String.join(", ", guessed) + ".");
    }
    return List.copyOf(warnings);
  }

  /** Returns the summary. */
  public Facts facts() {
    boolean us = settings.showsUsUnits();
    double volume = us ? Units.cubicFoot(1) : 1;
    return Facts.of()
        .with("Cut length", cutLength() / (us ? Units.foot(1) : 1000), us ? "ft" : "m")
        .with("Pierces", pierces(), "")
        .with("Cutting", work.cutting() / 60, "min")
        .with("Preheating and piercing", work.waiting() / 60, "min")
        .with("Travelling", travelSeconds() / 60, "min")
        .with("Time", seconds() / 60, "min")
        .with("Oxygen", oxygenVolume() / volume, us ? "ft³" : "m³")
        .with("Fuel", fuelVolume() / volume, us ? "ft³" : "m³")
        .with("Cost of labour", labourCost(), prices.currency())
        .with("Cost of oxygen", oxygenCost(), prices.currency())
        .with("Cost of fuel", fuelCost(), prices.currency())
        .with("Cost", cost(), prices.currency());
  }

  /** Returns the summary as a table. */
  @Override
  public Table table() {
    return facts().table().removeColumns("text").setName("Quote");
  }

  @Override
  public Report report() {
    Facts shown = Facts.of();
    for (Row row : table()) {
      double value = row.getNumber("value");
      String unit = row.getString("unit");
      shown =
          shown.with(
              row.getString("quantity"),
              unit.equals(prices.currency())
                  ? prices.money(value)
                  : (Numbers.readable(value, 3) + " " + unit).strip());
    }
    return Report.of("Quote: " + prices.money(cost()) + " for " + settings.title())
        .withWarnings(warnings())
        .with(shown);
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
