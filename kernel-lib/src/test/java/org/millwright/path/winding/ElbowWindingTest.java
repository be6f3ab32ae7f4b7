package org.millwright.path.winding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.millwright.core.internal.Numbers;
import org.millwright.geometry.Vector3;
import org.millwright.motion.CamTable;
import tech.tablesaw.api.Table;

class ElbowWindingTest {
  private static final Elbow PUBLISHED = Elbow.of(150, 50).withStraightEnds(70);
  private static final Winding USUAL = Winding.on(PUBLISHED).angle(78).band(12).friction(0.2);
  private static final WindingPlan PLAN = USUAL.plan();

  private static void audit(
      Elbow elbow, WindingPlan plan, double band, double friction, double free) {
    WinderMotion motion = Winder.fourAxis().withFreeLength(free).wind(plan);
    CamTable cam = motion.camTable();
    var audit =
        new CamAudit(
            elbow.bendRadius(), elbow.pipeRadius(), elbow.bendAngle(), elbow.firstEnd(), free, cam);
    assertThat(audit.worstOffSurface(audit.contacts)).isLessThan(0.1);
    Table fibre = motion.fibre();
    Vector3[] points =
        IntStream.range(0, fibre.rowCount())
            .mapToObj(
                i ->
                    Vector3.of(
                        fibre.doubleColumn(0).getDouble(i),
                        fibre.doubleColumn(1).getDouble(i),
                        fibre.doubleColumn(2).getDouble(i)))
            .toArray(Vector3[]::new);
    assertThat(
            IntStream.range(0, points.length)
                .mapToDouble(i -> points[i].distance(audit.contacts[i]))
                .max()
                .orElseThrow())
        .isLessThan(0.2);
    assertThat(audit.worstOffSurface(points)).isLessThan(1e-9);
    assertThat(audit.worstFreeFibre(points)).isLessThan(1e-4);
    assertThat(audit.leastToFace()).isCloseTo(band / 2, within(0.2));
    assertThat(audit.worstKink(points)).isLessThan(0.5);
    assertThat(audit.worstSlip(points)).isLessThanOrEqualTo(friction);
    for (double tubeAngle : new double[] {0, 1.5, Math.PI}) {
      assertThat(audit.widestGap(points, tubeAngle, 1)).isLessThanOrEqualTo(band * 1.001);
      assertThat(audit.widestGap(points, tubeAngle, -1)).isLessThanOrEqualTo(band * 1.001);
    }
    int last = cam.rowCount() - 1;
    assertThat(cam.column("omega_deg")[0]).isZero();
    assertThat(cam.column("omega_deg")[last] % 360).isZero();
    assertThat(points[last].distance(points[0])).isZero();
    assertThat(motion.verify().requirePassed().warnings()).isEmpty();
  }

  @Test
  void thePublishedElbowsCamRebuildsItsFibre() {
    audit(PUBLISHED, PLAN, 12, 0.2, 210);
    assertThat(PLAN.warnings()).isEmpty();
  }

  @Property(seed = "1", tries = 25)
  void soDoesAnyElbows(@ForAll long seed) {
    var random = new Random(seed);
    double pipe = random.nextDouble(30, 150);
    Elbow elbow =
        Elbow.of(pipe * random.nextDouble(1.8, 4), pipe)
            .withBend(random.nextDouble(20, 100))
            .withStraightEnds(pipe * random.nextDouble(1.2, 2));
    double band = pipe * random.nextDouble(0.2, 0.4);
    double friction = random.nextDouble(0.08, 0.35);
    WindingPlan plan =
        Winding.on(elbow)
            .angle(random.nextDouble(72, 85))
            .band(band)
            .friction(friction)
            .nearestThatHolds()
            .plan();
    audit(elbow, plan, band, friction, pipe * random.nextDouble(4, 5));
  }

