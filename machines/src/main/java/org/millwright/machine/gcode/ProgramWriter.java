package org.millwright.machine.gcode;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.millwright.core.Progress;
import org.millwright.core.internal.Numbers;
import org.millwright.machine.gcode.internal.CommentText;
import org.millwright.motion.Axis;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathMove;
import org.millwright.motion.ToolpathStep;
import org.millwright.motion.internal.AxisSets;

/** Writes a program's opening, its end, and every step that is not a move. */
final class ProgramWriter {
  private static final double METRES_IN_A_FOOT = 0.3048;

  private final PostSettings settings;
  private final BlockWriter out;
  private final MoveWriter moves;
  private boolean spindleOn;
  private boolean constantSurfaceSpeed;
  private double lastSpeed;
  private final Set<ToolpathStep.Coolant> coolants = EnumSet.noneOf(ToolpathStep.Coolant.class);
  private int tool = -1;

  ProgramWriter(PostSettings settings, BlockWriter out) {
    this.settings = settings;
    this.out = out;
    moves = new MoveWriter(settings, out);
  }

  void write(Toolpath path) {
    // Grbl and Marlin have no diameter mode, so they take the radii as they are.
    if (path.isForLathe()
        && !settings.lathe
        && !settings.is(GcodeDialect.GRBL)
        && !settings.is(GcodeDialect.MARLIN)) {
      throw settings.refusal(
          "the toolpath is for a lathe, and a mill's program would give its radii where a lathe"
              + " reads diameters. Post with forLathe(), or to a machine that has lathe = true.");
    }
    requireAxes(path.axes());
    open();
    List<ToolpathStep> steps = path.steps();
    try (var progress = Progress.start("Posting", steps.size())) {
      for (ToolpathStep step : steps) {
        if (step instanceof ToolpathMove move) {
          moves.write(move);
        } else {
          moves.settle();
          action(step);
        }
        progress.step();
      }
    }
    close();
  }

  private void requireAxes(Set<Axis> axes) {
    for (Axis axis : axes) {
      if (axis.isRotary() && settings.is(GcodeDialect.GRBL)) {
        throw settings.refusal("it has no " + axis + " axis. grblHAL has rotary axes.");
      }
      if (settings.lathe && axis != Axis.X && axis != Axis.Z) {
        throw settings.refusal(
            "a lathe's program moves X and Z alone, and this moves " + axis + ".");
      }
    }
  }

  // G49 is left out on purpose: it would cancel the offset of a tool that is already loaded.
  private void open() {
    List<String> title = CommentText.lines(settings.title, settings.dialect);
    if (settings.is(GcodeDialect.FANUC)) {
      out.line("%");
      String number = String.format(Locale.ROOT, "O%04d", settings.programNumber);
      out.line(title.isEmpty() ? number : number + " " + title.get(0));
      title = title.subList(Math.min(1, title.size()), title.size());
    } else if (settings.is(GcodeDialect.MARLIN)) {
      out.line(";FLAVOR:Marlin");
    }
    title.forEach(out::line);
    out.code(settings.inches ? "G20" : "G21").end();
    String modes =
        switch (settings.dialect) {
          case LINUXCNC -> (settings.lathe ? "G18 G7" : "G17 G8") + " G40 G80 G90 G91.1 G94 G97";
          // Grbl has no cycle to cancel, and under G80 it would refuse a G28 with axis words.
          case GRBL -> "G17 G40 G90 G94";
          case GRBLHAL -> (settings.lathe ? "G18 G7 G97" : "G17") + " G40 G80 G90 G94";
          case FANUC -> settings.lathe ? "G18 G40 G80 G97 G98" : "G17 G40 G80 G90 G94";
          case MARLIN -> "G90";
        };
    out.code(modes).end();
    if (!settings.is(GcodeDialect.MARLIN) || settings.workOffset != 54) {
      out.code("G" + settings.workOffset).end();
    }
    if (settings.is(GcodeDialect.LINUXCNC)) {
      out.code("G64").word('P', settings.tolerance / settings.unit(), 6).end();
    }
    if (settings.isFanucLathe()) {
      // The turret must be clear before it first turns.
      home(EnumSet.of(Axis.X, Axis.Z));
    }
  }

  private void close() {
    moves.finish();
    stopSpindle();
    if (!coolants.isEmpty()) {
      out.code("M9").end();
    }
    switch (settings.dialect) {
      case FANUC -> {
        out.code("M30").end();
        out.line("%");
      }
      case MARLIN -> out.code("M400").end();
      default -> out.code("M2").end();
    }
  }

  private void action(ToolpathStep step) {
    if (step instanceof ToolpathStep.Dwell dwell) {
      out.dwell(dwell.seconds());
    } else if (step instanceof ToolpathStep.Spindle spindle) {
      spindle(spindle.rpm());
    } else if (step instanceof ToolpathStep.SurfaceSpeed speed) {
      surfaceSpeed(speed);
    } else if (step instanceof ToolpathStep.ToolChange change) {
      toolChange(change);
    } else if (step instanceof ToolpathStep.Coolant coolant) {
      coolant(coolant);
    } else if (step instanceof ToolpathStep.Torch torch) {
      torch(torch.on());
    } else if (step instanceof ToolpathStep.Home home) {
      requireAxes(home.axes());
      home(home.axes());
    } else if (step instanceof ToolpathStep.Pause pause) {
      pause(pause);
    } else {
      out.comment(((ToolpathStep.Comment) step).text());
    }
  }

