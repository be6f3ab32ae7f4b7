package org.millwright.path.winding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.geometry.Vector3;
import org.millwright.motion.CamTable;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/**
 * A check of a cam and its contact points by finite differences, against a model of the mandrel
 * that shares no geometry with the planner. Each line gives the worst row.
 */
public final class WindingVerification implements Reportable, Tabular {
  private static final int PROBES = 600;
  private static final Vector3 SPIN = Vector3.of(0, 1, 0);

  /**
   * The numbers to check, and what was promised. The free length is NaN where it may vary. Each
   * layer has a friction, a band and the Y of its middle.
   */
  @SuppressWarnings("ArrayRecordComponent") // It only carries columns from one call to the next.
  record Job(
      CamTable cam,
      double[][] contacts,
      double[] growths,
      int[] layers,
      double[] frictions,
      double[] bands,
      double[] middles,
      double freeLength,
      double fixedX,
      double fixedZ,
      double tolerance) {}

  private static final class Line {
    final String name;
    final double limit;
    final String unit;
    double worst;
    int row = 1;

    Line(String name, double limit, String unit) {
      this.name = name;
      this.limit = limit;
      this.unit = unit;
    }

    void see(double value, int index) {
      if (!(value <= worst) && !Double.isNaN(worst)) {
        worst = value;
        row = index + 1;
      }
    }

    boolean passed() {
      return worst <= limit;
    }
  }

  private final List<Line> lines = new ArrayList<>();

  WindingVerification(Solid solid, Job job) {
    CamTable cam = job.cam();
    double[] omega = cam.column(cam.master());
    double[] x = slave(cam, "x_mm", job.fixedX());
    double[] y = cam.column("y_mm");
    double[] z = slave(cam, "z_mm", job.fixedZ());
    Vector3[] heads = new Vector3[omega.length];
    Vector3[] points = new Vector3[omega.length];
    Vector3[] normals = new Vector3[omega.length];
    Line surface = line("Distance off the mandrel", 0.005 + 1e-5 * solid.sweep(), "mm");
    try (var progress = Progress.start("Verifying the winding", omega.length)) {
      for (int i = 0; i < omega.length; i++) {
        heads[i] = Vector3.of(x[i], y[i], z[i]);
        points[i] = Vector3.of(job.contacts()[0][i], job.contacts()[1][i], job.contacts()[2][i]);
        normals[i] = solid.normal(points[i]);
        surface.see(Math.abs(solid.distance(points[i]) - job.growths()[i]), i);
        progress.step();
      }
    }
    checkFibre(job, omega, heads, points, normals);
    checkRows(job, omega, heads);
    checkCover(solid, job, points);
    if (job.bands().length == 1) {
      int last = omega.length - 1;
      line("Gap between the last row and the first", 1e-6, "mm")
          .see(
              Math.max(
                  points[0].distance(points[last]),
                  heads[0].distance(heads[last].rotated(SPIN, omega[0] - omega[last]))),
              last);
    }
  }

  private static double[] slave(CamTable cam, String name, double fixed) {
    return cam.slaves().contains(name)
        ? cam.column(name)
        : DoubleStream.generate(() -> fixed).limit(cam.rowCount()).toArray();
  }

  private Line line(String name, double limit, String unit) {
    var line = new Line(name, limit, unit);
    lines.add(line);
    return line;
  }

  private void checkFibre(
      Job job, double[] omega, Vector3[] heads, Vector3[] points, Vector3[] normals) {
    Line tangent = line("Free fibre off the tangent", 0.5, "°");
    Line slip = line("Slip over friction", 1, "");
    Line length =
        Double.isNaN(job.freeLength())
            ? new Line("", 0, "")
            : line("Error of the free length", 1e-6, "mm");
    for (int i = 0; i < omega.length; i++) {
      Vector3 free = heads[i].rotated(SPIN, -omega[i]).minus(points[i]);
      length.see(Math.abs(free.length() - job.freeLength()), i);
      if (i == 0 || i == omega.length - 1) {
        continue;
      }
      Vector3 in = points[i].minus(points[i - 1]);
      Vector3 out = points[i + 1].minus(points[i]);
      Vector3 along = in.unit().times(out.length()).plus(out.unit().times(in.length())).unit();
      tangent.see(Math.toDegrees(along.distance(free.unit())), i);
      Vector3 curving = out.unit().minus(in.unit());
      double pressing = -curving.dot(normals[i]);
      double sliding = Math.abs(curving.dot(normals[i].cross(along)));
      slip.see(
          pressing > 0
              ? sliding / pressing / job.frictions()[job.layers()[i] - 1]
              : Double.POSITIVE_INFINITY,
          i);
    }
  }

