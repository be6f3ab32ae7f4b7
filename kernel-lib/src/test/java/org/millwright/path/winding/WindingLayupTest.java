package org.millwright.path.winding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;

class WindingLayupTest {
  private static final Winding VESSEL =
      Winding.on(Vessel.of(100, 300).withEllipsoidalDomes(70)).band(20);
  private static final Winding TUBE = Winding.on(Mandrel.tube(40, 400)).band(11.6);

  private static void assertWhole(WindingPlan plan, int layers, Winder winder) {
    assertThat(plan.layers().rowCount()).isEqualTo(layers);
    assertThat(plan.table().intColumn("layer").unique().size()).isEqualTo(layers);
    List<Course> courses = plan.fibre().courses;
    for (int i = 1; i < courses.size(); i++) {
      Course.Contact end = courses.get(i - 1).at(courses.get(i - 1).length());
      assertThat(end.point().distance(courses.get(i).at(0).point())).isLessThan(1e-4);
      assertThat(end.tangent().distance(courses.get(i).at(0).tangent())).isLessThan(1e-6);
    }
    assertThat(winder.wind(plan).verify().warnings()).isEmpty();
  }

  @Test
  void helicalAndHoopLayersJoinOnAVessel() {
    WindingPlan plan =
        WindingLayup.of(
                VESSEL.geodesic(), VESSEL.hoop(), VESSEL.angle(22), VESSEL.angle(30).geodesic())
            .plan();
    assertWhole(plan, 4, Winder.threeAxis(0).withFreeLength(300));
    assertThat(plan.coverageMap().between(100, 335).getMin()).isGreaterThanOrEqualTo(8);
  }

  @Test
  void coveringsJoinOnAnElbow() {
    Winding elbow = Winding.on(Elbow.of(150, 50).withStraightEnds(70)).band(20);
    assertWhole(
        WindingLayup.of(elbow.angle(78), elbow.hoop().band(15)).times(2).plan(),
        4,
        Winder.fourAxis());
  }

  @Test
  void theMandrelGrowsByEachLayer() {
    WindingPlan plan =
        WindingLayup.of(TUBE.angle(55), TUBE.hoop().between(100, 300), TUBE.angle(55)).plan();
    assertWhole(plan, 3, Winder.twoAxis(90));
    // Five tows of 1200 tex fill the band, at 2.56 g/cm³ and half the volume.
    double ply = 5 * 1.2e-3 / 2.56e-3 / 0.5 / 11.6;
    double first = 2 * ply * 13 * 11.6 / (2 * Math.PI * 40 * Math.cos(Math.toRadians(55)));
    assertThat(plan.layers().doubleColumn("beneath_mm").getDouble(1))
        .isCloseTo(first, within(1e-9));
    var last = plan.table().row(plan.table().rowCount() - 1);
    assertThat(Math.hypot(last.getDouble("x_mm"), last.getDouble("z_mm")))
        .isCloseTo(40 + first + 2 * ply, within(0.005));
  }

  @Test
  void aPileUpAtThePolesIsWarnedOf() {
    assertThat(WindingLayup.of(VESSEL.geodesic(), VESSEL.hoop()).plan().warnings())
        .noneMatch(warning -> warning.contains("poles"));
    assertThat(WindingLayup.of(VESSEL.geodesic()).times(2).plan().warnings())
        .anyMatch(warning -> warning.contains("near the poles"));
    WindingPlan one = VESSEL.geodesic().plan();
    Layer layer = one.layerList().get(0);
    assertThat(layer.thickness() + layer.pileUp())
        .isCloseTo(one.thicknessMap().between(0, 50).getMax(), withinPercentage(10));
  }

