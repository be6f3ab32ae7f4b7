package org.millwright.gear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.knowm.xchart.XYChart;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.gear.internal.Bisection;
import org.millwright.gear.internal.Chords;
import org.millwright.gear.internal.Cutter;
import org.millwright.gear.internal.Roll;
import org.millwright.gear.internal.ToothForm;
import org.millwright.geometry.Vector2;
import org.millwright.geometry.Vector3;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Scene;

/**
 * Two gears on parallel axes, with their Z = 0 faces in one plane. The pinion is external and
 * drives; the wheel is external and of the other hand, or a ring of the same hand.
 */
public final class GearPair implements Reportable {
  private static final double SLACK = 1e-9;

  private final Meshing meshing;

  private GearPair(Gear pinion, Gear wheel, double distance) {
    meshing = new Meshing(pinion, wheel, distance);
  }

  /**
   * Meshes two gears at the centre distance that their shifts give, where the only play is the
   * backlash that they were designed with.
   */
  public static GearPair of(Gear pinion, Gear wheel) {
    requireMatch(pinion.design(), wheel.design());
    ToothForm one = pinion.form();
    ToothForm two = wheel.form();
    double angle = one.cutter().transverseAngle();
    double involute =
        Roll.involute(angle) + (shift(pinion.design()) + shift(wheel.design())) * rate(one, two);
    if (!(involute > 0)) {
      throw RefusalException.of(
          "profileShift",
          "The shifts add up to "
              + Numbers.text(pinion.design().profileShift() + wheel.design().profileShift())
              + ", at which the gears mesh at no centre distance; bring the sum nearer to 0.");
    }
    double distance = Meshing.baseDistance(one, two) / Math.cos(Roll.inverseInvolute(involute));
    return new GearPair(pinion, wheel, distance);
  }

  /**
   * Returns the sum of the profile shifts, in modules, that meshes two designs at a centre distance
   * in mm. Their own shifts play no part.
   */
  public static double shiftSum(GearDesign pinion, GearDesign wheel, double centreDistance) {
    requireMatch(pinion, wheel);
    ToothForm one = ToothForm.of(pinion);
    ToothForm two = ToothForm.of(wheel);
    double least = Meshing.baseDistance(one, two);
    Require.atLeast("centreDistance", centreDistance, Numbers.roundUp(least + SLACK, 6), "mm");
    double change =
        Roll.involute(Math.acos(least / centreDistance))
            - Roll.involute(one.cutter().transverseAngle());
    return change / rate(one, two) / pinion.module();
  }

  /**
   * Meshes two designs at a centre distance in mm. The wheel keeps its shift, and the pinion takes
   * the rest of {@link #shiftSum}.
   *
   * @throws RefusalException if the pinion cannot take that, with the nearest distance that it can
   */
  public static GearPair fitted(GearDesign pinion, GearDesign wheel, double centreDistance) {
    Gear driven = wheel.generate();
    DoubleFunction<Gear> driver =
        distance ->
            pinion
                .withProfileShift(
                    shiftSum(pinion, wheel, distance) - shift(wheel) / pinion.module())
                .generate();
    try {
      return of(driver.apply(centreDistance), driven);
    } catch (RefusalException refusal) {
      throw refusal.input().equals("profileShift")
          ? unreachable(centreDistance, of(pinion.generate(), driven).centreDistance(), driver)
          : refusal;
    }
  }

  private static RefusalException unreachable(
      double wanted, double own, DoubleFunction<Gear> driver) {
    double edge =
        Bisection.last(
            own,
            wanted,
            distance -> {
              try {
                return driver.apply(distance).teeth() > 0;
              } catch (RefusalException unsound) {
                return false;
              }
            });
    double nearest = edge > wanted ? Numbers.roundUp(edge, 5) : Numbers.roundDown(edge, 5);
    return RefusalException.of(
        "centreDistance",
        "centreDistance is "
            + Numbers.exact(wanted, "mm")
            + ", which takes more shift than the pinion's teeth allow. The nearest that works is "
            + Numbers.exact(nearest, "mm")
            + "; or shift the wheel too, or change the teeth.",
        nearest);
  }

  private static double shift(GearDesign design) {
    return design.profileShift() * design.module();
  }

  /** The growth of inv α_wt with each mm of shift. */
  private static double rate(ToothForm one, ToothForm two) {
    return Math.tan(one.cutter().transverseAngle())
        / (one.pitchRadius() + two.sign() * two.pitchRadius());
  }

