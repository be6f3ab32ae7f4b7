package org.millwright.trajectory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;
import org.millwright.geometry.Vector2;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;

/**
 * A path of lines, arcs and splines, for {@link LookAhead} to time. Each call returns a longer
 * copy. A point leaves alone the axes that it lacks, and an axis that the start lacks starts at 0.
 *
 * <pre>{@code
 * ContourPath.from(0, 0).line(60, 0).arc(Vector2.of(60, 20), 180)
 *     .spline(Vector2.of(30, 30), Vector2.of(0, 40)).line(0, 0)
 * }</pre>
 */
public final class ContourPath implements Reportable {
  private static final double TURN_PER_CHORD = 0.02;
  private static final int MAX_CHORDS = 2000;

  /** Adds itself to a route, with a feed over the first so many axes. */
  @FunctionalInterface
  private interface Part {
    void addTo(Route route, double feed, int feedAxes);
  }

  /** The parts as a list from the last to the first, so that adding one copies nothing. */
  private static final class Link {
    private final Part part;
    private final @Nullable Link before;

    Link(Part part, @Nullable Link before) {
      this.part = part;
      this.before = before;
    }
  }

  private final AxisPosition start;
  private final Set<Axis> axes;
  private final @Nullable Link last;
  private final double speed;

  private ContourPath(AxisPosition start, Set<Axis> axes, @Nullable Link last, double speed) {
    this.start = start;
    this.axes = axes;
    this.last = last;
    this.speed = speed;
  }

  /** Starts a contour at X and Y, in mm. */
  public static ContourPath from(double x, double y) {
    return from(AxisPosition.of(x, y));
  }

  /** Starts a contour of any axes, in mm or degrees. */
  public static ContourPath from(AxisPosition start) {
    return new ContourPath(start, start.axes(), null, Leg.NO_FEED);
  }

  /** Adds a line to X and Y, in mm. */
  public ContourPath line(double x, double y) {
    return line(AxisPosition.of(x, y));
  }

  /** Adds a line of any axes, to a target in mm or degrees. */
  public ContourPath line(AxisPosition target) {
    return then(
        target.axes(),
        (route, feed, feedAxes) -> {
          double[] to = Coordinates.moved(route.axes, route.end(), target);
          route.add(new Curve.Line(route.end(), to), feed, feedAxes);
        });
  }

  /**
   * Adds an arc in the XY plane that turns about a centre in mm by degrees, positive anticlockwise.
   */
  public ContourPath arc(Vector2 centre, double sweep) {
    double[] middle = Require.finite("centre", new double[] {centre.x(), centre.y()}, "mm");
    double angle = Math.toRadians(Require.finite("sweep", sweep, "°"));
    return then(
        Set.of(Axis.X, Axis.Y),
        (route, feed, feedAxes) -> {
          double[] to = route.end().clone();
          Vector2 arm = Vector2.of(to[0], to[1]).minus(centre);
          Vector2 step = arm.rotated(sweep % 360).minus(arm);
          to[0] += step.x();
          to[1] += step.y();
          route.add(Curve.Arc.of(route.end(), to, new int[] {0, 1}, middle, angle), feed, feedAxes);
        });
  }

  /** Adds a spline through points of X and Y in mm, as {@link #spline(List)} does. */
  public ContourPath spline(Vector2... points) {
    return spline(Arrays.stream(points).map(p -> AxisPosition.of(p.x(), p.y())).toList());
  }

  /**
   * Adds a natural cubic spline from the end so far through one or more points in mm or degrees,
   * with its chords' lengths as its parameter. Points within an eighth of the planner's tolerance
   * count as one.
   */
  public ContourPath spline(List<AxisPosition> points) {
    List<AxisPosition> own = List.copyOf(points);
    Require.atLeast("The number of points", own.size(), 1, "");
    return then(
        Set.copyOf(Coordinates.axes(own)),
        (route, feed, feedAxes) -> {
          List<double[]> waypoints = new ArrayList<>();
          double[] at = route.end();
          for (AxisPosition point : own) {
            at = Coordinates.moved(route.axes, at, point);
            waypoints.add(at);
          }
          route.addSpline(waypoints, feed, feedAxes);
        });
  }

  /**
   * Returns a copy with a top speed along the whole contour, in mm/s, greater than 0. In it a
   * degree of a rotary axis counts as a millimetre.
   */
  public ContourPath withMaxSpeed(double maxSpeed) {
    return new ContourPath(start, axes, last, Require.positive("maxSpeed", maxSpeed, "mm/s"));
  }

  /** Returns the path of the first two axes as drawn, with no corner blended. */
  public XYChart chart() {
    Route route = route(0);
    if (route.axes.size() < 2) {
      throw RefusalException.of("axes", "A contour needs two axes to be drawn.");
    }
    List<Vector2> points = new ArrayList<>();
    double[][] q = new double[4][route.axes.size()];
    for (Leg leg : route.legs) {
      Curve curve = leg.curve;
      int chords = 1 + (int) Math.min(MAX_CHORDS, curve.turning() * curve.length / TURN_PER_CHORD);
      for (int i = 0; i < chords; i++) {
        curve.derivatives(curve.length * i / chords, q);
        points.add(Vector2.of(q[0][0], q[0][1]));
      }
    }
    points.add(Vector2.of(route.end()[0], route.end()[1]));
    return Plot.of(
            "Contour", Trajectory.label(route.axes.get(0)), Trajectory.label(route.axes.get(1)))
        .line("contour", points)
        .points("start", points.subList(0, 1))
        .withEqualScales()
        .chart();
  }

  @Override
  public Report report() {
    return axes.size() < 2 ? Report.of(toString()) : Report.of("").with(chart());
  }

  @Override
  public String toString() {
    return "Contour on " + axes + " from " + start;
  }

  Route route(double tolerance) {
    List<Axis> all = List.copyOf(axes);
    var route = new Route(all, Coordinates.of(all, start), tolerance);
    Deque<Part> parts = new ArrayDeque<>();
    for (Link link = last; link != null; link = link.before) {
      parts.addFirst(link.part);
    }
    parts.forEach(part -> part.addTo(route, speed, all.size()));
    return route;
  }

  private ContourPath then(Set<Axis> more, Part part) {
    Set<Axis> all = EnumSet.copyOf(axes);
    all.addAll(more);
    return new ContourPath(start, all, new Link(part, last), speed);
  }
}
