package org.millwright.gear.milling;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.millwright.gear.Gear;
import org.millwright.gear.GearDesign;
import org.millwright.gear.RandomGears;
import org.millwright.geometry.Vector2;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathBuilder;
import org.millwright.motion.kinematics.MillKinematics;

/** Single moves on a spur gear, whose effects are known in closed form. */
class GearVerifierTest {
  /** Tip radius 44 and root radius 35. At A 9 the tool is over a gap, and at A 0 over a tooth. */
  private static final Gear GEAR = GearDesign.ofModule(4, 20).withFaceWidth(40).generate();

  private static final BallMill MILL = BallMill.of(2).withFluteLength(12).withStickOut(20);

  private static GearVerification verify(
      BallMill mill, double a, UnaryOperator<ToolpathBuilder> moves) {
    ToolpathBuilder path = Toolpath.builder().tool(1, "").spindle(9000).feed(100);
    path.rapid(AxisPosition.of(-20, 0, 60).with(Axis.A, a));
    return GearVerifier.of(GEAR, MillKinematics.rotaryA(), List.of(mill))
        .verify(moves.apply(path).build());
  }

  @Test
  void itsGearIsTheGeneratedOneThoughItIsFoundAnotherWay() {
    var random = new Random(5);
    for (int i = 0; i < 15; i++) {
      Gear gear = RandomGears.next(random, 300);
      var exact = new ExactGear(gear);
      List<Vector2> outline = gear.section().outline();
      for (Vector2 point : outline.subList(0, outline.size() / gear.teeth())) {
        double angle = exact.fromGap(Math.atan2(point.y(), point.x()));
        assertThat(exact.nearest(point.length(), angle)[0]).as("%s", gear).isLessThan(2e-4);
      }
    }
  }

  @Test
  void aShankThatStrikesBetweenTwoSectionsIsCaught() {
    // The sections are 20 mm apart, and the shank begins 4 mm above the tip.
    Gear wide = GearDesign.ofModule(4, 20).withFaceWidth(620).generate();
    BallMill stubby = BallMill.of(2).withFluteLength(4).withShank(4, 4).withStickOut(20);
    var verifier = GearVerifier.of(wide, MillKinematics.rotaryA(), List.of(stubby));
    for (double z : new double[] {40.1, 39.8}) {
      ToolpathBuilder path = Toolpath.builder().tool(1, "").spindle(9000).feed(100);
      path.rapid(AxisPosition.of(110, 0, 60).with(Axis.A, 9)).line(Axis.Z, z);
      assertThat(verifier.verify(path.build()).hits().stream().map(ToolHit::kind))
          .isEqualTo(z > 40 ? List.of() : List.of(ToolHit.Kind.SHANK));
    }
  }

  @Test
  void anUntouchedBlankIsAllStock() {
    GearVerification result = verify(MILL, 9, path -> path);
    assertThat(result.rootStock()).isCloseTo(9, within(1e-3));
    assertThat(result.flankStock()).isCloseTo(44 - GEAR.formDiameter() / 2, within(0.01));
    assertThat(result.maxGouge()).isZero();
    var lenient = GearVerifier.of(GEAR, MillKinematics.rotaryA(), List.of(MILL)).withStockLimit(9);
    assertThat(lenient.withRootStockLimit(8).verify(Toolpath.builder().build()).warnings())
        .singleElement()
        .asString()
        .contains("in a root");
    assertThatThrownBy(result::requirePassed).hasMessageContaining("stock is left");
  }

  @Test
  void aDimpleIsMeasuredWhereverItFallsBetweenTheSections() {
    for (double x : new double[] {10.1, 10.6, 11.1}) {
      assertThat(verify(MILL, 9, p -> p.rapid(Axis.X, x).line(Axis.Z, 34.997)).maxGouge())
          .isCloseTo(0.003, within(2e-4));
    }
    // Across a tip land in the middle of one block, and into a face.
    assertThat(verify(MILL, 0, p -> p.rapid(10.6, -5, 43.99).line(Axis.Y, 5)).maxGouge())
        .isCloseTo(0.01, within(1e-3));
    assertThat(verify(MILL, 0, p -> p.rapid(Axis.Z, 20).line(Axis.X, -0.95)).maxGouge())
        .isCloseTo(0.05, within(1e-3));
  }

  @Test
  void aRapidHitsOnlyMetalThatIsStillThere() {
    UnaryOperator<ToolpathBuilder> cut = p -> p.rapid(Axis.Z, 40).line(Axis.X, 50);
    assertThat(verify(MILL, 9, p -> cut.apply(p).rapid(Axis.X, -20)).hits()).isEmpty();
    assertThat(verify(MILL, 9, p -> p.rapid(Axis.Z, 40).rapid(Axis.X, 50).line(Axis.X, -20)).hits())
        .extracting(ToolHit::kind)
        .containsExactly(ToolHit.Kind.RAPID);
    assertThat(verify(BallMill.of(0.2), 9, p -> p.rapid(Axis.X, 10.6).rapid(Axis.Z, 43.7)).hits())
        .as("a thin tool between the sections")
        .hasSize(1);
    assertThat(verify(MILL, 9, p -> cut.apply(p.spindle(0))).hits())
        .extracting(ToolHit::kind)
        .containsExactly(ToolHit.Kind.STOPPED_SPINDLE);
  }

  @Test
  void aShankOrAHolderHitsWhereItDipsIntoTheBlank() {
    UnaryOperator<ToolpathBuilder> cut = p -> p.rapid(Axis.Z, 38).line(Axis.X, 50);
    assertThat(verify(BallMill.of(2).withFluteLength(3), 9, cut).hits())
        .extracting(ToolHit::kind)
        .containsExactly(ToolHit.Kind.SHANK);
    assertThat(verify(BallMill.of(2).withFluteLength(5.9).withStickOut(5.9), 9, cut).hits())
        .extracting(ToolHit::kind)
        .containsExactly(ToolHit.Kind.HOLDER);
    assertThat(verify(BallMill.of(2).withFluteLength(6.01).withStickOut(6.01), 9, cut).hits())
        .isEmpty();
  }

  @Test
  void anUnknownToolOrAxisIsRefused() {
    assertThatThrownBy(() -> verify(MILL, 9, p -> p.tool(2, "").rapid(0, 0, 60)))
        .hasMessageContaining("loads tool 2");
    assertThatThrownBy(() -> verify(MILL, 9, p -> p.rapid(Axis.C, 5)))
        .hasMessageContaining("has only");
    assertThatThrownBy(() -> verify(MILL, 9, p -> p.line(Axis.A, 1e9)))
        .hasMessageContaining("too long");
  }

  @Test
  void itSharesNoGeometryWithThePlanner() {
    String verifier =
        ".*\\.(GearVerifier|ExactGear|Playback|ToolSweep|PointCloud|Surface.*|GougeSearch|StockRemoval)(\\$.*)?";
    noClasses()
        .that()
        .haveNameMatching(verifier)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            ".*\\.(gear\\.internal\\..*|GapSpace|ToolFit|Stance|Operation|Finishing|Roughing|ToolPose|PosePath).*")
        .check(new ClassFileImporter().importPackagesOf(GearVerifier.class));
  }
}
