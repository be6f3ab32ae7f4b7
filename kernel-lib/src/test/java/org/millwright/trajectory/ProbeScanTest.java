package org.millwright.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.millwright.geometry.Vector2;
import org.millwright.geometry.Vector3;
import org.millwright.motion.Axis;

class ProbeScanTest {
  private static final ProbeScan RASTER =
      ProbeScan.raster(Vector2.of(-20, -10), Vector2.of(20, 10));

  @Test
  void aFlatPlateGetsEvenPassesToAndFro() {
    var plan = RASTER.withSpacing(0.2).plan((x, y) -> 3);
    assertThat(plan.passes()).hasSize(5).allMatch(pass -> pass.size() == 201);
    assertThat(plan.passes().get(1).get(0)).isEqualTo(Vector3.of(20, -5, 3));
    assertThat(plan.passes().get(4).get(200)).isEqualTo(Vector3.of(20, 10, 3));
    assertThat(plan.warnings()).isEmpty();
    assertThat(plan.table().rowCount()).isEqualTo(1005);
    assertThat(plan.toolpath(600, 2).cutLength()).isCloseTo(2 + 5 * 40 + 20, within(1e-9));
    var points = plan.trajectory(ConstantSpeed.of(10, 0.02)).sample(0.02);
    assertThat(points.count()).isEqualTo(1 + 5 * 200 + 4 * 25);
    assertThat(points.longestStep()).isCloseTo(0.2, within(1e-12));
    assertThat(points.positions(Axis.X)[1100]).isEqualTo(20);
  }

  @Test
  void pointsAndPassesCloseUpOverABump() {
    var plan = RASTER.withSpacing(2).withTolerance(0.02).plan(ProbeScanTest::bump);
    assertThat(plan.warnings()).isEmpty();
    assertThat(plan.passes().size()).isGreaterThan(15);
    for (List<Vector3> pass : plan.passes()) {
      assertThat(pass.get(3).distance(pass.get(2))).isGreaterThan(1.8);
      for (int i = 1; i < pass.size(); i++) {
        Vector3 chord = pass.get(i).minus(pass.get(i - 1));
        Vector3 middle = pass.get(i - 1).plus(chord.times(0.5));
        double across = Math.abs(chord.x()) / chord.length();
        assertThat(chord.length()).isLessThan(2 + 1e-8);
        assertThat(Math.abs(middle.z() - bump(middle.x(), middle.y())) * across).isLessThan(0.021);
      }
    }
    assertThat(plan.facts().value("Shortest step")).isLessThan(0.7);
  }

  @Test
  void circlesFollowTheChordRuleAndClose() {
    var plan =
        ProbeScan.circular(Vector2.of(5, 5), 0, 10)
            .withSpacing(3)
            .withTolerance(0.05)
            .plan((x, y) -> 0);
    assertThat(plan.passes()).hasSize(3);
    assertThat(plan.passes().get(0)).containsExactly(Vector3.of(5, 5, 0));
    List<Vector3> outer = plan.passes().get(2);
    assertThat(outer.get(outer.size() - 1)).isEqualTo(outer.get(0));
    double longest = 2 * Math.sqrt(100 - 9.95 * 9.95);
    assertThat(outer.get(1).distance(outer.get(0))).isBetween(longest - 3.0 / 16, longest + 0.01);
  }

  @Test
  void aCliffIsReportedAndBadRequestsAreRefused() {
    assertThat(RASTER.plan((x, y) -> x > 0.01 ? 5 : 0).warnings())
        .singleElement()
        .asString()
        .contains("spacing", "5 of the steps");
    assertThatThrownBy(() -> RASTER.plan((x, y) -> Math.sqrt(x)))
        .hasMessageContaining("NaN at X -20");
    assertThatThrownBy(() -> RASTER.withSpacing(1e-6).plan((x, y) -> 0))
        .hasMessageContaining("spacing");
    assertThatThrownBy(() -> RASTER.withPitch(1e-9).plan((x, y) -> 0))
        .hasMessageContaining("pitch");
  }

  @Test
  void aSlopeThatNeedsTooManyPointsIsRefusedBeforeTheyFillTheHeap() {
    var line = ProbeScan.raster(Vector2.ZERO, Vector2.of(1e6, 0));

    assertThatThrownBy(() -> line.plan((x, y) -> 14 * x)).hasMessageContaining("2000000 points");
  }

  private static double bump(double x, double y) {
    return 5 * Math.exp(-(x * x + y * y) / 20);
  }
}
