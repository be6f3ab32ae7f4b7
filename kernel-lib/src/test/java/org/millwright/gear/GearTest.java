package org.millwright.gear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.millwright.core.RefusalException;
import org.millwright.data.Datasets;
import org.millwright.geometry.Vector2;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class GearTest {
  private static final GearDesign PUBLISHED =
      GearDesign.ofDiametralPitch(3, 18).withHelixAngle(15).withFaceWidth(63.5);

  private static RefusalException refusal(Runnable call) {
    return catchThrowableOfType(RefusalException.class, call::run);
  }

  @Test
  void theInvoluteTableHoldsButForItsSevenMisprints() {
    List<Double> misprinted = new ArrayList<>();
    Table table = Datasets.table("gear/table3.1-involute");
    for (Row row : table) {
      if (Math.abs(Involute.function(row.getDouble(0)) - row.getDouble(1)) > 5e-6) {
        misprinted.add(row.getDouble(0));
      }
    }
    assertThat(table.rowCount()).isEqualTo(610);
    assertThat(misprinted).containsExactly(12.7, 27.1, 30.6, 34.1, 34.2, 41.7, 48.8);
  }

  @Test
  void theInverseUndoesTheFunction() {
    for (double angle : new double[] {0, 1e-6, 0.01, 0.57, 0.58, 14.5, 20, 60, 89.9}) {
      assertThat(Involute.inverse(Involute.function(angle))).isCloseTo(angle, within(1e-9));
    }
    assertThat(refusal(() -> Involute.inverse(-1)).input()).isEqualTo("value");
    assertThat(Involute.point(2, 90).distance(Vector2.of(2, Math.PI))).isLessThan(1e-12);
  }

  /** From the MESYS gear calculator. */
  @Test
  void spanAndBallsMatchAnOutsideCalculator() {
    Gear gear = GearDesign.ofModule(1, 20).generate();
    assertThat(gear.span(2)).isCloseTo(4.7083, within(0.0001));
    assertThat(gear.overBalls(1.7)).isCloseTo(22.2941, within(0.0001));
    assertThat(gear.bestSpanTeeth()).isEqualTo(3);
  }

  @Test
  void theHelicalSpanIsTheStandardsFormula() {
    Gear gear = GearDesign.ofModule(3, 24).withHelixAngle(-25).withProfileShift(0.4).generate();
    double alpha = Math.toRadians(20);
    double involute = Involute.function(gear.transversePressureAngle());
    assertThat(gear.span(5))
        .isCloseTo(
            3 * Math.cos(alpha) * (4.5 * Math.PI + 24 * involute) + 2.4 * Math.sin(alpha),
            within(1e-9));
  }

  @Test
  void theBallsJustTouchTheSurfaceForOddEvenAndInternalTeeth() {
    for (int teeth : new int[] {40, 41}) {
      var design = GearDesign.ofModule(2, teeth).withHelixAngle(30).withProfileShift(0.2);
      for (Gear gear : List.of(design.generate(), design.withInternalTeeth(130).generate())) {
        double ball = gear.bestBallDiameter();
        double between = gear.overBalls(ball) + (gear.design().isInternal() ? ball : -ball);
        double radius = between / 2 / Math.sin(Math.PI * Math.floor(teeth / 2.0) / teeth);
        Vector2 centre = Vector2.of(radius, 0).rotated(180.0 / teeth);
        List<Vector2> outline = gear.section(1e-5).outline();
        double nearest = Double.POSITIVE_INFINITY;
        for (double z = -ball / 2; z < ball / 2; z += 0.01) {
          Vector2 turned = centre.rotated(-360 * z / gear.lead());
          for (Vector2 point : outline.subList(0, outline.size() / teeth)) {
            nearest = Math.min(nearest, Math.hypot(point.distance(turned), z));
          }
        }
        assertThat(nearest).isCloseTo(ball / 2, within(2e-4));
      }
    }
  }

  @Test
  void aMeasureOffTheInvoluteIsRefusedWithOneThatWorks() {
    Gear gear = GearDesign.ofModule(1, 20).generate();
    for (double ball : new double[] {0.5, 9}) {
      double nearest = refusal(() -> gear.overBalls(ball)).nearest().orElseThrow();
      assertThat(gear.overBalls(nearest)).isGreaterThan(gear.rootDiameter());
    }
    assertThat(refusal(() -> gear.span(9)).nearest()).hasValue(4);
    assertThat(refusal(() -> gear.transverseThickness(12)).nearest()).hasValue(11);
  }

  @Test
  void thePublishedVariantHasThinTeethAndTheStandardGearDoesNot() {
    Gear variant = PUBLISHED.withSystem(GearSystem.PUBLISHED).generate();
    assertThat(variant.transverseThickness(76.2) / 25.4).isCloseTo(0.5051, within(0.00005));
    assertThat(variant.warnings()).anyMatch(warning -> warning.contains("published variant"));
    Gear transverse = PUBLISHED.withSystem(GearSystem.TRANSVERSE).generate();
    assertThat(transverse.transverseThickness(76.2) / 25.4).isCloseTo(0.5236, within(0.00005));
    assertThat(transverse.transversePressureAngle()).isCloseTo(20, within(1e-12));
    Gear normal = PUBLISHED.generate();
    assertThat(normal.pitchDiameter() / 25.4).isCloseTo(6.2117, within(0.00005));
    assertThat(normal.normalThickness(normal.pitchDiameter() / 2) / 25.4)
        .isCloseTo(0.5236, within(0.00005));
    assertThat(normal.warnings()).isEmpty();
  }

  /** Bhakdee and Sriratana's equations for the round and the flank, in inches with P = 3. */
  @Test
  void thePublishedEquationsLieOnThePublishedVariant() {
    Gear gear = PUBLISHED.withSystem(GearSystem.PUBLISHED).generate();
    double alpha = Math.toRadians(20);
    double a = 1.25 / 3;
    double round = 0.25 / 3 / (1 - Math.sin(alpha));
    double land = Math.PI / 12 - Math.tan(alpha) / 3 - round * Math.cos(alpha);
    for (double share = 0.1; share < 0.8; share += 0.1) {
      double theta = share * (Math.PI / 2 - alpha);
      assertOnSurface(
          gear,
          -land - round * Math.sin(theta),
          round * (1 - Math.cos(theta)) - a,
          land + (round - a) * Math.tan(theta));
      double g = share * 2 / 3 / Math.cos(alpha);
      double foot = land + round * Math.cos(alpha);
      assertOnSurface(
          gear,
          -foot - g * Math.sin(alpha),
          g * Math.cos(alpha) - 1.0 / 3,
          foot - 1 / (3 * Math.tan(alpha)) + g / Math.sin(alpha));
    }
  }

  private static void assertOnSurface(Gear gear, double x, double y, double s) {
    double lead = Math.toRadians(75);
    double u = 1.5;
    double roll = (u * Math.cos(lead) - s * Math.sin(lead)) / 3;
    double z = 25.4 * (x * Math.cos(lead) - u * Math.sin(lead));
    Vector2 point =
        Vector2.of(x * Math.sin(lead) + u * Math.cos(lead) - 3 * roll, 3 + y)
            .rotated(-Math.toDegrees(roll) - 360 * z / gear.lead())
            .times(25.4);
    double gap = 2 * point.length() * Math.atan2(-point.x(), point.y());
    assertThat(gap + gear.transverseThickness(point.length()))
        .isCloseTo(2 * Math.PI * point.length() / 18, within(1e-6));
  }

  @Test
  void theUndercutWarningGivesTheShiftThatCuresIt() {
    var design = GearDesign.ofModule(2, 12);
    Gear gear = design.generate();
    assertThat(gear.warnings()).singleElement().asString().contains("undercut", "0.299");
    assertThat(design.withProfileShift(0.299).generate().isUndercut()).isFalse();
    assertThat(design.withProfileShift(0.298).generate().isUndercut()).isTrue();
    assertThat(design.withTeeth(17).generate().isUndercut()).isTrue();
    assertThat(design.withTeeth(18).generate().isUndercut()).isFalse();
  }

  @Test
  void aThinTipWarnsAndAPointedOneIsRefused() {
    var design = GearDesign.ofModule(2, 10);
    assertThat(design.withProfileShift(0.6).generate().warnings().get(0)).contains("tip is only");
    RefusalException pointed = refusal(() -> design.withProfileShift(0.9).generate());
    assertThat(pointed).hasMessageContaining("point");
    assertThat(pointed.nearest()).hasValue(0.69);
    assertThat(design.withProfileShift(0.69).generate().tipDiameter())
        .isCloseTo(26.76, within(1e-9));
  }

  @Test
  void everyDesignIsMadeOrRefusedWithAShiftThatWorks() {
    for (int teeth : new int[] {3, 4, 6, 9, 30, 3000}) {
      for (double shift = -3; shift <= 3; shift += 0.75) {
        var design = GearDesign.ofModule(1, teeth).withProfileShift(shift);
        for (GearDesign kind : List.of(design, design.withInternalTeeth(4000))) {
          Gear gear;
          try {
            gear = kind.generate();
          } catch (RefusalException refused) {
            if (refused.nearest().isEmpty()) {
              assertThat(refused.input()).isEqualTo("teeth");
              continue;
            }
            gear = kind.withProfileShift(refused.nearest().getAsDouble()).generate();
          }
          assertThat(gear.facts().toString() + gear.warnings()).doesNotContain("NaN");
          assertThat(gear.mesh(0.01).volume()).isPositive();
        }
      }
    }
  }

  @Test
  void aBoreOrARimThatBreaksTheRootIsRefused() {
    var design = GearDesign.ofModule(2, 40);
    double bore = refusal(() -> design.withBore(76).generate()).nearest().orElseThrow();
    assertThat(design.withBore(bore).generate().warnings().get(0)).contains("behind the roots");
    double rim = refusal(() -> design.withInternalTeeth(84).generate()).nearest().orElseThrow();
    assertThat(design.withInternalTeeth(rim).generate().mesh().volume()).isPositive();
    assertThat(refusal(() -> design.withHelixAngle(Double.NaN)).input()).isEqualTo("helixAngle");
  }

  @Test
  void theAgmaRacksHaveTheirProportions() {
    Gear fine = GearDesign.ofDiametralPitch(20, 40).generate();
    assertThat(fine.rootDiameter() / 25.4).isCloseTo(2 - 2 * 0.062, within(1e-12));
    Gear coarse = GearDesign.ofDiametralPitch(16, 32).generate();
    assertThat(coarse.rootDiameter() / 25.4).isCloseTo(2 - 2.5 / 16, within(1e-12));
    assertThat(BasicRack.agmaCoarseGround().clearance(2.54)).isCloseTo(0.035 * 25.4, within(1e-12));
    assertThat(BasicRack.agmaFineGround().clearance(1.27)).isCloseTo(0.0195 * 25.4, within(1e-12));
    assertThat(refusal(() -> BasicRack.of(25, 1, 1.25, 0.38)).nearest()).hasValue(0.3178);
    assertThat(GearSizes.nearestModule(25.4 / 3)).isEqualTo(8);
    assertThat(GearSizes.nearestDiametralPitch(25.4 / 2)).isEqualTo(12);
    assertThat(GearSizes.modules()).hasSize(35).isSorted();
  }

  @Test
  void aHelicalRackHasItsTransversePitch() {
    GearRack rack = GearDesign.ofModule(3, 5).withHelixAngle(10).generateRack();
    assertThat(rack.transversePitch()).isCloseTo(9.570, within(0.001));
    assertThat(rack.normalPitch()).isCloseTo(3 * Math.PI, within(1e-12));
  }

  @Test
  void metresAndRadiansAreDoubted() {
    GearDesign design = GearDesign.ofModule(2.5, 21);

    assertThat(design.withFaceWidth(18).withBore(14).withHelixAngle(12).generate().warnings())
        .isEmpty();
    assertThat(
            design
                .withFaceWidth(0.018)
                .withBore(0.014)
                .withHelixAngle(Math.toRadians(12))
                .generate()
                .warnings())
        .hasSize(3)
        .allMatch(warning -> warning.contains("Is that in"));
  }
}
