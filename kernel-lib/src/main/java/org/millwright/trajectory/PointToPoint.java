package org.millwright.trajectory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.AxisPosition;

/**
 * The quickest straight move within limits on speed, acceleration and, if you give one, jerk.
 *
 * <pre>{@code
 * PointToPoint.of(100).withMaxSpeed(50).withMaxAcceleration(200).withMaxJerk(2000).plan()
 * }</pre>
 *
 * <p>Without a jerk limit the speed is a trapezoid, or a triangle if the move is too short to
 * cruise. With one it is an S-curve whose acceleration is 0 at both ends. A move that cannot
 * otherwise meet its start and end speeds overshoots and comes back, and warns that it does.
 */
public final class PointToPoint {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double LEAST = 1e-30;
  private static final double MOST = 1e30;

  /** What only moves of several axes need, kept apart so that a plain move copies little. */
  private static final class Machine {
    private static final Machine PLAIN = new Machine(null, AxisLimits.none(), Map.of());

    private final StraightLaw.@Nullable Line line;
    private final AxisLimits limits;
    private final Map<Axis, Double> jerks;

    Machine(StraightLaw.@Nullable Line line, AxisLimits limits, Map<Axis, Double> jerks) {
      this.line = line;
      this.limits = limits;
      this.jerks = jerks;
    }
  }

  private final double distance;
  private final double startSpeed;
  private final double endSpeed;
  private final double speed;
  private final double acceleration;
  private final double jerk;
  private final Machine machine;

  private PointToPoint(
      double distance,
      double startSpeed,
      double endSpeed,
      double speed,
      double acceleration,
      double jerk,
      Machine machine) {
    this.distance = distance;
    this.startSpeed = startSpeed;
    this.endSpeed = endSpeed;
    this.speed = speed;
    this.acceleration = acceleration;
    this.jerk = jerk;
    this.machine = machine;
  }

  /** Starts a move of X from 0, over a distance in mm of either sign, from rest to rest. */
  public static PointToPoint of(double distance) {
    Require.between("distance", distance, -MOST, MOST, "mm");
    return new PointToPoint(distance, 0, 0, NONE, NONE, NONE, Machine.PLAIN);
  }

  /**
   * Starts a move of any axes, in mm or degrees, which keep in step along the straight line. In its
   * length a degree counts as a millimetre. An axis that {@code from} lacks starts at 0, and one
   * that {@code to} lacks stays where it is.
   */
  public static PointToPoint between(AxisPosition from, AxisPosition to) {
    List<Axis> axes = Coordinates.axes(List.of(from, to));
    double[] start = Coordinates.of(axes, from);
    var line = new StraightLaw.Line(axes, start, Coordinates.moved(axes, start, to));
    return of(line.length).on(new Machine(line, AxisLimits.none(), Machine.PLAIN.jerks));
  }

  /** Returns a copy that starts at a signed speed along the line, in mm/s, within the limit. */
  public PointToPoint withStartSpeed(double startSpeed) {
    Require.finite("startSpeed", startSpeed, "mm/s");
    return new PointToPoint(distance, startSpeed, endSpeed, speed, acceleration, jerk, machine);
  }

  /** Returns a copy that ends at a signed speed along the line, in mm/s, within the limit. */
  public PointToPoint withEndSpeed(double endSpeed) {
    Require.finite("endSpeed", endSpeed, "mm/s");
    return new PointToPoint(distance, startSpeed, endSpeed, speed, acceleration, jerk, machine);
  }

  /** Returns a copy with a top speed along the line, in mm/s, greater than 0. */
  public PointToPoint withMaxSpeed(double maxSpeed) {
    double limit = limit("maxSpeed", maxSpeed, "mm/s");
    return new PointToPoint(distance, startSpeed, endSpeed, limit, acceleration, jerk, machine);
  }

  /** Returns a copy with a greatest acceleration along the line, in mm/s², greater than 0. */
  public PointToPoint withMaxAcceleration(double maxAcceleration) {
    double limit = limit("maxAcceleration", maxAcceleration, "mm/s²");
    return new PointToPoint(distance, startSpeed, endSpeed, speed, limit, jerk, machine);
  }

