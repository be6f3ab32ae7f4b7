package org.millwright.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.millwright.core.RefusalException;
import org.millwright.data.TableFile;
import org.millwright.economics.turning.Lathe;
import org.millwright.economics.turning.LatheTool;
import org.millwright.economics.turning.TurningData;
import org.millwright.economics.turning.TurningJob;
import org.millwright.economics.turning.TurningObjective;
import org.millwright.gear.milling.BallMill;
import org.millwright.gear.milling.GearVerifier;
import org.millwright.geometry.Vector2;
import org.millwright.kernel.Script;
import org.millwright.kernel.ScriptException;
import org.millwright.kernel.internal.NotebookFile;
import org.millwright.machine.Machines;
import org.millwright.machine.gcode.GcodeCheck;
import org.millwright.machine.gcode.GcodeProgram;
import org.millwright.machine.gcode.GcodeReader;
import org.millwright.machine.gcode.PostProcessor;
import org.millwright.machine.gcode.Preflight;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimit;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.Toolpath;
import org.millwright.motion.kinematics.MillKinematics;
import org.millwright.path.cutting.CutDrawing;
import org.millwright.path.winding.Elbow;
import org.millwright.path.winding.ElbowHelix;
import org.millwright.path.winding.Mandrel;
import org.millwright.path.winding.Winder;
import org.millwright.path.winding.Winding;
import org.millwright.path.winding.WindingLayup;
import org.millwright.report.Sweep;
import org.millwright.trajectory.LookAhead;
import org.millwright.trajectory.ProbeScan;
import org.millwright.trajectory.Trajectory;
import org.millwright.trajectory.servo.Riccati;
import org.millwright.trajectory.servo.ServoAxis;
import org.millwright.trajectory.servo.ServoDrive;
import org.millwright.trajectory.servo.ServoLoop;
import org.millwright.trajectory.servo.ServoSimulation;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A request just past each stated limit of size, and the time until it is refused. */
final class Refusals {
  /** {@code prepare} makes the input, untimed. The refusal must have the words {@code expected}. */
  private record Case(String limit, String expected, Supplier<Supplier<Object>> prepare) {}

  private final List<Case> cases = new ArrayList<>();

  private Refusals() {
    tables();
    gcode();
    drawings();
    winding();
    gears();
    trajectories();
    turning();
    scripts();
  }

  /** With no argument, prints the limits. Given one, prints the seconds and what happened. */
  public static void main(String[] arguments) {
    for (Case each : new Refusals().cases) {
      if (arguments.length == 0) {
        System.out.println(each.limit());
      } else if (each.limit().equals(arguments[0])) {
        Supplier<Object> request = each.prepare().get();
        Run<String> run = Run.of(() -> outcome(request, each.expected()));
        System.out.println(run.seconds() + "\t" + run.result());
      }
    }
  }

  private static String outcome(Supplier<Object> request, String expected) {
    String said;
    try {
      Object result = request.get();
      if (!(result instanceof GcodeCheck check) || check.passed()) {
        return "accepted";
      }
      said = check.toString();
    } catch (RefusalException | ScriptException e) {
      said = String.valueOf(e.getMessage());
    } catch (OutOfMemoryError e) {
      return "out of memory";
    }
    return said.contains(expected)
        ? "refused"
        : "refused for another reason: " + said.replaceAll("\\s+", " ");
  }

  private <T> void add(
      String limit, String expected, Supplier<T> input, Function<T, Object> request) {
    cases.add(
        new Case(
            limit,
            expected,
            () -> {
              T made = input.get();
              return () -> request.apply(made);
            }));
  }

  private void add(String limit, String expected, Supplier<Object> request) {
    cases.add(new Case(limit, expected, () -> request));
  }

  private void tables() {
    add("table: 64 MB", "64 MB", () -> Inputs.large("large.csv", 65), TableFile::readTable);
    add(
        "table: 5 million cells",
        "5000000",
        () -> Inputs.text("cells.csv", "a,b,c,d,e\n" + "1.5,2.5,3.5,4.5,5.5\n".repeat(1_000_001)),
        TableFile::readTable);
    add(
        "table: 1,000 columns",
        "1000",
        () -> Inputs.text("wide.csv", ("1,".repeat(1000) + "1\n").repeat(3)),
        TableFile::readTable);
    add(
        "sweep: a million cases",
        "1000000",
        () -> Sweep.over("a", Sweep.range(0, 1, 1001)).and("b", Sweep.range(0, 1, 1000)));
  }

