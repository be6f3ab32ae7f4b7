package org.millwright.benchmarks;

import java.util.List;
import java.util.function.Supplier;
import org.millwright.core.internal.Workers;
import org.millwright.gear.milling.GearMillingPlan;
import org.millwright.gear.milling.GearVerification;
import org.millwright.machine.gcode.GcodePost;
import org.millwright.machine.gcode.GcodeProgram;
import org.millwright.motion.Toolpath;
import org.millwright.path.winding.Winder;
import org.millwright.path.winding.WindingVerification;

/** Work that is too long for JMH, repeated in one JVM. It prints the seconds of each round. */
final class Rounds {
  private Rounds() {}

  /** Takes {@code gear} or {@code winding}, and the number of rounds. */
  public static void main(String[] arguments) {
    for (int round = 0; round < Integer.parseInt(arguments[1]); round++) {
      System.out.println(arguments[0].equals("gear") ? gear() : winding());
    }
  }

  /**
   * Planning, reading the posted text and verifying it, verifying alone, and that on one thread.
   */
  private static String gear() {
    Run<GearMillingPlan> plan = Run.of(() -> Inputs.milling(18).plan());
    GcodeProgram program = GcodePost.linuxCnc().post(plan.result().toolpath());
    Run<Toolpath> read = Run.of(program::toolpath);
    Supplier<GearVerification> verify =
        () -> plan.result().verifier().verify(read.result()).requirePassed();
    Run<GearVerification> shared = Run.of(verify);
    Run<GearVerification> alone = Run.of(() -> Workers.onThisThread(verify));
    if (!answer(shared.result()).equals(answer(alone.result()))) {
      throw new IllegalStateException("The verdict depends on the number of threads");
    }
    return plan.seconds()
        + "\t"
        + (read.seconds() + shared.seconds())
        + "\t"
        + shared.seconds()
        + "\t"
        + alone.seconds();
  }

  private static List<Double> answer(GearVerification result) {
    return List.of(result.maxGouge(), result.flankStock(), result.rootStock());
  }

  private static String winding() {
    Run<WindingVerification> check =
        Run.of(() -> Winder.fourAxis().wind(Inputs.winding().plan()).verify());
    if (!check.result().passed()) {
      throw new IllegalStateException(check.result().toString());
    }
    return Double.toString(check.seconds());
  }
}
