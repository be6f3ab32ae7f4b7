package org.millwright.path.winding;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;

/**
 * Chooses a cam's rows, so that straight lines between them keep the head within a tolerance. Their
 * spacing changes gradually, so that differences of the table are good derivatives, and a row falls
 * on each corner of the head's path, such as where the mandrel's curvature jumps.
 */
final class CamRows {
  static final int MAX_ROWS = 2_000_000;

  /** Degrees that the fibre, or the mandrel, may turn between rows. */
  private static final double MAX_TURN = 3;

  /** The share of ω that its tenth digit can be; rows have to differ by more. */
  private static final double LEAST_ADVANCE = 1e-9;

  private static final double AIM = 0.8;
  private static final double GRADING = 0.12;
  private static final int SCATTER = 4000;

  private final Fibre fibre;
  private final Kinematics machine;

  private final double tolerance;

  /** The arc length at each joint of the fibre's steps, from where ω = 0, as a cam starts there. */
  private final double[] joints;

  private final double[] omegas;

  /** The arc length between rows that suits each joint. */
  private final double[] spacing;

  private final boolean[] corner;
  private int rows;

  private CamRows(Fibre fibre, Kinematics machine, double tolerance) {
    this.fibre = fibre;
    this.machine = machine;
    this.tolerance = tolerance;
    double start = start();
    joints = fibre.joints(start, fibre.length() + (fibre.isClosed() ? start : 0));
    omegas = new double[joints.length];
    spacing = new double[joints.length];
    corner = new boolean[joints.length];
  }

  /** Hands over each row in turn and keeps none, since a cam may have millions. */
  static void choose(
      Fibre fibre, Kinematics machine, double tolerance, Consumer<Kinematics.Row> taker) {
    refuseIfPlainlyTooMany(fibre, machine, tolerance);
    var cam = new CamRows(fibre, machine, tolerance);
    try (var progress = Progress.start("Finding the head's motion", 3L * cam.joints.length)) {
      cam.survey(progress);
      cam.choose(taker, progress);
    }
  }

  /** Surveying the whole of such a fibre takes long, so a scatter of its steps is counted. */
  private static void refuseIfPlainlyTooMany(Fibre fibre, Kinematics machine, double tolerance) {
    if (fibre.stepCount() < 20 * SCATTER) {
      return;
    }
    double[] joints = fibre.joints(0, fibre.length());
    int cells = joints.length - 1;
    double rows = 0;
    for (int i = 0; i < SCATTER; i++) {
      int cell = (int) (cells * Solve.scattered(i));
      Kinematics.Row a = machine.at(fibre, joints[cell], 0);
      Kinematics.Row middle = machine.at(fibre, (joints[cell] + joints[cell + 1]) / 2, a.omega());
      Kinematics.Row b = machine.at(fibre, joints[cell + 1], middle.omega());
      if (!(a.omega() < middle.omega() && middle.omega() < b.omega())) {
        throw reverses(middle);
      }
      rows += (double) cells / SCATTER / share(a, middle, b, tolerance);
    }
    if (rows > 1.1 * MAX_ROWS) {
      throw tooMany(tolerance, "about " + Numbers.significant(rows, 2));
    }
  }

  private static RefusalException tooMany(double tolerance, String rows) {
    return RefusalException.of(
        "tolerance",
        "tolerance is "
            + Numbers.exact(tolerance, "mm")
            + ", and the cam would have "
            + rows
            + " rows, where the limit is "
            + MAX_ROWS
            + ". Allow more, or wind fewer layers at a time.");
  }