  @Test
  void oneCircuitFewerLeavesAGap() {
    WindingPlan fewer = USUAL.pattern(PLAN.circuits() - 1, 1).plan();
    WinderMotion motion = Winder.fourAxis().wind(fewer);
    var audit = new CamAudit(150, 50, 90, 70, 210, motion.camTable());
    assertThat(audit.widestGap(audit.contacts, 0, 1)).isGreaterThan(12);
    assertThat(fewer.warnings()).singleElement().asString().contains("leave gaps");
    assertThat(motion.verify().warnings()).singleElement().asString().contains("Spacing");
    assertThat(Refusals.of(motion.verify()::requirePassed)).hasMessageContaining("Spacing");
    assertThat(fewer.coverageMap().between(70, 305).getMin()).isZero();
    assertThat(PLAN.coverageMap().between(70, 305).getMin()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.01, 0.5})
  void linesBetweenRowsStayWithinTheTolerance(double tolerance) {
    WindingPlan plan =
        Winding.on(Elbow.of(300, 150).withStraightEnds(120))
            .angle(74)
            .band(90)
            .nearestThatHolds()
            .plan();
    CamTable cam = Winder.fourAxis().withTolerance(tolerance).wind(plan).camTable();
    CamTable fine = Winder.fourAxis().withTolerance(0.001).wind(plan).camTable();
    double[] omega = fine.column("omega_deg");
    double worst =
        Arrays.stream(omega)
            .map(
                at ->
                    Math.sqrt(
                        cam.slaves().stream()
                            .mapToDouble(
                                axis -> Math.pow(cam.valueAt(axis, at) - fine.valueAt(axis, at), 2))
                            .sum()))
            .max()
            .orElseThrow();
    assertThat(worst).isBetween(Math.min(0.03, tolerance / 2), tolerance);
  }

  @Test
  void anAngleThatSlipsIsRefusedOrYields() {
    Elbow elbow = Elbow.of(300, 150).withStraightEnds(70);
    Winding winding = Winding.on(elbow).band(24).friction(0.1);
    double nearest =
        Refusals.nearestWorks(78, "angle", "would slip", angle -> winding.angle(angle).plan());
    assertThat(Refusals.of(() -> winding.angle(nearest - 0.1).plan()))
        .hasMessageContaining("would slip");

    WindingPlan plan = winding.angle(78).nearestThatHolds().plan();
    audit(elbow, plan, 24, 0.1, 210);

    assertThat(plan.facts().value("Winding angle")).isCloseTo(78, within(1e-9));
    assertThat(plan.facts().value("Least angle"))
        .isCloseTo(plan.table().doubleColumn("angle_deg").min(), within(1e-3))
        .isLessThan(77);
    assertThat(plan.warnings()).singleElement().asString().contains("nearest path that holds");
  }

  @Test
  void aPathThatYieldsSteepensUntilItCanTurnRound() {
    Elbow elbow = Elbow.of(300, 150).withStraightEnds(70);
    WindingPlan plan =
        Winding.on(elbow).angle(78).band(24).friction(0.05).nearestThatHolds().plan();
    audit(elbow, plan, 24, 0.05, 210);
    assertThat(plan.facts().value("Winding angle")).isBetween(79.0, 85.0);
    assertThat(plan.warnings().get(0))
        .contains(
            Numbers.significant(plan.facts().value("Winding angle"), 4) + "° at the centre line");
  }

  @Test
  void impossibleRequestsAreRefusedWithAValueThatWorks() {
    Refusals.nearestWorks(
        150, "pipeRadius", "less than bendRadius", radius -> Elbow.of(150, radius));
    Refusals.nearestWorks(30, "angle", "bridge", angle -> USUAL.angle(angle).plan());
    Refusals.nearestWorks(
        30, "angle", "bridge", angle -> USUAL.angle(angle).nearestThatHolds().plan());
    Refusals.nearestWorks(
        20, "freeLength", "at row", free -> Winder.fourAxis().withFreeLength(free).wind(PLAN));
    Refusals.nearestWorks(
        180,
        "bendAngle",
        "backwards",
        bend ->
            Winder.fourAxis().wind(Winding.on(PUBLISHED.withBend(bend)).angle(78).band(25).plan()));
    for (double end : new double[] {0, 8}) {
      double nearest =
          Refusals.nearestWorks(
              end,
              "straightLength",
              "too short",
              length ->
                  Winding.on(PUBLISHED.withStraightEnds(length))
                      .angle(78)
                      .band(12)
                      .nearestThatHolds()
                      .plan());
      assertThat(nearest)
          .isCloseTo(6 + 50 / 0.2 * (1 / Math.sin(Math.toRadians(78)) - 1), within(2.0));
    }
    assertThat(Refusals.of(() -> USUAL.angle(Double.NaN)).input()).isEqualTo("angle");
    assertThat(Refusals.of(() -> Winding.on(PUBLISHED).angle(78).plan()).input()).isEqualTo("band");
    assertThat(Refusals.of(() -> Winding.on(PUBLISHED).band(12).plan()).input()).isEqualTo("angle");
    assertThat(Refusals.of(() -> USUAL.angle(65).band(0.1).plan()))
        .hasMessageContaining("the limit is 5000");
  }

