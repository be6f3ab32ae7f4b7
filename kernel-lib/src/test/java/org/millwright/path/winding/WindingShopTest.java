package org.millwright.path.winding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.millwright.data.Datasets;
import org.millwright.geometry.Vector2;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

class WindingShopTest {
  @Test
  void encodersResolveAsPublished() {
    assertThat(WinderDrive.ballScrew(10, 20, 0.1).resolution(23))
        .isCloseTo(1.19e-6, within(0.005e-6));
    assertThat(WinderDrive.rack(88 / Math.PI, 20).resolution(23))
        .isCloseTo(1.05e-5, within(0.005e-5));
    assertThat(WinderDrive.spindle(50, 20).resolution(23)).isCloseTo(4.29e-5, within(0.005e-5));
  }

  @Test
  void aDriveKeepsTheLoadsEnergyAndPower() {
    WinderDrive screw = WinderDrive.ballScrew(10, 40, 0.1).withGears(20, 40).withEfficiency(90);
    double metresPerRadian = 0.005 / (2 * Math.PI);
    assertThat(screw.loadInertia())
        .isCloseTo(40 * metresPerRadian * metresPerRadian, withinPercentage(1e-9));
    assertThat(screw.loadTorque() * 0.9)
        .isCloseTo(0.1 * 40 * 9.80665 * metresPerRadian, withinPercentage(1e-9));
    assertThat(screw.withInertias(1e-4, 8e-4).loadInertia() - screw.loadInertia())
        .isCloseTo(3e-4, within(1e-12));
    WinderDrive rack = WinderDrive.rack(40, 15);
    assertThat(rack.loadTorque()).isCloseTo(2.942, within(0.001));
    assertThat(rack.fits(2.1e-4, 3.7)).isTrue();
    assertThat(rack.fits(1.9e-4, 3.7)).isFalse();
    assertThat(rack.fits(2.1e-4, 3.6)).isFalse();
    assertThat(WinderDrive.spindle(100, 10).loadTorque()).isCloseTo(9.80665, within(1e-9));
  }

  @Property(seed = "1", tries = 50)
  void wedgesAreTheFewestEvenCountThatPass(@ForAll long seed) {
    var random = new Random(seed);
    Elbow elbow = Elbow.of(150, 50).withBend(random.nextDouble(10, 180));
    double gap = random.nextDouble(1, 100);
    int count = elbow.wedgeCount(gap);
    IntToDoubleFunction width =
        wedges ->
            Vector2.of(200, 0).distance(Vector2.of(200, 0).rotated(elbow.bendAngle() / wedges));
    assertThat(count).isEven();
    assertThat(width.applyAsDouble(count)).isLessThan(gap);
    assertThat(count == 2 || width.applyAsDouble(count - 2) >= gap).isTrue();
  }

  @Test
  void leakTestsGiveCoverings() {
    Table tests = Datasets.table("winding/table10-leak-pressure");
    assertThat(CoveringEstimate.of(tests, 25).coverings()).isEqualTo(4);
    assertThat(CoveringEstimate.of(tests, 25).warnings()).isEmpty();
    assertThat(CoveringEstimate.of(tests, 20).coverings()).isEqualTo(4);
    CoveringEstimate beyond = CoveringEstimate.of(tests, 45);
    assertThat(beyond.coverings()).isEqualTo(6);
    assertThat(beyond.leakPressure()).isCloseTo(48, within(1e-9));
    assertThat(beyond.warnings()).singleElement().asString().contains("extrapolates");
    assertThat(CoveringEstimate.of(tests, 2).warnings()).hasSize(1);
    assertThat(Refusals.of(() -> CoveringEstimate.of(tests.first(1), 25)).input())
        .isEqualTo("tests");
  }

  @Test
  void aThickerPartThatLeakedSoonerCountsAgainstThinnerOnes() {
    Table tests =
        Rows.of("", "coverings", "leak_pressure_bar")
            .add(2, 12)
            .add(3, 26)
            .add(4, 24)
            .add(5, 40)
            .table();
    assertThat(CoveringEstimate.of(tests, 25).coverings()).isEqualTo(5);
  }

  @Test
  void tableSevenIsComparedWithItsPlan() {
    Table measured = Datasets.table("winding/table7-crossings-d300");
    CrossingSurvey survey =
        CrossingSurvey.of(
            measured,
            ElbowHelix.on(Elbow.of(300, 150).withStraightEnds(70), 3.0625).crossingSpacing());
    assertThat(survey.meanSpacing()).isCloseTo(29.2, within(0.05));
    assertThat(survey.facts().value("Planned spacing"))
        .isCloseTo(450 * Math.PI / 2 / 24.5, within(1e-9));
    assertThat(survey.facts().value("Worst error across")).isEqualTo(8);
    assertThat(survey.table().doubleColumn("along_error_mm").getDouble(24))
        .isCloseTo(700 - 24 * 28.8514, within(0.01));
    assertThat(survey.warnings()).isEmpty();
    assertThat(CrossingSurvey.of(measured.dropRows(3, 4), 20).meanSpacing())
        .isEqualTo(survey.meanSpacing());
    assertThat(CrossingSurvey.of(measured, 20).warnings()).hasSize(1);
  }
}
