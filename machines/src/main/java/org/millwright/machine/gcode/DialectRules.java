package org.millwright.machine.gcode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What each controller refuses. With no dialect named, only what all of them would. */
final class DialectRules {
  private static final String GRBL_G =
      "0 1 2 3 4 10 17 18 19 20 21 28 28.1 30 30.1 38.2 38.3 38.4 38.5 40 43.1 49 53 54 55 56 57"
          + " 58 59 61 80 90 91 91.1 92 92.1 93 94";
  private static final String SHARED_G =
      GRBL_G
          + " 5 5.1 7 8 33 33.1 43 43.2 59.1 59.2 59.3 73 76 81 82 83 85 86 89 92.2 92.3 95 96 97 98 99";
  private static final String GRBL_M = "0 1 2 3 4 5 7 8 9 30";
  private static final String SHARED_M =
      GRBL_M + " 6 48 49 50 51 53 60 61 62 63 64 65 66 67 68 70 71 72 73 99";

  /** A sender adds a line number and a checksum, of up to 13 characters, to Marlin's 95. */
  private static final int MARLIN_LINE = 82;

  private static final int ROTARY = Block.bits("ABC");
  private static final int MEASURES = Block.bits("XYZABCUWIJKR");

  private final StrictRules strict;
  private final Flavour flavour;
  private final GcodeDialect dialect;
  private final Findings findings;
  private final BitSet gCodes = new BitSet();
  private final BitSet mCodes = new BitSet();

  DialectRules(Flavour flavour, Modes modes, Findings findings) {
    this.flavour = flavour;
    this.dialect = flavour.dialect();
    this.findings = findings;
    strict = new StrictRules(dialect, modes, findings);
    switch (dialect) {
      case GRBL -> allow(GRBL_G, GRBL_M + " 56");
      case GRBLHAL -> allow(SHARED_G + " 50 51 65", SHARED_M + " 56");
      case LINUXCNC ->
          allow(
              SHARED_G
                  + " 5.2 5.3 17.1 18.1 19.1 41 41.1 42 42.1 52 61.1 64 70 71 71.1 71.2 72 72.1 72.2 74 84 87 88 90.1",
              SHARED_M + " 19 52 98");
      case MARLIN ->
          allow(
              "0 1 2 3 4 5 10 11 17 18 19 20 21 28 29 38.2 38.3 38.4 38.5 53 54 55 56 57 58 59 59.1 59.2 59.3 80 90 91 92 92.1",
              "0");
      case FANUC -> {
        // Builders add codes of their own, so only those of other controllers are ruled out.
        gCodes.set(0, 100_000);
        IntStream.of(281, 301, 331, 382, 383, 384, 385, 411, 421, 591, 592, 593, 901, 911, 922, 923)
            .forEach(gCodes::clear);
      }
    }
    if (dialect == GcodeDialect.FANUC || dialect == GcodeDialect.MARLIN) {
      mCodes.set(0, 100_000);
    } else if (dialect != GcodeDialect.GRBL) {
      // For users' scripts and plug-ins.
      mCodes.set(100, dialect == GcodeDialect.LINUXCNC ? 200 : 1000);
    }
  }

  /**
   * The most characters in a line. The Grbls count no blanks, and only LinuxCNC counts comments.
   */
  static int lineLimit(GcodeDialect dialect) {
    return switch (dialect) {
      case LINUXCNC -> 252;
      case GRBL -> 79;
      case GRBLHAL -> 255;
      case MARLIN -> MARLIN_LINE;
      case FANUC -> LineScanner.LONGEST_LINE;
    };
  }

  private void allow(String g, String m) {
    for (String code : g.split(" ", -1)) {
      gCodes.set((int) Math.rint(10 * Double.parseDouble(code)));
    }
    for (String code : m.split(" ", -1)) {
      mCodes.set(Integer.parseInt(code));
    }
  }

