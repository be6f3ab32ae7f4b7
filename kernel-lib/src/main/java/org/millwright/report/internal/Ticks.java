package org.millwright.report.internal;

import java.util.Optional;
import org.millwright.core.internal.Numbers;

/** What XChart needs in order to give an axis round labels, and at least two of them. */
final class Ticks {
  /**
   * The name of a series of one NaN. XChart puts its ticks on the data points, however unround, if
   * those are evenly spaced, and with this series among them they are not.
   */
  static final String UNEVEN = "\0";

  /** XChart rounds a linear axis's ticks to ten decimals, so it cannot divide a smaller span. */
  private static final double FLAT = 1e-8;

  record Range(double min, double max) {}

  private Ticks() {}

  /** A pattern, since XChart labels a logarithmic axis wrongly when it is given a function. */
  static String pattern(double min, double max, boolean log) {
    boolean extreme = Math.max(-min, max) > 1e7 || (log && min < 1e-4);
    return extreme ? "0.############E0" : "0.##########";
  }

  /** Whether a linear span is only round-off, as a constant's is. */
  static boolean isFlat(double min, double max) {
    return max - min < FLAT * Math.max(1, Math.abs(max));
  }

  /** The range to show in place of one that is too narrow to be labelled. */
  static Optional<Range> widened(double min, double max, boolean log) {
    if (!log) {
      return isFlat(min, max)
          ? Optional.of(new Range(widen(min, -1), widen(max, 1)))
          : Optional.empty();
    }
    // A logarithmic axis has ticks only at numbers of one significant digit.
    if (Numbers.roundUp(min, 1) < Numbers.roundDown(max, 1)) {
      return Optional.empty();
    }
    double margin = max - min < FLAT * max ? 1.01 : 1;
    return Optional.of(
        new Range(Numbers.roundDown(min / margin, 1), Numbers.roundUp(max * margin, 1)));
  }

  private static double widen(double value, int side) {
    return Math.abs(value) < FLAT ? side : value + side * 0.05 * Math.abs(value);
  }
}
