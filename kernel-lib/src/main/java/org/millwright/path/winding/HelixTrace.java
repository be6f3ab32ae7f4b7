package org.millwright.path.winding;

import java.util.Arrays;
import org.millwright.core.Progress;
import org.millwright.geometry.Vector3;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The points of an {@link ElbowHelix}. Every pass crosses the same sections of the mandrel, so each
 * section is found once and all the passes are placed on it.
 */
final class HelixTrace {
  /** Sections are found so many at a time, which stay in the cache while each pass crosses them. */
  private static final int BLOCK = 512;

  /** A section, the first pass's turn from the face to it, and its advance in mm a turn. */
  private record Station(Section section, double cos, double sin, double pitch) {}

  /** A pass: its tube angle at the first end face, its direction, and its row at that face. */
  private record Lane(int pass, double faceCos, double faceSin, int way, int faceRow) {
    int row(int station) {
      return faceRow + way * station;
    }

    double cos(Station at) {
      return faceCos * at.cos() - way * faceSin * at.sin();
    }

    double sin(Station at) {
      return faceSin * at.cos() + way * faceCos * at.sin();
    }
  }

  /** Takes a pass over some stations, the first of which has a given number. */
  @FunctionalInterface
  private interface Visitor {
    void visit(Lane lane, int first, Station[] stations);
  }

  private final Elbow elbow;
  private final double bendTurns;
  private final int endTurns;
  private final double firstPitch;
  private final double secondPitch;
  private final int passes;
  private final int endPoints;
  private final int bendPoints;

  HelixTrace(
      Elbow elbow,
      double bendTurns,
      int endTurns,
      double firstPitch,
      double secondPitch,
      int passes,
      int pointsPerTurn) {
    this.elbow = elbow;
    this.bendTurns = bendTurns;
    this.endTurns = endTurns;
    this.firstPitch = firstPitch;
    this.secondPitch = secondPitch;
    this.passes = passes;
    this.endPoints = endTurns * pointsPerTurn + 1;
    this.bendPoints = (int) Math.ceil(bendTurns * pointsPerTurn) + 1;
  }

  int pointsInPass() {
    return 2 * endPoints + bendPoints;
  }

  /** Visits the sections from the first end face to the second, and on each of them every pass. */
  private void walk(Visitor visitor) {
    int size = pointsInPass();
    Lane[] lanes = new Lane[passes];
    for (int pass = 0; pass < passes; pass++) {
      // An odd pass finishes at the first end face.
      int odd = pass % 2;
      double phi = Solve.TURN * ((pass + odd) * turnsInPass() - endTurns);
      lanes[pass] =
          new Lane(pass, Math.cos(phi), Math.sin(phi), 1 - 2 * odd, pass * size + odd * (size - 1));
    }
    Surface surface = elbow.surface();
    for (int first = 0; first < size; first += BLOCK) {
      Progress.checkInterrupt();
      Station[] stations = new Station[Math.min(BLOCK, size - first)];
      for (int i = 0; i < stations.length; i++) {
        stations[i] = station(surface, first + i);
      }
      for (Lane lane : lanes) {
        visitor.visit(lane, first, stations);
      }
    }
  }

  private double turnsInPass() {
    return bendTurns + 2 * endTurns;
  }

  private Station station(Surface surface, int i) {
    if (i >= endPoints && i < endPoints + bendPoints) {
      double bendLength = elbow.bendEnd() - elbow.firstEnd();
      double share = (i - endPoints) / (bendPoints - 1.0);
      return station(
          surface.at(1, elbow.firstEnd() + bendLength * share),
          endTurns + bendTurns * share,
          bendLength / bendTurns);
    }
    boolean first = i < endPoints;
    double t = 1 - (first ? i : pointsInPass() - 1 - i) / (endPoints - 1.0);
    double reach = endTurns * (firstPitch * t + secondPitch * t * t);
    return station(
        first ? surface.at(0, elbow.firstEnd() - reach) : surface.at(2, elbow.bendEnd() + reach),
        first ? endTurns * (1 - t) : turnsInPass() - endTurns * (1 - t),
        firstPitch + 2 * secondPitch * t);
  }

