package org.millwright.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.millwright.core.internal.Workers;
import org.millwright.gear.milling.GearMillingPlan;
import org.millwright.geometry.Vector2;
import org.millwright.machine.gcode.GcodePost;
import org.millwright.machine.gcode.Preflight;
import org.millwright.motion.CuttingProcess;
import org.millwright.motion.Toolpath;
import org.millwright.path.cutting.CutDrawing;
import org.millwright.path.cutting.CutPlanner;
import org.millwright.path.winding.Vessel;
import org.millwright.path.winding.Winder;
import org.millwright.path.winding.Winding;
import org.millwright.path.winding.WindingLayup;

/** The same work at a usual size and at ten times that, on one thread so that all is counted. */
final class Growth {
  private static final int MOST_ROUNDS = 7;
  private static final double PATIENCE_SECONDS = 4;

  /** {@code prepare} makes the input of a size, untimed, and returns the work. */
  private record Case(String name, int usual, IntFunction<Supplier<Object>> prepare) {}

  private static final List<Case> CASES =
      List.of(
          new Case("layers on a vessel: plan and wind", 4, Growth::layers),
          new Case(
              "teeth: generate and mesh",
              18,
              teeth -> () -> Inputs.gear(teeth).generate().mesh(0.01)),
          new Case("teeth: plan, post and verify", 18, teeth -> () -> mill(teeth)),
          new Case("G-code lines: check", 100_000, Growth::check),
          new Case("G-code lines: post and read back", 50_000, Growth::post),
          new Case("DXF entities in many parts: read and plan", 1000, Growth::parts),
          new Case("DXF entities in one outline: read and plan", 1000, Growth::outline));

  private Growth() {}

  /** With no argument, prints the cases' names. Given one, prints its size, seconds and bytes. */
  public static void main(String[] arguments) {
    for (Case each : CASES) {
      if (arguments.length == 0) {
        System.out.println(each.name());
      } else if (each.name().equals(arguments[0])) {
        System.out.println(Workers.onThisThread(() -> measure(each)));
      }
    }
  }

  private static String measure(Case each) {
    Supplier<Object> once = each.prepare().apply(each.usual());
    // Ten in a row meet as many collections as the large one, where one alone might meet none.
    Supplier<Object> usual =
        () -> IntStream.range(0, 10).map(i -> System.identityHashCode(once.get())).sum();
    Supplier<Object> large = each.prepare().apply(10 * each.usual());
    // The usual size is timed last too: a cold baseline would flatter the ratio.
    best(usual);
    Run<Integer> big = best(large);
    Run<Integer> small = best(usual);
    return each.usual()
        + "\t"
        + small.seconds() / 10
        + "\t"
        + big.seconds()
        + "\t"
        + small.bytes() / 10
        + "\t"
        + big.bytes();
  }

  /** The quickest round, without its result, which would crowd the heap in later rounds. */
  private static Run<Integer> best(Supplier<Object> work) {
    Supplier<Integer> forgetful = () -> System.identityHashCode(work.get());
    Run<Integer> best = Run.of(forgetful);
    double spent = best.seconds();
    for (int round = 1; round < MOST_ROUNDS && spent < PATIENCE_SECONDS; round++) {
      Run<Integer> next = Run.of(forgetful);
      spent += next.seconds();
      best = next.seconds() < best.seconds() ? next : best;
    }
    return best;
  }

  private static Supplier<Object> layers(int count) {
    Winding band = Winding.on(Vessel.of(100, 300).withOpenings(25).withIsotensoidDomes()).band(20);
    WindingLayup layup = WindingLayup.of(band.geodesic(), band.hoop()).times(count / 2);
    return () -> Winder.fourAxis().withFreeLength(300).wind(layup.plan()).camTable();
  }

  private static Object mill(int teeth) {
    GearMillingPlan plan = Inputs.milling(teeth).plan();
    return plan.verifier()
        .verify(GcodePost.linuxCnc().post(plan.toolpath()).toolpath())
        .requirePassed();
  }

  private static Supplier<Object> check(int moves) {
    Path file = Inputs.program(moves);
    return () -> Preflight.of().check(file);
  }

  private static Supplier<Object> post(int moves) {
    Toolpath path = Inputs.fiveAxis(moves);
    return () -> GcodePost.linuxCnc().post(path).toolpath();
  }

  private static Supplier<Object> parts(int count) {
    List<String> entities = new ArrayList<>();
    int across = (int) Math.sqrt(count / 5.0);
    for (int i = 0; i < count / 5; i++) {
      int x = 80 * (i % across);
      int y = 70 * (i / across);
      entities.add(Inputs.line(x, y, x + 60, y));
      entities.add(Inputs.line(x + 60, y, x + 60, y + 50));
      entities.add(Inputs.line(x + 60, y + 50, x, y + 50));
      entities.add(Inputs.line(x, y + 50, x, y));
      entities.add(Inputs.circle(x + 30, y + 25, 12));
    }
    return cut(entities);
  }

  /** A wavy ring that grows with the count, so that its edges keep their length. */
  private static Supplier<Object> outline(int count) {
    List<Vector2> corners = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double angle = 2 * Math.PI * i / count;
      double radius = 0.3 * count + 8 * Math.sin(0.03 * count * angle);
      corners.add(Vector2.of(radius * Math.cos(angle), radius * Math.sin(angle)));
    }
    List<String> entities = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Vector2 to = corners.get((i + 1) % count);
      entities.add(Inputs.line(corners.get(i).x(), corners.get(i).y(), to.x(), to.y()));
    }
    return cut(entities);
  }

  private static Supplier<Object> cut(List<String> entities) {
    String file = Inputs.drawing("", entities);
    return () -> CutPlanner.of(CutDrawing.read(file), CuttingProcess.of(2.5, 400, 1, 1)).plan();
  }
}
