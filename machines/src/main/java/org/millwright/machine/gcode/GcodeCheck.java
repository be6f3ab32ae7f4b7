package org.millwright.machine.gcode;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.Toolpath;
import org.millwright.motion.internal.AxisSets;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import org.millwright.report.Scene;
import tech.tablesaw.api.Table;

/**
 * What {@link Preflight} found, with the program's lengths, extents and time. After a line that
 * could not be read, those figures cover only the rest; see {@link #isComplete()}.
 */
public final class GcodeCheck implements Reportable, Tabular {
  private final GcodeReader reader;
  private final GcodeSource source;
  private final Interpreter.Outcome outcome;
  private final List<PreflightFinding> findings;
  private final Optional<PreflightFinding> unreadable;
  private final Totals totals;

  GcodeCheck(
      GcodeReader reader,
      GcodeSource source,
      Interpreter.Outcome outcome,
      Findings findings,
      Totals totals) {
    this.reader = reader;
    this.source = source;
    this.outcome = outcome;
    this.findings = findings.list();
    this.unreadable = findings.firstUnreadable();
    this.totals = totals;
  }

  /** Returns whether there is no fault. There may be warnings. */
  public boolean passed() {
    return findings.stream().noneMatch(PreflightFinding::isFault);
  }

  /**
   * Returns whether every line was understood, so that the figures are those of the whole program.
   */
  public boolean isComplete() {
    return unreadable.isEmpty();
  }

  /**
   * Returns the findings by line. Of many alike, the first few are listed and the rest are counted.
   */
  public List<PreflightFinding> findings() {
    return findings;
  }

  /** Returns every finding as a sentence with its line, faults included. */
  public List<String> warnings() {
    return findings.stream().map(PreflightFinding::toString).toList();
  }

  /** Returns the number of lines. */
  public int lineCount() {
    return outcome.lines();
  }

  /** Returns the XYZ length of the feed moves, in mm. */
  public double cutLength() {
    return totals.cutLength;
  }

  /** Returns the XYZ length of the rapids, in mm. */
  public double rapidLength() {
    return totals.rapidLength;
  }

  /**
   * Returns the running time in seconds. Rapids count if the axes' speeds are known, and
   * acceleration if that is. Tool changes, homing and pauses do not.
   */
  public double seconds() {
    return totals.seconds();
  }

  /** Returns the lowest coordinate of each axis that moves, arcs' extremes included. */
  public AxisPosition min() {
    return ToolpathSink.position(totals.min, totals.axes);
  }

  /** Returns the highest coordinate of each axis that moves, arcs' extremes included. */
  public AxisPosition max() {
    return ToolpathSink.position(totals.max, totals.axes);
  }

  /**
   * Returns the last position in work coordinates, unless homing or an unread line leaves it in
   * doubt.
   */
  public Optional<AxisPosition> end() {
    return outcome.end();
  }

  /**
   * Reads the program again, into a toolpath. Where a finding says that the path is approximate,
   * such as under cutter compensation, this is the path as written.
   *
   * @throws RefusalException if a line was not understood, or the file has changed
   */
  public Toolpath toolpath() {
    unreadable.ifPresent(
        finding -> {
          throw GcodeReader.refusal(source, finding, "");
        });
    return again(new ToolpathSink(reader, source)).toolpath(outcome.flavour());
  }

  /** Returns a chart of the cuts and rapids, in the two axes that show the most. */
  public XYChart chart() {
    return picture().chart();
  }

  /** Returns the XYZ path of the cuts and rapids in 3D. */
  public Scene scene() {
    return picture().scene();
  }

  /** Returns the summary. */
  public Facts facts() {
    long faults = findings.stream().filter(PreflightFinding::isFault).count();
    Facts facts =
        Facts.of()
            .with(
                "Preflight", faults == 0 ? "passed" : faults + (faults == 1 ? " fault" : " faults"))
            .with("Dialect", outcome.flavour().description())
            .with("Lines", lineCount(), "");
    if (!isComplete()) {
      facts = facts.with("Figures", "partial, as some lines were not understood");
    }
    facts =
        facts
            .with("Cut length", cutLength(), "mm")
            .with("Rapid length", rapidLength(), "mm")
            .with("Time", seconds(), "s")
            .with("Time counts", totals.timeBasis());
    for (Axis axis : AxisSets.of(totals.axes)) {
      facts =
          facts.with(
              axis.name(),
              Numbers.text(BlockWriter.rounded(totals.min[axis.index()], 4))
                  + " to "
                  + Numbers.text(BlockWriter.rounded(totals.max[axis.index()], 4), axis.unit()));
    }
    return totals.tools.isEmpty()
        ? facts
        : facts.with(
            "Tools", totals.tools.stream().map(String::valueOf).collect(Collectors.joining(", ")));
  }

  /**
   * Returns the findings, in the columns {@code line}, {@code severity}, {@code code} and {@code
   * message}.
   */
  @Override
  public Table table() {
    var rows = Rows.of("Findings", "line", "severity", "code", "message");
    findings.forEach(
        finding ->
            rows.add(
                finding.line(),
                PreflightJson.severity(finding),
                finding.code(),
                finding.message()));
    return rows.table();
  }

  /** Returns everything as a JSON object in ASCII, as {@code millwright check --json} prints it. */
  public String json() {
    return PreflightJson.of(source.name(), outcome.flavour(), this, totals);
  }

  @Override
  public Report report() {
    return withPicture(
        Report.of("Preflight of " + source.name()).withWarnings(warnings()).with(facts()));
  }

  Report withPicture(Report report) {
    return totals.moves == 0 ? report : picture().addTo(report);
  }

  private Backplot picture() {
    return again(new Backplot(totals, outcome.flavour().is(GcodeDialect.MARLIN)));
  }

  private <T extends Motion.Sink> T again(T sink) {
    if (Interpreter.run(reader, source, new Findings(false), sink).checksum()
        != outcome.checksum()) {
      throw RefusalException.of(
          source.name(), source.name() + " has changed since it was checked. Check it again.");
    }
    return sink;
  }

  /** Returns the summary and the findings as plain text. */
  @Override
  public String toString() {
    return Stream.concat(Stream.of(source.name(), facts().toString()), warnings().stream())
        .collect(Collectors.joining("\n"));
  }
}
