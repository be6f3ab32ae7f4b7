package org.millwright.trajectory.servo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.motion.Axis;
import org.millwright.trajectory.SetPoints;
import org.millwright.trajectory.Trajectory;
import org.millwright.trajectory.internal.Sampling;

/**
 * A table with a drive on X and another on Y. In each period both read their sensors and set their
 * torques, and the axes move in closed form. The table starts at rest on the first set-point.
 *
 * <pre>{@code
 * var drive = ServoDrive.of(loop).withFeedForward().withEncoderStep(0.005);
 * ServoRun run = ServoSimulation.of(drive, drive).follow(trajectory);
 * }</pre>
 */
public final class ServoSimulation {
  private static final double SETTLING_CONSTANTS = 8;
  private static final int MAX_SETTLING_PERIODS = 20_000;

  private final ServoDrive x;
  private final ServoDrive y;
  private final double settlingTime;

  private ServoSimulation(ServoDrive x, ServoDrive y, double settlingTime) {
    this.x = x;
    this.y = y;
    this.settlingTime = settlingTime;
  }

  /** Returns a table. The two drives' loops must have the same period. */
  public static ServoSimulation of(ServoDrive x, ServoDrive y) {
    double period = x.loop().period();
    if (y.loop().period() != period) {
      throw RefusalException.of(
          "period",
          "X has a period of "
              + Numbers.exact(period, "s")
              + " and Y of "
              + Numbers.exact(y.loop().period(), "s")
              + "; they must be the same.",
          period);
    }
    double slowest = Math.max(x.loop().slowestTime(), y.loop().slowestTime());
    return new ServoSimulation(
        x, y, Math.min(SETTLING_CONSTANTS * slowest, MAX_SETTLING_PERIODS * period));
  }

  /**
   * Returns a copy that runs on for a time in s after the reference stops. Otherwise that is eight
   * time constants of the slowest pole, and at most 20,000 periods.
   */
  public ServoSimulation withSettlingTime(double time) {
    return new ServoSimulation(
        x, y, Require.between("time", time, 0, Sampling.MAX_COUNT * x.loop().period(), "s"));
  }

  /**
   * Follows a trajectory's X and Y, of which it may lack one, for at most two million periods. A
   * settling time of over 20,000 periods counts towards that.
   */
  public ServoRun follow(Trajectory trajectory) {
    return follow(trajectory, (int) Math.ceil(settlingTime / x.loop().period()));
  }

  /** Runs for so many periods more than the trajectory lasts, or fewer. */
  private ServoRun follow(Trajectory trajectory, int extraPeriods) {
    List<Axis> axes = trajectory.axes();
    if (!axes.contains(Axis.X) && !axes.contains(Axis.Y)) {
      throw RefusalException.of(
          "trajectory", "The table follows X and Y, but the trajectory has only " + axes + ".");
    }
    double period = x.loop().period();
    SetPoints points = trajectory.sample(period);
    int count = points.count() + extraPeriods;
    if (extraPeriods > MAX_SETTLING_PERIODS + 1 && count > Sampling.MAX_COUNT) {
      throw RefusalException.of(
          "time",
          "With a settling time of "
              + Numbers.exact(settlingTime, "s")
              + " the run takes "
              + count
              + " periods; the most is "
              + Sampling.MAX_COUNT
              + ". Shorten that time, or simulate in parts.");
    }
    List<Channel> channels =
        List.of(channel(Axis.X, x, axes, points, count), channel(Axis.Y, y, axes, points, count));
    List<String> warnings = new ArrayList<>(trajectory.warnings());
    for (Axis axis : axes) {
      if (axis.compareTo(Axis.Y) > 0 && Arrays.stream(points.speeds(axis)).anyMatch(v -> v != 0)) {
        warnings.add("The trajectory also moves " + axis + ", which is not simulated.");
      }
    }
    try (var progress = Progress.start("Simulating", 2L * count)) {
      int done = run(channels, count, warnings, progress);
      channels.forEach(channel -> warnings.addAll(channel.warnings()));
      var path = PathDistance.of(trajectory, points.times());
      warnings.addAll(path.warnings());
      double[] contourErrors = new double[done];
      for (int i = 0; i < done; i++) {
        contourErrors[i] = path.from(channels.get(0).position[i], channels.get(1).position[i]);
        progress.step();
      }
      return new ServoRun(channels, period, contourErrors, warnings);
    }
  }

  /**
   * Runs anticlockwise round the origin, as a ball-bar test does. It gathers speed over a quarter
   * turn, lets the loops settle, and then measures one whole turn.
   *
   * @param radius in mm, greater than 0
   * @param speed in mm/s, slow enough for a turn to take 16 periods
   */
  public CircleTest circleTest(double radius, double speed) {
    double period = x.loop().period();
    double circumference = 2 * Math.PI * Require.positive("radius", radius, "mm");
    Require.between(
        "speed",
        Require.positive("speed", speed, "mm/s"),
        0,
        circumference / (16 * period),
        "mm/s");
    double turn = circumference / speed;
    double ramp = turn / 2;
    double lead = ramp + Math.max(settlingTime, turn / 8);
    DoubleUnaryOperator angle =
        t -> speed / radius * (t < ramp ? t * t / (2 * ramp) : t - ramp / 2);
    var circle =
        Trajectory.of(
            lead + turn + 5 * period,
            t -> radius * Math.cos(angle.applyAsDouble(t)),
            t -> radius * Math.sin(angle.applyAsDouble(t)));
    // The reference stops dead at its end, so the run ends before the drives can notice.
    return new CircleTest(follow(circle, -2), radius, speed, lead, turn);
  }

  /** Returns how many samples were taken. */
  private int run(List<Channel> channels, int count, List<String> warnings, Progress progress) {
    boolean powered = true;
    for (int sample = 0; sample < count; sample++) {
      for (Channel channel : channels) {
        if (channel.hasRunAway(sample)) {
          warnings.add(channel.axis + " ran away, so the run ends at " + time(sample) + ".");
          return sample;
        }
        if (powered && channel.isPastSwitch()) {
          powered = false;
          warnings.add(
              channel.axis
                  + " passed a travel switch at "
                  + time(sample)
                  + ", which cut the amplifiers.");
        }
      }
      for (Channel channel : channels) {
        channel.step(sample, powered);
      }
      progress.step();
    }
    return count;
  }

  private String time(int sample) {
    return Numbers.text(sample * x.loop().period(), "s");
  }

  private static Channel channel(
      Axis axis, ServoDrive drive, List<Axis> axes, SetPoints points, int count) {
    return axes.contains(axis)
        ? new Channel(axis, drive, points.positions(axis), points.speeds(axis), count)
        : new Channel(axis, drive, new double[1], new double[1], count);
  }

  @Override
  public String toString() {
    return "Two-axis table sampled every " + Numbers.text(x.loop().period(), "s");
  }
}
