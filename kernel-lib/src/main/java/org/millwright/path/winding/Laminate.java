package org.millwright.path.winding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.millwright.core.Progress;
import org.millwright.geometry.Vector3;

/**
 * Every band of a fibre, laid on a grid of points: rows along the mandrel, columns from φ = -180°.
 */
final class Laminate {
  private static final int MAX_ROWS = 480;
  private static final int MAX_COLUMNS = 360;

  final Mandrel mandrel;

  /** The length of a meridian, or of an elbow's centre line. */
  final double length;

  /** The parameter of each row. Rows are the middles of equal parts of that length. */
  final double[] rows;

  final int columns;
  final double[][] plies;
  final double[][] thickness;
  final double[][] angle;
  final double[][] slip;
  private final Section[] sections;
  private final double[] cos;
  private final double[] sin;

  Laminate(Mandrel mandrel, Fibre fibre) {
    this.mandrel = mandrel;
    Surface surface = mandrel.surface();
    double sum = 0;
    double widest = 0;
    for (int i = 0; i < 2000; i++) {
      Section section = surface.at(surface.end() * (i + 0.5) / 2000);
      sum += section.speed() * surface.end() / 2000;
      widest = Math.max(widest, section.radius());
    }
    length = sum;
    double cell =
        fibre.courses.stream().mapToDouble(course -> course.recipe.band).min().orElseThrow() / 10;
    rows = new double[(int) Math.max(60, Math.min(MAX_ROWS, length / cell))];
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          i == 0
              ? surface.advance(0, length / rows.length / 2)
              : surface.advance(rows[i - 1], length / rows.length);
    }
    columns = (int) Math.max(90, Math.min(MAX_COLUMNS, Solve.TURN * widest / cell));
    sections = Arrays.stream(rows).mapToObj(surface::at).toArray(Section[]::new);
    cos = IntStream.range(0, columns).mapToDouble(j -> Math.cos(phi(j))).toArray();
    sin = IntStream.range(0, columns).mapToDouble(j -> Math.sin(phi(j))).toArray();
    plies = filled(0);
    thickness = filled(0);
    angle = filled(Double.NaN);
    slip = filled(Double.NaN);
    try (var progress = Progress.start("Laying the bands", fibre.stepCount())) {
      for (Course course : fibre.courses) {
        double ply = course.recipe.roving.plyThickness(course.recipe.band);
        Course.Contact from = course.at(0, 0);
        for (int i = 0; i < course.steps.size(); i++) {
          Course.Contact to = course.at(i, 1);
          lay(from, to, course.recipe.band / 2, ply);
          from = to;
          progress.step();
        }
      }
    }
  }

  double phi(int column) {
    return Solve.TURN * (column + 0.5) / columns - Math.PI;
  }

  private double[][] filled(double value) {
    double[][] grid = new double[rows.length][columns];
    Arrays.stream(grid).forEach(row -> Arrays.fill(row, value));
    return grid;
  }

  /**
   * Covers the points within half a band that lie between the planes square to the fibre at two
   * places.
   */
  private void lay(Course.Contact from, Course.Contact to, double half, double ply) {
    Vector3 chord = to.point().minus(from.point());
    double reach = 1.1 * half + chord.length();
    int row = Solve.interval(rows, from.node().u());
    double shortest =
        Math.max(
            0.02,
            mandrel instanceof Elbow elbow
                ? 1 - (elbow.pipeRadius() + from.growth()) / elbow.bendRadius()
                : 1);
    int rowReach = 1 + (int) Math.ceil(reach / shortest * rows.length / length);
    int column =
        (int) Math.floor((Solve.wrapped(from.node().phi()) + Math.PI) / Solve.TURN * columns);
    double slipHere = Math.rint(to.slip() * 1e6) / 1e6;
    for (int i = Math.max(0, row - rowReach); i <= Math.min(rows.length - 1, row + rowReach); i++) {
      Section section = sections[i].grown(from.growth());
      Ahead ofStart = Ahead.of(from, section);
      Ahead ofEnd = Ahead.of(to, section);
      double sine = Math.min(1, reach / section.radius());
      // At least the arc sine, and quicker.
      double arc = sine * (1 + (Solve.HOOP - 1) * sine * sine);
      int columnReach = Math.min((columns - 1) / 2, 1 + (int) (arc / Solve.TURN * columns));
      int j = Math.floorMod(column - columnReach, columns);
      for (int k = 0; k <= 2 * columnReach; k++, j = j + 1 == columns ? 0 : j + 1) {
        double after = ofStart.at(cos[j], sin[j]);
        double before = -ofEnd.at(cos[j], sin[j]);
        if (after >= 0
            && before > 0
            && section
                    .point(cos[j], sin[j])
                    .distance(from.point().plus(chord.times(after / (after + before))))
                <= half) {
          plies[i][j]++;
          thickness[i][j] += ply;
          angle[i][j] = to.angle();
          slip[i][j] = slip[i][j] > slipHere ? slip[i][j] : slipHere;
        }
      }
    }
  }

  /** How far the points of a section lie ahead of a contact, along the fibre's tangent. */
  private record Ahead(double centre, double perCos, double perSin) {
    static Ahead of(Course.Contact contact, Section section) {
      Vector3 tangent = contact.tangent();
      return new Ahead(
          new Vector3(section.x(), section.y(), 0).minus(contact.point()).dot(tangent),
          section.radius() * (section.axisY() * tangent.x() - section.axisX() * tangent.y()),
          section.radius() * tangent.z());
    }

    double at(double cosPhi, double sinPhi) {
      return centre + perCos * cosPhi + perSin * sinPhi;
    }
  }
}
