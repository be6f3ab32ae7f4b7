package org.millwright.path.winding;

import java.util.Map;
import java.util.function.Consumer;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.motion.Axis;

/**
 * A winding machine. The mandrel turns by ω about Y, and is the cam's master. The eye moves along
 * the mandrel in Y, towards it in X and up in Z; the machine frame is the mandrel frame at ω = 0.
 *
 * <pre>{@code
 * var motion = Winder.fourAxis().withFreeLength(210).wind(plan);
 * }</pre>
 *
 * <p>Until you give your own, clearance is checked with a head of radius 10 mm and a margin of 5
 * mm, shafts 250 mm long of radius 15 mm (or half an end face's, if that is less), and chucks 80 mm
 * long of radius 60 mm.
 */
public final class Winder {
  /**
   * The letters of a hobby winder, for posting the cam of {@code twoAxis(…).withEyeRoll()} to
   * Marlin: X is the carriage, Y the mandrel and Z the eye, the last two in degrees.
   */
  public static final Map<String, Axis> HOBBY_AXES =
      Map.of("y_mm", Axis.X, "omega_deg", Axis.Y, "roll_deg", Axis.Z);

  private static final double FREE_LENGTH = 210;

  private final Kinematics kinematics;
  private final Fixture fixture;
  private final double tolerance;
  private final double masterSpeed;

  private Winder(Kinematics kinematics, Fixture fixture, double tolerance, double masterSpeed) {
    this.kinematics = kinematics;
    this.fixture = fixture;
    this.tolerance = tolerance;
    this.masterSpeed = masterSpeed;
  }

  private static Winder of(int axes, double reach, double height) {
    return new Winder(
        new Kinematics(
            axes,
            reach,
            Require.between("height", height, -Mandrel.MAX_SIZE, Mandrel.MAX_SIZE, "mm"),
            false),
        Fixture.USUAL,
        0.05,
        30);
  }

  /** Returns the published machine: ω, X, Y and Z keep the free fibre level, and 210 mm long. */
  public static Winder fourAxis() {
    return of(4, FREE_LENGTH, 0);
  }

  /** Returns a machine of ω, X and Y, with 210 mm of free fibre and its eye at a fixed Z, in mm. */
  public static Winder threeAxis(double height) {
    return of(3, FREE_LENGTH, height);
  }

  /**
   * Returns a machine of ω and Y alone, whose free length varies. Its eye is level with the spin
   * axis.
   *
   * @param headDistance the eye's X, in mm from the spin axis
   */
  public static Winder twoAxis(double headDistance) {
    return of(2, Mandrel.size("headDistance", headDistance), 0);
  }

  /** Returns a copy with a length L of fibre between the mandrel and the eye, in mm. */
  public Winder withFreeLength(double freeLength) {
    if (kinematics.axes() == 2) {
      throw RefusalException.of(
          "freeLength", "Two axes cannot keep a free length; the head's distance sets it.");
    }
    double reach = Mandrel.size("freeLength", freeLength);
    return new Winder(kinematics.withReach(reach), fixture, tolerance, masterSpeed);
  }

  /**
   * Returns a copy with one more axis, {@code roll_deg}, that turns the eye about +X to lie along
   * the band's width. It is 0 when that lies along Y.
   */
  public Winder withEyeRoll() {
    return new Winder(
        new Kinematics(kinematics.axes(), kinematics.reach(), kinematics.height(), true),
        fixture,
        tolerance,
        masterSpeed);
  }

  /**
   * Returns a copy whose cams keep the head within so many mm between rows, from 0.001 to 5; it is
   * 0.05 otherwise. The roll stays within 2° for each mm. Rows are never more than 3° apart.
   */
  public Winder withTolerance(double tolerance) {
    return new Winder(
        kinematics, fixture, Require.between("tolerance", tolerance, 0.001, 5, "mm"), masterSpeed);
  }

  /** Returns a copy that turns the mandrel at so many °/s; it is 30 otherwise. */
  public Winder withMasterSpeed(double masterSpeed) {
    return new Winder(
        kinematics, fixture, tolerance, Require.positive("masterSpeed", masterSpeed, "°/s"));
  }