  @Test
  void thickLayersOnASmallVesselStillHold() {
    Winding small =
        Winding.on(Vessel.of(25, 90).withOpenings(8, 6).withIsotensoidDomes())
            .band(7)
            .friction(0.35)
            .nearestThatHolds();
    assertWhole(
        WindingLayup.of(small.angle(22), small.angle(17), small.hoop()).plan(),
        3,
        Winder.twoAxis(80));
    Winding slippery =
        Winding.on(Vessel.of(40, 300).withOpenings(8).withIsotensoidDomes()).band(10).friction(0.1);
    assertWhole(
        WindingLayup.of(slippery.geodesic(), slippery.geodesic(), slippery.hoop()).plan(),
        3,
        Winder.threeAxis(0));
  }

  @Test
  void theThicknessMapHoldsAllTheMass() {
    WindingPlan plan = TUBE.angle(55).plan();
    double volume = plan.thicknessMap().between(0, 400).getAverage() * 2 * Math.PI * 40 * 400;
    assertThat(plan.mass()).isCloseTo(volume * (2.56 + 1.15) / 2 * 1e-6, withinPercentage(0.5));
    assertThat(plan.facts().value("Tows per band")).isEqualTo(5);
  }

  @Test
  void aLayerThatCannotBeWoundRefusesTheWhole() {
    Refusals.nearestWorks(
        10,
        "angle",
        "Layer 2: ",
        angle -> WindingLayup.of(TUBE.hoop(), TUBE.angle(angle), TUBE.hoop()).plan());
    assertThat(Refusals.of(() -> WindingLayup.of(TUBE.hoop(), VESSEL.hoop())))
        .hasMessageContaining("another mandrel");
    assertThat(Refusals.of(() -> Winding.on(Vessel.of(100, 0)).band(5).hoop().plan()))
        .hasMessageContaining("stays off the domes");
  }

  @Test
  void resultsShowThemselves() {
    WindingPlan plan = WindingLayup.of(TUBE.angle(70), TUBE.hoop()).plan();
    assertThat(plan.report().html()).contains("Resin mass", "hoop");
    assertThat(plan.slipChart().getSeriesMap()).containsKeys("layer 1", "layer 2");
    assertThat(plan.thicknessMap().table().columnNames())
        .containsExactly("position_mm", "tube_angle_deg", "thickness_mm");
    assertThat(Winder.twoAxis(90).wind(plan).scene().report().html()).contains("<img");
  }

  @Test
  void tooManyTurnsAreRefusedWithTheirNumber() {
    // There and back over 5,998 mm, at a band's width of 2 mm for each turn.
    assertThat(Refusals.of(() -> Winding.on(Mandrel.tube(25, 6000)).hoop().band(2).plan()))
        .hasMessageContaining("over 5997 turns");
    // Each of these layers takes 498 turns.
    Winding hoop = Winding.on(Mandrel.tube(50, 1000)).hoop().band(4);
    assertThat(Refusals.of(() -> WindingLayup.of(hoop).times(21).plan()))
        .hasMessageContainingAll("by layer 21", "10000 turns");
    assertThat(
            Refusals.of(
                () ->
                    WindingLayup.of(Winding.on(Mandrel.tube(50, 1000)).angle(55).band(4))
                        .times(25)
                        .plan()))
        .hasMessageContaining("2000000 steps");
  }

  @Test
  void theTurnsCountedBeforePlanningAreNeverTooMany() {
    Elbow elbow = Elbow.of(150, 50).withStraightEnds(120);
    for (Winding winding :
        List.of(
            TUBE.hoop(),
            TUBE.angle(40),
            TUBE.angle(85),
            VESSEL.hoop(),
            VESSEL.angle(16).nearestThatHolds(),
            Winding.on(Mandrel.cone(50, 45, 400)).band(10).angle(60),
            Winding.on(elbow).band(12).angle(78),
            Winding.on(elbow).band(12).hoop())) {
      List<Step> steps = winding.plan().layerList().get(0).steps();
      double turns = (Step.last(steps).phi() - Step.first(steps).phi()) / (2 * Math.PI);
      assertThat(new LayerPlanner(winding.recipe(), 0).leastTurns())
          .isPositive()
          .isLessThanOrEqualTo(turns);
    }
  }
}
