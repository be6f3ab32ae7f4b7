package org.millwright.trajectory.servo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.millwright.motion.Axis;
import org.millwright.trajectory.ConstantSpeed;

class ServoLoopTest {
  private static final ServoAxis AXIS = ServoAxis.of(0.02, 0.05, 10);

  @Test
  void theGainsMatchSciPy() {
    var loop = ServoLoop.optimal(AXIS, 400, 1, 0.5);
    assertThat(loop.table().doubleColumn("k1").getDouble(0)).isCloseTo(28.284271, within(5e-7));
    assertThat(loop.table().doubleColumn("k2").getDouble(0)).isCloseTo(1.720274, within(5e-7));
    assertThat(ServoLoop.fromTolerances(AXIS, 0.5, 10, Math.sqrt(2)).speedGain())
        .isCloseTo(loop.speedGain(), within(1e-12));
    assertThat(loop.warnings()).isEmpty();
    assertThatThrownBy(() -> ServoLoop.optimal(AXIS, 0, 1, 1))
        .hasMessageContaining("positionWeight");
    assertThatThrownBy(() -> ServoLoop.optimal(AXIS, 1, 1, 0)).hasMessageContaining("torqueWeight");
  }

  @Test
  void polesAndStepResponsesFollowTheTextbook() {
    var mass = ServoAxis.of(1, 0, 1);
    var ringing = ServoLoop.of(mass, 25, 6);
    assertThat(ringing.poles()).containsExactly(new Complex(-3, 4), new Complex(-3, -4));
    assertThat(ringing.naturalFrequency()).isEqualTo(5);
    assertThat(ringing.dampingRatio()).isEqualTo(0.6);
    assertThat(ringing.timeConstant()).isEqualTo(1 / 3.0);
    assertThat(ringing.stepResponse(Math.PI / 4))
        .isCloseTo(1 + Math.exp(-0.75 * Math.PI), within(1e-14));
    assertThat(ServoLoop.of(mass, 1, 2).stepResponse(1)).isCloseTo(1 - 2 / Math.E, within(1e-14));
    var slow = ServoLoop.of(mass, 2, 3);
    assertThat(slow.poles().get(0).getReal()).isCloseTo(-1, within(1e-14));
    assertThat(slow.stepResponse(1)).isCloseTo(Math.pow(1 - 1 / Math.E, 2), within(1e-14));
  }

  @Test
  void aPureInertiaHasTheKnownLongestPeriod() {
    // Jury's test gives T < 2 J / K₂ and T < 2 K₂ / K₁.
    var mass = ServoAxis.of(3, 0, 1);
    assertThat(ServoLoop.of(mass, 10, 60).longestStablePeriod()).isCloseTo(0.1, within(1e-12));
    var ringing = ServoLoop.of(mass, 1000, 1);
    assertThat(ringing.longestStablePeriod()).isCloseTo(0.002, within(1e-12));
    assertThat(ringing.withPeriod(0.003).warnings())
        .singleElement()
        .asString()
        .contains("unstable");
    assertThat(ServoLoop.of(mass, 1, 0).warnings().toString()).contains("more damping");
  }

  @Test
  void theWarningComesJustWhenASimulationGrows() {
    var random = new Random(8);
    for (int trial = 0; trial < 30; trial++) {
      var loop =
          ServoLoop.optimal(
              AXIS, Math.pow(10, 5 * random.nextDouble()), 3 * random.nextDouble(), 0.5);
      double filter = trial % 2 == 0 ? 0 : 0.004 * random.nextDouble();
      double edge =
          new SampledStability(AXIS, loop.positionGain(), loop.speedGain(), filter).longestPeriod();
      for (double share : new double[] {0.97, 1.03}) {
        double period = share * edge;
        var drive = ServoDrive.of(loop.withPeriod(period)).withTachometerFilter(filter);
        var run =
            ServoSimulation.of(drive, drive)
                .withSettlingTime(2000 * period)
                .follow(ConstantSpeed.of(1 / period, period).line(1));
        double[] x = run.positions(Axis.X);
        assertThat(Math.abs(x[x.length - 1] - 1) < 0.01).as("trial " + trial).isEqualTo(share < 1);
        assertThat(run.warnings().isEmpty()).isEqualTo(share < 1);
      }
    }
  }

  @Test
  void theSampledOptimumIsStableAndTendsToTheContinuousOne() {
    assertThat(ServoLoop.optimal(AXIS, 1e6, 100, 1e-4).isStable()).isFalse();
    assertThat(ServoLoop.optimalSampled(AXIS, 1e6, 100, 1e-4, 0.001).isStable()).isTrue();
    var fine = ServoLoop.optimalSampled(AXIS, 400, 1, 0.5, 1e-7);
    assertThat(fine.positionGain()).isCloseTo(28.284271, withinPercentage(1e-3));
    assertThat(fine.speedGain()).isCloseTo(1.720274, withinPercentage(1e-3));
    assertThat(fine.isStable()).isTrue();
  }

  @Test
  void aRadiusInMetresIsDoubted() {
    assertThat(ServoLoop.of(ServoAxis.of(0.012, 0.03, 0.008), 20, 1).warnings())
        .singleElement()
        .asString()
        .contains("0.008 mm");
    assertThat(ServoLoop.of(ServoAxis.of(0.012, 0.03, 8), 20, 1).warnings()).isEmpty();
  }
}
