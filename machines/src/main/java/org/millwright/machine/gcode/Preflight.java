package org.millwright.machine.gcode;

import java.nio.file.Path;
import org.millwright.core.RefusalException;
import org.millwright.motion.AxisLimits;

/**
 * Checks a program before it runs: its syntax, feeds, arcs and end, and against a machine its
 * dialect, line lengths, axes, travels and speeds. It streams, so memory does not grow with the
 * file.
 */
public final class Preflight {
  private final GcodeReader reader;
  private final AxisLimits limits;

  private Preflight(GcodeReader reader, AxisLimits limits) {
    this.reader = reader;
    this.limits = limits;
  }

  /** Returns a check of the file alone, for no particular machine. */
  public static Preflight of() {
    return of(GcodeReader.of(), AxisLimits.none());
  }

  /**
   * Returns a check against a machine whose work offsets are 0. Limits that list no axis allow all.
   */
  public static Preflight of(GcodeDialect dialect, AxisLimits limits) {
    return of(GcodeReader.of(dialect), limits);
  }

  /**
   * Returns a check with a reader that may know offsets and tool lengths. Travels are in machine
   * coordinates.
   */
  public static Preflight of(GcodeReader reader, AxisLimits limits) {
    return new Preflight(reader, limits);
  }

  /**
   * Checks a file. What is wrong with its content is in the result.
   *
   * @throws RefusalException if it cannot be read, is not text, is over 2 GB, or has a line over
   *     65,536 characters
   */
  public GcodeCheck check(Path file) {
    return check(GcodeSource.of(file));
  }

  /** Checks the file of that name, as {@link #check(Path)} does. */
  public GcodeCheck check(String file) {
    return check(Path.of(file));
  }

  /** Checks a program, as {@link #check(Path)} does a file. */
  public GcodeCheck check(GcodeProgram program) {
    return check(reader.suiting(program), GcodeSource.of(program));
  }

  GcodeCheck check(GcodeSource source) {
    return check(reader, source);
  }

  private GcodeCheck check(GcodeReader chosen, GcodeSource source) {
    var findings = new Findings(LimitCheck.hasTravel(limits));
    var totals = new Totals(limits, new LimitCheck(limits, findings));
    Interpreter.Outcome outcome = Interpreter.run(chosen, source, findings, totals);
    totals.finish();
    return new GcodeCheck(chosen, source, outcome, findings, totals);
  }

  @Override
  public String toString() {
    return "Preflight for "
        + reader.dialect().map(GcodeDialect::toString).orElse("any controller")
        + (limits.axes().isEmpty() ? "" : ", on " + limits.axes());
  }
}
