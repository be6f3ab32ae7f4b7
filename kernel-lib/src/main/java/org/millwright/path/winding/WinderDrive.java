package org.millwright.path.winding;

import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;

/**
 * The load that one axis of a winder puts on its motor, by the method of Choo-ongsakul (2020):
 *
 * <pre>j_L = j₁ + (z₁/z₂)² (j₂ + j_W),   T_L = T_W z₁ / (z₂ η)</pre>
 *
 * <p>A motor fits if its rotor has at least j_L / 30 and 80% of its rated torque exceeds T_L. That
 * is the steady load; it leaves out acceleration and the fibre's tension.
 */
public final class WinderDrive implements Reportable {
  private static final double GRAVITY = 9.80665;
  private static final double INERTIA_RATIO = 30;
  private static final double TORQUE_SHARE = 0.8;

  private record Load(
      String name, double travelPerTurn, String unit, double inertia, double torque) {}

  private final Load load;
  private final double ratio;
  private final double efficiency;
  private final double motorSide;
  private final double loadSide;

  private WinderDrive(
      Load load, double ratio, double efficiency, double motorSide, double loadSide) {
    this.load = load;
    this.ratio = ratio;
    this.efficiency = efficiency;
    this.motorSide = motorSide;
    this.loadSide = loadSide;
  }

  /** Each load is a mass that acts at some radius, in mm, with a share of its weight. */
  private static WinderDrive of(
      String name, double travelPerTurn, String unit, double mass, double radius, double share) {
    double arm = radius / 1000;
    Require.between("mass", mass, 0.001, 1e6, "kg");
    return new WinderDrive(
        new Load(name, travelPerTurn, unit, mass * arm * arm, share * mass * GRAVITY * arm),
        1,
        1,
        0,
        0);
  }

  /**
   * Returns a ball screw: T_W = μ M g P / 2π.
   *
   * @param lead P, in mm a turn
   * @param mass M, in kg
   * @param friction μ of the guides, from 0 to 2; for a screw that lifts its load, 1 more than that
   */
  public static WinderDrive ballScrew(double lead, double mass, double friction) {
    return of(
        "Ball screw",
        Mandrel.size("lead", lead),
        "mm",
        mass,
        lead / Solve.TURN,
        Require.between("friction", friction, 0, 2, ""));
  }

  /**
   * Returns a rack, sized as if it lifted its load: T_W = M g D / 2, for a pinion's pitch diameter
   * in mm and a mass in kg.
   */
  public static WinderDrive rack(double pinionDiameter, double mass) {
    return of(
        "Rack",
        Math.PI * Mandrel.size("pinionDiameter", pinionDiameter),
        "mm",
        mass,
        pinionDiameter / 2,
        1);
  }

  /**
   * Returns a spindle at its worst angle: T_W = M g D / 2. The mass counts as a point; add the
   * mandrel's inertia about its own centre with {@link #withInertias}.
   *
   * @param offset D / 2, from the spin axis to the centre of mass, in mm
   * @param mass M, in kg
   */
  public static WinderDrive spindle(double offset, double mass) {
    return of(
        "Spindle", 360, "°", mass, Require.between("offset", offset, 0, Mandrel.MAX_SIZE, "mm"), 1);
  }

  /** Returns a copy geared by z₁ teeth on the motor and z₂ on the load; it is direct otherwise. */
  public WinderDrive withGears(int motorTeeth, int loadTeeth) {
    return new WinderDrive(
        load,
        Require.atLeast("motorTeeth", motorTeeth, 1, "")
            / Require.atLeast("loadTeeth", loadTeeth, 1, ""),
        efficiency,
        motorSide,
        loadSide);
  }

  /** Returns a copy with an efficiency η, from 5 to 100%; it is 100% otherwise. */
  public WinderDrive withEfficiency(double percent) {
    return new WinderDrive(
        load,
        ratio,
        Require.between("efficiency", percent, 5, 100, "%") / 100,
        motorSide,
        loadSide);
  }

  /**
   * Returns a copy with j₁ on the motor's shaft and j₂ on the load's (its gear, screw or chuck), in
   * kg·m²; they are 0 otherwise.
   */
  public WinderDrive withInertias(double motorSide, double loadSide) {
    return new WinderDrive(
        load,
        ratio,
        efficiency,
        Require.notNegative("motorSide", motorSide, "kg·m²"),
        Require.notNegative("loadSide", loadSide, "kg·m²"));
  }

  /** Returns j_L, at the motor, in kg·m². */
  public double loadInertia() {
    return motorSide + ratio * ratio * (loadSide + load.inertia());
  }

  /** Returns T_L, at the motor, in N·m. */
  public double loadTorque() {
    return load.torque() * ratio / efficiency;
  }

  /**
   * Returns whether a motor fits, from its rotor's inertia in kg·m² and its rated torque in N·m.
   */
  public boolean fits(double rotorInertia, double ratedTorque) {
    Require.positive("ratedTorque", ratedTorque, "N·m");
    return Require.positive("rotorInertia", rotorInertia, "kg·m²") >= loadInertia() / INERTIA_RATIO
        && TORQUE_SHARE * ratedTorque > loadTorque();
  }

  /**
   * Returns the axis's travel for one count of an encoder of 1 to 40 bits on the motor: mm, or
   * degrees of a spindle.
   */
  public double resolution(int bits) {
    return Math.scalb(load.travelPerTurn() * ratio, -Require.count("bits", bits, 1, 40));
  }

  /** Returns the load, and the least motor that fits. */
  public Facts facts() {
    return Facts.of()
        .with("Travel per motor turn", load.travelPerTurn() * ratio, load.unit())
        .with("Load inertia", loadInertia(), "kg·m²")
        .with("Load torque", loadTorque(), "N·m")
        .with("Least rotor inertia", loadInertia() / INERTIA_RATIO, "kg·m²")
        .with("Least rated torque", loadTorque() / TORQUE_SHARE, "N·m");
  }

  @Override
  public Report report() {
    return Report.of(load.name()).with(facts());
  }

  @Override
  public String toString() {
    return load.name()
        + " with a load of "
        + Numbers.text(loadTorque(), "N·m")
        + " and "
        + Numbers.text(loadInertia(), "kg·m²");
  }
}