  private void gcode() {
    add("G-code: a file of 2 GB", "2 GB", () -> Inputs.large("large.ngc", 2049), Refusals::check);
    add(
        "G-code: a program of 256 MB",
        "256 MB",
        () -> Inputs.large("large.ngc", 257),
        file -> GcodeProgram.read(file));
    add(
        "G-code: a line of 65,536 characters",
        "65536",
        () -> Inputs.text("line.ngc", "X1".repeat(40_000)),
        Refusals::check);
    add(
        "G-code: 10,000 pecks",
        "10000",
        () -> Inputs.text("pecks.ngc", "G21 G90\nG0 X0 Y0 Z5\nG83 Z-101 R0 Q0.01 F100\nM2\n"),
        Refusals::check);
    add(
        "G-code: reading 10 million lines",
        "10000000",
        () ->
            Inputs.repeated(
                "lines.ngc", "G1 X12.345 Y23.456 Z3.456 A45.678 C56.789 F600\n", 10_000_001),
        file -> GcodeReader.of().read(file));
    add(
        "G-code: cycles of 10 million steps",
        "10000000",
        () ->
            Inputs.text(
                "cycles.ngc",
                "G21 G90\nG0 X0 Y0 Z5\n" + "G83 Z-90 R0 Q0.01 F100\n".repeat(400) + "M2\n"),
        file -> GcodeReader.of().read(file));
  }

  private static Object check(String file) {
    return Preflight.of().check(file);
  }

  private void drawings() {
    add("DXF: 50 MB", "50 MB", () -> Inputs.large("large.dxf", 51), CutDrawing::read);
    drawing(
        "5 million values",
        "5000000",
        () -> Collections.nCopies(510_000, "0 POINT" + " 10 0".repeat(9) + " "));
    drawing("a million entities", "1000000", () -> Collections.nCopies(1_000_001, "0 POINT "));
    drawing(
        "200,000 lines and arcs",
        "200000",
        () ->
            IntStream.range(0, 200_001)
                .mapToObj(i -> Inputs.line(i * 0.1, 0, i * 0.1, 5))
                .toList());
    drawing("10 million overlapping pairs", "pairs", () -> rings(5000));
    drawing("outlines 100 deep", "100 deep", () -> rings(103));
    drawing("30 m across", "30 m", () -> List.of(Inputs.circle(0, 0, 15_001)));
    drawing("10 km from the origin", "10 km", () -> List.of(Inputs.circle(1.1e7, 0, 10)));
    add(
        "DXF: a million entities from blocks",
        "1000000",
        () ->
            Inputs.drawing(
                block(0, Inputs.circle(0, 0, 5)),
                List.of("0 INSERT 2 B0 70 1001 71 1000 44 20 45 20 ")),
        CutDrawing::read);
    add(
        "DXF: blocks 32 deep",
        "32 deep",
        () ->
            Inputs.drawing(
                block(33, Inputs.circle(0, 0, 5))
                    + IntStream.range(0, 33)
                        .mapToObj(i -> block(i, "0 INSERT 2 B" + (i + 1) + " "))
                        .collect(Collectors.joining()),
                List.of("0 INSERT 2 B0 ")),
        CutDrawing::read);
  }

  private void drawing(String limit, String expected, Supplier<List<String>> entities) {
    add("DXF: " + limit, expected, () -> Inputs.drawing("", entities.get()), CutDrawing::read);
  }

  private static String block(int number, String entities) {
    return "0 BLOCK 2 B" + number + " " + entities + "0 ENDBLK ";
  }

