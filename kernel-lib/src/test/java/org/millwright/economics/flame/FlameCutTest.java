package org.millwright.economics.flame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.millwright.core.Units.cubicFoot;
import static org.millwright.core.Units.inch;
import static org.millwright.core.Units.psi;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.millwright.core.RefusalException;

class FlameCutTest {
  private static void assertRange(
      FlameSettings settings, FlameQuantity quantity, double min, double max, String source) {
    FlameValue value = settings.value(quantity).orElseThrow();
    assertThat(value.min()).isCloseTo(min, within(1e-9));
    assertThat(value.max()).isCloseTo(max, within(1e-9));
    assertThat(value.source()).startsWith(source);
  }

  @Test
  void theWaitsAtAPierceWarnUntilTheyAreTheUsersOwn() {
    var cut = FlameCut.of(25, "natural gas");
    assertThat(cut.settings().value(FlameQuantity.PREHEAT_TIME).orElseThrow().source())
        .startsWith("assumed, from no source");
    assertThat(cut.withPreheatTime(30).settings().warnings())
        .singleElement()
        .asString()
        .contains("1.5 s (withPierceTime)")
        .doesNotContain("withPreheatTime");
    assertThat(cut.withPreheatTime(30).withPierceTime(0).settings().warnings()).isEmpty();
  }

  @Test
  void aListedThicknessGivesItsRow() {
    var settings = FlameCut.of(inch(1), "natural gas").settings();
    assertRange(settings, FlameQuantity.TIP, inch(0.046), inch(0.046), "Table 4");
    assertRange(settings, FlameQuantity.CUTTING_OXYGEN_PRESSURE, psi(80), psi(85), "Table 4");
    assertRange(settings, FlameQuantity.FUEL_PRESSURE, psi(1) / 16, psi(1) / 16, "Table 4");
    assertRange(settings, FlameQuantity.SPEED, inch(14), inch(20), "Table 4");
    assertRange(settings, FlameQuantity.KERF, 2.54, 2.54, "Table 4");
    assertRange(settings, FlameQuantity.TOLERANCE, inch(3) / 32, inch(3) / 32, "Table 9");
    assertThat(settings.speed()).isCloseTo(inch(17), within(1e-9));
    assertThat(settings.warnings())
        .singleElement()
        .asString()
        .startsWith("No table gives the waits");
    assertThat(settings.withUsUnits().toString()).contains("1 in steel", "in/min", "82.5");
  }

  @Test
  void betweenRowsTheTipIsTheNextListedSize() {
    var settings = FlameCut.of(28, FuelGas.MAPP).settings();
    assertRange(settings, FlameQuantity.TIP, inch(0.055), inch(0.055), "Table 7, tip No. 54");
    assertRange(settings, FlameQuantity.SPEED, inch(13), inch(17), "Table 7");
  }

  @Test
  void conditionsTradeSpeedForGas() {
    var poor = FlameCut.of(inch(1), "acetylene").withConditions(0).settings();
    assertThat(poor.speed()).isCloseTo(inch(14), within(1e-9));
    assertThat(poor.number(FlameQuantity.FUEL_FLOW)).isCloseTo(cubicFoot(16), within(1e-9));
  }

  @Test
  void anEstimateSaysSoAndGivesWayToAMeasurement() {
    var cut = FlameCut.of(20, "acetylene").withPreheatTime(10).withPierceTime(1);
    assertThat(cut.settings().value(FlameQuantity.KERF).orElseThrow().source())
        .startsWith("estimated");
    assertThat(cut.settings().warnings()).singleElement().asString().contains("withKerf");
    assertThat(cut.withKerf(1.9).settings().warnings()).isEmpty();
    assertRange(cut.withKerf(1.9).settings(), FlameQuantity.KERF, 1.9, 1.9, "yours");
    assertThat(cut.withSpeed(900).settings().warnings()).anyMatch(w -> w.contains("outside"));
  }

  @Test
  void theEstimatedJetAgreesWithTable7WhichItWasNotFittedTo() {
    // Both tables list a 0.039 in tip at about 80 psi; Table 7 gives it 75 to 95 ft³/h.
    var settings = FlameCut.of(inch(0.5), "natural gas").settings();
    assertThat(settings.number(FlameQuantity.CUTTING_OXYGEN_FLOW))
        .isBetween(cubicFoot(75), cubicFoot(95 * 1.1));
  }

  @Test
  void aSuspectCellIsNeverUsedInSilence() {
    var highSpeed = FlameCut.of(inch(4), "acetylene").withMode(FlameMode.HIGH_SPEED);
    assertThat(highSpeed.settings().warnings()).anyMatch(w -> w.contains("230 ft³/h"));
    assertThat(FlameCut.of(10, "mapp").settings().warnings()).anyMatch(w -> w.contains("misread"));
    var thick = FlameCut.of(inch(8), "mapp").settings();
    assertThat(thick.warnings()).anyMatch(w -> w.contains("80 to 70"));
    assertThat(thick.warnings()).anyMatch(w -> w.contains("7/32"));
    assertThat(thick.tolerance().orElseThrow()).isCloseTo(inch(7) / 32, within(1e-9));
    var drop = FlameCut.of(inch(18), "natural gas").withMode(FlameMode.HEAVY).settings();
    assertThat(drop.warnings()).anyMatch(w -> w.contains("thinner plate"));
  }