  private static void requireMatch(GearDesign pinion, GearDesign wheel) {
    if (pinion.isInternal()) {
      throw RefusalException.of("pinion", "The pinion must be external; give the ring second.");
    }
    if (wheel.isInternal() && wheel.teeth() <= pinion.teeth()) {
      throw RefusalException.of(
          "teeth",
          "A ring of " + wheel.teeth() + " teeth cannot hold a pinion of " + pinion.teeth() + ".");
    }
    double helix = (wheel.isInternal() ? pinion.helixAngle() : -pinion.helixAngle()) + 0.0;
    if (Math.abs(wheel.helixAngle() - helix) > SLACK) {
      throw RefusalException.of(
          "helixAngle",
          "The wheel's helixAngle is "
              + Numbers.exact(wheel.helixAngle(), "°")
              + "; to mesh with the pinion it must be "
              + Numbers.exact(helix, "°")
              + ".",
          helix);
    }
    Cutter one = Cutter.of(pinion);
    Cutter two = Cutter.of(wheel);
    if (Math.abs(one.pitch() / two.pitch() - 1) > SLACK
        || Math.abs(one.transverseAngle() - two.transverseAngle()) > SLACK) {
      throw RefusalException.of(
          "wheel", "The gears must share a module and a pressure angle, in the same section.");
    }
    if (pinion.isHerringbone() != wheel.isHerringbone()
        || (pinion.isHerringbone() && pinion.faceWidth() != wheel.faceWidth())) {
      throw RefusalException.of(
          "wheel", "A herringbone meshes only with a herringbone of the same face width.");
    }
  }

  /**
   * Returns the same gears mounted at another centre distance in mm.
   *
   * @throws RefusalException if the flanks would jam
   */
  public GearPair withCentreDistance(double centreDistance) {
    Require.positive("centreDistance", centreDistance, "mm");
    DoublePredicate turns = a -> new Meshing(pinion(), wheel(), a).backlash() > -SLACK;
    if (!turns.test(centreDistance)) {
      double edge = Bisection.last(centreDistance(), centreDistance, turns);
      double nearest =
          edge > centreDistance ? Numbers.roundUp(edge, 7) : Numbers.roundDown(edge, 7);
      throw RefusalException.of(
          "centreDistance",
          "At a centreDistance of "
              + Numbers.exact(centreDistance, "mm")
              + " the gears cannot turn; the nearest at which they do is "
              + Numbers.exact(nearest, "mm")
              + ".",
          nearest);
    }
    return new GearPair(pinion(), wheel(), centreDistance);
  }

  /** Returns the pair with tips shortened, where need be, to leave the basic racks' clearance. */
  public GearPair withShortenedTips() {
    int sign = meshing.sign();
    double pinionRoom = sign * (centreDistance() - wheel().rootDiameter() / 2);
    double wheelRoom = sign * centreDistance() - pinion().rootDiameter() / 2;
    return new GearPair(
        shortened(pinion(), pinionRoom, wheel()),
        shortened(wheel(), wheelRoom, pinion()),
        centreDistance());
  }

  private static Gear shortened(Gear gear, double room, Gear mate) {
    GearDesign design = gear.design();
    double clearance = mate.design().rack().clearance(mate.design().module());
    double excess = gear.form().sign() * gear.form().nominalTipRadius() + clearance - room;
    return excess < SLACK
        ? gear
        : design.withTipShortening(design.tipShortening() + excess / design.module()).generate();
  }

  /** Returns the driving gear. */
  public Gear pinion() {
    return meshing.pinion();
  }

  /** Returns the driven gear. */
  public Gear wheel() {
    return meshing.wheel();
  }

  /** Returns the wheel's teeth over the pinion's. */
  public double ratio() {
    return wheel().teeth() / (double) pinion().teeth();
  }

  /** Returns the distance between the axes, in mm. */
  public double centreDistance() {
    return meshing.distance();
  }

  /** Returns the transverse pressure angle at the pitch point, α_wt, in degrees. */
  public double workingPressureAngle() {
    return Math.toDegrees(meshing.angle());
  }

  /** Returns the play along the working pitch circles, in mm. */
  public double backlash() {
    return meshing.backlash() < SLACK ? 0 : meshing.backlash();
  }

  /** Returns the least room between a tip and the other gear's root, in mm. */
  public double tipClearance() {
    return meshing.clearance();
  }

  /** Returns ε_α: the path on which involute meets involute, over the base pitch. */
  public double transverseContactRatio() {
    return Math.max(0, meshing.end() - meshing.start()) / meshing.basePitch();
  }

  /** Returns ε_β: the shared face width over the axial pitch; for a herringbone, of one half. */
  public double overlapRatio() {
    double width = Math.min(pinion().faceWidth(), wheel().faceWidth());
    return width / (pinion().design().isHerringbone() ? 2 : 1) * pinion().teeth() / pinion().lead();
  }