  private void pause(ToolpathStep.Pause pause) {
    out.code(pause.optional() ? "M1" : "M0").end();
    // On many Fanuc machines a stop turns the spindle and the coolant off.
    if (settings.is(GcodeDialect.FANUC)) {
      if (spindleOn) {
        start(lastSpeed);
      }
      List.copyOf(coolants).forEach(this::coolant);
    }
  }

  private void spindle(double rpm) {
    if (rpm == 0) {
      out.code("M5").end();
      spindleOn = false;
      return;
    }
    if (constantSurfaceSpeed) {
      out.code("G97");
      constantSurfaceSpeed = false;
    }
    start(rpm);
  }

  private void surfaceSpeed(ToolpathStep.SurfaceSpeed speed) {
    if (!settings.lathe) {
      throw settings.refusal("a constant surface speed needs a lathe's post; see forLathe().");
    }
    if (!(speed.maxRpm() >= 1 && speed.maxRpm() < BlockParser.LARGEST)) {
      throw settings.refusal("a constant surface speed needs a cap of 1 rev/min or more.");
    }
    long cap = (long) speed.maxRpm();
    if (settings.is(GcodeDialect.FANUC)) {
      out.code("G50 S" + cap).end();
      out.code("G96");
    } else {
      out.code("G96 D" + cap);
    }
    constantSurfaceSpeed = true;
    start(settings.inches ? speed.speed() / METRES_IN_A_FOOT : speed.speed());
  }

  private void start(double speed) {
    lastSpeed = speed;
    boolean whole = settings.is(GcodeDialect.FANUC);
    double size = BlockWriter.rounded(Math.abs(speed), whole ? 0 : 2);
    if (size == 0 || size >= BlockParser.LARGEST) {
      throw settings.refusal("a spindle speed of " + Numbers.text(speed) + " cannot be written.");
    }
    out.code(speed > 0 ? "M3" : "M4");
    (whole ? out.code("S" + (long) size) : out.word('S', size, 2)).end();
    spindleOn = true;
  }

  private void stopSpindle() {
    if (spindleOn) {
      spindle(0);
    }
  }

  private void toolChange(ToolpathStep.ToolChange change) {
    stopSpindle();
    int number = change.number();
    String description = change.description().isBlank() ? "" : ": " + change.description();
    out.comment("Tool " + number + description);
    if (settings.is(GcodeDialect.GRBL) || settings.is(GcodeDialect.MARLIN)) {
      if (tool >= 0 ? tool != number : moves.hasCut()) {
        throw settings.refusal(
            "it cannot change to tool " + number + ". Post a program for each tool.");
      }
      tool = number;
      return;
    }
    if (settings.isFanucLathe()) {
      if (number > 99) {
        throw settings.refusal("a turret has no tool " + number + "; the last is 99.");
      }
      if (moves.hasPlaced()) {
        home(EnumSet.of(Axis.X, Axis.Z));
      }
      out.code(String.format(Locale.ROOT, "T%02d%02d", number, settings.toolLengths ? number : 0))
          .end();
    } else {
      if (settings.is(GcodeDialect.FANUC)) {
        home(EnumSet.of(Axis.Z));
      }
      out.code("T" + number + " M6").end();
      lengthOffset(number);
    }
    moves.forget(AxisSets.ALL);
  }

  private void lengthOffset(int number) {
    if (!settings.toolLengths) {
      return;
    }
    String words = number == 0 ? "G49" : "G43 H" + number;
    if (settings.is(GcodeDialect.FANUC)) {
      // Alone in a block, it may move Z by the tool's length.
      moves.withNextZ(words);
    } else {
      out.code(words).end();
    }
  }

  private void coolant(ToolpathStep.Coolant coolant) {
    if (coolant == ToolpathStep.Coolant.OFF) {
      coolants.clear();
    } else {
      coolants.add(coolant);
    }
    if (coolant == ToolpathStep.Coolant.MIST && settings.is(GcodeDialect.GRBL)) {
      out.warn("Grbl takes M7 (mist) only if it was built with ENABLE_M7.");
    }
    out.code(
            switch (coolant) {
              case MIST -> "M7";
              case FLOOD -> "M8";
              case OFF -> "M9";
            })
        .end();
  }

  /** A torch is wired to the spindle's output, which stays off while S is 0. */
  private void torch(boolean on) {
    String start =
        switch (settings.dialect) {
          case LINUXCNC -> "M3 S1";
          case GRBL, GRBLHAL -> "M3 S1000";
          case MARLIN -> "M3 S255";
          case FANUC ->
              throw settings.refusal(
                  "each builder has its own M-codes for a torch. Write a PostProcessor with yours.");
        };
    out.code(on ? start : "M5").end();
    spindleOn = on;
  }

  private void home(Set<Axis> axes) {
    if (settings.isFanucLathe()) {
      // X first, so that the tool leaves the work before it travels along it.
      axes.forEach(axis -> out.code(axis == Axis.X ? "G28 U0." : "G28 W0.").end());
    } else if (settings.is(GcodeDialect.MARLIN)) {
      out.code("G28");
      axes.forEach(axis -> out.code(axis.name()));
      out.end();
    } else {
      out.code("G91 G28");
      axes.forEach(axis -> out.word(axis.name().charAt(0), 0, 0));
      out.end();
      out.code("G90").end();
    }
    moves.forget(AxisSets.mask(axes));
  }
}
