package org.millwright.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.millwright.core.Progress;
import org.millwright.core.internal.Numbers;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimit;
import org.millwright.motion.AxisLimits;

/** Looks at every piece of a motion, at both its ends and between, for charts and extremes. */
final class Survey {
  private static final int SAMPLES = 4096;
  private static final int TURN_ROUNDS = 4;

  /** Sees a time and the state then. The array is reused. */
  @FunctionalInterface
  interface Visitor {
    void visit(double time, double[][] state);
  }

  private Survey() {}

  static void visit(MotionLaw law, Visitor visitor) {
    double[][] state = law.newState();
    if (law.seconds() == 0) {
      law.stateAt(0, state);
      visitor.visit(0, state);
      return;
    }
    int least = Math.max(1, SAMPLES / law.pieces());
    for (int piece = 0; piece < law.pieces(); piece++) {
      Progress.checkInterrupt();
      double start = law.start(piece);
      double time = law.start(piece + 1) - start;
      int steps = Math.max(least, (int) (SAMPLES * (time / law.seconds())));
      for (int step = 0; step <= steps && time > 0; step++) {
        double share = (double) step / steps;
        law.state(piece, share, state);
        visitor.visit(start + share * time, state);
      }
    }
  }

  static double[] times(MotionLaw law) {
    var times = DoubleStream.builder();
    visit(law, (time, state) -> times.add(time));
    return times.build().toArray();
  }

  /** A quantity at each of {@link #times}. */
  static double[] values(MotionLaw law, ToDoubleFunction<double[][]> quantity) {
    var values = DoubleStream.builder();
    visit(law, (time, state) -> values.add(quantity.applyAsDouble(state)));
    return values.build().toArray();
  }

  /** The range of each derivative of each axis, as {@code [order][axis]}. */
  static DoubleSummaryStatistics[][] ranges(MotionLaw law) {
    var ranges = new DoubleSummaryStatistics[MotionLaw.JERK + 1][law.axes().size()];
    for (var row : ranges) {
      Arrays.setAll(row, axis -> new DoubleSummaryStatistics());
    }
    visit(
        law,
        (time, state) -> {
          for (int order = 0; order < ranges.length; order++) {
            for (int axis = 0; axis < ranges[order].length; axis++) {
              ranges[order][axis].accept(state[order][axis]);
            }
          }
        });
    return ranges;
  }

  /** The range of each axis's position, with the points between samples at which it turns back. */
  private static DoubleSummaryStatistics[] reach(MotionLaw law) {
    var reach = new DoubleSummaryStatistics[law.axes().size()];
    Arrays.setAll(reach, axis -> new DoubleSummaryStatistics());
    double[] lastTime = {0};
    double[] lastSpeeds = new double[reach.length];
    visit(
        law,
        (time, state) -> {
          for (int axis = 0; axis < reach.length; axis++) {
            double speed = state[MotionLaw.SPEED][axis];
            reach[axis].accept(state[MotionLaw.POSITION][axis]);
            if (speed * lastSpeeds[axis] < 0 && time > lastTime[0]) {
              reach[axis].accept(
                  turningPoint(law, axis, lastTime[0], lastSpeeds[axis], time, speed));
            }
            lastSpeeds[axis] = speed;
          }
          lastTime[0] = time;
        });
    return reach;
  }

  /** Where an axis stands still between two times at which its speed has opposite signs. */
  private static double turningPoint(
      MotionLaw law, int axis, double from, double fromSpeed, double to, double toSpeed) {
    double[][] state = law.newState();
    double[] times = {from, to};
    double[] speeds = {fromSpeed, toSpeed};
    // False position: over so short a time the speed is nearly straight.
    for (int round = 0; round < TURN_ROUNDS; round++) {
      double time = Coordinates.between(times[0], times[1], speeds[0] / (speeds[0] - speeds[1]));
      law.stateAt(time, state);
      double speed = state[MotionLaw.SPEED][axis];
      int side = speed * fromSpeed > 0 ? 0 : 1;
      times[side] = time;
      speeds[side] = speed;
    }
    return state[MotionLaw.POSITION][axis];
  }

  /** A warning for each axis that leaves its travel. */
  static List<String> travelWarnings(MotionLaw law, AxisLimits limits) {
    List<String> warnings = new ArrayList<>();
    if (law.axes().stream()
        .map(limits::limit)
        .flatMapToDouble(limit -> DoubleStream.of(limit.min(), limit.max(), limit.stroke()))
        .allMatch(Double::isInfinite)) {
      return warnings;
    }
    var positions = reach(law);
    for (int i = 0; i < positions.length; i++) {
      Axis axis = law.axes().get(i);
      AxisLimit limit = limits.limit(axis);
      double min = positions[i].getMin();
      double max = positions[i].getMax();
      double slack = 1e-9 * (max - min);
      double overrun = Math.max(limit.min() - min, max - limit.max());
      boolean outside = overrun > slack;
      double excess = outside ? overrun : max - min - limit.stroke();
      if (excess > slack) {
        // Five digits would show a slight excess as none.
        int digits = excess > 2e-4 * Math.max(-min, max) ? 5 : 10;
        DoubleFunction<String> text = value -> Numbers.readable(value, digits);
        String unit = axis.isRotary() ? axis.unit() : " " + axis.unit();
        String allowed =
            outside
                ? "travel is from " + text.apply(limit.min()) + " to " + text.apply(limit.max())
                : "stroke is " + text.apply(limit.stroke());
        warnings.add(
            axis
                + " moves from "
                + text.apply(min)
                + " to "
                + text.apply(max)
                + unit
                + ", but its "
                + allowed
                + unit
                + ".");
      }
    }
    return warnings;
  }
}
