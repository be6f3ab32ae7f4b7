package org.millwright.trajectory.servo;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.knowm.xchart.XYChart;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.report.Facts;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/**
 * An axis under the law τ = K₁ e + K₂ e', where e is the error in the shaft's angle. Its poles are
 * those of the continuous loop, J s² + (B + K₂) s + K₁. The torque is held over each period, which
 * is 1 ms unless you give another.
 */
public final class ServoLoop implements Tabular, Reportable {
  private static final double DEFAULT_PERIOD = 0.001;

  private final ServoAxis axis;
  private final double positionGain;
  private final double speedGain;
  private final double period;

  private ServoLoop(ServoAxis axis, double positionGain, double speedGain, double period) {
    this.axis = axis;
    this.positionGain = Require.positive("positionGain", positionGain, "N m/rad");
    this.speedGain = Require.notNegative("speedGain", speedGain, "N m s/rad");
    this.period = Require.positive("period", period, "s");
  }

  /**
   * Returns a loop with gains of your own: K₁ above 0 in N m/rad, and K₂ of 0 or more in N m s/rad.
   */
  public static ServoLoop of(ServoAxis axis, double positionGain, double speedGain) {
    return new ServoLoop(axis, positionGain, speedGain, DEFAULT_PERIOD);
  }

  /**
   * Returns the loop that minimises ∫ (a₁ e² + a₄ e'² + R τ²) dt, in radians and N m. Its gains are
   * K₁ = √(a₁ / R) and K₂ = -B + √(B² + a₄ / R + 2 J K₁).
   *
   * @param positionWeight a₁, greater than 0
   * @param speedWeight a₄, 0 or more
   * @param torqueWeight R, greater than 0
   */
  public static ServoLoop optimal(
      ServoAxis axis, double positionWeight, double speedWeight, double torqueWeight) {
    checkWeights(positionWeight, speedWeight, torqueWeight);
    double k1 = Math.sqrt(positionWeight / torqueWeight);
    double rest = speedWeight / torqueWeight + 2 * axis.inertia() * k1;
    // The difference of the root and B, in a form that keeps its digits when B is large.
    return of(axis, k1, rest / (axis.damping() + Math.hypot(axis.damping(), Math.sqrt(rest))));
  }

  /**
   * Returns the optimal loop by Bryson's rule, in which each weight is one over the square of what
   * you would tolerate.
   *
   * @param position an error in mm, greater than 0
   * @param speed an error in mm/s, greater than 0
   * @param torque in N m, greater than 0
   */
  public static ServoLoop fromTolerances(
      ServoAxis axis, double position, double speed, double torque) {
    return optimal(
        axis,
        Math.pow(axis.pinionRadius() / Require.positive("position", position, "mm"), 2),
        Math.pow(axis.pinionRadius() / Require.positive("speed", speed, "mm/s"), 2),
        Math.pow(Require.positive("torque", torque, "N m"), -2));
  }

  /**
   * Returns the loop that minimises the cost of {@link #optimal}, summed at each period in s. It is
   * stable at that period whatever the weights.
   */
  public static ServoLoop optimalSampled(
      ServoAxis axis,
      double positionWeight,
      double speedWeight,
      double torqueWeight,
      double period) {
    checkWeights(positionWeight, speedWeight, torqueWeight);
    double z = Require.positive("period", period, "s") * axis.damping() / axis.inertia();
    double glide = period * Lag.first(z);
    double[][] gain =
        Riccati.discrete(
                new double[][] {{1, glide}, {0, Math.exp(-z)}},
                new double[][] {
                  {period * period * Lag.second(z) / axis.inertia()}, {glide / axis.inertia()}
                },
                new double[][] {{positionWeight, 0}, {0, speedWeight}},
                new double[][] {{torqueWeight}})
            .gain();
    return new ServoLoop(axis, gain[0][0], gain[0][1], period);
  }

  private static void checkWeights(double position, double speed, double torque) {
    Require.positive("positionWeight", position, "");
    Require.notNegative("speedWeight", speed, "");
    Require.positive("torqueWeight", torque, "");
  }

  /** Returns a copy with the same gains at another period, in s, greater than 0. */
  public ServoLoop withPeriod(double period) {
    return new ServoLoop(axis, positionGain, speedGain, period);
  }

  /** Returns the axis that the loop was tuned for. */
  public ServoAxis axis() {
    return axis;
  }

  /** Returns K₁, in N m/rad. */
  public double positionGain() {
    return positionGain;
  }

