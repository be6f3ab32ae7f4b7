package org.millwright.trajectory;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.knowm.xchart.XYChart;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.report.Facts;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.trajectory.internal.Thinning;

/**
 * The positions of some axes at every time from 0 to {@link #seconds()}, in mm or degrees and
 * seconds. Where a speed or an acceleration jumps, it has the value after the jump, except at the
 * very end.
 */
public final class Trajectory implements Reportable {
  private static final List<String> QUANTITIES =
      List.of("Position", "Speed", "Acceleration", "Jerk");
  private static final List<String> PER_TIME = List.of("", "/s", "/s²", "/s³");

  private final MotionLaw law;

  Trajectory(MotionLaw law) {
    this.law = law;
  }

  /**
   * Returns a motion law of your own. Its derivatives are taken numerically over a ten-thousandth
   * of the duration, so it should be smooth on that scale, and its jerk is only rough. No limit is
   * checked.
   *
   * @param duration in s, greater than 0
   * @param positions one to six functions from seconds to mm or degrees, for X, Y, Z, A, B and C
   */
  public static Trajectory of(double duration, DoubleUnaryOperator... positions) {
    Require.positive("duration", duration, "s");
    Require.count("The number of functions", positions.length, 1, Axis.values().length);
    return new Trajectory(new FunctionLaw(duration, List.of(positions)));
  }

  /** Returns the axes, in the order X to C. */
  public List<Axis> axes() {
    return law.axes();
  }

  /** Returns the time taken, in s. */
  public double seconds() {
    return law.seconds();
  }

  /** Returns all the axes' positions in mm or degrees, at a time in s from 0 to the duration. */
  public AxisPosition at(double time) {
    return Coordinates.position(axes(), state(time)[MotionLaw.POSITION]);
  }

  /** Returns an axis's position in mm or degrees, at a time in s from 0 to the duration. */
  public double position(Axis axis, double time) {
    return state(time)[MotionLaw.POSITION][index(axis)];
  }

  /** Returns an axis's signed speed in mm/s or °/s, at a time in s from 0 to the duration. */
  public double speed(Axis axis, double time) {
    return state(time)[MotionLaw.SPEED][index(axis)];
  }

  /** Returns an axis's acceleration in mm/s² or °/s², at a time in s from 0 to the duration. */
  public double acceleration(Axis axis, double time) {
    return state(time)[MotionLaw.ACCELERATION][index(axis)];
  }

  /**
   * Returns an axis's jerk in mm/s³ or °/s³, at a time in s from 0 to the duration. The infinite
   * jerk of a jump in acceleration is left out.
   */
  public double jerk(Axis axis, double time) {
    return state(time)[MotionLaw.JERK][index(axis)];
  }

  /**
   * Returns the set-points for a controller: one each period, and then the exact end.
   *
   * @param period in s, long enough to give at most two million points
   */
  public SetPoints sample(double period) {
    return new SetPoints(this, period);
  }

  /** Returns what to know before running this motion, such as an overshoot. */
  public List<String> warnings() {
    return List.copyOf(law.warnings());
  }

  /** Returns the duration, and each axis's peaks as found on some thousands of samples. */
  public Facts facts() {
    Facts facts = law.describe(Facts.of().with("Time", seconds(), "s"));
    var ranges = Survey.ranges(law);
    List<String> names = List.of("", "Peak speed", "Peak acceleration", "Peak jerk");
    for (int order = MotionLaw.SPEED; order <= law.boundedOrder(); order++) {
      for (int i = 0; i < axes().size(); i++) {
        Axis axis = axes().get(i);
        facts =
            facts.with(
                names.get(order) + (axes().size() == 1 ? "" : " of " + axis),
                Math.max(Math.abs(ranges[order][i].getMin()), Math.abs(ranges[order][i].getMax())),
                axis.unit() + PER_TIME.get(order));
      }
    }
    return switch (law.boundedOrder()) {
      case MotionLaw.SPEED -> facts.with("Peak acceleration", "unbounded: the speed jumps");
      case MotionLaw.ACCELERATION -> facts.with("Peak jerk", "unbounded: the acceleration jumps");
      default -> facts;
    };
  }

  /** Returns each axis's position against time. */
  public XYChart positionChart() {
    return plot(MotionLaw.POSITION).chart();
  }

  /** Returns each axis's speed against time, and the speed along the XYZ path. */
  public XYChart speedChart() {
    Plot plot = plot(MotionLaw.SPEED);
    int linear = Coordinates.linearCount(axes());
    if (linear > 1) {
      double[] along =
          Survey.values(law, state -> Coordinates.norm(state[MotionLaw.SPEED], linear));
      plot = plot.line("along the path", Thinning.graph(Survey.times(law), along));
    }
    return plot.chart();
  }

  /** Returns each axis's acceleration against time. */
  public XYChart accelerationChart() {
    return plot(MotionLaw.ACCELERATION).chart();
  }

  /** Returns each axis's jerk against time. */
  public XYChart jerkChart() {
    return plot(MotionLaw.JERK).chart();
  }

  /** Returns the path of the first two axes, on equal scales. */
  public XYChart pathChart() {
    if (axes().size() < 2) {
      throw RefusalException.of("axes", "A path needs two axes; for one, use positionChart().");
    }
    double[] x = Survey.values(law, state -> state[MotionLaw.POSITION][0]);
    double[] y = Survey.values(law, state -> state[MotionLaw.POSITION][1]);
    return Plot.of(law.title(), label(axes().get(0)), label(axes().get(1)))
        .line("path", Thinning.curve(x, y))
        .withEqualScales()
        .chart();
  }

  @Override
  public Report report() {
    return Report.of(law.title()).withWarnings(warnings()).with(facts()).with(speedChart());
  }

  @Override
  public String toString() {
    return Report.of(law.title()).withWarnings(warnings()).with(facts()).toString();
  }

  MotionLaw law() {
    return law;
  }

  int index(Axis axis) {
    int index = axes().indexOf(axis);
    if (index < 0) {
      throw RefusalException.of(
          "axis", "This trajectory has no axis " + axis + "; it has " + axes() + ".");
    }
    return index;
  }

  static String label(Axis axis) {
    return axis + " (" + axis.unit() + ")";
  }

  private double[][] state(double time) {
    double[][] state = law.newState();
    // A caller's n × (duration / n) can round to just past the end.
    boolean atEnd = Math.abs(time - seconds()) <= 4 * Math.ulp(seconds()) && time > seconds();
    law.stateAt(atEnd ? seconds() : Require.between("time", time, 0, seconds(), "s"), state);
    return state;
  }

  private Plot plot(int order) {
    String units =
        axes().stream()
            .map(axis -> axis.unit() + PER_TIME.get(order))
            .distinct()
            .collect(Collectors.joining(", "));
    String quantity = QUANTITIES.get(order);
    String title = law.title() + ": " + quantity.toLowerCase(Locale.ROOT);
    if (order > law.boundedOrder()) {
      title += " between the jumps";
    }
    Plot plot = Plot.of(title, "Time (s)", quantity + " (" + units + ")").withSize(760, 300);
    double[] times = Survey.times(law);
    for (Axis axis : axes()) {
      int index = index(axis);
      double[] values = Survey.values(law, state -> state[order][index]);
      plot = plot.line(axis.name(), Thinning.graph(times, values));
    }
    return plot;
  }
}
