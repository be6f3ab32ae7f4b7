package org.millwright.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.millwright.motion.Axis.A;
import static org.millwright.motion.Axis.X;
import static org.millwright.motion.Axis.Y;
import static org.millwright.motion.Axis.Z;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.millwright.geometry.Vector2;
import org.millwright.geometry.Vector3;
import org.millwright.motion.ArcPlane;
import org.millwright.motion.AxisLimit;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.FeedRate;
import org.millwright.motion.Toolpath;

class LookAheadTest {
  private static final AxisLimits LIMITS = AxisLimits.of(AxisLimit.of(100, 1000), X, Y, Z, A);
  private static final LookAhead PLANNER = LookAhead.within(LIMITS);
  private static final double[][] XY_LIMITS = {{100, 100}, {1000, 1000}};

  @Test
  void withNoToleranceEachSideIsATrapezoid() {
    var corner = ContourPath.from(0, 0).line(50, 0).line(50, 30).line(50, 50).line(0, 0);
    // On the diagonal both axes run at their limits, so it takes as long as a side.
    assertThat(PLANNER.withTolerance(0).plan(corner).seconds()).isCloseTo(1.8, within(1e-12));
  }

  @Test
  void aBlendUsesItsToleranceAndSavesTime() {
    var corner = ContourPath.from(-50, 0).line(0, 0).line(0, 50);
    var motion = PLANNER.withTolerance(0.5).plan(corner);
    var middle = motion.at(motion.seconds() / 2);
    assertThat(middle.point().length()).isCloseTo(0.5, within(1e-6));
    // X brakes at its limit while Y starts at its own; each covers L = √2 mm in the overlap.
    assertThat(motion.seconds()).isCloseTo(1.2 - Math.sqrt(2 * Math.sqrt(2) / 1000), within(1e-4));
  }

  @Test
  void aCircleIsWithinHalfAPercentOfAFineIntegration() {
    for (double radius : new double[] {0.01, 5, 12, 200}) {
      var motion = PLANNER.plan(ContourPath.from(radius, 0).arc(Vector2.ZERO, 360));
      double least = leastTimeOfCircle(radius);
      assertThat(motion.seconds()).as("radius " + radius).isBetween(0.9995 * least, 1.005 * least);
      MotionAudit.check(motion, XY_LIMITS, radius, 8, "radius " + radius);
    }
  }

  /** Integrates the greatest acceleration forwards and backwards, under the speed-limit curve. */
  private static double leastTimeOfCircle(double radius) {
    int n = 40_000;
    double[][] squares = new double[2][n + 1];
    double h = 2 * Math.PI * radius / n;
    for (int i = 0; i < n; i++) {
      double sin = Math.sin(2 * Math.PI * (i + 0.5) / n);
      double cos = Math.cos(2 * Math.PI * (i + 0.5) / n);
      double normal = squares[0][i] / radius;
      double alongX = (1000 - Math.signum(sin) * cos * normal) / Math.abs(sin);
      double alongY = (1000 + Math.signum(cos) * sin * normal) / Math.abs(cos);
      double cap =
          Math.min(
              1e4 / Math.max(sin * sin, cos * cos),
              1000 * radius * (Math.abs(sin) + Math.abs(cos)));
      squares[0][i + 1] = Math.min(cap, squares[0][i] + 2 * h * Math.min(alongX, alongY));
    }
    // Braking is the same problem in a mirror.
    Arrays.setAll(squares[1], i -> Math.min(squares[0][i], squares[0][n - i]));
    double time = 0;
    for (int i = 0; i < n; i++) {
      time += 2 * h / (Math.sqrt(squares[1][i]) + Math.sqrt(squares[1][i + 1]));
    }
    return time;
  }

  @Test
  void aSlowFeedOnALargeArcLosesNoTimeAtItsEnds() {
    var arc = ContourPath.from(1000, 0).arc(Vector2.ZERO, 10).withMaxSpeed(5);
    assertThat(PLANNER.plan(arc).seconds())
        .isCloseTo(1000 * Math.toRadians(10) / 5 + 0.005, within(0.01));
  }

  @Test
  void twoWaypointsAlmostTogetherChangeNothing() {
    var plain = ContourPath.from(0, 0).line(50, 0).line(100, 5);
    var doubled = ContourPath.from(0, 0).line(50, 0).line(50, 5e-6).line(100, 5);
    assertThat(PLANNER.plan(doubled).seconds())
        .isCloseTo(PLANNER.plan(plain).seconds(), withinPercentage(0.01));
    var spline = ContourPath.from(0, 0).spline(Vector2.of(50, 0), Vector2.of(100, 5));
    var stutter =
        ContourPath.from(0, 0).spline(Vector2.of(50, 0), Vector2.of(50, 5e-6), Vector2.of(100, 5));
    assertThat(PLANNER.plan(stutter).seconds()).isEqualTo(PLANNER.plan(spline).seconds());
    for (ContourPath path : List.of(doubled, stutter)) {
      MotionAudit.check(PLANNER.withTolerance(0).plan(path), XY_LIMITS, 100, 8, "exact");
    }
  }

