package org.millwright.trajectory;

import java.util.List;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.geometry.Vector2;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.trajectory.internal.Sampling;

/**
 * The classic interpolator, which takes one straight step of at most V T in each period T. Its
 * speed jumps at the ends, so it suits slow machines; {@link LookAhead} respects acceleration.
 * Sample its trajectories at the same period to get their steps.
 */
public final class ConstantSpeed {
  private final double speed;
  private final double period;

  private ConstantSpeed(double speed, double period) {
    this.speed = Require.positive("speed", speed, "mm/s");
    this.period = Require.positive("period", period, "s");
    Require.positive("speed × period", speed * period, "mm");
  }

  /** Returns an interpolator for a speed V in mm/s and a period T in s, both greater than 0. */
  public static ConstantSpeed of(double speed, double period) {
    return new ConstantSpeed(speed, period);
  }

  /** Returns the longest step V T, in mm. */
  public double step() {
    return speed * period;
  }

  /** Returns a line of X from 0, over a distance in mm of either sign. */
  public Trajectory line(double distance) {
    Require.finite("distance", distance, "mm");
    return line(AxisPosition.of(Axis.X, 0), AxisPosition.of(Axis.X, distance));
  }

  /**
   * Returns a line between positions of any axes in mm or degrees, in length / (V T) equal steps,
   * rounded up. So it is a little slower than V unless that number is whole. A degree counts as a
   * millimetre.
   */
  public Trajectory line(AxisPosition from, AxisPosition to) {
    return through(List.of(from, to));
  }

  /**
   * Returns a line from each point to the next, in mm or degrees, so that every point is a
   * set-point.
   */
  public Trajectory through(List<AxisPosition> points) {
    Require.atLeast("The number of points", points.size(), 2, "");
    List<Axis> axes = Coordinates.axes(points);
    double[][] corners = new double[points.size()][];
    double[] steps = new double[corners.length];
    corners[0] = Coordinates.of(axes, points.get(0));
    for (int i = 1; i < corners.length; i++) {
      corners[i] = Coordinates.moved(axes, corners[i - 1], points.get(i));
      double length = Coordinates.distance(corners[i - 1], corners[i]);
      // Points that are V T apart may come out a little further, by their coordinates' round-off.
      double roundOff =
          Math.min(length / 2, 4 * Math.ulp(Coordinates.norm(corners[i], axes.size())));
      steps[i] = steps[i - 1] + SetPoints.steps(length - roundOff, step());
    }
    requireFew(steps[steps.length - 1]);
    String title = corners.length == 2 ? "Line at constant speed" : "Lines at constant speed";
    return new Trajectory(
        new ChordLaw(title, axes, corners.length - 1, i -> corners[i], i -> steps[i] * period));
  }

  /**
   * Returns the angle in degrees that a chord of V T turns on a circle: acos(1 - (V T)² / 2r²).
   *
   * @param radius in mm, at least V T / 2
   */
  public double stepAngle(double radius) {
    Require.atLeast("radius", radius, step() / 2, "mm");
    // The same angle as the arc cosine gives, without its loss of digits on short chords.
    return Math.toDegrees(2 * Math.asin(Math.min(1, step() / (2 * radius))));
  }

  /**
   * Returns how far a chord of V T falls inside a circle, in mm.
   *
   * @param radius in mm, at least V T / 2
   */
  public double chordError(double radius) {
    return 2 * radius * Math.pow(Math.sin(Math.toRadians(stepAngle(radius)) / 4), 2);
  }

  /**
   * Returns an anticlockwise circle of a centre and a radius in mm, from and to its point of
   * greatest X.
   */
  public Trajectory circle(Vector2 centre, double radius) {
    return arc(centre.plus(Vector2.of(radius, 0)), centre, radius, 360);
  }

  /**
   * Returns an arc in chords of V T. The last is shorter, and ends exactly on the arc's end.
   *
   * @param start in mm
   * @param centre in mm
   * @param sweep in degrees, positive anticlockwise, and beyond 360 for several turns
   */
  public Trajectory arc(Vector2 start, Vector2 centre, double sweep) {
    return arc(start, centre, start.distance(centre), sweep);
  }

  private Trajectory arc(Vector2 start, Vector2 centre, double radius, double sweep) {
    Require.finite("centre", new double[] {centre.x(), centre.y()}, "mm");
    double angle = Math.copySign(stepAngle(radius), Require.finite("sweep", sweep, "°"));
    int steps = requireFew(SetPoints.steps(sweep, angle));
    Vector2 arm = start.minus(centre);
    return new Trajectory(
        new ChordLaw(
            "Arc in chords",
            List.of(Axis.X, Axis.Y),
            Math.max(1, steps),
            i -> {
              double turned = (i >= steps ? sweep : i * angle) % 360;
              Vector2 point = turned == 0 ? start : centre.plus(arm.rotated(turned));
              return new double[] {point.x(), point.y()};
            },
            i -> Math.min(i, steps) * period));
  }

  private int requireFew(double steps) {
    if (!(steps < Sampling.MAX_COUNT)) {
      throw RefusalException.of(
          "period",
          "Steps of "
              + Numbers.text(step(), "mm")
              + " give "
              + Numbers.text(steps + 1)
              + " set-points; the most is "
              + Sampling.MAX_COUNT
              + ". Raise the period or the speed.");
    }
    return (int) steps;
  }

  @Override
  public String toString() {
    return "Steps of " + Numbers.text(step(), "mm") + " every " + Numbers.text(period, "s");
  }
}
