package org.millwright.machine.gear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.millwright.gear.Gear;
import org.millwright.gear.GearDesign;
import org.millwright.gear.milling.BallMill;
import org.millwright.gear.milling.GearMilling;
import org.millwright.gear.milling.GearMillingPlan;
import org.millwright.gear.milling.GearVerification;
import org.millwright.gear.milling.GearVerifier;
import org.millwright.gear.milling.ToolHit;
import org.millwright.machine.gcode.GcodePost;
import org.millwright.machine.gcode.GcodeProgram;
import org.millwright.machine.gcode.GcodeReader;
import org.millwright.machine.testing.Rs274;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimit;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.Toolpath;
import org.millwright.motion.kinematics.MillKinematics;

/** From a gear to posted text, and from that text back to cut metal. */
class MilledGearTest {
  private static final Gear PUBLISHED =
      GearDesign.ofDiametralPitch(3, 18).withHelixAngle(15).withFaceWidth(63.5).generate();
  private static final Gear SMALL =
      GearDesign.ofModule(3, 11)
          .withHelixAngle(-20)
          .withProfileShift(0.4)
          .withFaceWidth(10)
          .generate();
  private static final BallMill SMALL_MILL = BallMill.of(2).withStickOut(14);
  private static final List<MillKinematics> MACHINES =
      List.of(
          MillKinematics.headTableBc(200),
          MillKinematics.tableTableAc(80)
              .withLimits(
                  AxisLimits.of(AxisLimit.none().withTravel(-120, 30), Axis.A)
                      .with(Axis.C, AxisLimit.none().withTravel(-270, 270))),
          MillKinematics.tableTableBc(-30).withReversed(Axis.C),
          MillKinematics.rotaryA());

  private static GearMillingPlan small(MillKinematics machine) {
    return GearMilling.of(SMALL, SMALL_MILL).withKinematics(machine).plan();
  }

  private static String post(GearMillingPlan plan) {
    return GcodePost.linuxCnc().write(plan.toolpath());
  }

  private static Toolpath read(String text) {
    return GcodeProgram.of(text).toolpath();
  }

  private static GearVerification assertCutsTrue(GearMillingPlan plan, Toolpath program) {
    GearVerification result = plan.verifier().verify(program);
    assertThat(result.hits()).as("%s", plan.facts()).isEmpty();
    assertThat(result.maxGouge()).as("%s", plan.facts()).isLessThan(0.002);
    assertThat(result.flankStock()).as("%s", plan.facts()).isLessThan(plan.scallop() + 0.002);
    assertThat(result.passed()).isTrue();
    return result;
  }

  @Test
  void thePublishedGearComesOutWithinItsScallop() {
    GearMillingPlan plan = GearMilling.of(PUBLISHED, BallMill.of(6)).withScallop(0.01).plan();
    GearVerification result = assertCutsTrue(plan, read(post(plan)));
    assertThat(result.flankStock()).isCloseTo(0.01, within(0.0005));
    assertThat(result.rootStock()).isLessThan(0.012);
  }

  @Test
  void soDoRandomGearsOnEveryMachine() {
    var random = new Random(1);
    for (int i = 0; i < 16; i++) {
      double module = 0.6 * Math.pow(15, random.nextDouble());
      Gear gear =
          GearDesign.ofModule(module, 8 + random.nextInt(i == 0 ? 80 : 20))
              .withHelixAngle(i % 5 == 0 ? 0 : random.nextDouble(-40, 40))
              .withProfileShift(random.nextDouble(-0.3, 0.5))
              .withFaceWidth(module * random.nextDouble(1, 4))
              .generate();
      double scallop = random.nextDouble(0.004, 0.02);
      double largest = GearMilling.of(gear, BallMill.of(1)).withScallop(scallop).largestBall();
      BallMill mill = BallMill.of(largest * random.nextDouble(0.5, 1)).withStickOut(5 * module + 5);
      var milling =
          GearMilling.of(gear, mill).withScallop(scallop).withKinematics(MACHINES.get(i % 4));
      GearMillingPlan plan =
          (i % 3 == 0
                  ? milling.withRougher(BallMill.of(1.3 * module).withStickOut(5 * module + 5))
                  : milling)
              .plan();
      GearVerification result = assertCutsTrue(plan, read(post(plan)));
      assertThat(result.rootStock())
          .as("the stock that the plan predicts")
          .isCloseTo(plan.rootStock(), within(0.002 + 0.02 * plan.rootStock()));
    }
  }

  @Test
  void linuxCncMakesTheSameMovesOnEveryMachine() {
    for (MillKinematics machine : MACHINES) {
      var milling =
          GearMilling.of(SMALL, SMALL_MILL).withRougher(BallMill.of(4)).withKinematics(machine);
      String text = post(milling.withScallop(0.05).plan());
      Rs274.run(text).requireAccepted().requireSameMoves(read(text), 0.001);
    }
  }

