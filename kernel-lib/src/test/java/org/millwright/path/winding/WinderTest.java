package org.millwright.path.winding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.millwright.geometry.Vector3;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimit;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.CamTable;
import tech.tablesaw.api.Table;

class WinderTest {
  private static final WindingPlan TUBE =
      Winding.on(Mandrel.tube(40, 500)).angle(60).band(30).plan();
  private static final WindingPlan ELBOW =
      Winding.on(Elbow.of(150, 50).withStraightEnds(70)).angle(78).band(25).plan();

  @Test
  void twoAxesMoveTheCarriageOnePitchATurn() {
    WinderMotion motion = Winder.twoAxis(100).withEyeRoll().wind(TUBE);
    CamTable cam = motion.camTable();
    assertThat(cam.slaves()).containsExactly("y_mm", "roll_deg");
    double[] y = cam.column("y_mm");
    double[] omega = cam.column("omega_deg");
    int row = IntStream.range(0, y.length).filter(i -> y[i] > 0).findFirst().orElseThrow();
    assertThat((y[row + 1] - y[row]) / (omega[row + 1] - omega[row]) * 360)
        .isCloseTo(2 * Math.PI * 40 / Math.sqrt(3), within(1e-6));
    // The eye leads by the tangent's length, and the band's width is seen foreshortened from +X.
    assertThat(y[row] - motion.fibre().doubleColumn("y_mm").getDouble(row))
        .isCloseTo(Math.sqrt(8400 / 3.0), within(1e-6));
    assertThat(cam.column("roll_deg")[row])
        .isCloseTo(-Math.toDegrees(Math.atan(0.4 / Math.sqrt(3))), within(1e-6));
    assertThat(motion.verify().warnings()).isEmpty();
  }

  @Test
  void threeAxesKeepTheirHeight() {
    WinderMotion motion = Winder.threeAxis(-30).withFreeLength(250).wind(ELBOW);
    assertThat(motion.camTable().slaves()).containsExactly("x_mm", "y_mm");
    assertThat(motion.verify().warnings()).isEmpty();
    assertThat(motion.seconds()).isCloseTo(motion.facts().value("Turns") * 12, within(1e-9));
  }

  @Test
  void clearanceOnATubeHasAClosedForm() {
    // The eye is nearest while the fibre is at its lowest angle.
    double shortest = Math.sqrt(55 * 55 - 40 * 40) / Math.sin(Math.toRadians(60));
    assertThat(Winder.fourAxis().shortestFreeLength(TUBE)).isEqualTo(Math.ceil(shortest));
    Table gaps = Winder.fourAxis().withFreeLength(100).clearance(TUBE).table();
    assertThat(gaps.doubleColumn("gap_mm").getDouble(0))
        .isCloseTo(Math.sqrt(1600 + 7500) - 50, within(1e-6));
    assertThat(
            Refusals.nearestWorks(
                30,
                "headDistance",
                "sweep through",
                distance -> Winder.twoAxis(distance).wind(TUBE)))
        .isCloseTo(55, within(1.0));
  }

  @Test
  void theWorstRowIsTheOneThatIsNamed() {
    Winder winder = Winder.fourAxis().withShafts(10, 60).withChucks(160, 100);
    WinderClearance clearance = winder.clearance(ELBOW);
    CamTable cam = Winder.fourAxis().wind(ELBOW).camTable();
    double[] x = cam.column("x_mm");
    double[] y = cam.column("y_mm");
    double[] z = cam.column("z_mm");
    double face = 220 * Math.sqrt(0.5);
    IntToDoubleFunction gap =
        i -> {
          double along = Math.abs(Math.abs(y[i]) - face - 110) - 50;
          double out = Math.hypot(x[i], z[i]) - 160;
          return (along > 0 && out > 0 ? Math.hypot(along, out) : Math.max(along, out)) - 10;
        };
    double least = IntStream.range(0, x.length).mapToDouble(gap).min().orElseThrow();
    var chucks = clearance.table().row(2);
    assertThat(chucks.getDouble("gap_mm")).isCloseTo(least, within(1e-5)).isNegative();
    assertThat(gap.applyAsDouble(chucks.getInt("row") - 1)).isCloseTo(least, within(1e-5));
    assertThat(clearance.passed()).isFalse();
    assertThat(Refusals.of(() -> winder.wind(ELBOW)))
        .hasMessageContaining("chucks at row " + clearance.row());
  }

  @Test
  void theFreeFibreMustMissAThickShaft() {
    WindingPlan plan = Winding.on(Vessel.of(100, 200)).band(30).geodesic().plan();
    double turning = 100 * Math.sin(Math.toRadians(plan.facts().value("Winding angle")));
    WinderClearance clearance =
        Winder.fourAxis().withFreeLength(300).withShafts(70, 400).clearance(plan);
    assertThat(clearance.passed()).isFalse();
    assertThat(clearance.table().row(4).getDouble("gap_mm")).isBetween(turning - 70, 0.0);
  }

