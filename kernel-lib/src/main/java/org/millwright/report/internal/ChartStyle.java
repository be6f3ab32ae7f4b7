package org.millwright.report.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.internal.chartpart.AxisPair;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** The look that all charts share. */
public final class ChartStyle {
  static final int WIDTH = 760;
  static final int HEIGHT = 420;

  private static final int LABEL_LETTERS_IN_A_ROW = 70;

  private ChartStyle() {}

  static void apply(AxesChartStyler styler) {
    styler.setLocale(Locale.ROOT);
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartFontColor(Palette.INK);
    styler.setChartTitleFont(Fonts.TITLE);
    styler.setAxisTitleFont(Fonts.LABEL);
    styler.setAxisTickLabelsFont(Fonts.TICK);
    styler.setLegendFont(Fonts.TICK);
    styler.setLegendPosition(Styler.LegendPosition.OutsideE);
    styler.setLegendBorderColor(Color.WHITE);
    styler.setLegendPadding(6);
    styler.setPlotBorderColor(Palette.FRAME);
    styler.setPlotGridLinesColor(Palette.GRID);
    styler.setPlotGridLinesStroke(Figure.HAIRLINE);
    styler.setAxisTicksLineVisible(false);
    styler.setSeriesColors(Palette.all());
    styler.setMarkerSize(7);
    styler.setXAxisTickMarkSpacingHint(80);
    styler.setChartTitlePadding(8);
    styler.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
  }

  public static CategoryChart bars(String title, String yLabel, Table table) {
    if (table.columnCount() < 2 || table.isEmpty()) {
      throw RefusalException.of(
          "table", "A bar chart needs a column of names, a column of numbers and a row.");
    }
    var chart = new Bars();
    apply(chart.getStyler());
    chart.setTitle(title);
    chart.setXAxisTitle(table.column(0).name());
    chart.setYAxisTitle(yLabel);
    List<String> groups = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      String group = Cells.text(table.column(0), row, Cells.SHOWN_DIGITS);
      groups.add(group.isEmpty() ? " " : group);
    }
    var heights = new DoubleSummaryStatistics();
    for (var column : table.columns().subList(1, table.columnCount())) {
      if (!(column instanceof NumericColumn<?> numbers)) {
        throw RefusalException.of("table", "Column " + column.name() + " does not hold numbers.");
      }
      chart.addSeries(column.name(), groups, numbers.asDoubleColumn().asList());
      for (double height : numbers.asDoubleArray()) {
        if (!Double.isNaN(height)) {
          heights.accept(Require.finite(column.name(), height, ""));
        }
      }
    }
    if (heights.getCount() == 0) {
      throw RefusalException.of("table", "Chart \"" + title + "\" has no bar to draw.");
    }
    var styler = chart.getStyler();
    double least = Math.min(0, heights.getMin());
    double most = Math.max(0, heights.getMax());
    // Otherwise the range is left to XChart, since the bars may yet be stacked.
    if (Ticks.isFlat(least, most)) {
      styler.setYAxisMin(least < 0 ? -1.0 : 0.0).setYAxisMax(1.0);
    }
    styler.setYAxisDecimalPattern(Ticks.pattern(least, most, false));
    styler.setLegendVisible(table.columnCount() > 2);
    styler.setPlotGridVerticalLinesVisible(false);
    styler.setAvailableSpaceFill(0.75);
    int longest = groups.stream().mapToInt(String::length).max().orElse(0);
    styler.setXAxisLabelRotation(longest * groups.size() > LABEL_LETTERS_IN_A_ROW ? 30 : 0);
    return chart;
  }

  /** Holds the uneven series only while the axes are painted, so that it takes no room. */
  private static final class Bars extends CategoryChart {
    Bars() {
      super(WIDTH, HEIGHT);
      axisPair =
          new AxisPair<>(this) {
            @Override
            public void paint(Graphics2D g) {
              addSeries(Ticks.UNEVEN, List.of(" "), List.of(Double.NaN))
                  .setShowInLegend(false)
                  .setEnabled(false);
              try {
                super.paint(g);
              } finally {
                removeSeries(Ticks.UNEVEN);
              }
            }
          };
    }
  }
}