  /** The arc length, at or less than a turn before the plan's start, at which ω is 0. */
  private double start() {
    Course first = fibre.courses.get(0);
    Kinematics.Row later = machine.at(fibre, 0, 180);
    for (int i = first.steps.size() - 1; i >= 0; i--) {
      Kinematics.Row after = later;
      Kinematics.Row row = machine.at(fibre, first.arc(i) - first.length(), after.omega());
      if (row.omega() > after.omega() + 1e-9) {
        throw reverses(row);
      }
      if (row.omega() <= 1e-9) {
        return row.omega() >= 0 || after.omega() <= 0
            ? (row.omega() >= 0 ? row.arc() : after.arc())
            : Solve.root(arc -> machine.at(fibre, arc, 0).omega(), row.arc(), after.arc(), 1e-12);
      }
      later = row;
    }
    throw reverses(later);
  }

  /** The row at a joint. A closed fibre's last is exactly its first, whole turns later. */
  private Kinematics.Row joint(int index) {
    Kinematics.Row row = machine.at(fibre, joints[index], omegas[index]);
    if (index == 0) {
      return row.atOmega(0);
    }
    if (index < joints.length - 1 || !fibre.isClosed()) {
      return row;
    }
    Kinematics.Row first = joint(0);
    return new Kinematics.Row(
        row.arc(),
        360 * Math.rint(row.omega() / 360),
        first.head(),
        first.roll(),
        first.freeLength(),
        first.contact());
  }

  private Kinematics.Row next(Kinematics.Row before, double arc) {
    Kinematics.Row row = machine.at(fibre, arc, before.omega());
    if (!(row.omega() > before.omega()) || row.omega() > before.omega() + 90) {
      throw reverses(row);
    }
    return row;
  }

  private static Obstacle reverses(Kinematics.Row row) {
    return new Obstacle(
        Obstacle.Kind.MASTER_REVERSES,
        "the mandrel would have to stop or turn backwards at position "
            + Numbers.significant(row.contact().position(), 4)
            + " mm, which no cam with an ascending master can do");
  }

  private void choose(Consumer<Kinematics.Row> taker, Progress progress) {
    int cells = joints.length - 1;
    double[] counts = counts();
    int[] fixed = fixedJoints(counts);
    // Rounding up the rows of a short piece crowds them, so its neighbours close up to match.
    for (int round = 0; round < 3; round++) {
      for (int i = 1; i < fixed.length; i++) {
        double count = counts[fixed[i]] - counts[fixed[i - 1]];
        for (int joint = fixed[i - 1];
            joint <= fixed[i] && count < 0.9 * Math.ceil(count);
            joint++) {
          spacing[joint] *= count / (0.95 * Math.ceil(count));
        }
      }
      counts = counts();
    }
    if (!(counts[cells] < MAX_ROWS)) {
      throw tooMany(tolerance, Numbers.text(Math.ceil(counts[cells])));
    }
    Kinematics.Row last = take(joint(0), taker);
    int cell = 0;
    for (int piece = 1; piece < fixed.length; piece++) {
      int from = fixed[piece - 1];
      int to = fixed[piece];
      int parts = (int) Math.ceil(counts[to] - counts[from]);
      for (int part = 1; part < parts; part++) {
        double count = counts[from] + (counts[to] - counts[from]) * part / parts;
        for (; counts[cell + 1] <= count; cell++) {
          // Choosing the rows of a step is about twice the work of surveying it.
          progress.step(2);
        }
        double share = (count - counts[cell]) / (counts[cell + 1] - counts[cell]);
        last = extend(last, next(last, joints[cell] + share * width(cell)), taker);
      }
      last = extend(last, joint(to), taker);
    }
  }

  private Kinematics.Row take(Kinematics.Row row, Consumer<Kinematics.Row> taker) {
    if (++rows > MAX_ROWS) {
      throw tooMany(tolerance, "over " + MAX_ROWS);
    }
    taker.accept(row);
    return row;
  }