  @Test
  void theShortestFreeLengthIsJustSafe() {
    double shortest = Winder.fourAxis().shortestFreeLength(ELBOW);
    assertThat(Winder.fourAxis().withFreeLength(shortest).wind(ELBOW).clearance().passed())
        .isTrue();
    assertThat(Winder.fourAxis().withFreeLength(shortest - 1).clearance(ELBOW).passed()).isFalse();
  }

  @Test
  void theHeadsArmCountsAsWellAsItsEye() {
    // On a wide bend the eye passes behind the belly, clear of it, with its arm straight through.
    Elbow wide = Elbow.of(700, 40).withStraightEnds(60);
    WindingPlan plan = Winding.on(wide).angle(70).band(30).plan();
    Kinematics.Row behind =
        new Kinematics.Row(0, 0, Vector3.of(100, 0, 0), 0, 400, plan.fibre().at(0));
    var gauge = new GapGauge(Solid.of(wide), Fixture.USUAL.holding(wide));
    gauge.accept(behind);
    Table gaps = gauge.clearance().table();
    assertThat(gaps.row(0).getDouble("gap_mm")).isCloseTo(-50, within(0.3));
  }

  @Test
  void thePublishedRuleAsksForAboutThePublishedFreeLength() {
    Winder winder = Winder.fourAxis().withLeastX(50 * Math.sqrt(0.5));
    double shortest =
        Refusals.nearestWorks(
            120, "freeLength", "past the least X", free -> winder.withFreeLength(free).wind(ELBOW));
    assertThat(shortest).isBetween(150.0, 180.0);
    assertThat(winder.withFreeLength(shortest).wind(ELBOW).table().doubleColumn("x_mm").min())
        .isBetween(35.35, 36.2);
  }

  @Test
  void theFastestMasterSpeedMeetsTheTightestLimit() {
    WinderMotion motion = Winder.twoAxis(100).wind(TUBE);
    CamTable cam = motion.camTable();
    double perDegree =
        DoubleStream.iterate(0, at -> at < 3000, at -> at + 0.5)
            .map(at -> 2 * Math.abs(cam.valueAt("y_mm", at + 0.5) - cam.valueAt("y_mm", at)))
            .max()
            .orElseThrow();
    AxisLimits slow = AxisLimits.of(AxisLimit.none().withSpeed(100), Axis.Y);
    assertThat(motion.fastestMasterSpeed(slow)).isCloseTo(100 / perDegree, withinPercentage(0.5));
    assertThat(motion.fastestMasterSpeed(slow.with(Axis.A, AxisLimit.none().withSpeed(50))))
        .isEqualTo(50);
    double speed =
        motion.fastestMasterSpeed(AxisLimits.of(AxisLimit.none().withAcceleration(500), Axis.Y));
    double peak =
        DoubleStream.iterate(6, at -> at < 3000, at -> at + 0.5)
            .map(
                at ->
                    Math.abs(
                            cam.valueAt("y_mm", at + 6)
                                - 2 * cam.valueAt("y_mm", at)
                                + cam.valueAt("y_mm", at - 6))
                        / 36
                        * speed
                        * speed)
            .max()
            .orElseThrow();
    assertThat(peak).isBetween(400.0, 505.0);
    assertThat(Refusals.of(() -> motion.fastestMasterSpeed(AxisLimits.none())).input())
        .isEqualTo("limits");
  }

  @Test
  void theCheckFindsOneWrongRow() {
    WinderMotion motion = Winder.fourAxis().wind(ELBOW);
    CamTable cam = motion.camTable();
    double[] y = cam.column("y_mm");
    y[999] += 4;
    WindingVerification check =
        motion.verify(
            CamTable.of("omega_deg", cam.column("omega_deg"))
                .withSlave("x_mm", cam.column("x_mm"))
                .withSlave("y_mm", y)
                .withSlave("z_mm", cam.column("z_mm")));
    assertThat(check.passed()).isFalse();
    assertThat(check.warnings())
        .hasSize(3)
        .anyMatch(warning -> warning.contains("tangent") && warning.contains("row 1000"));
  }

  @Test
  void windingStopsOnAnInterrupt() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Winder.fourAxis().wind(ELBOW))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aCamFarPastTheLimitIsRefusedFromAnEstimate() {
    var plan = Winding.on(Elbow.of(1500, 500).withStraightEnds(700)).angle(78).band(6).plan();

    assertThatThrownBy(() -> Winder.fourAxis().withFreeLength(2100).withTolerance(0.001).wind(plan))
        .hasMessageContainingAll("would have about", "limit is 2000000");
  }
}
