package org.millwright.trajectory;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.millwright.core.Progress;
import org.millwright.core.internal.Numbers;
import org.millwright.geometry.Vector3;

/**
 * Picks points from a fine grid along some curves, as far apart as a limit and a tolerance allow.
 */
final class ScanSpacing {
  private static final int FINENESS = 16;

  private final double limit;
  private final double tolerance;
  private int misses;

  ScanSpacing(double limit, double tolerance) {
    this.limit = limit;
    this.tolerance = tolerance;
  }

  double fineSteps(double length) {
    return FINENESS * SetPoints.steps(length, limit);
  }

  /** About the fewest points that a curve can have, from chords of eight steps on level ground. */
  double fewest(DoubleFunction<Vector3> curve, double length) {
    double steps = fineSteps(length);
    int chords = (int) Math.ceil(steps / (8 * FINENESS));
    double points = 0;
    for (int i = 0; i < chords; i++) {
      double chord = curve.apply((double) i / chords).distance(curve.apply((i + 1.0) / chords));
      points += Math.min(chord / limit, steps / chords);
    }
    return points;
  }

  /**
   * Returns shares from 0 to 1 that suit all the curves, whose length seen from above is given. It
   * breaks off once it has more than {@code most}.
   */
  double[] pick(List<DoubleFunction<Vector3>> curves, double length, int most) {
    int steps = (int) fineSteps(length);
    var picked = DoubleStream.builder().add(0);
    Vector3[] points = new Vector3[FINENESS + 1];
    int at = 0;
    for (int count = 1; at < steps && count <= most; count++) {
      Progress.checkInterrupt();
      int reach = Math.min(FINENESS, steps - at);
      for (DoubleFunction<Vector3> curve : curves) {
        points[0] = curve.apply((double) at / steps);
        int good = 0;
        while (good < reach) {
          points[good + 1] = curve.apply((at + good + 1.0) / steps);
          if (good > 0 && !fits(points, good + 1)) {
            break;
          }
          good++;
        }
        reach = good;
      }
      if (reach == 1 && !fitsAll(curves, (double) at / steps, 1.0 / steps)) {
        misses++;
      }
      int left = steps - at;
      // Two even steps at the end are better than a long one and a sliver.
      at += left > reach && left < 2 * reach ? (left + 1) / 2 : reach;
      picked.add((double) at / steps);
    }
    return picked.build().toArray();
  }

  /** Whether even the finest step meets the limits, judged by its middle. */
  private boolean fitsAll(List<DoubleFunction<Vector3>> curves, double from, double step) {
    double to = Math.min(1, from + step);
    return curves.stream()
        .map(
            curve ->
                new Vector3[] {curve.apply(from), curve.apply(from + step / 2), curve.apply(to)})
        .allMatch(points -> fits(points, 2));
  }

  private boolean fits(Vector3[] points, int last) {
    Vector3 chord = points[last].minus(points[0]);
    double square = chord.dot(chord);
    if (square > limit * limit * (1 + 1e-9)) {
      return false;
    }
    for (int i = 1; i < last; i++) {
      Vector3 offset = points[i].minus(points[0]);
      double share = square == 0 ? 0 : Math.max(0, Math.min(1, offset.dot(chord) / square));
      if (offset.minus(chord.times(share)).length() > tolerance) {
        return false;
      }
    }
    return true;
  }

  List<String> warnings(String name) {
    return misses == 0
        ? List.of()
        : List.of(
            "The surface is too steep or too sharp for even a sixteenth of the "
                + name
                + " of "
                + Numbers.text(limit, "mm")
                + ", so "
                + misses
                + " of the steps exceed it or the tolerance. Lower the "
                + name
                + ".");
  }
}
