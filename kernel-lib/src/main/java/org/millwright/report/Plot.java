package org.millwright.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.millwright.core.RefusalException;
import org.millwright.core.Savable;
import org.millwright.core.internal.Require;
import org.millwright.geometry.Vector2;
import org.millwright.report.internal.ChartStyle;
import org.millwright.report.internal.ColourMap;
import org.millwright.report.internal.Figure;
import org.millwright.report.internal.Palette;
import tech.tablesaw.api.Table;

/**
 * Makes XChart charts with a title, labelled axes, a legend clear of the data, and colours that
 * survive colour blindness.
 *
 * <pre>{@code
 * Plot.of("Slip", "Arc length (mm)", "Slip").line("needed", s, slip).level("limit", 0.2).chart()
 * }</pre>
 *
 * <p>Each call returns a copy. A NaN or an infinity breaks a line, and a series named "" stays out
 * of the legend. An axis whose range is too narrow to label is widened: a linear one if it spans
 * under 1e-8, or under that share of its values, and a logarithmic one until it holds two ticks.
 */
public final class Plot implements Reportable, Savable {
  private static final int FUNCTION_SAMPLES = 401;

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Consumer<Figure>> steps;
  private final boolean logX;

  /** A function's graph, which keeps the function in case the x axis becomes logarithmic. */
  private static final class Graph implements Consumer<Figure> {
    private final String name;
    private final DoubleUnaryOperator function;
    private final double[] x = new double[FUNCTION_SAMPLES];
    private final double[] y;

    Graph(String name, double from, double to, DoubleUnaryOperator function, boolean logX) {
      this.name = name;
      this.function = function;
      int last = x.length - 1;
      // Even steps would draw every decade but the last few as one straight line.
      boolean byRatio = logX && from > 0 && to > 0;
      Arrays.setAll(
          x,
          i ->
              byRatio
                  ? from * Math.pow(to / from, (double) i / last)
                  : from + (to - from) * i / last);
      x[last] = to;
      y = Arrays.stream(x).map(function).toArray();
    }

    Graph onLogX() {
      return new Graph(name, x[0], x[x.length - 1], function, true);
    }

    @Override
    public void accept(Figure figure) {
      figure.add(name, x, y);
    }
  }

