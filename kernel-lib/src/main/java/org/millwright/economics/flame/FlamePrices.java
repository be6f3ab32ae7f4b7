package org.millwright.economics.flame;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.millwright.core.RefusalException;
import org.millwright.core.Units;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;

/**
 * A shop's prices, in its own currency: labour by the hour, and gas by the m³ of free gas. A price
 * p for 100 ft³ is {@code p / cubicFoot(100)}.
 */
public final class FlamePrices implements Reportable {
  private final String currency;
  private final double hourlyRate;
  private final double oxygenPrice;
  private final Map<FuelGas, Double> fuelPrices = new EnumMap<>(FuelGas.class);

  private FlamePrices(
      String currency, double hourlyRate, double oxygenPrice, Map<FuelGas, Double> fuelPrices) {
    this.currency = currency;
    this.hourlyRate = Require.notNegative("hourlyRate", hourlyRate, currency + "/h");
    this.oxygenPrice = Require.notNegative("oxygenPrice", oxygenPrice, currency + "/m³");
    this.fuelPrices.putAll(fuelPrices);
  }

  /**
   * Starts a price list with no fuel in it.
   *
   * @param currency any label, such as "EUR" or "฿"
   * @param hourlyRate labour and overhead for an hour
   * @param oxygenPrice the price of 1 m³ of oxygen
   */
  public static FlamePrices of(String currency, double hourlyRate, double oxygenPrice) {
    if (currency.isBlank()) {
      throw RefusalException.of("currency", "currency is blank; name one, such as \"EUR\".");
    }
    return new FlamePrices(currency.strip(), hourlyRate, oxygenPrice, Map.of());
  }

  /**
   * Returns Table 8's prices, which are decades old: labour at $5/h, its four fuels, and oxygen at
   * the middle of its three prices, $0.50 for 100 ft³.
   */
  public static FlamePrices handbook() {
    double hundredCubicFeet = Units.cubicFoot(100);
    FlamePrices prices = of("USD", 5, 0.5 / hundredCubicFeet);
    for (FuelGas fuel : FuelGas.values()) {
      double price = TipChart.comparison(fuel).rows().get(0).number("fuel_usd_per_100cf");
      prices = prices.withFuelPrice(fuel, price / hundredCubicFeet);
    }
    return prices;
  }

  /** Returns a copy with the price of 1 m³ of a fuel. */
  public FlamePrices withFuelPrice(FuelGas fuel, double price) {
    Map<FuelGas, Double> all = new EnumMap<>(FuelGas.class);
    all.putAll(fuelPrices);
    all.put(fuel, Require.notNegative("fuelPrice", price, currency + "/m³"));
    return new FlamePrices(currency, hourlyRate, oxygenPrice, all);
  }

  /** Returns a copy with the price of 1 m³ of a fuel, named as {@link FuelGas#named} takes it. */
  public FlamePrices withFuelPrice(String fuel, double price) {
    return withFuelPrice(FuelGas.named(fuel), price);
  }

  /** Returns a copy with another price for 1 m³ of oxygen. */
  public FlamePrices withOxygenPrice(double oxygenPrice) {
    return new FlamePrices(currency, hourlyRate, oxygenPrice, fuelPrices);
  }

  /** Returns a copy with another rate for an hour of labour. */
  public FlamePrices withHourlyRate(double hourlyRate) {
    return new FlamePrices(currency, hourlyRate, oxygenPrice, fuelPrices);
  }

  /** Returns the currency's label. */
  public String currency() {
    return currency;
  }

  /** Returns the cost of an hour of labour. */
  public double hourlyRate() {
    return hourlyRate;
  }

  /** Returns the price of 1 m³ of oxygen. */
  public double oxygenPrice() {
    return oxygenPrice;
  }

  /**
   * Returns the price of 1 m³ of a fuel.
   *
   * @throws RefusalException if it has none
   */
  public double fuelPrice(FuelGas fuel) {
    Double price = fuelPrices.get(fuel);
    if (price == null) {
      throw RefusalException.of(
          "prices", "The prices have none for " + fuel + "; add it with withFuelPrice.");
    }
    return price;
  }

  Set<FuelGas> fuels() {
    return fuelPrices.keySet();
  }

  /** Money, to two significant digits but never coarser than hundredths. */
  String money(double amount) {
    return (amount >= 0.1 ? Numbers.fixed(amount, 2) : Numbers.significant(amount, 2))
        + " "
        + currency;
  }

  @Override
  public Report report() {
    Facts facts =
        Facts.of()
            .with("Labour", hourlyRate, currency + "/h")
            .with("Price of oxygen", oxygenPrice, currency + "/m³");
    for (FuelGas fuel : fuels()) {
      facts = facts.with("Price of " + fuel, fuelPrice(fuel), currency + "/m³");
    }
    return Report.of("Prices").with(facts);
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
