package org.millwright.machine.gcode;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.Toolpath;

/**
 * Turns G-code back into a {@link Toolpath}, whose moves know their source lines. Cycles become
 * plain moves, and everything is in mm, with a lathe's X as a radius.
 *
 * <p>Offsets that the program sets, and those given here, are added to the positions. Any other is
 * taken as 0, so that with none the toolpath is in the program's own coordinates.
 */
public final class GcodeReader {
  private final Optional<GcodeDialect> dialect;
  private final boolean lathe;
  private final Map<Integer, AxisPosition> workOffsets;
  private final Map<Integer, Double> toolLengths;

  private GcodeReader(
      Optional<GcodeDialect> dialect,
      boolean lathe,
      Map<Integer, AxisPosition> workOffsets,
      Map<Integer, Double> toolLengths) {
    this.dialect = dialect;
    this.lathe = lathe;
    this.workOffsets = Map.copyOf(workOffsets);
    this.toolLengths = Map.copyOf(toolLengths);
  }

  /** Returns a reader that judges the dialect from each program. */
  public static GcodeReader of() {
    return new GcodeReader(Optional.empty(), false, Map.of(), Map.of());
  }

  /** Returns a reader of one dialect. */
  public static GcodeReader of(GcodeDialect dialect) {
    return new GcodeReader(Optional.of(dialect), false, Map.of(), Map.of());
  }

  /**
   * Returns a copy for a lathe, which starts in the ZX plane. On Fanuc, X is then a diameter, U and
   * W are steps, and G98 and G99 choose the feed mode.
   */
  public GcodeReader forLathe() {
    return new GcodeReader(dialect, true, workOffsets, toolLengths);
  }

  /** Returns a copy that knows the origin of G54 to G59 (54 to 59) in machine coordinates. */
  public GcodeReader withWorkOffset(int code, AxisPosition origin) {
    Map<Integer, AxisPosition> all = new HashMap<>(workOffsets);
    all.put(Require.count("code", code, 54, 59), origin);
    return new GcodeReader(dialect, lathe, all, toolLengths);
  }

  /** Returns a copy that adds a tool's length, in mm, to Z while G43 applies it. */
  public GcodeReader withToolLength(int tool, double length) {
    Map<Integer, Double> all = new HashMap<>(toolLengths);
    all.put(
        Require.count("tool", tool, 1, Integer.MAX_VALUE), Require.finite("length", length, "mm"));
    return new GcodeReader(dialect, lathe, workOffsets, all);
  }

  /** Returns the dialect, if one was named. */
  public Optional<GcodeDialect> dialect() {
    return dialect;
  }

  /**
   * Reads a file of up to 2 GB and ten million lines.
   *
   * @throws RefusalException at the first line whose moves cannot be known exactly. {@link
   *     Preflight} lists them all.
   */
  public Toolpath read(Path file) {
    return read(GcodeSource.of(file));
  }

  /** Reads the file of that name, as {@link #read(Path)} does. */
  public Toolpath read(String file) {
    return read(Path.of(file));
  }

  /** Reads a program, as {@link #read(Path)} does a file. */
  public Toolpath read(GcodeProgram program) {
    return suiting(program).read(GcodeSource.of(program));
  }

  private Toolpath read(GcodeSource source) {
    var findings = new Findings(false);
    var sink = new ToolpathSink(this, source);
    Flavour flavour = Interpreter.run(this, source, findings, sink).flavour();
    findings
        .firstUnreadable()
        .ifPresent(
            finding -> {
              throw refusal(source, finding, "");
            });
    findings
        .firstApproximate()
        .ifPresent(
            finding -> {
              throw refusal(
                  source,
                  finding,
                  " To have the path as written, take toolpath() from preflight's result.");
            });
    return sink.toolpath(flavour);
  }

  static RefusalException refusal(GcodeSource source, PreflightFinding finding, String advice) {
    return RefusalException.of(
        source.name(),
        "Line " + finding.line() + " of " + source.name() + ": " + finding.message() + advice);
  }

  /** This reader, with what it was not told filled in from the post that wrote a program. */
  GcodeReader suiting(GcodeProgram program) {
    GcodeReader own = program.reader();
    return new GcodeReader(dialect.or(own::dialect), lathe || own.lathe, workOffsets, toolLengths);
  }

  boolean isLathe() {
    return lathe;
  }

  Map<Integer, AxisPosition> workOffsets() {
    return workOffsets;
  }

  Map<Integer, Double> toolLengths() {
    return toolLengths;
  }

  @Override
  public String toString() {
    return "Reader of "
        + dialect.map(GcodeDialect::toString).orElse("any")
        + (lathe ? " lathe" : "")
        + " G-code";
  }
}