  @Test
  void aSplinePassesItsWaypoints() {
    var points = new Vector2[] {Vector2.of(10, 8), Vector2.of(25, -3), Vector2.of(30, 10)};
    var motion = PLANNER.plan(ContourPath.from(0, 0).spline(points));
    double[] x = motion.sample(1e-4).positions(X);
    double[] y = motion.sample(1e-4).positions(Y);
    for (Vector2 point : points) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int i = 0; i < x.length; i++) {
        nearest = Math.min(nearest, point.distance(Vector2.of(x[i], y[i])));
      }
      assertThat(nearest).isLessThan(0.01);
    }
  }

  @Test
  void manyShortLinesKeepTheFeed() {
    var path = Toolpath.builder().rapid(AxisPosition.of(50, 0)).feed(3000);
    for (int i = 1; i <= 3000; i++) {
      Vector2 point = Vector2.of(50, 0).rotated(0.12 * i);
      path.line(
          AxisPosition.of(Math.rint(1000 * point.x()) / 1000, Math.rint(1000 * point.y()) / 1000));
    }
    assertThat(PLANNER.plan(path.build()).seconds())
        .isCloseTo(2 * Math.PI + 0.05, withinPercentage(0.1));
  }

  @Test
  void aToolpathStopsForItsActionsAndDwells() {
    var path =
        Toolpath.builder()
            .rapid(0, 0, 0)
            .dwell(1)
            .rapid(X, 50)
            .feed(600)
            .line(X, 60)
            .comment("no stop")
            .line(X, 70)
            .torch(true)
            .line(X, 80)
            .pause()
            .dwell(2)
            .build();
    var motion = PLANNER.plan(path);
    assertThat(motion.seconds()).isCloseTo(1 + 0.6 + 2.01 + 1.01 + 2, within(1e-12));
    assertThat(motion.position(X, 0.9)).isZero();
    assertThat(motion.speed(X, 1.6)).isCloseTo(0, within(1e-9));
    assertThat(motion.at(motion.seconds() - 1)).isEqualTo(path.end());
    assertThat(motion.warnings()).singleElement().asString().contains("operator");
  }

  @Test
  void eachKindOfFeedIsKept() {
    var path =
        Toolpath.builder()
            .rapid(AxisPosition.of(0, 0, 0).with(A, 0))
            .spindle(600)
            .feed(60)
            .line(AxisPosition.of(X, 10).with(A, 90))
            .line(A, 85)
            .feed(FeedRate.timed(7))
            .line(AxisPosition.of(Y, 3).with(A, 0))
            .feed(FeedRate.perRevolution(0.1))
            .arc(ArcPlane.ZX, AxisPosition.of(10, 5, 0), Vector3.of(11, 0, 0), -720)
            .build();
    assertThat(PLANNER.withTolerance(0).plan(path).seconds())
        .isBetween(path.cutSeconds(), path.cutSeconds() + 0.05);
  }

  @Test
  void missingLimitsAreRefusedOrReported() {
    var path =
        Toolpath.builder().rapid(0, 0, 0).feed(600).line(X, 10).arc(Vector2.ZERO, 90).build();
    var motion = LookAhead.within(AxisLimits.none()).plan(path);
    assertThat(motion.seconds()).isCloseTo(path.cutSeconds(), withinPercentage(0.1));
    assertThat(motion.warnings()).hasSize(2).allMatch(text -> text.contains("no acceleration"));
    assertThatThrownBy(
            () -> LookAhead.within(AxisLimits.none()).plan(ContourPath.from(0, 0).line(0, 1)))
        .hasMessageContaining("Y has no top speed");
    var narrow = LIMITS.with(Y, AxisLimit.of(100, 1000).withStroke(5));
    assertThat(LookAhead.within(narrow).plan(path).warnings().toString())
        .contains("stroke is 5 mm");
    assertThatThrownBy(() -> PLANNER.plan(ContourPath.from(1, 0).arc(Vector2.ZERO, 1e12)))
        .hasMessageContaining("in parts");
  }

  @Test
  void nothingToDoTakesNoTime() {
    assertThat(PLANNER.plan(Toolpath.builder().build()).seconds()).isZero();
    var still =
        ContourPath.from(3, 4).line(3, 4).arc(Vector2.of(3, 4), 90).spline(Vector2.of(3, 4));
    assertThat(PLANNER.plan(still).sample(0.1).camTable().column("y_mm")).containsExactly(4, 4);
    assertThat(PLANNER.plan(still).report().html()).contains("Time");
  }

  @Test
  void anArcThatLeavesTheTravelBetweenSamplesIsReported() {
    // So many pieces that each is sampled only at its ends.
    var path = ContourPath.from(0, 0);
    for (int i = 1; i <= 2000; i++) {
      path = path.line(0, 200 * (i % 2));
    }
    Vector2 start = Vector2.of(1000, 0).rotated(-10.2);
    path = path.line(start.x(), start.y()).arc(Vector2.ZERO, 20);
    var exact = AxisLimit.of(100, 1000).withTravel(-1, 1000);

    assertThat(LookAhead.within(LIMITS.with(X, exact)).plan(path).warnings()).isEmpty();
    var tight = LIMITS.with(X, exact.withTravel(-1, 999.9999));
    assertThat(LookAhead.within(tight).plan(path).warnings())
        .containsExactly("X moves from 0 to 1000 mm, but its travel is from -1 to 999.9999 mm.");
  }
}
