package org.millwright.machine.gcode;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Optional;
import org.millwright.core.Progress;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.FeedRate;
import org.millwright.motion.ToolpathStep;
import org.millwright.motion.internal.AxisSets;
import org.millwright.motion.internal.Moves;

/** Runs a program line by line, in RS274's order of execution, and hands what it does to a sink. */
final class Interpreter {
  private static final int PROGRESS_LINES = 4096;

  /** In a file that only looks like Fanuc's, a smaller whole P is likelier to be seconds. */
  static final int LEAST_MILLISECONDS = 50;

  private static final int OTHER_AXES = Block.bits("UVW");
  private static final int SPEED_AND_TOOL = Block.bits("ST");

  private final Flavour flavour;
  private final Findings findings;
  private final Motion.Sink sink;
  private final LineScanner lines;
  private final BlockParser parser;
  private final Block block;
  private final Modes modes;
  private final Frames frames;
  private final Mover mover;
  private final ModalCodes modalCodes;
  private final MachineCodes machineCodes;
  private final FrameCodes frameCodes;
  private final ArcBlocks arcs;
  private final DrillCycles cycles;
  private final DialectRules rules;
  private boolean begun;
  private boolean framed;
  private boolean closed;

  /** What is known when the last line has been read. */
  record Outcome(Flavour flavour, int lines, long checksum, Optional<AxisPosition> end) {}

  private Interpreter(
      GcodeReader reader, Flavour flavour, LineScanner lines, Findings findings, Motion.Sink sink) {
    this.flavour = flavour;
    this.findings = findings;
    this.sink = sink;
    this.lines = lines;
    parser = new BlockParser(lines, flavour.is(GcodeDialect.MARLIN));
    block = parser.block();
    modes = new Modes(flavour);
    frames = new Frames(reader.workOffsets(), reader.toolLengths());
    mover = new Mover(flavour, modes, frames, findings, sink);
    modalCodes = new ModalCodes(flavour, modes, findings);
    machineCodes = new MachineCodes(flavour, modes, findings, sink);
    frameCodes = new FrameCodes(flavour, modes, frames, findings, mover, sink);
    arcs = new ArcBlocks(flavour, modes, frames, findings, mover);
    cycles = new DrillCycles(flavour, modes, frames, mover, sink);
    rules = new DialectRules(flavour, modes, findings);
  }

