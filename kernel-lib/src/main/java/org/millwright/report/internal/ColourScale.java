package org.millwright.report.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import org.millwright.core.internal.Numbers;

/**
 * Maps a quantity to colours. A range of one sign uses viridis (van der Walt and Smith), and one
 * that spans zero runs from red through a pale zero to blue (Brewer's RdBu).
 */
public record ColourScale(String label, double min, double max) {
  /** The room that a bar and its labels take, in pixels. */
  static final int BAR_ROOM = 104;

  private static final int BAR_WIDTH = 14;
  private static final int BAR_STEPS = 96;
  private static final int[] ONE_SIGN = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };
  private static final int[] BOTH_SIGNS = {
    0xB2182B, 0xD6604D, 0xF4A582, 0xFDDBC7, 0xF7F7F7, 0xD1E5F0, 0x92C5DE, 0x4393C3, 0x2166AC
  };

  /** The scale over the finite values' range, widened if they are all alike. */
  public static ColourScale spanning(String label, double[] values) {
    var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new ColourScale(label, 0, 1);
    }
    double min = range.getMin();
    double max = range.getMax();
    if (max - min <= 1e-9 * Math.max(Math.abs(min), Math.abs(max))) {
      return max == 0
          ? new ColourScale(label, 0, 1)
          : new ColourScale(label, min - 0.01 * Math.abs(min), max + 0.01 * Math.abs(max));
    }
    return new ColourScale(label, min, max);
  }

  int rgb(double value) {
    boolean bothSigns = min < 0 && max > 0;
    double share =
        bothSigns ? 0.5 + 0.5 * value / (value < 0 ? -min : max) : (value - min) / (max - min);
    int[] stops = bothSigns ? BOTH_SIGNS : ONE_SIGN;
    double place = Math.max(0, Math.min(1, share)) * (stops.length - 1);
    int below = Math.min((int) place, stops.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (stops[below] >> shift) & 0xFF;
      int to = (stops[below + 1] >> shift) & 0xFF;
      rgb |= (int) Math.round(from + (to - from) * (place - below)) << shift;
    }
    return rgb;
  }

  /** Paints an upright bar with its ticks, and its label to their right. */
  void paintBar(Graphics2D g, double x, double top, double height) {
    double step = height / BAR_STEPS;
    for (int i = 0; i < BAR_STEPS; i++) {
      g.setColor(new Color(rgb(max - (max - min) * (i + 0.5) / BAR_STEPS)));
      // Each band runs under the next, so that no seam shows.
      g.fill(
          new Rectangle2D.Double(
              x, top + i * step, BAR_WIDTH, i + 1 < BAR_STEPS ? 2 * step : step));
    }
    g.setColor(Palette.INK);
    g.setStroke(Figure.HAIRLINE);
    double spacing = tickSpacing((max - min) / 5);
    double widest = 0;
    for (long tick = (long) Math.ceil(min / spacing - 1e-9);
        tick <= (long) Math.floor(max / spacing + 1e-9);
        tick++) {
      double y = top + height * (max - tick * spacing) / (max - min);
      g.draw(new Line2D.Double(x + BAR_WIDTH, y, x + BAR_WIDTH + 3, y));
      String text = Numbers.significant(tick * spacing, 10);
      widest = Math.max(widest, Fonts.draw(g, text, Fonts.TICK, x + BAR_WIDTH + 6, y + 4, 0));
    }
    AffineTransform upright = g.getTransform();
    g.translate(x + BAR_WIDTH + widest + 24, top + height / 2);
    g.rotate(-Math.PI / 2);
    Fonts.draw(g, label, Fonts.LABEL, 0, 0, 0.5);
    g.setTransform(upright);
  }

  /** The least of 1, 2 and 5 times a power of ten that is no smaller than about the wanted one. */
  static double tickSpacing(double wanted) {
    double power = Math.pow(10, Math.floor(Math.log10(wanted)));
    double ratio = wanted / power;
    return power * (ratio < 1.4 ? 1 : ratio < 3 ? 2 : ratio < 7 ? 5 : 10);
  }
}
