package org.millwright.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.millwright.motion.Axis.A;
import static org.millwright.motion.Axis.X;
import static org.millwright.motion.Axis.Y;
import static org.millwright.trajectory.MotionAudit.logUniform;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.core.RefusalException;
import org.millwright.data.Datasets;
import org.millwright.data.TableFile;
import org.millwright.geometry.Vector2;
import org.millwright.motion.AxisPosition;
import org.millwright.report.Export;
import org.millwright.trajectory.internal.Thinning;

class SetPointsTest {
  @Test
  void thePublishedScanHas500Points() {
    var example = Datasets.table("trajectory/scan-example").row(0);
    var scan =
        ScanResolution.of(
            example.getNumber("length_mm"),
            example.getNumber("speed_mm_s"),
            example.getNumber("period_s"));
    assertThat(scan.count()).isEqualTo(500);
    assertThat(scan.seconds()).isEqualTo(example.getNumber("duration_s"));
    assertThat(scan.spacing()).isCloseTo(example.getNumber("spacing_mm"), within(1e-15));
    assertThat(scan.withEvery(3).spacing()).isCloseTo(0.6, within(1e-15));
    assertThat(scan.withEvery(3).count()).isEqualTo(167);
    assertThat(scan.withEvery(3).withSpacing(0.3).speed()).isCloseTo(5, within(1e-12));
    assertThat(ConstantSpeed.of(10, 0.02).line(100).sample(0.02).count()).isEqualTo(501);
  }

  @Test
  void aLineTakesEqualStepsWhenTheirNumberIsNotWhole() {
    assertThat(ConstantSpeed.of(3, 1).line(-10).sample(1).positions(X))
        .containsExactly(0, -2.5, -5, -7.5, -10);
    assertThat(ConstantSpeed.of(0.7, 0.1).line(0.21).sample(0.1).count()).isEqualTo(4);
  }

  @Test
  void aCircleFollowsThePublishedAngle() {
    var stepper = ConstantSpeed.of(50, 0.1);
    double angle = Math.acos(1 - 25 / (2 * 20.0 * 20));
    assertThat(stepper.stepAngle(20)).isCloseTo(Math.toDegrees(angle), within(1e-12));
    assertThat(stepper.chordError(20)).isCloseTo(20 - Math.sqrt(400 - 6.25), within(1e-12));
    var points = stepper.circle(Vector2.of(3, 4), 20).sample(0.1);
    assertThat(points.count()).isEqualTo(27);
    assertThat(points.positions(Y)[7]).isCloseTo(4 + 20 * Math.sin(7 * angle), within(1e-12));
    assertThat(points.positions(X)[26]).isEqualTo(23);
    assertThat(points.positions(Y)[26]).isEqualTo(4);
    var refusal =
        catchThrowableOfType(RefusalException.class, () -> stepper.circle(Vector2.ZERO, 2));
    assertThat(stepper.stepAngle(refusal.nearest().orElseThrow())).isEqualTo(180);
    assertThatThrownBy(() -> stepper.line(1e12)).hasMessageContaining("Raise the period");
  }

  @Test
  void everyPublishedProfileEndsOnItsTargetInStepsOfAtMostVT() {
    var random = new Random(5);
    for (int trial = 0; trial < 3000; trial++) {
      double scale = logUniform(random, 1e-3, 1e6);
      double period = logUniform(random, 1e-4, 1);
      double speed = scale / period * logUniform(random, 0.03, 1.9);
      var stepper = ConstantSpeed.of(speed, period);
      var from = AxisPosition.of(scale * random.nextGaussian(), 0).with(A, scale);
      var to = AxisPosition.of(scale * random.nextGaussian(), scale).with(A, 0);
      double sweep = 200 * random.nextGaussian();
      var line = stepper.line(from, to);
      var arc = stepper.arc(Vector2.of(scale, 0), Vector2.ZERO, sweep);
      var trapezoid =
          PointToPoint.between(from, to)
              .withMaxSpeed(speed)
              .withMaxAcceleration(speed / period / 7)
              .plan();
      for (Trajectory motion : List.of(line, arc, trapezoid)) {
        assertThat(motion.sample(period).longestStep()).isLessThan(speed * period * (1 + 1e-11));
      }
      assertThat(line.at(line.seconds())).isEqualTo(to);
      assertThat(trapezoid.at(trapezoid.seconds())).isEqualTo(to);
      assertThat(arc.position(Y, arc.seconds()))
          .isCloseTo(scale * Math.sin(Math.toRadians(sweep)), within(1e-14 * scale));
    }
  }

