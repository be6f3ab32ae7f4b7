package org.millwright.trajectory.servo;

import java.util.List;
import java.util.stream.DoubleStream;
import org.millwright.core.Progress;
import org.millwright.core.internal.Numbers;
import org.millwright.geometry.Vector2;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.trajectory.Trajectory;

/**
 * The distance from a point to the nearest point of a trajectory's XY path. The path is cut into
 * chords, and runs of chords form a tree, each run known by its own chord and how far it strays
 * from that. Unlike a box, this bound is as tight on a slanting line as on a straight one.
 */
final class PathDistance {
  /** How far a chord may lie from the path, in mm. */
  private static final double FLATNESS = 1e-5;

  private static final int MAX_POINTS = 4_000_000;
  private static final int MAX_HALVINGS = 16;
  private static final int LEAF = 4;

  private final double[] x;
  private final double[] y;
  private final double[] strays;
  private final double roughness;
  private int nearest;
  private double best;

  private PathDistance(double[] x, double[] y, double roughness) {
    this.roughness = roughness;
    this.x = x;
    this.y = y;
    strays = new double[x.length + LEAF];
    measure(1, 0, x.length - 1);
  }

  /** Follows the trajectory between the given times too, where it curves. */
  static PathDistance of(Trajectory trajectory, double[] times) {
    var chords = new Chords(trajectory);
    chords.add(chords.at(0));
    for (int i = 1; i < times.length; i++) {
      Progress.checkInterrupt();
      chords.extend(times[i - 1], times[i], chords.at(times[i]), 0);
    }
    chords.x.add(chords.last.x());
    chords.y.add(chords.last.y());
    return new PathDistance(
        chords.x.build().toArray(), chords.y.build().toArray(), chords.roughness);
  }

  /** Says so if there were too many chords for all to lie as close to the path as they should. */
  List<String> warnings() {
    return roughness <= FLATNESS
        ? List.of()
        : List.of(
            "The path is too long and curved to follow finely, so the contour errors may be out by"
                + " about "
                + Numbers.significant(roughness, 2)
                + " mm. Simulate it in parts.");
  }

  private static final class Chords {
    private final Trajectory trajectory;
    private final DoubleStream.Builder x = DoubleStream.builder();
    private final DoubleStream.Builder y = DoubleStream.builder();
    private Vector2 last = Vector2.ZERO;
    private int count;
    private double roughness;

    Chords(Trajectory trajectory) {
      this.trajectory = trajectory;
    }

    Vector2 at(double time) {
      AxisPosition position = trajectory.at(time);
      return Vector2.of(position.value(Axis.X), position.value(Axis.Y));
    }

    void add(Vector2 point) {
      if (count == 0 || !point.equals(last)) {
        x.add(point.x());
        y.add(point.y());
        last = point;
        count++;
      }
    }

    void extend(double from, double to, Vector2 end, int depth) {
      double third = (to - from) / 3;
      // At a third of its way a chord has at least two thirds of its greatest distance.
      double stray = 1.5 * Math.max(offChord(at(from + third), end), offChord(at(to - third), end));
      if (stray > FLATNESS && depth < MAX_HALVINGS && count < MAX_POINTS) {
        double middle = (from + to) / 2;
        extend(from, middle, at(middle), depth + 1);
        extend(middle, to, end, depth + 1);
      } else {
        roughness = Math.max(roughness, stray);
        add(end);
      }
    }

    private double offChord(Vector2 point, Vector2 end) {
      return toChord(point.x(), point.y(), last.x(), last.y(), end.x(), end.y());
    }
  }

  /** The distance in mm. It is quickest when each point is near the one before. */
  double from(double px, double py) {
    best = toChord(px, py, nearest, nearest + 1);
    search(1, 0, x.length - 1, px, py);
    return best;
  }

  private void measure(int node, int first, int last) {
    if (last - first > LEAF) {
      for (int i = first + 1; i < last; i++) {
        strays[node] = Math.max(strays[node], toChord(x[i], y[i], first, last));
      }
      measure(2 * node, first, (first + last) / 2);
      measure(2 * node + 1, (first + last) / 2, last);
    }
  }

  private void search(int node, int first, int last, double px, double py) {
    if (last - first <= LEAF) {
      for (int i = first; i < last; i++) {
        double distance = toChord(px, py, i, i + 1);
        if (distance < best) {
          best = distance;
          nearest = i;
        }
      }
    } else if (toChord(px, py, first, last) - strays[node] < best) {
      int middle = (first + last) / 2;
      search(2 * node, first, middle, px, py);
      search(2 * node + 1, middle, last, px, py);
    }
  }

  private double toChord(double px, double py, int first, int last) {
    return toChord(px, py, x[first], y[first], x[last], y[last]);
  }

  private static double toChord(double px, double py, double x0, double y0, double x1, double y1) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    double square = dx * dx + dy * dy;
    double share = square == 0 ? 0 : ((px - x0) * dx + (py - y0) * dy) / square;
    share = Math.max(0, Math.min(1, share));
    double ex = px - x0 - share * dx;
    double ey = py - y0 - share * dy;
    return Math.sqrt(ex * ex + ey * ey);
  }
}
