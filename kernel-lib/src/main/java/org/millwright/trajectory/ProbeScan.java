package org.millwright.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.geometry.Vector2;
import org.millwright.geometry.Vector3;
import org.millwright.trajectory.internal.Sampling;

/**
 * Where a probe should read a surface z = f(x, y). Points along each pass, and the passes
 * themselves, are as far apart as their limits allow when measured over the surface, and closer
 * where a straight step would leave it by more than a tolerance.
 *
 * <pre>{@code
 * ProbeScan.raster(Vector2.of(0, 0), Vector2.of(100, 60)).withSpacing(2).withPitch(5).plan(surface)
 * }</pre>
 *
 * <p>The surface is examined at a sixteenth of the spacing along each pass, and at a sixteenth of
 * the pitch along at most 257 lines across them, and can hide a narrower feature. The points are on
 * the surface; allow for the radius of the probe's ball yourself.
 */
public final class ProbeScan {
  private static final double MAX_EVALUATIONS = 5e7;
  private static final int MAX_SECTIONS = 256;

  /** Passes side by side: both coordinates run from 0 to 1. */
  private sealed interface Pattern {
    Vector2 point(double along, double across);

    double length(double across);

    double width();
  }

  private record Raster(Vector2 corner, Vector2 opposite) implements Pattern {
    @Override
    public Vector2 point(double along, double across) {
      return Vector2.of(
          Coordinates.between(corner.x(), opposite.x(), along),
          Coordinates.between(corner.y(), opposite.y(), across));
    }

    @Override
    public double length(double across) {
      return Math.abs(opposite.x() - corner.x());
    }

    @Override
    public double width() {
      return Math.abs(opposite.y() - corner.y());
    }
  }

  private record Rings(Vector2 centre, double inner, double outer) implements Pattern {
    @Override
    public Vector2 point(double along, double across) {
      double radius = Coordinates.between(inner, outer, across);
      return centre.plus(Vector2.of(radius, 0).rotated(360 * along % 360));
    }

    @Override
    public double length(double across) {
      return 2 * Math.PI * Coordinates.between(inner, outer, across);
    }

    @Override
    public double width() {
      return outer - inner;
    }
  }

  private final Pattern pattern;
  private final double spacing;
  private final double pitch;
  private final double tolerance;

  private ProbeScan(Pattern pattern, double spacing, double pitch, double tolerance) {
    this.pattern = pattern;
    this.spacing = Require.positive("spacing", spacing, "mm");
    this.pitch = Require.positive("pitch", pitch, "mm");
    this.tolerance = Require.positive("tolerance", tolerance, "mm");
  }

  /**
   * Starts a scan to and fro along X, between two corners in mm. Corners with one Y give one pass.
   */
  public static ProbeScan raster(Vector2 corner, Vector2 opposite) {
    Require.finite(
        "corners", new double[] {corner.x(), corner.y(), opposite.x(), opposite.y()}, "mm");
    Require.positive("The raster's length along X", Math.abs(opposite.x() - corner.x()), "mm");
    return of(new Raster(corner, opposite));
  }

  /**
   * Starts a scan in anticlockwise circles, from an inner radius of 0 or more outwards; all in mm.
   */
  public static ProbeScan circular(Vector2 centre, double innerRadius, double outerRadius) {
    Require.finite("centre", new double[] {centre.x(), centre.y()}, "mm");
    Require.positive("outerRadius", outerRadius, "mm");
    Require.between("innerRadius", innerRadius, 0, outerRadius, "mm");
    return of(new Rings(centre, innerRadius, outerRadius));
  }

  private static ProbeScan of(Pattern pattern) {
    return new ProbeScan(pattern, 1, 5, 0.05);
  }

  /** Returns a copy with at most this distance between points, in mm; it is 1 otherwise. */
  public ProbeScan withSpacing(double spacing) {
    return new ProbeScan(pattern, spacing, pitch, tolerance);
  }

  /** Returns a copy with at most this distance between passes, in mm; it is 5 otherwise. */
  public ProbeScan withPitch(double pitch) {
    return new ProbeScan(pattern, spacing, pitch, tolerance);
  }

  /** Returns a copy whose steps keep this close to the surface, in mm; it is 0.05 otherwise. */
  public ProbeScan withTolerance(double tolerance) {
    return new ProbeScan(pattern, spacing, pitch, tolerance);
  }

