package org.millwright.trajectory.servo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.millwright.motion.Axis.X;
import static org.millwright.motion.Axis.Y;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.millwright.motion.AxisPosition;
import org.millwright.trajectory.ConstantSpeed;
import org.millwright.trajectory.PointToPoint;
import org.millwright.trajectory.Trajectory;

class ServoSimulationTest {
  private static final ServoAxis AXIS = ServoAxis.of(0.02, 0.05, 10);
  private static final ServoDrive DRIVE = ServoDrive.of(ServoLoop.of(AXIS, 30, 2));
  private static final Trajectory DIAGONAL =
      ConstantSpeed.of(10, 0.001).line(AxisPosition.of(0, 0), AxisPosition.of(18, 24));

  private static ServoSimulation table(ServoDrive drive) {
    return ServoSimulation.of(drive, drive);
  }

  @Test
  void equalAxesLagAlongALineButStayOnIt() {
    var run = table(DRIVE).follow(DIAGONAL);
    assertThat(run.trackingErrors()[2500]).isCloseTo(0.05 * 10 / 30, within(1e-9));
    assertThat(run.contourErrors()[2500]).isCloseTo(0, within(1e-12));
    assertThat(run.facts().value("Final error")).isLessThan(1e-4);
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void frictionOnOneAxisPullsTheTableOffTheLine() {
    var rubbing = DRIVE.withPlant(AXIS.withFriction(0.3));
    assertThat(ServoSimulation.of(rubbing, DRIVE).follow(DIAGONAL).contourErrors()[2500])
        .isCloseTo(0.8 * 10 * 0.3 / 30, within(1e-9));
    var helped = rubbing.withFrictionCompensation(0.3);
    assertThat(ServoSimulation.of(helped, DRIVE).follow(DIAGONAL).contourErrors()[2500])
        .isLessThan(1e-9);
  }

  @Test
  void feedForwardRemovesTheLag() {
    var move =
        PointToPoint.of(30).withMaxSpeed(50).withMaxAcceleration(400).withMaxJerk(5000).plan();
    assertThat(table(DRIVE).follow(move).maxTrackingError()).isGreaterThan(0.1);
    assertThat(table(DRIVE.withFeedForward()).follow(move).maxTrackingError()).isLessThan(1e-4);
  }

  @Test
  void aFrictionlessCircleHasTheRadiusOfTheFrequencyResponse() {
    var drive = ServoDrive.of(DRIVE.loop().withPeriod(1e-4)).withTachometerFilter(0.004);
    var s = new Complex(0, 10);
    Complex sensed = s.multiply(2).divide(s.multiply(0.004).add(1));
    Complex loop = s.multiply(s).multiply(0.02).add(s.multiply(0.05)).add(sensed).add(30);
    double gain = s.multiply(2).add(30).divide(loop).abs();
    var test = table(drive).withSettlingTime(1).circleTest(5, 50);
    assertThat(test.maxDeviation()).isCloseTo(5 * (gain - 1), withinPercentage(1));
    assertThat(test.outOfRoundness()).isLessThan(1e-6);
  }

  @Test
  void frictionMakesASpikeAfterEachReversal() {
    var test =
        table(DRIVE.withPlant(AXIS.withFriction(0.1)).withFeedForward().withTorqueLimit(1))
            .circleTest(10, 12);
    assertThat(test.warnings()).isEmpty();
    var rows = test.table();
    var angles = rows.doubleColumn("angle_deg");
    for (int reversal = 0; reversal < 360; reversal += 90) {
      var near = rows.doubleColumn(1).where(angles.isBetweenInclusive(reversal, reversal + 15));
      var far = rows.doubleColumn(1).where(angles.isBetweenInclusive(reversal + 35, reversal + 55));
      // The axis waits for its error to swing from F r / K₁ on one side to the other.
      assertThat(near.max()).isBetween(0.02, 0.04);
      assertThat(far.max()).isLessThan(0.015);
    }
    assertThat(test.chart().getTitle()).endsWith("× 90");
  }

  @Test
  void contourErrorIsToTheCurveAndNotToItsChords() {
    var circle = Trajectory.of(2 * Math.PI, t -> 20 * Math.cos(t), t -> 20 * Math.sin(t));
    var distance = PathDistance.of(circle, circle.sample(0.3).times());
    var random = new Random(9);
    for (int trial = 0; trial < 500; trial++) {
      double x = 15 * random.nextGaussian();
      double y = 15 * random.nextGaussian();
      assertThat(distance.from(x, y)).isCloseTo(Math.abs(Math.hypot(x, y) - 20), within(1e-5));
    }
  }

  @Test
  void theHardwareLimitsAndRoundsTheTorque() {
    var run = table(DRIVE.withTorqueLimit(0.25).withConverterStep(0.125)).follow(DIAGONAL);
    assertThat(Arrays.stream(run.table().doubleColumn("torque_x_n_m").asDoubleArray()).distinct())
        .contains(0.25, 0.125)
        .isSubsetOf(-0.25, -0.125, 0.0, 0.125, 0.25);
    assertThat(run.warnings().toString()).contains("X is at its torque limit");
  }

  @Test
  void theControllerSeesOnlyWhatItsSensorsCount() {
    var log = table(DRIVE.withEncoderStep(0.05).withTachometerStep(2)).follow(DIAGONAL).table();
    for (int row : new int[] {5, 50, 500}) {
      double error = 0.006 * row - 0.05 * Math.rint(log.doubleColumn("x_mm").getDouble(row) / 0.05);
      double speedError = 6 - 2 * Math.rint(log.doubleColumn("vx_mm_s").getDouble(row) / 2);
      assertThat(log.doubleColumn("torque_x_n_m").getDouble(row))
          .isCloseTo((30 * error + 2 * speedError) / 10, within(1e-9));
    }
  }

  @Test
  void aTravelSwitchCutsBothAmplifiersAndTheTableCoasts() {
    var run =
        ServoSimulation.of(DRIVE.withTravel(-1, 12), DRIVE).withSettlingTime(8).follow(DIAGONAL);
    assertThat(run.warnings())
        .singleElement()
        .asString()
        .contains("X passed a travel switch at 2.00");
    double coast = 0.02 / 0.05;
    assertThat(Arrays.stream(run.positions(X)).max().orElseThrow())
        .isCloseTo(12 + 6 * coast, within(0.01));
    assertThat(Arrays.stream(run.positions(Y)).max().orElseThrow())
        .isCloseTo(16 + 8 * coast, within(0.01));
  }

  @Test
  void whatCannotBeSimulatedIsSaid() {
    var wild = table(ServoDrive.of(DRIVE.loop().withPeriod(0.05)));
    assertThat(wild.follow(DIAGONAL).warnings().toString()).contains("ran away", "unstable");
    assertThatThrownBy(() -> wild.circleTest(10, 10)).hasMessageContaining("unstable");
    assertThat(table(DRIVE).follow(Trajectory.of(0.1, t -> 0, t -> 0, t -> t)).warnings())
        .containsExactly("The trajectory also moves Z, which is not simulated.");
    assertThatThrownBy(() -> ServoSimulation.of(DRIVE, ServoDrive.of(DRIVE.loop().withPeriod(1))))
        .hasMessageContaining("must be the same");
    assertThat(table(DRIVE).follow(ConstantSpeed.of(1, 1).line(0)).maxContourError()).isZero();
  }

  @Test
  void contourErrorsSayWhenTheyAreCoarserThanPromised() {
    // Level chords of 2⁻¹⁶ s lie (2⁻¹⁶)² / 8 times the acceleration above this parabola,
    // and the estimate is 4/3 of that.
    var steep = Trajectory.of(1, t -> 1e9 * t, t -> 1e6 * t * t);
    assertThat(PathDistance.of(steep, new double[] {0, 1}).warnings())
        .singleElement()
        .asString()
        .contains("out by about 0.000078 mm");
    assertThat(PathDistance.of(steep, new double[] {0, 0.25, 0.5, 0.75, 1}).warnings()).isEmpty();
  }

  @Test
  void aLongSettlingTimeCountsTowardsTheLimit() {
    assertThatThrownBy(() -> table(DRIVE).withSettlingTime(1999).follow(DIAGONAL))
        .hasMessageContaining("2002001 periods; the most is 2000000");
  }
}
