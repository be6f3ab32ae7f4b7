package org.millwright.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;

/** Labels are drawn as outlines, so these tests read them from XChart's own fields. */
class TicksTest {
  private static final Plot EMPTY = Plot.of("Ticks", "x", "y");

  private static Object field(Object owner, String name) {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          try {
            return field.get(owner);
          } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
          }
        }
      }
    }
    throw new IllegalStateException("XChart has no field " + name);
  }

  /** The labels that show on an axis, each checked to stand within a pixel of its value. */
  private static List<Double> labels(Chart<?, ?> chart, String axis, boolean log) {
    Graphics2D g = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    chart.paint(g, chart.getWidth(), chart.getHeight());
    g.dispose();
    Object ticks = field(field(field(chart, "axisPair"), axis), "axisTickCalculator");
    DoubleUnaryOperator warp = log ? Math::log10 : value -> value;
    double min = warp.applyAsDouble((Double) field(ticks, "minValue"));
    double max = warp.applyAsDouble((Double) field(ticks, "maxValue"));
    double room = (Double) field(ticks, "workingSpace");
    double length = room * chart.getStyler().getPlotContentSize();
    var texts = (List<?>) field(ticks, "tickLabels");
    var places = (List<?>) field(ticks, "tickLocations");
    List<Double> shown = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      double place = (Double) places.get(i);
      if (texts.get(i) instanceof String text && place > 0 && place < room) {
        double value = Double.parseDouble(text);
        double share = (warp.applyAsDouble(value) - min) / (max - min);
        assertThat(place).as(text).isCloseTo(room / 2 + length * (share - 0.5), within(1.01));
        shown.add(value);
      }
    }
    return shown;
  }

  private static Plot diagonal(double from, double to) {
    return EMPTY.line("", new double[] {from, to}, new double[] {from, to});
  }

  private static CategoryChart bars(double... heights) {
    var rows = Rows.of("", "group", "height");
    for (double height : heights) {
      rows.add("of " + height, height);
    }
    return Plot.bars("Bars", "y", rows.table());
  }

  @Test
  void everyAxisHasTwoTrueLabelsWhateverItsRange() {
    var random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      double from = Math.pow(10, 30 * random.nextDouble() - 15);
      double to = from * (1 + Math.pow(10, 14 * random.nextDouble() - 10));
      boolean log = trial % 2 == 0;
      XYChart chart = (log ? diagonal(from, to).withLogX().withLogY() : diagonal(from, to)).chart();
      for (String axis : List.of("xAxis", "yAxis")) {
        assertThat(labels(chart, axis, log))
            .as("%s from %s to %s, log %s", axis, from, to, log)
            .hasSizeGreaterThan(1)
            .doesNotHaveDuplicates();
      }
    }
  }

  @Test
  void aLogarithmicAxisIsLabelledAtRoundNumbers() {
    assertThat(logLabels(1, 1000)).containsExactly(1.0, 10.0, 100.0, 1000.0);
    assertThat(logLabels(1e-12, 1e-9)).containsExactly(1e-12, 1e-11, 1e-10, 1e-9);
    assertThat(logLabels(80, 200)).containsExactly(80.0, 90.0, 100.0, 200.0);
    assertThat(logLabels(110, 190)).containsExactly(100.0, 200.0);
    assertThat(logLabels(5, 5)).containsExactly(4.0, 5.0, 6.0);
    assertThatThrownBy(() -> diagonal(1, 5).withYRange(0, 10).withLogY().chart())
        .hasMessage("A logarithmic axis shows only values above 0.");
  }

  private static List<Double> logLabels(double from, double to) {
    return labels(diagonal(from, to).withLogY().chart(), "yAxis", true);
  }

  @Test
  void equalScalesLabelAPointThatRoundOffHasSmeared() {
    XYChart chart = diagonal(1, Math.nextUp(1.0)).withEqualScales().chart();

    assertThat(labels(chart, "yAxis", false)).contains(0.0, 1.0, 2.0);
  }

  @Test
  void aFunctionIsTrueInEveryDecadeOfALogarithmicAxis() {
    DoubleUnaryOperator lag = w -> 1 / Math.hypot(1, w);
    for (Plot plot :
        List.of(
            EMPTY.withLogX().line("lag", 1e-4, 1e4, lag),
            EMPTY.line("lag", 1e-4, 1e4, lag).withLogX())) {
      XYSeries series = plot.chart().getSeriesMap().get("lag");

      assertThat(series.getXData()[200]).isCloseTo(1, within(1e-12));
      assertThat(series.getYData()[200]).isCloseTo(Math.sqrt(0.5), within(1e-12));
    }
  }

  @Test
  void barsHaveRoundLabelsHoweverFewOrEvenTheyAre() {
    assertThat(labels(bars(3.17), "yAxis", false)).contains(0.0, 1.0, 2.0, 3.0);
    assertThat(labels(bars(-3.1, 7.7), "yAxis", false)).contains(-2.0, 0.0, 6.0);
    assertThat(labels(bars(10.1, 20.2, 30.3), "yAxis", false)).contains(0.0, 10.0, 30.0);
    assertThat(labels(bars(-3, Double.NaN, -7), "yAxis", false)).contains(-7.0, 0.0);
    assertThat(labels(bars(0, 1e-12), "yAxis", false)).contains(0.0, 1.0);
    assertThatThrownBy(() -> bars(Double.NaN)).hasMessageContaining("no bar");
    assertThatThrownBy(() -> bars(1, Double.POSITIVE_INFINITY)).hasMessageContaining("finite");
  }

  @Test
  void stackedBarsFitTheirAxisOnBothSides() {
    var table = Rows.of("", "group", "a", "b").add("loss", -4, -4).add("gain", 3, 3).table();
    CategoryChart chart = Plot.bars("Bars", "y", table);
    chart.getStyler().setStacked(true);

    assertThat(labels(chart, "yAxis", false)).contains(-8.0, 6.0);
    assertThat(chart.getSeriesMap()).containsOnlyKeys("a", "b");
  }
}