  /** Checks a block against the named dialect, before it runs. */
  void check(Block block, LineScanner line) {
    for (int i = 0; i < block.gCount; i++) {
      if (!gCodes.get(block.gCodes[i])) {
        lacks(Block.gName(block.gCodes[i]));
      } else {
        optionalG(block.gCodes[i]);
      }
    }
    for (int i = 0; i < block.mCount; i++) {
      if (!mCodes.get(block.mCodes[i])) {
        lacks("M" + block.mCodes[i]);
      } else if (block.mCodes[i] == 7 && dialect == GcodeDialect.GRBL) {
        needs("M7", "ENABLE_M7.");
      }
    }
    if (line.end - line.start > lineLimit(dialect)) {
      length(block, line);
    }
    if (block.kind == Block.Kind.GRBL_COMMAND && !dialect.isGrblFamily()) {
      lacks("$ commands");
    }
    int rotary = block.letters & ROTARY;
    if (rotary != 0 && dialect == GcodeDialect.GRBL) {
      lacks(Block.firstLetter(rotary) + " axis");
    }
    if (block.nestedComment && dialect == GcodeDialect.LINUXCNC) {
      lacks("comments within comments");
    }
    switch (dialect) {
      case LINUXCNC, GRBL, GRBLHAL -> strict.check(block);
      case MARLIN -> marlin(block);
      case FANUC -> fanuc(block);
    }
  }

  /** Codes that the usual build of a firmware leaves out. */
  private void optionalG(int code) {
    if (dialect == GcodeDialect.GRBLHAL && code == 430) {
      needs("G43", "a tool table. A post leaves it out with withToolLengthOffsets(false).");
    } else if (dialect == GcodeDialect.MARLIN && code == 200) {
      needs("G20", "INCH_MODE_SUPPORT. Otherwise a job on a card runs on, in mm.");
    } else if (dialect == GcodeDialect.MARLIN && (code == 180 || code == 190)) {
      needs(Block.gName(code), "CNC_WORKSPACE_PLANES. Otherwise a job on a card runs on, in XY.");
    }
  }

  private void needs(String code, String option) {
    findings.warn(
        "dialect", code, () -> dialect + " takes " + code + " only if it was built with " + option);
  }

  /** Most controllers take a dwell in seconds, so a P that suits them is a thousand times short. */
  private void dwellInMilliseconds(Block block) {
    if (!block.hasG(40) || !block.has('P') || block.peek('P') == 0) {
      return;
    }
    if (dialect == GcodeDialect.FANUC && (block.pointless & Block.bit('P')) == 0) {
      findings.warn(
          "dwell",
          "point",
          () ->
              block.word('P')
                  + " is read in seconds, as Haas does. Fanuc's P is in whole milliseconds.");
    } else if (block.peek('P') < Interpreter.LEAST_MILLISECONDS) {
      findings.warn(
          "dwell",
          "",
          () ->
              dialect
                  + " reads the dwell "
                  + block.word('P')
                  + " in milliseconds. Was it meant in seconds?");
    }
  }

  /** A mill's program has radii in X where a lathe reads diameters, so it must not pass. */
  private void fanucLathe(Block block) {
    boolean changer = Arrays.stream(block.mCodes, 0, block.mCount).anyMatch(code -> code == 6);
    if (changer || block.hasG(430) || (block.hasG(170) && block.hasG(940))) {
      findings.faultOnce(
          "dialect",
          "mill",
          () ->
              "This is a mill's line: a Fanuc lathe has no M6 or G43, and its G94 is a cycle."
                  + " It would also read X as a diameter. Post for a lathe, as forLathe() does.");
    }
  }

  private void marlin(Block block) {
    dwellInMilliseconds(block);
    if (block.has('P') && (block.hasG(20) || block.hasG(30))) {
      findings.faultOnce(
          "dialect",
          "turns",
          () ->
              "Marlin ignores an arc's P, or makes one turn more, as it was built. Write each turn out.");
    }
    if (block.gCount + block.mCount > 1) {
      findings.fault(
          "dialect",
          "commands",
          () -> "Marlin runs only the first command of a line, and this has more.");
    } else if (block.gCount + block.mCount == 0 && (block.letters & ~Block.bit('T')) != 0) {
      findings.faultOnce(
          "dialect", "modal", () -> "Marlin needs a G-code on every line, and this has none.");
    }
    if (block.mCount > 0 && block.mCodes[0] == 30) {
      findings.fault(
          "dialect",
          "M30",
          () -> "On Marlin, M30 deletes a file from the SD card. It needs no end code.");
    }
  }

  private void fanuc(Block block) {
    dwellInMilliseconds(block);
    if (flavour.lathe()) {
      fanucLathe(block);
    }
    for (int rest = block.pointless & MEASURES; rest != 0; rest &= rest - 1) {
      char letter = Block.firstLetter(rest);
      if (block.peek(letter) != 0
          && !(block.hasG(51) || (letter == 'K' && !block.has('I') && !block.has('J')))) {
        findings.warn(
            "decimal-point",
            "",
            () ->
                block.word(letter)
                    + " has no decimal point. It is read in whole units, but many Fanuc"
                    + " controls are set to read it in thousandths.");
      }
    }
    if (block.textAfterSemicolon) {
      findings.warn(
          "dialect",
          ";",
          () -> "The text after \";\" is read as a comment. Fanuc's comments are in parentheses.");
    }
  }

