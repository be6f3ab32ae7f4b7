package org.millwright.trajectory.servo;

import java.util.List;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;

/**
 * A carriage driven by a pinion: J θ'' + B θ' = τ - F sign θ', and x = r θ. At rest, friction holds
 * the carriage against any torque up to F.
 */
public final class ServoAxis implements Reportable {
  private static final double GRAVITY = 9.80665;

  /**
   * Where the carriage is and how fast it goes.
   *
   * @param position in mm
   * @param speed in mm/s
   */
  public record State(double position, double speed) {
    /** Checks that both are finite. */
    public State {
      Require.finite("position", position, "mm");
      Require.finite("speed", speed, "mm/s");
    }
  }

  private final double shaftInertia;
  private final double damping;
  private final double pinionRadius;
  private final double shaftFriction;
  private final double mass;
  private final double coefficient;

  private ServoAxis(
      double inertia, double damping, double radius, double friction, double mass, double mu) {
    shaftInertia = Require.positive("inertia", inertia, "kg m²");
    this.damping = Require.notNegative("damping", damping, "N m s/rad");
    pinionRadius = Require.positive("pinionRadius", radius, "mm");
    shaftFriction = Require.notNegative("friction", friction, "N m");
    this.mass = Require.notNegative("mass", mass, "kg");
    coefficient = Require.notNegative("coefficient", mu, "");
  }

  /**
   * Returns an axis with no Coulomb friction.
   *
   * @param inertia at the pinion's shaft, in kg m², greater than 0
   * @param damping B, the viscous friction, in N m s/rad, 0 or more
   * @param pinionRadius r in mm, greater than 0; for a screw, its lead / 2π
   */
  public static ServoAxis of(double inertia, double damping, double pinionRadius) {
    return new ServoAxis(inertia, damping, pinionRadius, 0, 0, 0);
  }

  /** Returns a copy with Coulomb friction at the shaft, in N m, besides that of its carriage. */
  public ServoAxis withFriction(double friction) {
    return new ServoAxis(shaftInertia, damping, pinionRadius, friction, mass, coefficient);
  }

  /**
   * Returns a copy with a carriage, which adds r² M to the inertia and μ r M g to the friction.
   *
   * @param mass M in kg, 0 or more
   * @param coefficient μ of its slideway, 0 or more
   */
  public ServoAxis withCarriage(double mass, double coefficient) {
    return new ServoAxis(shaftInertia, damping, pinionRadius, shaftFriction, mass, coefficient);
  }

  /** Even a screw of 0.5 mm lead has a radius of 0.08 mm, so a smaller one is likely in metres. */
  List<String> warnings() {
    return pinionRadius < 0.075
        ? List.of(
            "The pinion's radius is only " + Numbers.text(pinionRadius, "mm") + ". Is that in mm?")
        : List.of();
  }

  /** Returns the whole inertia J, in kg m². */
  public double inertia() {
    return shaftInertia + pinionRadius * pinionRadius * 1e-6 * mass;
  }

  /** Returns the viscous friction B, in N m s/rad. */
  public double damping() {
    return damping;
  }

  /** Returns the whole Coulomb friction F, in N m. */
  public double friction() {
    return shaftFriction + coefficient * pinionRadius * 1e-3 * mass * GRAVITY;
  }

  /** Returns the travel for each radian of the shaft, in mm. */
  public double pinionRadius() {
    return pinionRadius;
  }

  /**
   * Returns the state after a torque has been held for a time. It is exact for any time: if the
   * carriage comes to rest on the way, it sticks there or turns back.
   *
   * @param torque in N m
   * @param time in s, 0 or more
   */
  public State step(State from, double torque, double time) {
    Require.finite("torque", torque, "N m");
    Require.notNegative("time", time, "s");
    double position = from.position();
    double speed = from.speed();
    double left = time;
    if (speed != 0) {
      double push = acceleration(torque - Math.copySign(friction(), speed));
      double stop = Math.signum(push) == -Math.signum(speed) ? timeToStop(speed, push) : left;
      if (stop >= left) {
        return drift(position, speed, push, left);
      }
      position = drift(position, speed, push, stop).position();
      left -= stop;
    }
    double spare = Math.max(0, Math.abs(torque) - friction());
    return drift(position, 0, acceleration(Math.copySign(spare, torque)), left);
  }

  private double acceleration(double torque) {
    return torque * pinionRadius / inertia();
  }

  private double timeToStop(double speed, double push) {
    double undamped = -speed / push;
    double z = undamped * damping / inertia();
    if (Double.isInfinite(undamped) || z == 0) {
      return undamped;
    }
    return undamped * Math.log1p(z) / z;
  }

  private State drift(double position, double speed, double push, double time) {
    double z = time * damping / inertia();
    double glide = time * Lag.first(z);
    return new State(
        position + speed * glide + push * time * time * Lag.second(z),
        speed * Math.exp(-z) + push * glide + 0.0);
  }

  /** Returns J, B, F and r. */
  public Facts facts() {
    return Facts.of()
        .with("Inertia", inertia(), "kg m²")
        .with("Damping", damping, "N m s/rad")
        .with("Friction", friction(), "N m")
        .with("Pinion radius", pinionRadius, "mm");
  }

  @Override
  public Report report() {
    return Report.of("Servo axis").with(facts());
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
