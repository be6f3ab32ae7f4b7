package org.millwright.path.winding;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.millwright.core.Progress;

/** Roots, intervals and the search for a value that works. */
final class Solve {
  static final double TURN = 2 * Math.PI;
  static final double HOOP = Math.PI / 2;

  private Solve() {}

  /** A root between two values at which the function differs in sign. */
  static double root(DoubleUnaryOperator function, double a, double b, double accuracy) {
    if (a == b) {
      return a;
    }
    return new BrentSolver(1e-15, accuracy, 0)
        .solve(500, function::applyAsDouble, Math.min(a, b), Math.max(a, b));
  }

  /** The index of the interval of ascending knots that holds a value, or the nearest interval. */
  static int interval(double[] knots, double value) {
    int found = Arrays.binarySearch(knots, value);
    return Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
  }

  /** An angle brought into [0, 2π), with a rounding error short of a turn taken as none. */
  static double ahead(double angle) {
    double rest = angle - TURN * Math.floor(angle / TURN);
    return rest > TURN - 1e-10 ? 0 : rest;
  }

  /** Shares from 0 to 1 by the golden ratio, which keep in step with no pattern of passes. */
  static double scattered(int index) {
    return index * 0.6180339887 % 1;
  }

  /** An angle brought into [-π, π]. */
  static double wrapped(double angle) {
    return angle - TURN * Math.rint(angle / TURN);
  }

  /**
   * The multiple of 1 / {@code perUnit} nearest to a value that fails, within a range, that has
   * been tried and works. It strides outwards both ways, by no more than {@code maxStride}, then
   * bisects.
   */
  static OptionalDouble nearest(
      double failing,
      double min,
      double max,
      int perUnit,
      double maxStride,
      DoublePredicate works) {
    long low = (long) Math.ceil(min * perUnit - 1e-9);
    long high = (long) Math.floor(max * perUnit + 1e-9);
    long[] failed = {
      (long) Math.floor(failing * perUnit + 1e-9), (long) Math.ceil(failing * perUnit - 1e-9)
    };
    long stride = Math.max(1, Math.round(maxStride * perUnit / 8));
    OptionalDouble best = OptionalDouble.empty();
    while (best.isEmpty() && (failed[0] < high || failed[1] > low)) {
      for (int side = 0; side < 2; side++) {
        if (side == 0 ? failed[0] >= high : failed[1] <= low) {
          continue;
        }
        Progress.checkInterrupt();
        long trial =
            side == 0 ? Math.min(high, failed[0] + stride) : Math.max(low, failed[1] - stride);
        if (works.test(trial / (double) perUnit)) {
          double found = bisect(failed[side], trial, perUnit, works);
          if (best.isEmpty()
              || Math.abs(found - failing) < Math.abs(best.getAsDouble() - failing)) {
            best = OptionalDouble.of(found);
          }
        }
        failed[side] = trial;
      }
      stride = Math.max(1, Math.min(2 * stride, Math.round(maxStride * perUnit)));
    }
    return best;
  }

  private static double bisect(long failing, long working, int perUnit, DoublePredicate works) {
    long bad = failing;
    long good = working;
    while (Math.abs(good - bad) > 1) {
      long middle = (good + bad) / 2;
      if (works.test(middle / (double) perUnit)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good / (double) perUnit;
  }
}