  private void length(Block block, LineScanner line) {
    int length = line.end - line.start;
    if (dialect != GcodeDialect.LINUXCNC) {
      length -= block.commentLength;
      int depth = 0;
      for (int at = line.start; at < line.end && (depth > 0 || line.bytes[at] != ';'); at++) {
        byte c = line.bytes[at];
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        boolean spare =
            dialect.isGrblFamily()
                || at + 1 == line.end
                || line.bytes[at + 1] <= ' '
                || line.bytes[at + 1] == ';';
        length -= depth == 0 && (c == ' ' || c == '\t') && spare ? 1 : 0;
      }
    }
    int counted = length;
    if (counted > lineLimit(dialect)) {
      findings.fault(
          "line-length",
          "",
          () ->
              "The line has "
                  + counted
                  + " characters that count, and "
                  + dialect
                  + " takes "
                  + lineLimit(dialect)
                  + ".");
    }
  }

  private void lacks(String what) {
    findings.faultOnce("dialect", what, () -> dialect + " has no " + what + ".");
  }

  /** Two codes of one modal group. Fanuc obeys the last. */
  void clash(int first, int second) {
    String both = Block.gName(first) + " and " + Block.gName(second) + " set the same mode";
    if (dialect == GcodeDialect.FANUC || (first == second && !flavour.named())) {
      findings.warn("modal-group", both, () -> both + ". The last one is obeyed.");
    } else {
      findings.fault("modal-group", "", () -> both + ", so they cannot share a line.");
    }
  }

  void unusedWord(Block block) {
    if (dialect == GcodeDialect.MARLIN) {
      block.use("E");
    }
    if (block.unused == 0) {
      return;
    }
    char letter = Block.firstLetter(block.unused);
    if (flavour.enforces(GcodeDialect.LINUXCNC) || flavour.enforcesGrbl()) {
      findings.fault(
          "unused-word",
          "",
          () ->
              "No code in this line uses "
                  + block.word(letter)
                  + ", so "
                  + dialect
                  + " refuses it.");
    } else {
      findings.warn(
          "unused-word",
          String.valueOf(letter),
          () -> "No code in this line is known to use " + block.word(letter) + ". It is left out.");
    }
  }

  /** Axis words at the start of a program, or after G80, with no G0 to G3. */
  void noMotionMode(boolean afterMoves, int assumed) {
    if (flavour.enforces(GcodeDialect.LINUXCNC) || (flavour.enforcesGrbl() && afterMoves)) {
      findings.faultOnce(
          "motion-mode", "", () -> "The line has axis words, and no G0 to G3 is in force.");
    } else if (dialect != GcodeDialect.FANUC || !afterMoves) {
      findings.warn(
          "motion-mode",
          "",
          () ->
              "The line has axis words, and no G0 to G3 is in force. It is read as "
                  + Block.gName(assumed)
                  + ".");
    }
  }

  void afterEnd() {
    if (flavour.named() && dialect != GcodeDialect.LINUXCNC && dialect != GcodeDialect.FANUC) {
      findings.faultOnce(
          "after-end",
          "",
          () ->
              "This line follows the program's end, so it is not checked, yet "
                  + dialect
                  + " would run it.");
    } else {
      findings.warn(
          "after-end", "", () -> "This line follows the program's end, so it is not read.");
    }
  }

  /**
   * A file that was cut short after a retract looks whole, so the end may be left out only for a
   * controller that needs none. A comment that mentions Grbl is too little to show that.
   */
  void missingEnd(boolean openedByPercent, boolean closedByPercent) {
    boolean marlin = dialect == GcodeDialect.MARLIN && (flavour.named() || !openedByPercent);
    if (marlin || (closedByPercent && !flavour.enforces(GcodeDialect.FANUC))) {
      return;
    }
    String message = "The program has no end: no M2 or M30. The file may have been cut short.";
    if (flavour.enforcesGrbl()) {
      findings.warn("missing-end", "", () -> message);
    } else {
      String advice =
          " Grbl and Marlin need none: for those, name the machine (--machine NAME), or in a cell"
              + " the dialect, as in Preflight.of(GcodeDialect.GRBL, AxisLimits.none()).";
      findings.fault("missing-end", "", () -> flavour.named() ? message : message + advice);
    }
  }
}
