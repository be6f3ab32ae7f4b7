package org.millwright.report.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.millwright.core.RefusalException;

/** An XChart chart that can also keep equal scales and paint a colour map behind its lines. */
public final class Figure extends XYChart {
  public static final BasicStroke DASHES =
      new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);
  static final BasicStroke HAIRLINE = new BasicStroke(0.8f);

  private static final BasicStroke SOLID =
      new BasicStroke(1.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  private static final Color CLEAR = new Color(0, 0, 0, 0);

  private record Rule(XYSeries series, double value, boolean horizontal) {}

  private final List<XYSeries> added = new ArrayList<>();
  private final List<Rule> rules = new ArrayList<>();
  private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
  private @Nullable ColourMap map;
  private boolean equalScales;

  public Figure(String title, String xLabel, String yLabel) {
    super(ChartStyle.WIDTH, ChartStyle.HEIGHT);
    ChartStyle.apply(getStyler());
    plot = new JoinedLines(this);
    setTitle(title);
    setXAxisTitle(xLabel);
    setYAxisTitle(yLabel);
  }

  public XYSeries add(String name, double[] x, double[] y) {
    // XChart refuses an empty series, and breaks a line only at a NaN in y.
    double[] ownX = x.length == 0 ? new double[] {Double.NaN} : x.clone();
    double[] ownY = y.length == 0 ? new double[] {Double.NaN} : y.clone();
    for (int i = 0; i < ownX.length; i++) {
      if (Double.isFinite(ownX[i]) && Double.isFinite(ownY[i])) {
        xs.accept(ownX[i]);
        ys.accept(ownY[i]);
      } else {
        ownX[i] = Double.NaN;
        ownY[i] = Double.NaN;
      }
    }
    String key = name.isEmpty() ? " " : name;
    while (getSeriesMap().containsKey(key)) {
      key += " ";
    }
    int named = (int) added.stream().filter(XYSeries::isShowInLegend).count();
    XYSeries series = addSeries(key, ownX, ownY);
    series.setShowInLegend(!name.isEmpty());
    series.setMarker(SeriesMarkers.NONE);
    series.setLineStyle(SOLID);
    paint(series, Palette.series(name.isEmpty() ? Math.max(0, named - 1) : named));
    added.add(series);
    return series;
  }

  public static void paint(XYSeries series, Color colour) {
    series.setLineColor(colour);
    series.setMarkerColor(colour);
    series.setFillColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 60));
  }

  public XYSeries last() {
    if (added.isEmpty()) {
      throw RefusalException.of("series", "Add a series before styling it.");
    }
    return added.get(added.size() - 1);
  }

  public void addRule(String name, double value, boolean horizontal) {
    XYSeries series = add(name, new double[0], new double[0]);
    series.setLineStyle(DASHES);
    (horizontal ? ys : xs).accept(value);
    rules.add(new Rule(series, value, horizontal));
  }

  public void setMap(ColourMap colours) {
    map = colours;
    double[] x = {colours.lower().x(), colours.upper().x()};
    double[] y = {colours.lower().y(), colours.upper().y()};
    add("", x, y).setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    getStyler().setPlotGridLinesVisible(false).setPlotContentSize(1);
    getStyler().setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
  }

  public void useEqualScales() {
    equalScales = true;
  }

  public void resize(int width, int height) {
    setWidth(width);
    setHeight(height);
  }

  /** Settles what depends on all the series. */
  public void finish() {
    var styler = getStyler();
    if (xs.getCount() == 0 || ys.getCount() == 0) {
      throw RefusalException.of("series", "Chart \"" + getTitle() + "\" has no point to draw.");
    }
    boolean logX = styler.isXAxisLogarithmic();
    boolean logY = styler.isYAxisLogarithmic();
    Rectangle2D range = within(xs, ys);
    if ((logX && Math.min(xs.getMin(), range.getMinX()) <= 0)
        || (logY && Math.min(ys.getMin(), range.getMinY()) <= 0)) {
      throw RefusalException.of("series", "A logarithmic axis shows only values above 0.");
    }
    if ((logX || logY) && (equalScales || map != null)) {
      throw RefusalException.of("axes", "Equal scales and colour maps need linear axes.");
    }
    for (Rule rule : rules) {
      double[] at = {rule.value(), rule.value()};
      double[] x = rule.horizontal() ? new double[] {range.getMinX(), range.getMaxX()} : at;
      double[] y = rule.horizontal() ? at : new double[] {range.getMinY(), range.getMaxY()};
      updateXYSeries(rule.series().getName(), x, y, null);
    }
    // Over few decades, ticks at the decades alone may leave an axis with one label or none.
    styler.setXAxisLogarithmicDecadeOnly(holdsTwoDecadeTicks(range.getMinX(), range.getMaxX()));
    styler.setYAxisLogarithmicDecadeOnly(holdsTwoDecadeTicks(range.getMinY(), range.getMaxY()));
    if (!equalScales) {
      Ticks.widened(range.getMinX(), range.getMaxX(), logX)
          .ifPresent(wide -> styler.setXAxisMin(wide.min()).setXAxisMax(wide.max()));
      Ticks.widened(range.getMinY(), range.getMaxY(), logY)
          .ifPresent(wide -> styler.setYAxisMin(wide.min()).setYAxisMax(wide.max()));
    }
    styler.setXAxisDecimalPattern(Ticks.pattern(range.getMinX(), range.getMaxX(), logX));
    styler.setYAxisDecimalPattern(Ticks.pattern(range.getMinY(), range.getMaxY(), logY));
    long named = added.stream().filter(XYSeries::isShowInLegend).count();
    styler.setLegendVisible(named > 1 || (named == 1 && added.size() > 1));
  }

  private static boolean holdsTwoDecadeTicks(double min, double max) {
    return max > 30 * min && Math.floor(Math.log10(max)) > Math.ceil(Math.log10(min));
  }

  /** The range of the axes, as XChart takes it from the series and the styler. */
  Rectangle2D range() {
    var allX = new DoubleSummaryStatistics();
    var allY = new DoubleSummaryStatistics();
    for (XYSeries series : getSeriesMap().values()) {
      if (series.isEnabled() && series.getXMin() <= series.getXMax()) {
        DoubleStream.of(series.getXMin(), series.getXMax()).forEach(allX);
        DoubleStream.of(series.getYMin(), series.getYMax()).forEach(allY);
      }
    }
    return within(allX, allY);
  }

  private Rectangle2D within(DoubleSummaryStatistics xs, DoubleSummaryStatistics ys) {
    var styler = getStyler();
    double left = orElse(styler.getXAxisMin(), xs.getMin());
    double bottom = orElse(styler.getYAxisMin(), ys.getMin());
    return new Rectangle2D.Double(
        left,
        bottom,
        orElse(styler.getXAxisMax(), xs.getMax()) - left,
        orElse(styler.getYAxisMax(), ys.getMax()) - bottom);
  }

  private static double orElse(@Nullable Double set, double otherwise) {
    return set == null ? otherwise : set;
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    double[] gap = {Double.NaN};
    addSeries(Ticks.UNEVEN, gap, gap).setShowInLegend(false);
    try {
      paintInRange(g, width, height);
    } finally {
      removeSeries(Ticks.UNEVEN);
    }
  }

  private void paintInRange(Graphics2D g, int width, int height) {
    if (!equalScales && map == null) {
      super.paint(g, width, height);
      return;
    }
    var styler = getStyler();
    List<@Nullable Double> set =
        Arrays.asList(
            styler.getXAxisMin(), styler.getXAxisMax(), styler.getYAxisMin(), styler.getYAxisMax());
    int room = width - (map == null ? 0 : ColourScale.BAR_ROOM);
    try {
      Rectangle2D range = layOut(room, height);
      if (map != null) {
        paintMap(g, map, range, width, height);
      }
      super.paint(g, room, height);
    } finally {
      styler.setXAxisMin(set.get(0)).setXAxisMax(set.get(1));
      styler.setYAxisMin(set.get(2)).setYAxisMax(set.get(3));
      setWidth(width);
    }
  }

  /**
   * Returns the range shown. The plot's size is known only after painting, and depends on the tick
   * labels, which depend on the range, so this paints into nothing until the size stays.
   */
  private Rectangle2D layOut(int width, int height) {
    Rectangle2D wanted = range();
    Rectangle2D range = wanted;
    boolean isPoint =
        Ticks.isFlat(wanted.getMinX(), wanted.getMaxX())
            && Ticks.isFlat(wanted.getMinY(), wanted.getMaxY());
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    Rectangle2D before = new Rectangle2D.Double();
    for (int round = 0; round < 5; round++) {
      paintAxes(nowhere, width, height);
      Rectangle2D area = plot.getBounds();
      if (!equalScales || area.equals(before)) {
        break;
      }
      before = area;
      double perPixel =
          Math.max(wanted.getWidth() / area.getWidth(), wanted.getHeight() / area.getHeight());
      double w = (isPoint ? 0.01 : perPixel) * area.getWidth();
      double h = w * area.getHeight() / area.getWidth();
      range =
          new Rectangle2D.Double(wanted.getCenterX() - w / 2, wanted.getCenterY() - h / 2, w, h);
      getStyler().setXAxisMin(range.getMinX()).setXAxisMax(range.getMaxX());
      getStyler().setYAxisMin(range.getMinY()).setYAxisMax(range.getMaxY());
    }
    nowhere.dispose();
    return range;
  }

  private void paintAxes(Graphics2D g, int width, int height) {
    g.setClip(0, 0, 0, 0);
    super.paint(g, width, height);
  }

  private void paintMap(Graphics2D g, ColourMap colours, Rectangle2D range, int width, int height) {
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    Rectangle2D area = plot.getBounds();
    var place = AffineTransform.getTranslateInstance(area.getMinX(), area.getMinY());
    place.scale(area.getWidth() / range.getWidth(), area.getHeight() / range.getHeight());
    place.translate(colours.lower().x() - range.getMinX(), range.getMaxY() - colours.upper().y());
    place.scale(
        (colours.upper().x() - colours.lower().x()) / colours.cells().getWidth(),
        (colours.upper().y() - colours.lower().y()) / colours.cells().getHeight());
    Shape clip = g.getClip();
    g.clip(area);
    g.drawImage(colours.cells(), place, null);
    g.setClip(clip);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    colours.scale().paintBar(g, width - ColourScale.BAR_ROOM + 4, area.getY(), area.getHeight());
  }
}