  private Plot(
      String title, String xLabel, String yLabel, List<Consumer<Figure>> steps, boolean logX) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.steps = List.copyOf(steps);
    this.logX = logX;
  }

  /** Starts a chart. Give each label its unit: {@code "Time (s)"}. */
  public static Plot of(String title, String xLabel, String yLabel) {
    return new Plot(title, xLabel, yLabel, List.of(), false);
  }

  /**
   * Returns a bar chart of a table. Its first column names the groups, and each other column is a
   * series of finite numbers; a missing one has no bar.
   */
  public static CategoryChart bars(String title, String yLabel, Table table) {
    return ChartStyle.bars(title, yLabel, table);
  }

  /** Adds a line. */
  public Plot line(String name, double[] x, double[] y) {
    return series(name, x, y, series -> {});
  }

  /** Adds a line through points. */
  public Plot line(String name, List<Vector2> points) {
    return line(name, xs(points), ys(points));
  }

  /**
   * Adds the graph of a function between two values of x, from 401 points evenly along the axis.
   */
  public Plot line(String name, double from, double to, DoubleUnaryOperator function) {
    Require.finite("from", from, "");
    Require.finite("to", to, "");
    return then(new Graph(name, from, to, function, logX));
  }

  /** Adds several separate lines as one series. */
  public Plot lines(String name, List<List<Vector2>> lines) {
    List<Vector2> joined = new ArrayList<>();
    for (List<Vector2> line : lines) {
      joined.addAll(line);
      joined.add(Vector2.of(Double.NaN, Double.NaN));
    }
    return line(name, joined);
  }

  /** Adds markers. */
  public Plot points(String name, double[] x, double[] y) {
    return series(
        name,
        x,
        y,
        series -> {
          series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
          series.setMarker(SeriesMarkers.CIRCLE);
        });
  }

  /** Adds markers at points. */
  public Plot points(String name, List<Vector2> points) {
    return points(name, xs(points), ys(points));
  }

  /** Adds a filled polygon. */
  public Plot area(String name, List<Vector2> outline) {
    return series(
        name,
        xs(outline),
        ys(outline),
        series -> series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea));
  }

  /** Adds a dashed horizontal line across the data, such as a limit. */
  public Plot level(String name, double y) {
    Require.finite("y", y, "");
    return then(figure -> figure.addRule(name, y, true));
  }

  /** Adds a dashed vertical line across the data, such as an optimum. */
  public Plot mark(String name, double x) {
    Require.finite("x", x, "");
    return then(figure -> figure.addRule(name, x, false));
  }

  /**
   * Puts a colour map behind the lines, with a colour bar.
   *
   * @param label the quantity and its unit
   * @param lower the corner where x and y are least
   * @param upper the opposite corner
   * @param values equal cells, {@code values[i][j]} being the i-th in x and j-th in y; NaN is blank
   */
  public Plot map(String label, Vector2 lower, Vector2 upper, double[][] values) {
    ColourMap map = ColourMap.of(label, lower, upper, values);
    return then(figure -> figure.setMap(map));
  }

  /** Draws the series added last with dashes. */
  public Plot dashed() {
    return restyle(series -> series.setLineStyle(Figure.DASHES));
  }

  /** Draws the series added last with a thin line. */
  public Plot thin() {
    return restyle(
        series ->
            series.setLineStyle(
                new BasicStroke(0.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)));
  }

  /** Draws the series added last in a colour of your own. */
  public Plot coloured(Color colour) {
    return restyle(series -> Figure.paint(series, colour));
  }

  /** Draws the series added last in a colour of the palette, counted from 0, to pair two series. */
  public Plot coloured(int index) {
    return coloured(Palette.series(index));
  }

  /** Gives both axes one scale, at any size, so that a circle is round. */
  public Plot withEqualScales() {
    return then(Figure::useEqualScales);
  }

  /** Makes the x axis logarithmic. */
  public Plot withLogX() {
    List<Consumer<Figure>> all = new ArrayList<>(steps);
    all.replaceAll(step -> step instanceof Graph graph ? graph.onLogX() : step);
    all.add(figure -> figure.getStyler().setXAxisLogarithmic(true));
    return new Plot(title, xLabel, yLabel, all, true);
  }

  /** Makes the y axis logarithmic. */
  public Plot withLogY() {
    return then(figure -> figure.getStyler().setYAxisLogarithmic(true));
  }

  /** Shows at least this range of x, and under unequal scales no more. */
  public Plot withXRange(double min, double max) {
    Require.positive("max - min", max - min, "");
    return then(figure -> figure.getStyler().setXAxisMin(min).setXAxisMax(max));
  }

  /** Shows at least this range of y, and under unequal scales no more. */
  public Plot withYRange(double min, double max) {
    Require.positive("max - min", max - min, "");
    return then(figure -> figure.getStyler().setYAxisMin(min).setYAxisMax(max));
  }

  /** Sets the size on screen, in pixels; it is 760 by 420 otherwise. */
  public Plot withSize(int width, int height) {
    Require.count("width", width, 200, 4000);
    Require.count("height", height, 150, 4000);
    return then(figure -> figure.resize(width, height));
  }

  /** Returns a new chart, which is yours to restyle. */
  public XYChart chart() {
    var figure = new Figure(title, xLabel, yLabel);
    steps.forEach(step -> step.accept(figure));
    figure.finish();
    return figure;
  }

  @Override
  public Report report() {
    return Report.of("").with(chart());
  }

  /** Saves its chart as {@code .png}, {@code .svg} or {@code .pdf}, at its size on screen. */
  @Override
  public Path save(Path file) {
    return Export.save(chart(), file.toString());
  }

  private Plot series(String name, double[] x, double[] y, Consumer<XYSeries> style) {
    if (x.length != y.length) {
      throw RefusalException.of(
          "y", "Series \"" + name + "\" has " + x.length + " x and " + y.length + " y values.");
    }
    double[] ownX = x.clone();
    double[] ownY = y.clone();
    return then(figure -> style.accept(figure.add(name, ownX, ownY)));
  }

  private Plot restyle(Consumer<XYSeries> style) {
    return then(figure -> style.accept(figure.last()));
  }

  private Plot then(Consumer<Figure> step) {
    List<Consumer<Figure>> all = new ArrayList<>(steps);
    all.add(step);
    return new Plot(title, xLabel, yLabel, all, logX);
  }

  private static double[] xs(List<Vector2> points) {
    return points.stream().mapToDouble(Vector2::x).toArray();
  }

  private static double[] ys(List<Vector2> points) {
    return points.stream().mapToDouble(Vector2::y).toArray();
  }
}