  /**
   * Returns a copy with another head: a rod with a round end, centred on the eye, that runs back
   * along +X.
   *
   * @param radius in mm
   * @param margin the least gap to keep round it, in mm
   */
  public Winder withHead(double radius, double margin) {
    return with(
        new Fixture(
            length("radius", radius),
            fixture.shaftRadius(),
            fixture.shaftLength(),
            fixture.chuckRadius(),
            fixture.chuckLength(),
            length("margin", margin),
            fixture.leastX()));
  }

  /**
   * Returns a copy with other shafts, in mm; the length is from an end face's centre to its chuck.
   */
  public Winder withShafts(double radius, double length) {
    return with(
        new Fixture(
            fixture.headRadius(),
            Mandrel.size("radius", radius),
            Mandrel.size("length", length),
            fixture.chuckRadius(),
            fixture.chuckLength(),
            fixture.margin(),
            fixture.leastX()));
  }

  /** Returns a copy with other chucks, in mm. */
  public Winder withChucks(double radius, double length) {
    return with(
        new Fixture(
            fixture.headRadius(),
            fixture.shaftRadius(),
            fixture.shaftLength(),
            Mandrel.size("radius", radius),
            Mandrel.size("length", length),
            fixture.margin(),
            fixture.leastX()));
  }

  /**
   * Returns a copy whose eye keeps at or above an X, in mm, as the end of the cross-feed or the
   * carriage behind the head may demand. Otherwise the head's rod may reach in across the spin
   * axis, wherever it is clear. The published machine keeps above r sin(U/2).
   */
  public Winder withLeastX(double leastX) {
    return with(
        new Fixture(
            fixture.headRadius(),
            fixture.shaftRadius(),
            fixture.shaftLength(),
            fixture.chuckRadius(),
            fixture.chuckLength(),
            fixture.margin(),
            Require.between("leastX", leastX, -Mandrel.MAX_SIZE, Mandrel.MAX_SIZE, "mm")));
  }

  private static double length(String name, double value) {
    return Require.between(name, value, 0, Mandrel.MAX_SIZE, "mm");
  }

  private Winder with(Fixture other) {
    return new Winder(kinematics, other, tolerance, masterSpeed);
  }

  /**
   * Returns the motion that winds a plan. It starts at ω = 0, less than a turn before the plan's
   * start.
   *
   * @throws RefusalException if anything collides or the mandrel would have to turn backwards, with
   *     the nearest value that works
   */
  public WinderMotion wind(WindingPlan plan) {
    var rows = new CamRecorder(plan.fibre());
    WinderClearance clearance = measure(plan, rows);
    if (!clearance.passed()) {
      throw trials().refusal(plan, new Obstacle(Obstacle.Kind.COLLIDES, clearance.worstCase()));
    }
    return new WinderMotion(
        plan, kinematics, fixture.holding(plan.mandrel()), tolerance, masterSpeed, rows, clearance);
  }

  /**
   * Returns the clearances of winding a plan, even where {@link #wind} would refuse for want of
   * them.
   */
  public WinderClearance clearance(WindingPlan plan) {
    return measure(plan, row -> {});
  }

  private WinderClearance measure(WindingPlan plan, Consumer<Kinematics.Row> taker) {
    var gauge = new GapGauge(Solid.of(plan.mandrel()), fixture.holding(plan.mandrel()));
    try {
      CamRows.choose(plan.fibre(), kinematics, tolerance, gauge.andThen(taker));
    } catch (Obstacle obstacle) {
      throw trials().refusal(plan, obstacle);
    }
    return gauge.clearance();
  }

  private WinderTrials trials() {
    return new WinderTrials(kinematics, fixture, tolerance);
  }

  /**
   * Returns the shortest free length with which this machine winds a plan, to the whole mm. A safe
   * range narrower than about a twelfth of the mandrel's size may be passed over.
   *
   * @throws RefusalException if none is safe
   */
  public double shortestFreeLength(WindingPlan plan) {
    return withFreeLength(1)
        .trials()
        .nearestReach(plan)
        .orElseThrow(
            () -> {
              wind(plan);
              return RefusalException.of(
                  "freeLength",
                  "Only a narrow range of free lengths about "
                      + Numbers.text(kinematics.reach(), "mm")
                      + " is safe; try each with clearance(plan).");
            });
  }

  @Override
  public String toString() {
    return "Winder of "
        + kinematics.axes()
        + " axes"
        + (kinematics.rolls() ? " and a rolling eye, " : ", ")
        + (kinematics.axes() == 2 ? "head distance " : "free length ")
        + Numbers.text(kinematics.reach(), "mm");
  }
}
