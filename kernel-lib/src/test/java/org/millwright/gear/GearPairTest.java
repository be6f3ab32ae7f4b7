package org.millwright.gear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Polygon;
import org.millwright.core.RefusalException;
import org.millwright.report.Facts;

class GearPairTest {
  private static final GearDesign PINION = GearDesign.ofModule(3, 12).withHelixAngle(30);
  private static final GearDesign WHEEL = GearDesign.ofModule(3, 60).withHelixAngle(-30);

  private static GearPair spur(int pinion, int wheel) {
    var design = GearDesign.ofModule(2, Math.abs(wheel));
    return GearPair.of(
        design.withTeeth(pinion).generate(),
        (wheel < 0 ? design.withInternalTeeth(30 - 2 * wheel) : design).generate());
  }

  /** From bolsover.com, on profile-shifted helical gears. */
  /** The pair is KHK's example, as Bolsover gives it; its ring's shift has the other sign. */
  @Test
  void ringsAgreeWithTheClosedFormAndAPublishedPair() {
    GearDesign plain = GearDesign.ofModule(1, 40).withInternalTeeth(50);
    // Between pins, by the closed form: inv φ = π / 2z + inv α - pin / base diameter.
    double alpha = Math.toRadians(20);
    double base = 40 * Math.cos(alpha);
    double phi = Math.acos(base / (plain.generate().overBalls(1.7) + 1.7));
    assertThat(Math.tan(phi) - phi)
        .isCloseTo(Math.PI / 80 + Math.tan(alpha) - alpha - 1.7 / base, within(1e-9));
    // Backlash widens the gaps as a shift outward does, so that the balls sink further out.
    Gear shifted = plain.withProfileShift(-0.05 / 2 / Math.tan(Math.toRadians(20))).generate();
    assertThat(plain.withBacklash(0.05).generate().overBalls(1.7))
        .isGreaterThan(37.7)
        .isCloseTo(shifted.overBalls(1.7), within(1e-9));

    Gear ring = GearDesign.ofModule(3, 24).withInternalTeeth(100).withProfileShift(-0.5).generate();
    GearPair pair = GearPair.of(GearDesign.ofModule(3, 16).generate(), ring);
    assertThat(ring.tipDiameter()).isCloseTo(69, within(1e-9));
    assertThat(ring.rootDiameter()).isCloseTo(82.5, within(1e-9));
    assertThat(pair.workingPressureAngle()).isCloseTo(31.0937, within(2e-4));
    assertThat(pair.centreDistance()).isCloseTo(13.1683, within(1e-4));
  }

  @Test
  void aShiftedHelicalPairMatchesAnOutsideCalculation() {
    GearPair pair =
        GearPair.of(PINION.withProfileShift(0.09809).generate(), WHEEL.generate())
            .withShortenedTips();
    Gear one = pair.pinion();
    Gear two = pair.wheel();
    assertThat(
            new double[] {
              one.transversePressureAngle(),
              pair.workingPressureAngle(),
              pair.centreDistance(),
              one.baseDiameter(),
              two.baseDiameter(),
              one.tipDiameter(),
              two.tipDiameter(),
              one.rootDiameter(),
              two.rootDiameter()
            })
        .containsExactly(
            new double[] {
              22.79588, 23.1126, 125, 38.322, 191.611, 48.154, 213.842, 34.658, 200.346
            },
            within(0.001));
    assertThat(GearPair.shiftSum(PINION, WHEEL, 125)).isCloseTo(0.09809, within(1e-5));
    assertThat(pair.tipClearance()).isCloseTo(0.75, within(1e-9));
  }

  @Test
  void shiftsAndCentreDistanceUndoEachOtherInARingToo() {
    var ring =
        WHEEL
            .withHelixAngle(30)
            .withProfileShift(-0.4)
            .withTipShortening(0.2)
            .withInternalTeeth(260);
    GearPair pair = GearPair.fitted(PINION, ring, 83.5);
    assertThat(pair.centreDistance()).isCloseTo(83.5, within(1e-9));
    assertThat(pair.backlash()).isZero();
    assertNeverOverlaps(pair);
  }

  @Test
  void contactRatiosSlidingAndForcesFollowTheirClosedForms() {
    GearPair pair = spur(20, 40);
    double alpha = Math.toRadians(20);
    double recess = Math.sqrt(22 * 22 - Math.pow(20 * Math.cos(alpha), 2));
    double approach = Math.sqrt(42 * 42 - Math.pow(40 * Math.cos(alpha), 2));
    double line = 60 * Math.sin(alpha);
    assertThat(pair.transverseContactRatio())
        .isCloseTo((recess + approach - line) / (2 * Math.PI * Math.cos(alpha)), within(1e-9));
    assertThat(pair.pinionSliding()).isCloseTo(1 - approach / 2 / (line - approach), within(1e-9));
    assertThat(pair.wheelSliding()).isCloseTo(1 - 2 * recess / (line - recess), within(1e-9));
    assertThat(pair.overlapRatio()).isZero();

    GearPair helical = GearPair.of(PINION.generate(), WHEEL.generate());
    assertThat(helical.overlapRatio()).isCloseTo(30 * 0.5 / (3 * Math.PI), within(1e-9));
    Facts forces = helical.forces(100);
    double cos = Math.sqrt(0.75);
    double tangential = 100_000 * cos / 18;
    assertThat(forces.value("Tangential force")).isCloseTo(tangential, within(1e-6));
    assertThat(forces.value("Axial force")).isCloseTo(tangential * 0.5 / cos, within(1e-6));
    assertThat(forces.value("Normal force"))
        .isCloseTo(tangential / cos / Math.cos(alpha), within(1e-6));
  }