  static Outcome run(GcodeReader reader, GcodeSource source, Findings findings, Motion.Sink sink) {
    try (InputStream in = source.opener().open()) {
      var lines = new LineScanner(source.name(), in);
      var flavour = Flavour.of(reader.dialect(), reader.isLathe(), lines.preview());
      return new Interpreter(reader, flavour, lines, findings, sink).run(source.name());
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /**
   * A dwell's P: seconds, but milliseconds on Marlin, and on Fanuc when it has no decimal point.
   */
  static double dwellSeconds(Block block, Flavour flavour) {
    double value = block.take('P');
    if (value < 0) {
      throw UnreadableLine.syntax("The dwell " + block.word('P') + " is negative.");
    }
    boolean whole = (block.pointless & Block.bit('P')) != 0;
    boolean fanuc =
        flavour.is(GcodeDialect.FANUC) && whole && (flavour.named() || value >= LEAST_MILLISECONDS);
    return fanuc || flavour.is(GcodeDialect.MARLIN) ? value / 1000 : value;
  }

  private Outcome run(String name) throws IOException {
    try (var progress = Progress.start("Reading " + name, 0)) {
      while (lines.advance()) {
        findings.line = lines.number;
        line();
        if (lines.number % PROGRESS_LINES == 0) {
          progress.step(PROGRESS_LINES);
        }
      }
    }
    findings.line = Math.max(1, lines.number);
    if (!begun) {
      findings.unreadable("empty", name + " holds no G-code.");
    } else if (!modes.ended) {
      rules.missingEnd(framed, closed);
    }
    return new Outcome(flavour, lines.number, lines.checksum(), end());
  }

  private Optional<AxisPosition> end() {
    AxisPosition end = null;
    for (Axis axis : AxisSets.of(mover.known)) {
      double value = mover.position[axis.index()] - frames.total[axis.index()];
      end = end == null ? AxisPosition.of(axis, value) : end.with(axis, value);
    }
    boolean sure = mover.lost == 0 && findings.firstUnreadable().isEmpty();
    return sure ? Optional.ofNullable(end) : Optional.empty();
  }

  private void line() {
    boolean over = modes.ended || closed;
    try {
      parser.parse();
      if (over) {
        if (!block.isEmpty() || block.kind == Block.Kind.GRBL_COMMAND) {
          rules.afterEnd();
        }
        return;
      }
      if (flavour.named()) {
        rules.check(block, lines);
      }
      if (block.commentLength > 0 && sink.wantsComments() && !parser.comment().isEmpty()) {
        sink.action(new ToolpathStep.Comment(parser.comment()));
      }
      if (block.kind == Block.Kind.PERCENT) {
        closed = framed && begun;
        framed |= !begun;
        if (begun && !parser.comment().isEmpty() && "(;".indexOf(parser.comment().charAt(0)) < 0) {
          findings.warn("not-followed", "%", () -> "The text after \"%\" is not read.");
        }
      } else if (block.kind == Block.Kind.GRBL_COMMAND) {
        grblCommand(parser.quote());
      } else if (!block.isEmpty()) {
        begun = true;
        execute();
      }
    } catch (UnreadableLine bad) {
      if (over) {
        rules.afterEnd();
      } else {
        begun = true;
        findings.unreadable(bad.code, String.valueOf(bad.getMessage()));
      }
    }
  }

  private void grblCommand(String command) {
    String upper = command.toUpperCase(Locale.ROOT);
    if (upper.startsWith("\"$J")) {
      throw UnreadableLine.unsupported("The jog " + command);
    }
    if (upper.startsWith("\"$H")) {
      mover.home(AxisSets.LINEAR | mover.known);
    }
    findings.warn(
        "not-followed", command, () -> command + " is a command to Grbl itself, and not G-code.");
  }

  private void execute() {
    if (block.optional) {
      findings.warn(
          "block-delete",
          "",
          () ->
              "The block-delete switch can skip this line. It is read as if the switch were off.");
    }
    int special = Modes.NONE;
    boolean motionCode = false;
    if (block.gCount > 0) {
      requireOneOfEachGroup();
      for (int i = 0; i < block.gCount; i++) {
        int code = block.gCodes[i];
        if (motionMode(code)) {
          motionCode |= code != 800;
        } else if (isSpecial(code)) {
          if (special != Modes.NONE) {
            throw UnreadableLine.syntax(
                Block.gName(special) + " and " + Block.gName(code) + " cannot share a line.");
          }
          special = code;
        } else if (code != 431
            && !modalCodes.apply(code, block)
            && !frameCodes.select(code, block)) {
          throw unknown(code);
        }
      }
      if (block.hasG(431)) {
        frameCodes.select(431, block);
      }
      refuseLatheCycles(motionCode);
    }
    feed();
    double dwell = special == 40 ? dwell() : 0;
    if (special == 920 && block.has('S') && flavour.lathe()) {
      modalCodes.cap(block, 'S');
      special = Modes.NONE;
    }
    if (block.mCount > 0
        || block.gCount > (motionCode ? 1 : 0)
        || block.hasUnused(SPEED_AND_TOOL)) {
      machineCodes.before(block);
    }
    if (special == 40) {
      sink.action(new ToolpathStep.Dwell(dwell));
    } else if (special == 530) {
      frameCodes.machineMove(block);
    } else if (special != Modes.NONE) {
      frameCodes.act(special, block);
    }
    move(motionCode);
    machineCodes.after(block);
    if (block.unused != 0) {
      rules.unusedWord(block);
    }
  }

  private boolean isSpecial(int code) {
    return switch (code) {
      case 40, 280, 300, 520, 530, 920, 921, 922, 923 -> true;
      case 100 -> !flavour.is(GcodeDialect.MARLIN);
      default -> false;
    };
  }

  private UnreadableLine unknown(int code) {
    String name = Block.gName(code);
    if (code == 650 || code == 660) {
      return new UnreadableLine(
          "macro",
          name
              + " calls a macro, which is not followed, so the moves from here on cannot be vouched for.");
    }
    return UnreadableLine.unsupported(
        switch (code) {
          case 50, 51, 52, 53 -> name + ", a spline,";
          case 160, 121, 1120 -> name + ", polar coordinates,";
          case 510, 511 -> name + ", scaling or mirroring,";
          case 700, 710, 711, 712, 720, 721, 722, 730, 740, 750, 760, 870, 880 ->
              name + ", a cycle,";
          default -> name;
        });
  }

  private void requireOneOfEachGroup() {
    for (int i = 1; i < block.gCount; i++) {
      for (int j = 0; j < i; j++) {
        int first = block.gCodes[j];
        int second = block.gCodes[i];
        int group = ModalCodes.group(first);
        if (group != 0 && group == ModalCodes.group(second)) {
          rules.clash(first, second);
        }
      }
    }
  }

  /** Returns whether the code sets or cancels the motion mode. */
  private boolean motionMode(int code) {
    if (DrillCycles.isCycle(code) && !flavour.isFanucLathe()) {
      modes.cycle = code;
    } else if (ModalCodes.group(code) == 1 && !DrillCycles.isCycle(code)) {
      modes.motion = code;
      modes.motionSet = true;
      cancelCycle();
    } else if (code == 800) {
      modes.motionSet = block.hasG(modes.motion);
      cancelCycle();
    } else {
      return false;
    }
    return true;
  }

  private void cancelCycle() {
    if (modes.cycle != Modes.NONE) {
      modes.cycle = Modes.NONE;
      cycles.cancel();
    }
  }

  /** On a Fanuc lathe these are cycles, when they have axis words and no other motion. */
  private void refuseLatheCycles(boolean motionCode) {
    if (flavour.isFanucLathe()
        && !motionCode
        && block.hasUnused(mover.axisWords())
        && !block.hasG(280)
        && !block.hasG(530)) {
      for (int code : new int[] {900, 920, 940}) {
        if (block.hasG(code)) {
          throw UnreadableLine.unsupported(Block.gName(code) + ", a lathe's cycle,");
        }
      }
    }
  }

  private void feed() {
    if (block.has('F')) {
      if (block.peek('F') < 0) {
        throw UnreadableLine.syntax("The feed " + block.word('F') + " is negative.");
      }
      modes.feed = block.take('F');
      modes.feedUnit = modes.unit;
    } else if (modes.feedMode == FeedRate.Mode.TIMED) {
      modes.feed = 0;
    }
  }

  private double dwell() {
    boolean marlin = flavour.is(GcodeDialect.MARLIN);
    if (block.has('P') && !(marlin && block.has('S'))) {
      return dwellSeconds(block, flavour);
    }
    boolean onlyP = flavour.enforces(GcodeDialect.LINUXCNC) || flavour.enforcesGrbl();
    char letter = marlin ? 'S' : block.has('U') ? 'U' : 'X';
    if (block.peek(letter) < 0 || (!marlin && (onlyP || !block.has(letter)))) {
      throw UnreadableLine.syntax("G4 needs a time P, of 0 or more.");
    }
    return block.take(letter);
  }

  private void move(boolean motionCode) {
    if (block.hasUnused(OTHER_AXES & ~mover.axisWords())) {
      throw UnreadableLine.unsupported("The axis " + Block.firstLetter(block.unused & OTHER_AXES));
    }
    boolean axes = block.hasUnused(mover.axisWords());
    if (modes.cycle != Modes.NONE) {
      if (axes || motionCode) {
        cycles.drill(block);
      }
      return;
    }
    boolean arc = modes.motion == 20 || modes.motion == 30;
    if (!axes && !(arc && modes.motionSet && block.hasUnused(ArcBlocks.CENTRE_WORDS))) {
      return;
    }
    if (!modes.motionSet) {
      rules.noMotionMode(mover.hasMoved(), modes.motion);
    }
    switch (modes.motion) {
      case 0 -> mover.rapid(mover.aim(block));
      case 10 -> mover.cut(mover.aim(block), null);
      case 20, 30 -> arcs.read(block, modes.motion == 20);
      case 320, 330, 331 -> thread();
      default -> probe();
    }
  }

  /** G32 and G33 cut at a pitch along their longest axis, and G33.1 taps and comes back. */
  private void thread() {
    double pitch =
        block.has('K')
            ? block.take('K')
            : modes.motion == 320 || flavour.is(GcodeDialect.FANUC) ? modes.feed : 0;
    block.use("QI");
    double[] start = mover.position.clone();
    int named = mover.aim(block);
    double longest =
        Math.max(Math.abs(mover.target[0] - start[0]), Math.abs(mover.target[2] - start[2]));
    if (longest > 0 && flavour.is(GcodeDialect.FANUC)) {
      pitch *= Moves.distance(start, mover.target, 0) / longest;
    }
    findings.nearly(
        "thread",
        Block.gName(modes.motion)
            + " keeps step with the spindle. It is read as a plain feed per revolution.");
    mover.cut(named, null, FeedRate.Mode.PER_REVOLUTION, pitch, modes.unit);
    if (modes.motion == 331) {
      System.arraycopy(start, 0, mover.target, 0, Moves.AXES);
      mover.cut(named, null, FeedRate.Mode.PER_REVOLUTION, pitch, modes.unit);
    }
  }

  private void probe() {
    findings.nearly(
        "probe",
        Block.gName(modes.motion)
            + " stops where the probe touches. It is read as going all the way.");
    int named = mover.aim(block);
    mover.cut(named, null);
    mover.lost |= named;
  }
}