  @Test
  void theMandrelStandsInThePublishedFrame() {
    assertThat(PUBLISHED.surface().point(PUBLISHED.length() / 2, 0).x())
        .isCloseTo(200 - 56.57, within(0.005));
    Elbow uneven = PUBLISHED.withBend(180).withStraightEnds(40, 130);
    assertThat(uneven.mesh().volume())
        .isCloseTo(Math.PI * 2500 * (170 + 150 * Math.PI), withinPercentage(0.3));
    Section second = uneven.surface().at(uneven.length());
    assertThat(second.x()).isCloseTo(0, within(1e-9));
    assertThat(second.y()).isCloseTo(Math.hypot(300, 90) / 2, within(1e-9));
  }

  @Test
  void unequalEndsAndAngleLawsAreWound() {
    Elbow uneven = PUBLISHED.withBend(60).withStraightEnds(40, 130);
    WindingPlan plan = Winding.on(uneven).angle(position -> 74 + position / 60).band(15).plan();
    assertThat(Winder.fourAxis().wind(plan).verify().warnings()).isEmpty();
    assertThat(plan.angleMap().at(120, 45)).isCloseTo(76, within(0.1));
    assertThat(plan.coverageMap().between(40, 197).getMin()).isGreaterThanOrEqualTo(2);
  }

  @Test
  void aGeodesicKeepsItsConstantRoundTheBend() {
    Table path = USUAL.geodesic().plan().table();
    Table bend = path.where(path.doubleColumn("position_mm").isBetweenInclusive(70, 305));
    double centre = -80 * Math.sqrt(0.5);
    for (var row : bend) {
      assertThat(
              Math.hypot(row.getDouble("x_mm") - centre, row.getDouble("y_mm"))
                  * Math.cos(Math.toRadians(row.getDouble("angle_deg")))
                  / (150 * Math.cos(Math.toRadians(78))))
          .isCloseTo(1, within(1e-8));
    }
    assertThat(bend.rowCount()).isGreaterThan(1000);
  }

  @Test
  void crossingsAreEvenlySpacedOnTheOutside() {
    double pitch = 2 * Math.PI * 50 / Math.tan(Math.toRadians(78)) / Math.sqrt(1 - 1 / 9.0);
    double spacing = 200 / 150.0 * pitch / PLAN.circuits();
    assertThat(PLAN.crossingSpacing()).isCloseTo(spacing, within(1e-6));
    assertThat(PLAN.crossings().doubleColumn("spacing_mm").removeMissing().asList())
        .allSatisfy(gap -> assertThat(gap).isCloseTo(spacing, within(1e-5)));
  }

  @Test
  void everyListedPatternCloses() {
    Table patterns = USUAL.band(24).patterns();
    assertThat(patterns.rowCount()).isGreaterThan(8);
    for (var row : patterns) {
      WindingPlan plan = USUAL.band(24).pattern(row.getInt("circuits"), row.getInt("skip")).plan();
      assertThat(plan.fibre().at(0).point().distance(plan.fibre().at(plan.fibreLength()).point()))
          .isLessThan(1e-6);
      assertThat(plan.coverageMap().between(70, 305).getMin()).isGreaterThanOrEqualTo(2);
      assertThat(plan.facts().value("Dwell per circuit")).isEqualTo(row.getDouble("dwell_deg"));
    }
    Refusals.nearestWorks(
        4, "skip", "shares a factor", skip -> USUAL.pattern(8, (int) skip).plan());
  }
}
