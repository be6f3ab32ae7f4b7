package org.millwright.trajectory;

import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.motion.Axis;
import org.millwright.motion.CamTable;
import org.millwright.report.Facts;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.trajectory.internal.Sampling;
import org.millwright.trajectory.internal.Thinning;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A trajectory at the times 0, T, 2T and so on, and then at its exact end. So the last interval may
 * be shorter than the period T, and a motion that takes no time has one point. An end that comes
 * under a billionth of the duration after a period takes that point's place.
 */
public final class SetPoints implements Tabular, Reportable {

  private static final int MAX_MARKERS = 600;

  /** Times closer than this share of the duration could be equal in a file's ten digits. */
  private static final double SLIVER = 1e-9;

  private static final List<String> SUFFIXES = List.of("", "_s", "_s2", "_s3");
  private static final List<String> PREFIXES = List.of("", "v", "a", "j");

  private final Trajectory trajectory;
  private final double period;
  private final int count;

  SetPoints(Trajectory trajectory, double period) {
    this.trajectory = trajectory;
    this.period = Require.positive("period", period, "s");
    double steps = steps(trajectory.seconds() * (1 - SLIVER), period);
    if (steps >= Sampling.MAX_COUNT) {
      double least = Numbers.roundUp(trajectory.seconds() / (Sampling.MAX_COUNT - 1), 3);
      throw RefusalException.of(
          "period",
          "period is "
              + Numbers.exact(period, "s")
              + ", which gives more than "
              + Sampling.MAX_COUNT
              + " set-points in "
              + Numbers.text(trajectory.seconds(), "s")
              + "; it must be at least "
              + Numbers.exact(least, "s")
              + ".",
          least);
    }
    count = (int) steps + 1;
  }

  /** The fewest steps that cover a total, with no extra one for the sake of round-off. */
  static double steps(double total, double step) {
    return Math.ceil(total / step * (1 - 1e-14));
  }

  /** Returns the number of set-points, with both ends. */
  public int count() {
    return count;
  }

  /** Returns the period, in s. */
  public double period() {
    return period;
  }

  /** Returns the times, in s. */
  public double[] times() {
    double[] times = new double[count];
    Arrays.setAll(times, this::time);
    return times;
  }

  /** Returns an axis's positions, in mm or degrees. */
  public double[] positions(Axis axis) {
    return column(MotionLaw.POSITION, axis);
  }

  /** Returns an axis's signed speeds, in mm/s or °/s. */
  public double[] speeds(Axis axis) {
    return column(MotionLaw.SPEED, axis);
  }

  /** Returns the longest step between two set-points, in mm; a degree counts as a millimetre. */
  public double longestStep() {
    MotionLaw law = trajectory.law();
    double[][] before = law.newState();
    double[][] state = law.newState();
    double longest = 0;
    law.stateAt(0, before);
    for (int i = 1; i < count; i++) {
      Progress.checkInterrupt();
      law.stateAt(time(i), state);
      longest = Math.max(longest, Coordinates.distance(before[0], state[0]));
      System.arraycopy(state[0], 0, before[0], 0, state[0].length);
    }
    return longest;
  }

  /**
   * Returns {@code t_s}, then the axes' positions ({@code x_mm}), speeds ({@code vx_mm_s}),
   * accelerations ({@code ax_mm_s2}) and jerks ({@code jx_mm_s3}). A rotary axis has {@code deg}.
   */
  @Override
  public Table table() {
    Table table = Table.create("Set-points", DoubleColumn.create("t_s", times()));
    for (int order = 0; order <= MotionLaw.JERK; order++) {
      for (Axis axis : trajectory.axes()) {
        String name = PREFIXES.get(order) + axis.columnName() + SUFFIXES.get(order);
        table.addColumns(DoubleColumn.create(name, column(order, axis)));
      }
    }
    return table;
  }

  /** Returns the positions against the master {@code t_s}. A lone point is held for a period. */
  public CamTable camTable() {
    CamTable cam = CamTable.of("t_s", count > 1 ? times() : new double[] {0, period});
    for (Axis axis : trajectory.axes()) {
      double[] at = positions(axis);
      cam = cam.withSlave(axis.columnName(), count > 1 ? at : new double[] {at[0], at[0]});
    }
    return cam;
  }

  /** Returns the points of the first two axes, or of a lone axis against time; many as a line. */
  public XYChart chart() {
    List<Axis> axes = trajectory.axes();
    boolean plane = axes.size() > 1;
    double[] x = plane ? positions(axes.get(0)) : times();
    Axis up = axes.get(plane ? 1 : 0);
    double[] y = positions(up);
    Plot plot =
        Plot.of(
                trajectory.law().title() + ": a set-point every " + Numbers.text(period, "s"),
                plane ? Trajectory.label(axes.get(0)) : "Time (s)",
                Trajectory.label(up))
            .line("", plane ? Thinning.curve(x, y) : Thinning.graph(x, y));
    plot = count <= MAX_MARKERS ? plot.thin().points("", x, y) : plot;
    return (plane ? plot.withEqualScales() : plot).chart();
  }

  /** Returns the count, the period, the duration and the longest step. */
  public Facts facts() {
    return Facts.of()
        .with("Set-points", count, "")
        .with("Period", period, "s")
        .with("Time", trajectory.seconds(), "s")
        .with("Longest step", longestStep(), "mm");
  }

  /** Returns the trajectory's warnings. */
  public List<String> warnings() {
    return trajectory.warnings();
  }

  @Override
  public Report report() {
    return Report.of("Set-points").withWarnings(warnings()).with(facts()).with(chart());
  }

  @Override
  public String toString() {
    return Report.of("Set-points").withWarnings(warnings()).with(facts()).toString();
  }

  private double time(int index) {
    return index == count - 1 ? trajectory.seconds() : index * period;
  }

  private double[] column(int order, Axis axis) {
    int index = trajectory.index(axis);
    double[][] state = trajectory.law().newState();
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      Progress.checkInterrupt();
      trajectory.law().stateAt(time(i), state);
      values[i] = state[order][index] + 0.0;
    }
    return values;
  }
}
