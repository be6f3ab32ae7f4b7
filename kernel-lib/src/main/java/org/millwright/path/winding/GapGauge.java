package org.millwright.path.winding;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.millwright.geometry.Vector3;

/** Measures the rows of a cam one by one, and keeps the least gap of each kind. */
final class GapGauge implements Consumer<Kinematics.Row> {
  private static final double ACCURACY = 0.25;
  private static final double GRAZE = -0.02;
  private static final int FIBRE_SAMPLES = 12;

  /** A least gap and what it has to spare, in mm, with its row, counted from 1, and ω there. */
  record Gap(double size, double spare, int row, double omega) {}

  private final Solid solid;
  private final Fixture fixture;
  private final double sweep;

  /** The head against each obstacle, then the free fibre, then the eye against its least X. */
  private final double[] gaps = new double[7];

  private final int[] worstRows = new int[7];
  private final double[] omegas = new double[7];
  private int rows;

  GapGauge(Solid solid, Fixture fixture) {
    this.solid = solid;
    this.fixture = fixture;
    this.sweep = solid.sweep();
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
  }

  /** Whether all the rows so far are clear. */
  boolean isClear() {
    for (int pair = 0; pair < gaps.length; pair++) {
      if (spare(pair) < 0) {
        return false;
      }
    }
    return true;
  }

  WinderClearance clearance() {
    return new WinderClearance(
        fixture,
        IntStream.range(0, gaps.length)
            .mapToObj(pair -> new Gap(gaps[pair], spare(pair), worstRows[pair], omegas[pair]))
            .toList());
  }

  @Override
  public void accept(Kinematics.Row row) {
    rows++;
    double cos = Math.cos(Math.toRadians(row.omega()));
    double sin = Math.sin(Math.toRadians(row.omega()));
    Vector3 head = row.head();
    Vector3 eye =
        Vector3.of(head.x() * cos - head.z() * sin, head.y(), head.x() * sin + head.z() * cos);
    Vector3 back = eye.plus(Vector3.of(cos, 0, sin).times(Math.max(0, sweep - head.x())));
    Vector3 contact = row.contact().point();
    double growth = row.contact().growth();
    double thick = growth + fixture.headRadius();
    // The head's rod is nearest to the spin axis at the eye, unless it reaches across.
    Vector3 inmost = Vector3.of(Math.max(0, head.x()), head.y(), head.z());
    double[] found = {
      least(point -> solid.distance(point) - thick, eye, back, gaps[0]),
      shafts(inmost) - fixture.headRadius(),
      chucks(inmost) - fixture.headRadius(),
      approach(contact, eye) - growth,
      least(this::shafts, contact, eye, gaps[4]),
      least(this::chucks, contact, eye, gaps[5]),
      head.x() - fixture.leastX()
    };
    for (int pair = 0; pair < found.length; pair++) {
      if (found[pair] < gaps[pair] - 1e-6) {
        gaps[pair] = found[pair];
        worstRows[pair] = rows;
        omegas[pair] = row.omega();
      }
    }
  }

  private double shafts(Vector3 point) {
    return rod(point, solid.face(), fixture.shaftLength(), fixture.shaftRadius());
  }

  private double chucks(Vector3 point) {
    return rod(
        point, solid.face() + fixture.shaftLength(), fixture.chuckLength(), fixture.chuckRadius());
  }

  private static double rod(Vector3 point, double from, double length, double radius) {
    return Solid.corner(
        Math.abs(Math.abs(point.y()) - from - length / 2) - length / 2,
        Math.sqrt(point.x() * point.x() + point.z() * point.z()) - radius);
  }

  private static double least(
      ToDoubleFunction<Vector3> distance, Vector3 a, Vector3 b, double best) {
    double atA = distance.applyAsDouble(a);
    double atB = distance.applyAsDouble(b);
    return least(distance, a, atA, b, atB, Math.min(best, Math.min(atA, atB)));
  }

  /** A distance changes no faster than the point moves, which bounds it all along a segment. */
  private static double least(
      ToDoubleFunction<Vector3> distance,
      Vector3 a,
      double atA,
      Vector3 b,
      double atB,
      double best) {
    double length = a.distance(b);
    if ((atA + atB - length) / 2 >= best - ACCURACY || length < ACCURACY) {
      return best;
    }
    Vector3 middle = a.plus(b).times(0.5);
    double atMiddle = distance.applyAsDouble(middle);
    return least(
        distance,
        middle,
        atMiddle,
        b,
        atB,
        least(distance, a, atA, middle, atMiddle, Math.min(best, atMiddle)));
  }

  private double approach(Vector3 contact, Vector3 eye) {
    Vector3 step = eye.minus(contact).times(1.0 / FIBRE_SAMPLES);
    double nearest = solid.distance(eye);
    if (solid instanceof Solid.Outline outline && outline.isConvex()) {
      return nearest;
    }
    double before = solid.distance(contact);
    double here = solid.distance(contact.plus(step));
    for (int i = 1; i < FIBRE_SAMPLES; i++) {
      double after = solid.distance(contact.plus(step.times(i + 1)));
      if (here < before && here <= after) {
        double vertex = i + (before - after) / (2 * (before - 2 * here + after));
        nearest =
            Math.min(nearest, Math.min(here, solid.distance(contact.plus(step.times(vertex)))));
      }
      before = here;
      here = after;
    }
    return nearest;
  }

  private double spare(int pair) {
    return gaps[pair] - (pair < 3 ? fixture.margin() : pair < 6 ? GRAZE : 0);
  }
}