  /** Returns K₂, in N m s/rad. */
  public double speedGain() {
    return speedGain;
  }

  /** Returns the sampling period, in s. */
  public double period() {
    return period;
  }

  /** Returns ω_n = √(K₁ / J), in rad/s. */
  public double naturalFrequency() {
    return Math.sqrt(positionGain / axis.inertia());
  }

  /** Returns ζ = (B + K₂) / (2 J ω_n). */
  public double dampingRatio() {
    return decay() / naturalFrequency();
  }

  /** Returns 1 / (ζ ω_n), in s. Above ζ = 1 the error decays more slowly, with the first pole. */
  public double timeConstant() {
    return 1 / decay();
  }

  /** Returns the two poles in 1/s: the slower first, or the one above the real axis. */
  public List<Complex> poles() {
    double frequency = naturalFrequency();
    double spread = Math.sqrt(Math.abs(decay() - frequency) * (decay() + frequency));
    if (decay() < frequency) {
      return List.of(new Complex(-decay(), spread), new Complex(-decay(), -spread));
    }
    double fast = decay() + spread;
    return List.of(new Complex(-frequency * frequency / fast), new Complex(-fast));
  }

  /** Returns whether the loop is stable at its period. */
  public boolean isStable() {
    return stability().isStable(period);
  }

  /** Returns the period in s below which these gains are stable; 0 if nothing damps the loop. */
  public double longestStablePeriod() {
    return stability().longestPeriod();
  }

  /** Returns a warning if the period makes the loop unstable, or the axis's radius looks wrong. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(axis.warnings());
    if (!isStable()) {
      warnings.add(stability().warning("The loop", period));
    }
    return List.copyOf(warnings);
  }

  /** Returns the gains, the poles and what follows from them. */
  public Facts facts() {
    Complex slow = poles().get(0);
    boolean real = slow.getImaginary() == 0;
    String second = Numbers.text(real ? poles().get(1).getReal() : slow.getImaginary());
    Facts facts =
        Facts.of()
            .with("Position gain K₁", positionGain, "N m/rad")
            .with("Speed gain K₂", speedGain, "N m s/rad")
            .with(
                "Poles",
                Numbers.text(slow.getReal())
                    + (real ? " and " + second : " ± " + second + "i")
                    + " per s")
            .with("Natural frequency", naturalFrequency(), "rad/s")
            .with("Damping ratio", dampingRatio(), "")
            .with("Time constant", timeConstant(), "s");
    return (real ? facts.with("Slower pole's time constant", slowestTime(), "s") : facts)
        .with("Period", period, "s")
        .with("Longest stable period", longestStablePeriod(), "s");
  }

  /** Returns one row, with K₁ in N m/rad as {@code k1} and K₂ in N m s/rad as {@code k2}. */
  @Override
  public Table table() {
    return Rows.of("Gains", "k1", "k2").add(positionGain, speedGain).table();
  }

  /** Returns the continuous loop's position at a time in s after a step of 1, with no friction. */
  public double stepResponse(double time) {
    Require.notNegative("time", time, "s");
    Complex slow = poles().get(0);
    double envelope = Math.exp(slow.getReal() * time);
    double wave = slow.getImaginary();
    if (wave != 0) {
      return 1 - envelope * (Math.cos(wave * time) + decay() * Math.sin(wave * time) / wave);
    }
    double gap = slow.getReal() - poles().get(1).getReal();
    return 1 - envelope * (1 - slow.getReal() * time * Lag.first(gap * time));
  }

  /** Returns {@link #stepResponse} against time. */
  public XYChart stepChart() {
    double until = Math.min(7 * slowestTime(), dampingRatio() < 1 ? 60 / naturalFrequency() : 1e30);
    return Plot.of(
            "Step response, continuous and frictionless",
            "Time (s)",
            "Position (share of the step)")
        .line("response", 0, until, this::stepResponse)
        .level("target", 1)
        .withSize(760, 300)
        .chart();
  }

  @Override
  public Report report() {
    return summary().with(stepChart());
  }

  @Override
  public String toString() {
    return summary().toString();
  }

  /** The time constant with which an error dies away. */
  double slowestTime() {
    return 1 / Math.abs(poles().get(0).getReal());
  }

  private Report summary() {
    return Report.of("Servo loop").withWarnings(warnings()).with(facts());
  }

  private double decay() {
    return (axis.damping() + speedGain) / (2 * axis.inertia());
  }

  private SampledStability stability() {
    return new SampledStability(axis, positionGain, speedGain, 0);
  }
}