  @Test
  void fanucInInchesAndGrblHalCutTheSameGear() {
    GearMillingPlan fiveAxes = small(MACHINES.get(0));
    GcodeProgram fanuc = GcodePost.fanuc().withInches().withDecimals(5).post(fiveAxes.toolpath());
    assertThat(fanuc.text()).startsWith("%").contains("G20", "G93");
    assertCutsTrue(fiveAxes, fanuc.toolpath());
    assertCutsTrue(fiveAxes, GcodePost.fanuc().post(fiveAxes.toolpath()).toolpath());
    GearMillingPlan fourAxes = small(MillKinematics.rotaryA());
    GcodeProgram grblHal = GcodePost.grblHal().post(fourAxes.toolpath());
    assertThat(grblHal.check().passed()).isTrue();
    assertCutsTrue(fourAxes, grblHal.toolpath());
  }

  @Test
  void aWrongToolLengthIsCaught() {
    GearMillingPlan plan = small(MillKinematics.rotaryA());
    Toolpath program = read(post(plan));
    GearVerification tooLong = plan.verifier().withLengthError(1, 0.02).verify(program);
    assertThat(tooLong.maxGouge()).isCloseTo(0.02, within(0.0005));
    assertThat(tooLong.passed()).isFalse();
    assertThat(plan.verifier().withLengthError(1, -0.05).verify(program).warnings())
        .anyMatch(fault -> fault.contains("stock is left"));

    // On a tilting head the length is in the program itself, so even a true offset cannot mend it.
    MillKinematics head = MACHINES.get(0);
    var longer = GearVerifier.of(SMALL, head, List.of(SMALL_MILL.withStickOut(14.1)));
    assertThat(longer.verify(read(post(small(head)))).maxGouge()).isBetween(0.09, 0.13);
  }

  @Test
  void aLengthOffsetThatIsMissingCancelledOrAnothersIsCaught() {
    GcodeReader reader = GcodeReader.of().withToolLength(1, SMALL_MILL.length());
    GearMillingPlan plan = small(MillKinematics.rotaryA());
    GearVerifier verifier = plan.verifier().withGaugeLineZ();
    String text = post(plan);
    assertThat(verifier.verify(reader.read(GcodeProgram.of(text))).warnings()).isEmpty();
    String opening = text.lines().limit(20).collect(Collectors.joining("\n", "", "\nM2\n"));
    assertThat(verifier.verify(reader.read(GcodeProgram.of(opening))).maxGouge()).isZero();
    for (String fault : List.of("", "G43 H2", "G43 H1\nG49")) {
      Toolpath faulty = reader.read(GcodeProgram.of(opening.replace("G43 H1", fault)));
      assertThat(verifier.verify(faulty).hits()).as(fault).isNotEmpty();
    }
  }

  @Test
  void aPassThatHopsOverAPatchBetweenTwoSectionsIsCaught() {
    Gear wide = GearDesign.ofModule(3, 11).withFaceWidth(310).generate();
    GearMillingPlan plan =
        GearMilling.of(wide, SMALL_MILL).withKinematics(MillKinematics.rotaryA()).plan();
    List<String> lines = new ArrayList<>(post(plan).lines().toList());
    int pass = lines.indexOf("M9") - 12;
    while (!lines.get(pass).matches("G1 X3\\S+ F\\S+")) {
      pass--;
    }
    // The sections are 10 mm apart.
    String hop = "G1 X%d F10\nG91 Z10 F10\nX6 F10\nZ-10 F10\nG90";
    lines.add(pass, String.format(Locale.ROOT, hop, 102));
    GearVerification result = plan.verifier().verify(read(String.join("\n", lines)));
    assertThat(result.flankStock()).isGreaterThan(2 * plan.scallop());
  }

  @Test
  void aFlippedRotarySignIsCaught() {
    GearMillingPlan plan = small(MACHINES.get(0));
    String flipped = post(plan).replaceAll(" C(?=[-\\d])", " C-").replace("C--", "C");
    GearVerification result = plan.verifier().verify(read(flipped));
    assertThat(result.maxGouge()).isGreaterThan(1);
    assertThat(result.passed()).isFalse();
  }

  @Test
  void aRapidThroughAToothIsCaughtAtItsLine() {
    GearMillingPlan plan = small(MillKinematics.rotaryA());
    List<String> lines = new ArrayList<>(post(plan).lines().toList());
    int last = lines.indexOf("M9");
    lines.addAll(last, List.of("G0 X-10 Y0 A0", "G0 Z20", "G0 X20", "G0 Z60"));
    GearVerification result = plan.verifier().verify(read(String.join("\n", lines)));
    assertThat(result.hits()).singleElement().matches(hit -> hit.kind() == ToolHit.Kind.RAPID);
    assertThat(result.warnings().get(0))
        .isEqualTo("A rapid hits the metal at line " + (last + 3) + ".");
    assertThat(result.maxGouge()).isGreaterThan(0.9);
  }

  @Test
  void aMissingGapIsCaught() {
    GearMillingPlan plan = small(MillKinematics.rotaryA());
    String text = post(plan);
    int cut = text.lastIndexOf('\n', text.indexOf("Finishing, gap 11"));
    GearVerification result = plan.verifier().verify(read(text.substring(0, cut) + "\nM2\n"));
    assertThat(result.flankStock()).isGreaterThan(0.06);
    assertThat(result.profileChart().getTitle()).contains("gap 11");
  }
}