  /** Grades the spacings, and returns how many rows come before each joint. */
  private double[] counts() {
    int cells = spacing.length - 1;
    for (int i = 1; i <= cells; i++) {
      spacing[i] = Math.min(spacing[i], spacing[i - 1] + GRADING * width(i - 1));
    }
    for (int i = cells - 1; i >= 0; i--) {
      spacing[i] = Math.min(spacing[i], spacing[i + 1] + GRADING * width(i));
    }
    double[] counts = new double[cells + 1];
    for (int i = 0; i < cells; i++) {
      counts[i + 1] = counts[i] + width(i) * 2 / (spacing[i] + spacing[i + 1]);
    }
    return counts;
  }

  /** The ends, and the corners that are not within half a row of another such joint. */
  private int[] fixedJoints(double[] counts) {
    int cells = corner.length - 1;
    IntStream.Builder fixed = IntStream.builder().add(0);
    for (int last = 0, i = 1; i < cells; i++) {
      if (corner[i] && counts[i] - counts[last] > 0.5 && counts[cells] - counts[i] > 0.5) {
        fixed.add(i);
        last = i;
      }
    }
    return fixed.add(cells).build().toArray();
  }

  private double width(int cell) {
    return joints[cell + 1] - joints[cell];
  }

  /** Finds ω, the spacing and any corner at each joint, from the ends and middle of each step. */
  private void survey(Progress progress) {
    Kinematics.Row at = joint(0);
    Kinematics.Row before = at;
    double curvingBefore = 0;
    spacing[0] = Double.POSITIVE_INFINITY;
    for (int i = 0; i < joints.length - 1; i++) {
      Kinematics.Row after = next(at, (joints[i] + joints[i + 1]) / 2);
      Kinematics.Row end = next(after, joints[i + 1]);
      omegas[i + 1] = end.omega();
      double curving = at.bendTo(after, after, end) / (end.omega() - at.omega());
      spacing[i + 1] = share(at, after, end, tolerance) * width(i);
      spacing[i] = Math.min(spacing[i], spacing[i + 1]);
      if (i > 0) {
        // What the slopes differ by, beyond what the curve on each side explains.
        double jump =
            before.bendTo(at, at, after)
                - curvingBefore * (at.omega() - before.omega())
                - curving * (after.omega() - at.omega());
        double error =
            jump * spacing[i] * (after.omega() - before.omega()) / (after.arc() - before.arc()) / 4;
        if (error > (1 - AIM) * tolerance / 2) {
          corner[i] = true;
          spacing[i] *= Math.max(0.25, 1 / (1 + error / tolerance));
        }
      }
      before = after;
      at = end;
      curvingBefore = curving;
      progress.step();
    }
  }

  /** The share of a step, given by its ends and middle, that may lie between two rows. */
  private static double share(
      Kinematics.Row a, Kinematics.Row middle, Kinematics.Row b, double tolerance) {
    double turn =
        Math.max(
            b.omega() - a.omega(),
            Math.toDegrees(
                Math.max(
                    a.contact().tangent().distance(b.contact().tangent()),
                    a.contact().normal().distance(b.contact().normal()))));
    return Math.min(MAX_TURN / turn, Math.sqrt(AIM * tolerance / middle.offChord(a, b)));
  }

  /** Adds a row, and first any that the true motion shows to be needed before it. */
  private Kinematics.Row extend(
      Kinematics.Row from, Kinematics.Row row, Consumer<Kinematics.Row> taker) {
    Progress.checkInterrupt();
    if (!(row.omega() - from.omega() > 2 * LEAST_ADVANCE * Math.max(1000, row.omega()))) {
      throw reverses(row);
    }
    Kinematics.Row middle = next(from, (from.arc() + row.arc()) / 2);
    double error =
        Math.max(
            middle.offChord(from, row),
            Math.max(
                next(from, (from.arc() + middle.arc()) / 2).offChord(from, row),
                next(middle, (middle.arc() + row.arc()) / 2).offChord(from, row)));
    return error > 0.88 * tolerance
        ? extend(extend(from, middle, taker), row, taker)
        : take(row, taker);
  }
}
