package org.millwright.trajectory.servo;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import org.millwright.motion.Axis;
import org.millwright.report.Facts;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.trajectory.internal.Thinning;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * What a simulated table did, at each period. The tracking error is its distance from where it
 * should be at that moment. The contour error is its distance from the nearest point of the whole
 * reference path, to within 0.00001 mm unless a warning says otherwise: that is what shows in the
 * part.
 */
public final class ServoRun implements Tabular, Reportable {
  private final List<Channel> channels;
  private final double period;
  private final double[] contourErrors;
  private final List<String> warnings;

  ServoRun(List<Channel> channels, double period, double[] contourErrors, List<String> warnings) {
    this.channels = channels;
    this.period = period;
    this.contourErrors = contourErrors;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the samples' times, in s. */
  public double[] times() {
    return each(i -> i * period);
  }

  /** Returns the true positions of X or Y, in mm. */
  public double[] positions(Axis axis) {
    return taken(channel(axis).position);
  }

  /** Returns the tracking error at each sample, in mm. */
  public double[] trackingErrors() {
    return each(i -> Math.hypot(lag(channels.get(0), i), lag(channels.get(1), i)));
  }

  /** Returns the contour error at each sample, in mm. */
  public double[] contourErrors() {
    return contourErrors.clone();
  }

  /** Returns the greatest tracking error, in mm. */
  public double maxTrackingError() {
    return peak(trackingErrors());
  }

  /** Returns the greatest contour error, in mm. */
  public double maxContourError() {
    return peak(contourErrors);
  }

  /** Returns what went wrong: an unstable loop, a torque limit reached, a switch passed. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the errors and the peak torques. */
  public Facts facts() {
    double[] tracking = trackingErrors();
    double meanSquare = Arrays.stream(contourErrors).map(e -> e * e).average().orElseThrow();
    return Facts.of()
        .with("Time", (tracking.length - 1) * period, "s")
        .with("Greatest tracking error", peak(tracking), "mm")
        .with("Greatest contour error", maxContourError(), "mm")
        .with("RMS contour error", Math.sqrt(meanSquare), "mm")
        .with("Final error", tracking[tracking.length - 1], "mm")
        .with("Peak torque of X", peak(taken(channels.get(0).torque)), "N m")
        .with("Peak torque of Y", peak(taken(channels.get(1).torque)), "N m");
  }

  /**
   * Returns {@code t_s}; for X {@code reference_x_mm}, {@code x_mm}, {@code vx_mm_s} and {@code
   * torque_x_n_m}; the same for Y; {@code tracking_error_mm} and {@code contour_error_mm}.
   */
  @Override
  public Table table() {
    Table table = Table.create("Servo run", DoubleColumn.create("t_s", times()));
    for (Channel channel : channels) {
      String name = channel.axis.name().toLowerCase(Locale.ROOT);
      table.addColumns(
          DoubleColumn.create("reference_" + name + "_mm", taken(channel.reference)),
          DoubleColumn.create(name + "_mm", taken(channel.position)),
          DoubleColumn.create("v" + name + "_mm_s", taken(channel.speed)),
          DoubleColumn.create("torque_" + name + "_n_m", taken(channel.torque)));
    }
    return table.addColumns(
        DoubleColumn.create("tracking_error_mm", trackingErrors()),
        DoubleColumn.create("contour_error_mm", contourErrors()));
  }

  /**
   * Returns what a logger on X or Y would record, as {@link ServoFit} reads it: {@code t_s}, {@code
   * position_mm} from the encoder, and the {@code torque_n_m} held from then on.
   */
  public Table log(Axis axis) {
    Channel channel = channel(axis);
    return Table.create(
        "Log of " + axis,
        DoubleColumn.create("t_s", times()),
        DoubleColumn.create("position_mm", each(i -> channel.counted(channel.position[i]))),
        DoubleColumn.create("torque_n_m", taken(channel.torque)));
  }

  /** Returns both errors against time. */
  public XYChart errorChart() {
    return timePlot("Errors of the table", "Error (mm)")
        .line("tracking", Thinning.graph(times(), trackingErrors()))
        .line("contour", Thinning.graph(times(), contourErrors))
        .chart();
  }

  /** Returns each axis's position against time, with its reference. */
  public XYChart positionChart() {
    Plot plot = timePlot("Response of the table", "Position (mm)");
    for (Channel channel : channels) {
      plot = plot.line(channel.axis.name(), Thinning.graph(times(), taken(channel.position)));
    }
    for (Channel channel : channels) {
      plot =
          plot.line(channel.axis + " reference", Thinning.graph(times(), taken(channel.reference)))
              .dashed()
              .coloured(channels.indexOf(channel));
    }
    return plot.chart();
  }

  /** Returns each axis's torque against time. */
  public XYChart torqueChart() {
    Plot plot = timePlot("Torques", "Torque (N m)");
    for (Channel channel : channels) {
      plot = plot.line(channel.axis.name(), Thinning.graph(times(), taken(channel.torque)));
    }
    return plot.chart();
  }

  /** Returns the path taken and the reference path, on equal scales. */
  public XYChart pathChart() {
    return Plot.of("Path of the table", "X (mm)", "Y (mm)")
        .line("table", Thinning.curve(positions(Axis.X), positions(Axis.Y)))
        .line(
            "reference",
            Thinning.curve(taken(channels.get(0).reference), taken(channels.get(1).reference)))
        .dashed()
        .withEqualScales()
        .chart();
  }

  @Override
  public Report report() {
    return summary().with(errorChart());
  }

  @Override
  public String toString() {
    return summary().toString();
  }

  private Report summary() {
    return Report.of("Servo run").withWarnings(warnings).with(facts());
  }

  private Channel channel(Axis axis) {
    if (axis != Axis.X && axis != Axis.Y) {
      throw RefusalException.of("axis", "The table has no axis " + axis + "; it has X and Y.");
    }
    return channels.get(axis == Axis.X ? 0 : 1);
  }

  private static Plot timePlot(String title, String label) {
    return Plot.of(title, "Time (s)", label).withSize(760, 320);
  }

  private static double lag(Channel channel, int sample) {
    return channel.reference[sample] - channel.position[sample];
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, contourErrors.length).mapToDouble(value).toArray();
  }

  private double[] taken(double[] values) {
    return Arrays.copyOf(values, contourErrors.length);
  }

  private static double peak(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