  /** Returns the specific sliding at the pinion's root, where contact starts. */
  public double pinionSliding() {
    return meshing.pinionSliding(meshing.start());
  }

  /** Returns the specific sliding at the wheel's root, where contact ends. */
  public double wheelSliding() {
    return meshing.wheelSliding(meshing.end());
  }

  /** Returns how deep a tip digs into the other gear as they turn, in mm; 0 if they run clear. */
  public double interference() {
    return meshing.interference();
  }

  /**
   * Returns the forces at the pitch point, in N and without friction, under the names {@code
   * Tangential force}, {@code Radial force}, {@code Axial force} and {@code Normal force}, and the
   * {@code Wheel torque}. A herringbone's two axial forces cancel.
   *
   * @param torque on the pinion, in N m
   */
  public Facts forces(double torque) {
    double radius = meshing.workingRadius(pinion());
    double tangential = 1000 * Require.notNegative("torque", torque, "N m") / radius;
    double radial = tangential * Math.tan(meshing.angle());
    double axial = tangential * radius * Math.abs(pinion().form().twist());
    return Facts.of()
        .with("Tangential force", tangential, "N")
        .with("Radial force", radial, "N")
        .with("Axial force", pinion().design().isHerringbone() ? 0 : axial, "N")
        .with("Normal force", Vector3.of(tangential, radial, axial).length(), "N")
        .with("Wheel torque", torque * ratio(), "N m");
  }

  /** Returns what would spoil the running: interference, little contact, little clearance. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    pinion().warnings().forEach(warning -> warnings.add("Pinion: " + warning));
    wheel().warnings().forEach(warning -> warnings.add("Wheel: " + warning));
    double interference = interference();
    if (interference > 0) {
      warnings.add(
          "Interference: a tip digs "
              + Numbers.text(interference, "mm")
              + " into the other gear. Shorten the tips, or change the shifts or the teeth.");
    }
    if (tipClearance() < 0.1 * pinion().normalModule()) {
      warnings.add(
          "The tip clearance is only "
              + Numbers.text(tipClearance(), "mm")
              + "; withShortenedTips() restores it.");
    }
    double contact = transverseContactRatio();
    if (contact < 1) {
      warnings.add(
          "The transverse contact ratio is "
              + Numbers.text(contact)
              + (contact > 0 && contact + overlapRatio() >= 1
                  ? ", so only the helix's overlap keeps the teeth in contact."
                  : ", so contact is lost between one tooth and the next."));
    }
    return List.copyOf(warnings);
  }

  /** Returns the summary. */
  public Facts facts() {
    Facts facts =
        Facts.of()
            .with("Ratio", ratio(), "")
            .with("Centre distance", centreDistance(), "mm")
            .with("Pinion shift", pinion().design().profileShift(), "")
            .with("Wheel shift", wheel().design().profileShift(), "")
            .with("Working pressure angle", workingPressureAngle(), "°")
            .with("Transverse contact ratio", transverseContactRatio(), "")
            .with("Overlap ratio", overlapRatio(), "")
            .with("Backlash", backlash(), "mm")
            .with("Tip clearance", tipClearance(), "mm")
            .with("Interference", interference(), "mm");
    return transverseContactRatio() == 0
        ? facts
        : facts
            .with("Specific sliding at the pinion's root", pinionSliding(), "")
            .with("Specific sliding at the wheel's root", wheelSliding(), "");
  }

  /**
   * Returns the pinion's outline and then the wheel's, in mm and within 1 µm, with their driving
   * flanks touching. The pinion is at the origin and the pitch point on +X.
   *
   * @param pinionAngle the pinion's anticlockwise turn, in degrees
   */
  public List<List<Vector2>> outlines(double pinionAngle) {
    double angle = Math.toRadians(Require.finite("pinionAngle", pinionAngle, "°"));
    return PairCharts.outlines(meshing, angle, Chords.OUTLINE_TOLERANCE);
  }

  /** Returns a drawing of the teeth in mesh, with the line of action and the contacts on it. */
  public XYChart meshChart() {
    return PairCharts.mesh(meshing);
  }

  /** Returns a chart of both flanks' specific sliding along the path of contact. */
  public XYChart slidingChart() {
    return PairCharts.sliding(meshing);
  }

  /** Returns a view of the pair, which plays through one pitch. */
  public Scene scene() {
    return GearScenes.pair(meshing);
  }

  @Override
  public Report report() {
    return Report.of(toString()).withWarnings(warnings()).with(facts()).with(meshChart());
  }

  @Override
  public String toString() {
    return "Gear pair, "
        + pinion().teeth()
        + " and "
        + wheel().teeth()
        + " teeth at "
        + Numbers.text(centreDistance(), "mm");
  }
}