  private static Station station(Section section, double turns, double pitch) {
    return new Station(section, Math.cos(Solve.TURN * turns), Math.sin(Solve.TURN * turns), pitch);
  }

  Table path() {
    int size = pointsInPass();
    double[] x = new double[passes * size];
    double[] y = new double[x.length];
    double[] z = new double[x.length];
    walk(
        (lane, first, stations) -> {
          for (int i = 0; i < stations.length; i++) {
            Vector3 point =
                stations[i].section().point(lane.cos(stations[i]), lane.sin(stations[i]));
            int row = lane.row(first + i);
            x[row] = point.x();
            y[row] = point.y();
            z[row] = point.z();
          }
        });
    int[] numbers = new int[x.length];
    StringColumn parts = StringColumn.create("part");
    for (int pass = 0; pass < passes; pass++) {
      Arrays.fill(numbers, pass * size, (pass + 1) * size, pass + 1);
      for (int i = 0; i < size; i++) {
        parts.append(i < endPoints || i >= endPoints + bendPoints ? "end" : "bend");
      }
    }
    return Table.create(
        "Published helix",
        IntColumn.create("pass", numbers),
        parts,
        DoubleColumn.create("x_mm", x),
        DoubleColumn.create("y_mm", y),
        DoubleColumn.create("z_mm", z));
  }

  Table heads(double freeLength) {
    double[] omega = new double[passes * pointsInPass()];
    double[] x = new double[omega.length];
    double[] y = new double[omega.length];
    double[] z = new double[omega.length];
    Bearing[] bearings = new Bearing[passes];
    Arrays.setAll(bearings, pass -> new Bearing());
    double round = Solve.TURN * elbow.pipeRadius();
    walk(
        (lane, first, stations) -> {
          Bearing bearing = bearings[lane.pass()];
          for (int i = 0; i < stations.length; i++) {
            Section section = stations[i].section();
            double cos = lane.cos(stations[i]);
            double sin = lane.sin(stations[i]);
            double advance = lane.way() * stations[i].pitch();
            int row = lane.row(first + i);
            Vector3 point = section.point(cos, sin);
            Vector3 along = section.direction(cos, sin, advance * section.stretch(cos), round, 0);
            double level = Math.sqrt(along.x() * along.x() + along.z() * along.z());
            double scale = freeLength / along.length();
            // Turning by ω lays the fibre level, along +X.
            double cosOmega = level > 0 ? along.x() / level : 1;
            double sinOmega = level > 0 ? along.z() / level : 0;
            omega[row] = bearing.turnTo(cosOmega, sinOmega);
            x[row] = point.x() * cosOmega + point.z() * sinOmega + scale * level;
            y[row] = point.y() + scale * along.y();
            z[row] = point.z() * cosOmega - point.x() * sinOmega;
          }
        });
    double before = 0;
    double wholeTurns = 0;
    for (int row = 0; row < omega.length; row++) {
      double step = before - omega[row];
      if (Math.abs(step) > Math.PI) {
        wholeTurns += Math.rint(step / Solve.TURN);
      }
      before = omega[row];
      omega[row] = Math.toDegrees(before) + 360 * wholeTurns;
    }
    return Table.create(
        "Head positions",
        DoubleColumn.create("omega_deg", omega),
        DoubleColumn.create("x_mm", x),
        DoubleColumn.create("y_mm", y),
        DoubleColumn.create("z_mm", z));
  }

  /** The angle of a direction that turns a little at a time. Java's own atan2 is slow. */
  private static final class Bearing {
    private double anchorCos = 1;
    private double anchorSin;
    private double anchor;

    double turnTo(double cos, double sin) {
      double s = sin * anchorCos - cos * anchorSin;
      if (Math.abs(s) < 0.02 && cos * anchorCos + sin * anchorSin > 0) {
        // The series of arcsin, whose next term is under 2e-17.
        double square = s * s;
        return anchor + s * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (5.0 / 112))));
      }
      anchorCos = cos;
      anchorSin = sin;
      anchor = Math.atan2(sin, cos);
      return anchor;
    }
  }
}