  /** Returns a copy with a greatest jerk along the line, in mm/s³: above 0, infinite for none. */
  public PointToPoint withMaxJerk(double maxJerk) {
    double limit = maxJerk == NONE ? NONE : limit("maxJerk", maxJerk, "mm/s³");
    return new PointToPoint(distance, startSpeed, endSpeed, speed, acceleration, limit, machine);
  }

  /** Returns a copy with a greatest jerk for one axis, in mm/s³ or °/s³, greater than 0. */
  public PointToPoint withMaxJerk(Axis axis, double maxJerk) {
    Map<Axis, Double> jerks = new HashMap<>(machine.jerks);
    jerks.put(axis, limit("maxJerk", maxJerk, axis.unit() + "/s³"));
    return on(new Machine(machine.line, machine.limits, jerks));
  }

  /** Returns a copy that also keeps each axis within its own speed and acceleration. */
  public PointToPoint within(AxisLimits limits) {
    return on(new Machine(machine.line, limits, machine.jerks));
  }

  /**
   * Plans the move.
   *
   * @throws RefusalException if nothing limits its speed or its acceleration, or if it starts or
   *     ends above the speed limit
   */
  public Trajectory plan() {
    return machine == Machine.PLAIN ? plan(speed, acceleration, jerk) : planForEachAxis();
  }

  private Trajectory planForEachAxis() {
    StraightLaw.Line line = machine.line;
    if (line != null && line.length == 0) {
      if (startSpeed != 0 || endSpeed != 0) {
        throw RefusalException.of(
            startSpeed != 0 ? "startSpeed" : "endSpeed",
            "A move from a point to itself has no direction, so its speeds must be 0.",
            0);
      }
      return plan(1, 1, jerk);
    }
    double v = speed;
    double a = acceleration;
    double j = jerk;
    List<Axis> axes = line == null ? List.of(Axis.X) : line.axes;
    for (int i = 0; i < axes.size(); i++) {
      double slope = line == null ? 1 : Math.abs(line.slope(i));
      v = Math.min(v, machine.limits.limit(axes.get(i)).speed() / slope);
      a = Math.min(a, machine.limits.limit(axes.get(i)).acceleration() / slope);
      j = Math.min(j, machine.jerks.getOrDefault(axes.get(i), NONE) / slope);
    }
    return plan(v, a, j);
  }

  private Trajectory plan(double v, double a, double j) {
    if (v > MOST || a > MOST) {
      throw unlimited(v > MOST ? "Speed" : "Acceleration");
    }
    if (Math.abs(startSpeed) > v) {
      throw tooFast("startSpeed", startSpeed, v);
    }
    if (Math.abs(endSpeed) > v) {
      throw tooFast("endSpeed", endSpeed, v);
    }
    var profile = new SpeedProfile(distance, startSpeed, endSpeed, v, a, j);
    return new Trajectory(new StraightLaw(profile, machine.line, machine.limits));
  }

  private PointToPoint on(Machine other) {
    return new PointToPoint(distance, startSpeed, endSpeed, speed, acceleration, jerk, other);
  }

  private static double limit(String name, double value, String unit) {
    return value >= LEAST && value <= MOST
        ? value
        : Require.between(name, Require.positive(name, value, unit), LEAST, MOST, unit);
  }

  private static RefusalException unlimited(String quantity) {
    return RefusalException.of(
        "max" + quantity,
        "The move has no max"
            + quantity
            + "; give one with withMax"
            + quantity
            + "(…), or give the axes' limits with within(…).");
  }

  private static RefusalException tooFast(String name, double value, double limit) {
    return RefusalException.of(
        name,
        name
            + " is "
            + Numbers.exact(value, "mm/s")
            + "; it must be within the speed limit of ±"
            + Numbers.exact(limit, "mm/s")
            + ".",
        Math.copySign(limit, value));
  }

  @Override
  public String toString() {
    return "Move of " + Numbers.text(distance, "mm") + "; plan() times it";
  }
}
