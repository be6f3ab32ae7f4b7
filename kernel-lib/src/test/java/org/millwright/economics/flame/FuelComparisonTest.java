package org.millwright.economics.flame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.millwright.core.Units.cubicFoot;
import static org.millwright.core.Units.foot;
import static org.millwright.core.Units.inch;
import static org.millwright.economics.flame.FuelGas.ACETYLENE;
import static org.millwright.economics.flame.FuelGas.MAPP;
import static org.millwright.economics.flame.FuelGas.NATURAL_GAS;
import static org.millwright.economics.flame.FuelGas.PROPANE;

import java.util.List;
import org.junit.jupiter.api.Test;

class FuelComparisonTest {
  private static final FlamePrices PRICES = FlamePrices.handbook();

  @Test
  void table8sTotalsComeOutWithinTwoCents() {
    int totals = 0;
    for (HandbookRow row : HandbookRow.all("table8-fuel-costs")) {
      for (String oxygen : List.of("0.18", "0.50", "1.00")) {
        var prices = PRICES.withOxygenPrice(Double.parseDouble(oxygen) / cubicFoot(100));
        var fuels = FuelComparison.of(inch(row.number("thickness_in")), prices);
        assertThat(fuels.costPerMetre(FuelGas.named(row.text("fuel"))) * foot(100) / 1000)
            .isCloseTo(row.number("total_usd_at_" + oxygen), within(0.02));
        totals++;
      }
    }
    assertThat(totals).isEqualTo(36);
  }

  @Test
  void atABreakEvenPriceTwoFuelsCostTheSame() {
    var fuels = FuelComparison.of(inch(2), PRICES);
    double oxygen = fuels.breakEvenOxygenPrice(ACETYLENE, MAPP).orElseThrow();
    // At equal speeds: (28 × 2.5 - 15 × 2.03) / (306 - 253) dollars for 100 ft³.
    assertThat(oxygen * cubicFoot(100)).isCloseTo(39.55 / 53, within(1e-9));
    double labour = fuels.breakEvenHourlyRate(ACETYLENE, NATURAL_GAS).orElseThrow();
    double price = fuels.breakEvenFuelPrice(ACETYLENE, NATURAL_GAS).orElseThrow();
    for (var at : List.of(PRICES.withHourlyRate(labour), PRICES.withFuelPrice(ACETYLENE, price))) {
      var level = FuelComparison.of(inch(2), at);
      assertThat(level.costPerMetre(ACETYLENE))
          .isCloseTo(level.costPerMetre(NATURAL_GAS), within(1e-12));
    }
    assertThat(fuels.breakEvenHourlyRate(ACETYLENE, MAPP)).isEmpty();
    assertThat(fuels.cheapest()).isEqualTo(MAPP);
  }

  @Test
  void ownPricesKeepTheirCurrencyAndLeaveOutUnpricedFuels() {
    var prices = FlamePrices.of("฿", 300, 25).withFuelPrice("LPG", 50).withFuelPrice("C2H2", 280);
    var fuels = FuelComparison.of(25, prices);
    assertThat(fuels.table().stringColumn("fuel").asList()).containsExactly("acetylene", "propane");
    assertThat(fuels.oxygenPriceChart().getXAxisTitle()).isEqualTo("Price of oxygen (฿/m³)");
    assertThat(fuels.fuelPriceChart(PROPANE).getSeriesMap()).containsKeys("acetylene", "propane");
    assertThatThrownBy(() -> fuels.costPerMetre(MAPP)).hasMessageContaining("MAPP");
  }

  @Test
  void outsideTable8TheComparisonSaysWhatItLacks() {
    assertThat(FuelComparison.of(100, PRICES).warnings())
        .anyMatch(warning -> warning.contains("No table covers propane"))
        .anyMatch(warning -> warning.contains("its own table"));
    assertThatThrownBy(() -> FuelComparison.of(1, PRICES)).hasMessageContaining("thickness");
  }
}
