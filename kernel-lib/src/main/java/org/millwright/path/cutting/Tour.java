package org.millwright.path.cutting;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.millwright.core.Progress;
import org.millwright.geometry.Vector2;

/**
 * A short way through some points. It starts as a Hilbert curve, which leaves no stragglers, and is
 * bettered by reversing and moving stretches within a window, so its time grows as the points do.
 */
final class Tour {
  private static final int WINDOW = 60;
  private static final int ROUNDS = 12;
  private static final int LONGEST_MOVED = 3;
  private static final int HILBERT_LEVEL = 14;
  private static final double GAIN = 1e-6;

  /** The start and then the points, in the order of their visit. */
  private final double[] xs;

  private final double[] ys;
  private final int[] order;

  /** The places whose window is as it was when last tried: a round passes over them. */
  private final boolean[] settled;

  private Tour(List<Vector2> points, Vector2 start) {

    this.settled = new boolean[points.size()];
    var bounds = new Envelope();
    points.forEach(point -> bounds.expandToInclude(point.x(), point.y()));
    double scale = HilbertCode.maxOrdinate(HILBERT_LEVEL) / (bounds.maxExtent() + 1);
    int[] codes =
        points.stream()
            .map(point -> point.minus(Vector2.of(bounds.getMinX(), bounds.getMinY())).times(scale))
            .mapToInt(cell -> HilbertCode.encode(HILBERT_LEVEL, (int) cell.x(), (int) cell.y()))
            .toArray();
    this.order =
        IntStream.range(0, codes.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> codes[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    this.xs = new double[order.length + 1];
    this.ys = new double[order.length + 1];
    for (int i = 0; i <= order.length; i++) {
      Vector2 point = i == 0 ? start : points.get(order[i - 1]);
      xs[i] = point.x();
      ys[i] = point.y();
    }
  }

  /** The points' numbers in the order of their visit. The way ends at the last. */
  static int[] through(List<Vector2> points, Vector2 start) {
    var tour = new Tour(points, start);
    boolean bettered = true;
    for (int round = 0; round < ROUNDS && bettered; round++) {
      bettered = false;
      for (int i = 0; i < points.size(); i++) {
        Progress.checkInterrupt();
        if (tour.settled[i]) {
          continue;
        }
        tour.settled[i] = true;
        for (int j = i + 1; j < Math.min(points.size(), i + WINDOW); j++) {
          bettered |= tour.tryReversing(i, j) || tour.tryMoving(i, j);
        }
      }
    }
    return tour.order;
  }

  private double step(int from, int to) {
    if (to == order.length) {
      return 0;
    }
    double dx = xs[from + 1] - xs[to + 1];
    double dy = ys[from + 1] - ys[to + 1];
    return Math.sqrt(dx * dx + dy * dy);
  }

  private boolean tryReversing(int i, int j) {
    if (step(i - 1, j) + step(i, j + 1) < step(i - 1, i) + step(j, j + 1) - GAIN) {
      reverse(i, j);
      return true;
    }
    return false;
  }

  /** Moves a few points from one end of the stretch i to j to its other end. */
  private boolean tryMoving(int i, int j) {
    for (int count = 1; count <= Math.min(LONGEST_MOVED, j - i); count++) {
      if (trySwapping(i, i + count, j) || trySwapping(i, j + 1 - count, j)) {
        return true;
      }
    }
    return false;
  }

  private boolean trySwapping(int i, int split, int j) {
    double now = step(i - 1, i) + step(split - 1, split) + step(j, j + 1);
    if (step(i - 1, split) + step(j, i) + step(split - 1, j + 1) < now - GAIN) {
      reverse(i, split - 1);
      reverse(split, j);
      reverse(i, j);
      return true;
    }
    return false;
  }

  private void reverse(int from, int to) {
    Arrays.fill(settled, Math.max(0, from - WINDOW), Math.min(settled.length, to + 2), false);
    IntArrays.reverse(order, from, to + 1);
    DoubleArrays.reverse(xs, from + 1, to + 2);
    DoubleArrays.reverse(ys, from + 1, to + 2);
  }
}