  /**
   * Plans the scan.
   *
   * @param surface the expected Z at an X and a Y, all in mm
   * @throws RefusalException if that needs more than about 50 million heights, or two million
   *     points
   */
  public ScanPlan plan(DoubleBinaryOperator surface) {
    var across = new ScanSpacing(pitch, tolerance);
    var along = new ScanSpacing(spacing, tolerance);
    int count = (int) Math.min(MAX_SECTIONS, Math.ceil(4 * pattern.length(1) / spacing) + 8);
    requireFew("pitch", pitch, 2 * count * across.fineSteps(pattern.width()));
    requireFew(
        "spacing",
        spacing,
        2 * along.fineSteps(pattern.length(0.5)) * (1 + pattern.width() / pitch));
    double least = 0;
    for (double at = 0; at <= pattern.width(); at += pitch) {
      double offset = at == 0 ? 0 : at / pattern.width();
      least += along.fewest(pass(surface, offset), pattern.length(offset));
    }
    if (least > Sampling.MAX_COUNT) {
      throw tooManyPoints();
    }
    List<DoubleFunction<Vector3>> sections = new ArrayList<>();
    for (int i = 0; i <= count; i++) {
      double station = (double) i / count;
      sections.add(share -> onSurface(surface, pattern.point(station, share)));
    }
    double[] offsets = across.pick(sections, pattern.width(), Integer.MAX_VALUE);
    requireFew(
        "spacing",
        spacing,
        2 * Arrays.stream(offsets).map(at -> along.fineSteps(pattern.length(at))).sum());

    List<List<Vector3>> passes = new ArrayList<>();
    int room = Sampling.MAX_COUNT;
    try (var progress = Progress.start("Planning the scan", offsets.length)) {
      for (double offset : offsets) {
        DoubleFunction<Vector3> pass = pass(surface, offset);
        double[] shares = along.pick(List.of(pass), pattern.length(offset), room);
        room -= shares.length;
        if (room < 0) {
          throw tooManyPoints();
        }
        List<Vector3> points = new ArrayList<>();
        for (double share : shares) {
          points.add(pass.apply(share));
        }
        if (pattern instanceof Raster && passes.size() % 2 == 1) {
          Collections.reverse(points);
        }
        passes.add(List.copyOf(points));
        progress.step();
      }
    }
    List<String> warnings = new ArrayList<>(along.warnings("spacing"));
    warnings.addAll(across.warnings("pitch"));
    return new ScanPlan(
        pattern instanceof Raster ? "Raster scan" : "Circular scan", passes, warnings);
  }

  private DoubleFunction<Vector3> pass(DoubleBinaryOperator surface, double offset) {
    return share -> onSurface(surface, pattern.point(share, offset));
  }

  private static void requireFew(String name, double value, double evaluations) {
    if (!(evaluations <= MAX_EVALUATIONS)) {
      throw RefusalException.of(
          name,
          name
              + " is "
              + Numbers.exact(value, "mm")
              + ", which needs "
              + Numbers.significant(evaluations, 2)
              + " heights of the surface; the most is "
              + Numbers.text(MAX_EVALUATIONS)
              + ". Raise it, or scan in parts.");
    }
  }

  private RefusalException tooManyPoints() {
    return RefusalException.of(
        "spacing",
        "A spacing of "
            + Numbers.exact(spacing, "mm")
            + " and a tolerance of "
            + Numbers.exact(tolerance, "mm")
            + " need more than "
            + Sampling.MAX_COUNT
            + " points on this surface. Raise them or the pitch, or scan in parts.");
  }

  private static Vector3 onSurface(DoubleBinaryOperator surface, Vector2 point) {
    double z = surface.applyAsDouble(point.x(), point.y());
    if (!Double.isFinite(z)) {
      throw RefusalException.of(
          "surface",
          "The surface is "
              + z
              + " at X "
              + Numbers.text(point.x())
              + ", Y "
              + Numbers.text(point.y())
              + "; it must have a height all over the scan.");
    }
    return Vector3.of(point.x(), point.y(), z);
  }

  @Override
  public String toString() {
    return "Scan with points up to "
        + Numbers.text(spacing, "mm")
        + " apart, in passes up to "
        + Numbers.text(pitch, "mm")
        + " apart";
  }
}