  @Test
  void samplesComeEachPeriodAndThenAtTheEnd() {
    var motion = PointToPointTest.move(1, 0, 0, 0.5, 2, 20).plan();
    assertThat(motion.sample(1).times()).containsExactly(0, 1, 2, motion.seconds());
    assertThat(motion.sample(0.01).count()).isEqualTo(236);
    assertThat(motion.sample(100).positions(X)).containsExactly(0, 1);
    var table = motion.sample(0.05).table();
    assertThat(table.columnNames())
        .containsExactly("t_s", "x_mm", "vx_mm_s", "ax_mm_s2", "jx_mm_s3");
    assertThat(table.doubleColumn("ax_mm_s2").getDouble(1)).isCloseTo(1, within(1e-12));
    assertThat(motion.sample(0.05).camTable().valueAt("x_mm", 1.175)).isCloseTo(0.5, within(1e-12));
    var refusal = catchThrowableOfType(RefusalException.class, () -> motion.sample(1e-9));
    assertThat(motion.sample(refusal.nearest().orElseThrow()).count()).isGreaterThan(1_900_000);
    assertThat(Arrays.stream(motion.jerkChart().getSeriesMap().get("X").getYData()).max())
        .hasValue(20);
  }

  @Test
  void aSplineWithANaturalSplinesEndSpeedsIsThatSpline() {
    double[] times = {0, 0.4, 1.5, 1.6, 3};
    double[] x = {2, -1, 7, 6.5, 0};
    var natural = new SplineInterpolator().interpolate(times, x);
    var speed = natural.polynomialSplineDerivative();
    var spline = WaypointSpline.at(times).withAxis(X, x);
    var motion = spline.withSpeeds(X, speed.value(0), speed.value(3)).plan();
    for (double t = 0.01; t < 3; t += 0.07) {
      assertThat(motion.position(X, t)).isCloseTo(natural.value(t), within(1e-12));
      assertThat(motion.speed(X, t)).isCloseTo(speed.value(t), within(1e-11));
      assertThat(motion.acceleration(X, t)).isCloseTo(speed.derivative().value(t), within(1e-10));
    }
    double[] widths = {0.4, 1.1, 0.1, 1.4};
    assertThat(Cubics.slopes(widths, x, Double.NaN, Double.NaN))
        .containsExactly(Arrays.stream(times).map(speed::value).toArray(), within(1e-11));
    assertThat(spline.plan().speed(X, 0)).isZero();
    assertThat(spline.plan().speed(X, 3)).isZero();
    assertThatThrownBy(() -> WaypointSpline.at(0, 1, 1)).hasMessageContaining("times[2]");
    assertThatThrownBy(() -> spline.withAxis(Y, 1, 2)).hasMessageContaining("2 positions");
  }

  @Test
  void aSplinePassesTwoWaypointsAlmostTogether() {
    var motion = WaypointSpline.at(0, 1, 1 + 5e-6, 2).withAxis(X, 0, 1, 1 + 5e-6, 2).plan();
    assertThat(motion.position(X, 1 + 5e-6)).isEqualTo(1 + 5e-6);
    assertThat(motion.facts().value("Peak speed")).isBetween(1.0, 1.5);
  }

  @Test
  void aLawOfOnesOwnIsDifferentiatedToItsEnds() {
    var motion = Trajectory.of(2, t -> t < 0 || t > 2 ? Double.NaN : Math.sin(3 * t));
    for (double t : new double[] {0, 0.7, 2}) {
      assertThat(motion.speed(X, t)).isCloseTo(3 * Math.cos(3 * t), within(1e-8));
      assertThat(motion.acceleration(X, t)).isCloseTo(-9 * Math.sin(3 * t), within(1e-5));
      assertThat(motion.jerk(X, t)).isCloseTo(-27 * Math.cos(3 * t), within(0.05));
    }
    assertThatThrownBy(() -> Trajectory.of(1, Math::log).at(0)).hasMessageContaining("finite");
  }

  @Test
  void aChartKeepsASpikeOfOneSample() {
    double[] x = new double[100_000];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> i);
    y[54_321] = -3;
    assertThat(Thinning.graph(x, y))
        .hasSizeLessThan(2100)
        .contains(Vector2.ZERO, Vector2.of(54_321, -3), Vector2.of(99_999, 0));
  }

  @Test
  void roundOffInTheDurationAddsNoPointThatAFileCannotTellFromTheLast(@TempDir Path folder) {
    for (double excess = 1e-16; excess < 1e-6; excess *= 2) {
      var points = Trajectory.of(1.1 + excess, t -> t).sample(0.1);
      Path file = Export.save(points.camTable(), folder.resolve("cam.csv").toString());

      assertThat(TableFile.of(file).table().doubleColumn("t_s").asList())
          .hasSize(excess < 1.1e-9 ? 12 : 13)
          .doesNotHaveDuplicates();
      assertThat(points.positions(X)).endsWith(1.1 + excess);
    }
  }
}