  @Test
  void naturalGasByMachineGoesOnToTheHeavyTable() {
    var settings = FlameCut.of(300, "natural gas").settings();
    assertRange(settings, FlameQuantity.TIP, inch(0.281), inch(0.281), "Table 5");
    assertThat(settings.warnings()).anyMatch(w -> w.contains("drop cuts"));
  }

  @Test
  void heavyPlateHasItsOwnRowsAndTheOxygenRule() {
    var settings = FlameCut.of(inch(24), "acetylene").settings();
    assertRange(settings, FlameQuantity.TIP, inch(0.29), inch(0.29), "Table 2");
    assertRange(settings, FlameQuantity.SPEED, inch(3), inch(3), "estimated");
    assertRange(
        settings,
        FlameQuantity.HEAVY_STRAIGHT_OXYGEN_FLOW,
        cubicFoot(1920),
        cubicFoot(2400),
        "Table 10");
    assertThat(settings.tolerance()).isEmpty();
    var propane = FlameCut.of(inch(30), "LPG").settings();
    assertRange(propane, FlameQuantity.TIP, inch(0.2812), inch(0.2812), "Table 6");
  }

  @Test
  void aBevelGoesByItsLengthOfCut() {
    var listed = FlameCut.of(inch(1.5), "natural gas").withBevel(45).settings();
    assertThat(listed.effectiveThickness()).isCloseTo(inch(1.5) * Math.sqrt(2), within(1e-9));
    assertRange(listed, FlameQuantity.SPEED, inch(10), inch(10), "Table 11");
    var thirty = FlameCut.of(inch(2), "natural gas").withBevel(30).settings();
    assertRange(thirty, FlameQuantity.SPEED, inch(13), inch(13), "Table 11");
    assertThat(thirty.warnings()).anyMatch(w -> w.contains("miss the angle"));
    var other = FlameCut.of(inch(1), "mapp").withBevel(60).settings();
    assertRange(other, FlameQuantity.SPEED, inch(10), inch(14), "Table 7");
    assertThat(other.warnings()).anyMatch(w -> w.contains("square cut"));
  }

  @Test
  void fuelsAreNamedAsPeopleTypeThem() {
    assertThat(List.of("Natural Gas", " natural-gas ", "NATURAL_GAS", "nat. gas", "CH₄", "methane"))
        .allMatch(name -> FuelGas.named(name) == FuelGas.NATURAL_GAS);
    assertThat(List.of("Oxy-Acetylene", "oxyacetylene", "C2H2", "acétylène"))
        .allMatch(name -> FuelGas.named(name) == FuelGas.ACETYLENE);
    assertThat(FuelGas.named("MAPP® gas")).isEqualTo(FuelGas.MAPP);
    for (String name : List.of("gas", "", "MAP-Pro", "hydrogen")) {
      assertThatThrownBy(() -> FuelGas.named(name))
          .hasMessageContaining("acetylene, MAPP, propane");
    }
  }

  @Test
  void otherMetalsAreRefusedWithWhatCutsThem() {
    var cut = FlameCut.of(20, "acetylene");
    assertThat(List.of("Mild steel", "low-carbon steel", "A36 steel", "S275JR", "1018"))
        .allMatch(metal -> cut.withMetal(metal).settings().speed() > 0);
    for (String metal : List.of("stainless steel", "316L", "Cast iron", "aluminum", "tool steel")) {
      assertThatThrownBy(() -> cut.withMetal(metal)).hasMessageContaining("plasma");
    }
  }

  @Test
  void outsideTheTablesTheRefusalSaysWhatWorks() {
    assertThatThrownBy(() -> FlameCut.of(100, "propane").settings())
        .hasMessageContainingAll("12 to 50.8 mm", "acetylene (machine, hand, high-speed)");
    assertThatThrownBy(() -> FlameCut.of(1, "acetylene").settings()).hasMessageContaining("laser");
    assertThatThrownBy(() -> FlameCut.of(Double.NaN, "mapp")).hasMessageContaining("thickness");
    assertThat(FlameCut.of(6, "natural gas").settings().warnings())
        .anyMatch(w -> w.contains("starts at 6.35 mm"));
  }

  @Property(seed = "1", tries = 400)
  void aCutHasSoundSettingsOrANearestThicknessThatDoes(
      @ForAll @DoubleRange(min = 0, max = 7.2) double logThickness,
      @ForAll FuelGas fuel,
      @ForAll FlameMode mode,
      @ForAll boolean bevelled) {
    double bevel = bevelled ? 45 : 0;
    FlameSettings settings;
    try {
      settings =
          FlameCut.of(Math.exp(logThickness), fuel).withMode(mode).withBevel(bevel).settings();
    } catch (RefusalException refusal) {
      if (refusal.input().equals("mode")) {
        assertThat(TipChart.of(fuel, mode)).isEmpty();
        return;
      }
      double nearest = refusal.nearest().orElseThrow();
      settings = FlameCut.of(nearest, fuel).withMode(mode).withBevel(bevel).settings();
    }
    assertThat(settings.costPerMetre(FlamePrices.handbook())).isPositive();
    for (FlameQuantity quantity : FlameQuantity.values()) {
      settings
          .value(quantity)
          .ifPresent(x -> assertThat(x.value()).isPositive().isBetween(x.min(), x.max() + 1e-9));
    }
  }
}