  /**
   * A curve leaves its chord by an eighth of its second derivative times the interval squared. A
   * corner on a row spoils the estimate at that row alone, so each interval takes the lesser of its
   * two.
   */
  private void checkRows(Job job, double[] omega, Vector3[] heads) {
    Line error = line("Head's error between rows", job.tolerance(), "mm");
    double before = 0;
    for (int i = 1; i < omega.length - 1; i++) {
      double in = omega[i] - omega[i - 1];
      double out = omega[i + 1] - omega[i];
      double second =
          2
              * heads[i + 1]
                  .minus(heads[i])
                  .times(1 / out)
                  .distance(heads[i].minus(heads[i - 1]).times(1 / in))
              / (in + out);
      error.see(Math.min(before, second) * in * in / 8, i);
      before = second;
    }
  }

  /**
   * Each ply of each layer has to cover the outside of a bend, or else the section in its middle. A
   * spacing is counted up to four bands.
   */
  private void checkCover(Solid solid, Job job, Vector3[] points) {
    Line cover = line("Spacing of the bands over their width", 1.005, "");
    int[] layers = job.layers();
    for (int from = 0, to = 1; to <= points.length; to++) {
      if (to < points.length && layers[to] == layers[from]) {
        continue;
      }
      double middle = job.middles()[layers[from] - 1];
      double band = job.bands()[layers[from] - 1];
      Vector3[] probes = new Vector3[PROBES];
      for (int k = 0; k < PROBES; k++) {
        Vector3 bare =
            solid instanceof Solid.Bent bent
                ? bent.outside((k + 0.5) / PROBES)
                : Vector3.of(((Solid.Outline) solid).radiusAt(middle), middle, 0)
                    .rotated(SPIN, 360.0 * k / PROBES);
        probes[k] = bare.plus(solid.normal(bare).times(job.growths()[to - 1]));
      }
      double[][] nearest = new double[2][PROBES];
      Arrays.stream(nearest).forEach(ply -> Arrays.fill(ply, 2 * band));
      int[][] rows = new int[2][PROBES];
      for (int i = from + 1; i < to; i++) {
        Vector3 chord = points[i].minus(points[i - 1]);
        int ply = solid.onward(points[i]).dot(chord) > 0 ? 0 : 1;
        for (int k = 0; k < PROBES; k++) {
          Vector3 offset = probes[k].minus(points[i - 1]);
          double distance =
              offset.distance(
                  chord.times(Math.max(0, Math.min(1, offset.dot(chord) / chord.dot(chord)))));
          if (distance < nearest[ply][k]) {
            nearest[ply][k] = distance;
            rows[ply][k] = i;
          }
          // The probes that follow cannot be within two bands either.
          k += Math.max(0, (int) ((distance - 2 * band) / probes[0].distance(probes[1])));
        }
      }
      for (int k = 0; k < 2 * PROBES; k++) {
        cover.see(2 * nearest[k % 2][k / 2] / band, rows[k % 2][k / 2]);
      }
      from = to;
    }
  }

  /** Returns whether every line is within its limit. */
  public boolean passed() {
    return lines.stream().allMatch(Line::passed);
  }

  /**
   * Returns this result if it has passed, so that a notebook can stop before it saves or uploads.
   *
   * @throws RefusalException with the faults, if it has not
   */
  public WindingVerification requirePassed() {
    if (!passed()) {
      throw RefusalException.of("cam", "The cam failed. " + String.join(" ", warnings()));
    }
    return this;
  }

  /** Returns a sentence for each line that is not within its limit. */
  public List<String> warnings() {
    return lines.stream()
        .filter(line -> !line.passed())
        .map(
            line ->
                line.name
                    + " is "
                    + Numbers.text(line.worst, line.unit)
                    + " at row "
                    + line.row
                    + "; the limit is "
                    + Numbers.text(line.limit, line.unit)
                    + ".")
        .toList();
  }

  /**
   * Returns {@code check}, {@code worst}, {@code limit}, {@code unit}, {@code row} and {@code
   * passed}.
   */
  @Override
  public Table table() {
    var rows = Rows.of("Checks", "check", "worst", "limit", "unit", "row", "passed");
    lines.forEach(
        line ->
            rows.add(
                line.name,
                Math.rint(line.worst * 1e9) / 1e9,
                line.limit,
                line.unit,
                line.row,
                line.passed()));
    return rows.table();
  }

  @Override
  public Report report() {
    return Report.of(passed() ? "The winding passes every check" : "The winding fails")
        .withWarnings(warnings())
        .with(table());
  }

  @Override
  public String toString() {
    return passed()
        ? "The winding passes every check."
        : "The winding fails: " + String.join(" ", warnings());
  }
}