  @Test
  void backlashLoosensARingsMesh() {
    var ring =
        GearDesign.ofModule(2, 70)
            .withProfileShift(-0.2)
            .withTipShortening(0.2)
            .withInternalTeeth(170);
    Gear pinion = GearDesign.ofModule(2, 24).withProfileShift(0.2).generate();
    GearPair loose = GearPair.of(pinion, ring.withBacklash(0.1).generate());
    assertThat(loose.backlash()).isCloseTo(0.1, within(1e-9));
    assertThat(loose.wheel().mesh().volume()).isLessThan(ring.generate().mesh().volume());
    assertNeverOverlaps(loose);
  }

  @Test
  void randomPairsTouchAndNeverOverlapThroughAPitch() {
    var random = new Random(2);
    int clear = 0;
    for (int i = 0; i < 24; i++) {
      Gear pinion = RandomGears.next(random, 40);
      var design = pinion.design();
      var wheel = design.withTeeth(design.teeth() + 30).withProfileShift(random.nextDouble(0, 0.3));
      GearPair pair = GearPair.of(pinion, wheel.withHelixAngle(-design.helixAngle()).generate());
      if (pair.interference() == 0) {
        assertNeverOverlaps(pair);
        clear++;
      }
    }
    assertThat(clear).isGreaterThan(18);
  }

  @Test
  void interferenceIsFoundWhereTheOutlinesOverlap() {
    // A ring's tips in a small pinion's fillets, and tip against tip with too few teeth between.
    for (GearPair pair : List.of(spur(18, -40), spur(24, -70), spur(56, -60))) {
      assertThat(pair.warnings()).anyMatch(warning -> warning.startsWith("Interference"));
      assertThat(leastGap(pair, 40))
          .isBetween(-1.1 * pair.interference(), -0.5 * pair.interference());
    }
    assertThat(spur(8, 80).interference()).as("the undercut makes room").isZero();
    assertThat(spur(8, 80).warnings()).anyMatch(warning -> warning.contains("contact is lost"));
  }

  @Test
  void aMismatchOrAJamIsRefused() {
    assertThatThrownBy(() -> GearPair.of(PINION.generate(), PINION.generate()))
        .hasMessageContaining("must be -30°");
    assertThatThrownBy(
            () -> GearPair.shiftSum(PINION, WHEEL.withSystem(GearSystem.TRANSVERSE), 120))
        .hasMessageContaining("share a module");
    GearPair pair = spur(20, 40);
    var jam = catchThrowableOfType(RefusalException.class, () -> pair.withCentreDistance(59));
    assertThat(pair.withCentreDistance(jam.nearest().orElseThrow()).backlash()).isLessThan(1e-4);
    assertThat(pair.withCentreDistance(60.01).backlash())
        .isCloseTo(0.02 * Math.tan(Math.toRadians(20)), within(1e-5));
  }

  /** Each outline is within 1 µm, so touching flanks may seem 2 µm apart or 2 µm deep. */
  private static void assertNeverOverlaps(GearPair pair) {
    assertThat(pair.interference()).isZero();
    assertThat(leastGap(pair, 8)).as("%s", pair.facts()).isCloseTo(0, within(0.002));
  }

  /** The least distance between the outlines through a pitch, by JTS; negative where they cross. */
  private static double leastGap(GearPair pair, int steps) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < steps; i++) {
      var outlines = pair.outlines(360.0 * i / steps / pair.pinion().teeth());
      Polygon pinion = Shapes.polygon(outlines.get(0));
      Polygon wheel = Shapes.polygon(outlines.get(1));
      double gap =
          Math.min(
              Shapes.leastDistance(pinion, wheel, pair.wheel().design().isInternal()),
              Shapes.leastDistance(wheel, pinion, false));
      least = Math.min(least, gap);
    }
    return least;
  }

  @Test
  void aCentreDistanceOutOfReachIsRefusedWithOneThatFits() {
    GearDesign pinion = GearDesign.ofModule(2.5, 21).withHelixAngle(12);
    GearDesign wheel = pinion.withTeeth(53).withHelixAngle(-12);
    for (double wanted : new double[] {89, 100, 110}) {
      RefusalException refusal =
          catchThrowableOfType(
              RefusalException.class, () -> GearPair.fitted(pinion, wheel, wanted));
      double nearest = refusal.nearest().orElseThrow();

      assertThat(refusal.input()).isEqualTo("centreDistance");
      assertThat(GearPair.fitted(pinion, wheel, nearest).centreDistance())
          .isCloseTo(nearest, within(1e-6));
      assertThatThrownBy(
              () -> GearPair.fitted(pinion, wheel, nearest + 0.01 * Math.signum(wanted - nearest)))
          .isInstanceOf(RefusalException.class);
    }
  }
}