  private static List<String> rings(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> Inputs.circle(0, 0, 2.0 * i)).toList();
  }

  private void winding() {
    add(
        "winding: a profile of 2,000 points",
        "2000",
        () ->
            Table.create(
                DoubleColumn.create("position_mm", Sweep.range(0, 400, 2001)),
                DoubleColumn.create("radius_mm", Sweep.range(40, 50, 2001))),
        Mandrel::profile);
    add(
        "winding: 2,000 circuits",
        "circuits",
        () -> Winding.on(Mandrel.tube(1000, 6000)).angle(45).band(2).plan());
    add(
        "winding: 5,000 turns",
        "turns",
        () -> Winding.on(Mandrel.tube(25, 5010)).hoop().band(2).plan());
    add("winding: 100 layers", "100", () -> WindingLayup.of(Inputs.winding()).times(101));
    add(
        "winding: a lay-up of 10,000 turns",
        "10000 turns",
        () -> WindingLayup.of(Winding.on(Mandrel.tube(50, 1000)).hoop().band(4)).times(21).plan());
    add(
        "winding: 2 million steps of fibre",
        "steps of fibre",
        () ->
            WindingLayup.of(Winding.on(Mandrel.tube(50, 1000)).angle(55).band(4)).times(25).plan());
    add(
        "winding: 2 million steps of fibre on an elbow",
        "steps of fibre",
        () ->
            WindingLayup.of(
                    Winding.on(Elbow.of(1500, 500).withStraightEnds(700)).angle(78).band(12))
                .times(13)
                .plan());
    add(
        "winding: a cam of 2 million rows",
        "rows",
        () -> Winding.on(Elbow.of(1500, 500).withStraightEnds(700)).angle(78).band(6).plan(),
        plan -> Winder.fourAxis().withFreeLength(2100).withTolerance(0.001).wind(plan));
    add(
        "winding: a helix of 2 million points",
        "2000000",
        () -> ElbowHelix.on(Inputs.elbow(), 3.125).withPointsPerTurn(50_000).table());
  }

  private void gears() {
    add("gear: 3,000 teeth", "3000", () -> Inputs.gear(3001));
    add("gear: 4 million triangles", "triangles", () -> Inputs.gear(3000).generate().mesh(0.001));
    add("gear: 250,000 passes", "250000", () -> Inputs.milling(3000).plan());
    add(
        "gear: verifying 1.5 million moves",
        "1500000",
        () -> Inputs.fiveAxis(1_500_001),
        path ->
            GearVerifier.of(
                    Inputs.gear(18).generate(),
                    MillKinematics.tableTableAc(80),
                    List.of(BallMill.of(6)))
                .verify(path));
  }

  private void trajectories() {
    add(
        "trajectory: 2 million set-points",
        "2000000",
        () -> Trajectory.of(2001, time -> time).sample(0.001));
    add(
        "trajectory: timing 2 million steps",
        "2000000",
        () -> Inputs.fiveAxis(2_000_001),
        path -> LookAhead.within(AxisLimits.of(AxisLimit.of(100, 1000), Axis.values())).plan(path));
    add(
        "trajectory: 50 million heights of a scan",
        "scan",
        () ->
            ProbeScan.raster(Vector2.of(0, 0), Vector2.of(1000, 1000))
                .withSpacing(0.1)
                .withPitch(0.1)
                .plan((x, y) -> 0));
    add(
        "trajectory: 2 million points of a scan",
        "2000000",
        () ->
            ProbeScan.raster(Vector2.of(0, 0), Vector2.of(1000, 1000))
                .withSpacing(1)
                .withPitch(1)
                .plan((x, y) -> 2 * x));
    add(
        "servo: 2 million periods",
        "2000000",
        () ->
            ServoDrive.of(
                ServoLoop.optimal(ServoAxis.of(0.02, 0.05, 10), 400, 1, 0.5).withPeriod(0.001)),
        drive ->
            ServoSimulation.of(drive, drive).follow(Trajectory.of(2001, time -> time, time -> 0)));
    add("servo: 16 states", "16", () -> new double[17][17], m -> Riccati.continuous(m, m, m, m));
  }

  private void turning() {
    add(
        "turning: 100 passes",
        "100",
        () ->
            job(2, Lathe.of("lathe").withSpindleRange(50, 4000).withFeedRange(0.05, 0.4))
                .withBar(600, 100, 200),
        job -> job.plan(TurningObjective.LEAST_COST));
    add(
        "turning: 200 steps",
        "200",
        () -> Lathe.of("lathe").withSpindleSteps(Sweep.range(50, 4000, 201)));
    add(
        "turning: 1,000 depth steps",
        "depth",
        () ->
            job(
                3,
                Lathe.of("lathe")
                    .withSpindleSteps(200, 400)
                    .withFeedSteps(0.1, 0.2)
                    .withDepthStep(0.005)),
        job -> job.plan(TurningObjective.LEAST_COST));
    add(
        "turning: 200 tools",
        "200",
        () -> job(3, Lathe.of("lathe")),
        job ->
            job.rank(
                TurningObjective.LEAST_COST, Collections.nCopies(201, LatheTool.of("carbide"))));
    add(
        "turning: 10,000 rows",
        "rows",
        () -> Table.create(DoubleColumn.create("power_kw", Sweep.range(1, 2, 10_001))),
        table -> TurningData.builtIn().withLathes(table));
  }

  private void scripts() {
    add(
        "machines file: 1 MB",
        "1 MB",
        () -> Inputs.large("large.toml", 2),
        file -> Machines.machine("mill", file));
    add(
        "notebook: 256 MB",
        "256 MB",
        () -> Path.of(Inputs.large("large.ipynb", 257)),
        NotebookFile::read);
    add("script: 4 MB", "4 MB", () -> Inputs.large("large.js", 5), Script::read);
    add(
        "script: 2 million values",
        "2000000",
        () -> Script.of("() => Array(2001).fill(Array(1000).fill(1.5))"),
        script -> script.call());
    add(
        "script: a value 20 deep",
        "20 deep",
        () -> Script.of("() => { const a = {}; a.a = a; return a; }"),
        script -> script.call());
    add(
        "script: a program of 100 million characters",
        "100 million",
        () ->
            Script.of("function onOpen() { for (;;) write('X'.repeat(9999)); }")
                .as(PostProcessor.class),
        post -> post.write(Toolpath.builder().build()));
  }

  private static TurningJob job(double mostDepth, Lathe lathe) {
    return TurningJob.of(60, 48, 200)
        .withWork("AISI 1045")
        .withLathe(lathe.withPower(7.5))
        .withTool(LatheTool.of("carbide").withEdgeCost(3).withDepthRange(0.5, mostDepth))
        .withHourlyRate(30)
        .withHandlingTime(2)
        .withToolChangeTime(1);
  }
}
