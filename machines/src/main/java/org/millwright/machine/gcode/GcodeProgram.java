package org.millwright.machine.gcode;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.millwright.core.Savable;
import org.millwright.core.internal.AtomicFile;
import org.millwright.core.internal.Extensions;
import org.millwright.data.internal.TextFile;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.Toolpath;
import org.millwright.report.Report;
import org.millwright.report.Reportable;

/** A program's text, as posted or as read from a file. Its lines end with LF. */
public final class GcodeProgram implements Savable, Reportable {
  static final int MAX_MEGABYTES = 256;

  private static final int SHOWN_HEAD = 16;
  private static final int SHOWN_TAIL = 5;

  private final String title;
  private final String text;
  private final GcodeReader reader;
  private final List<String> warnings;

  GcodeProgram(String title, String text, GcodeReader reader, List<String> warnings) {
    this.title = title.isBlank() ? "G-code" : title;
    this.text = text;
    this.reader = reader;
    this.warnings = warnings;
  }

  /** Returns the program with this text, in no stated dialect. */
  public static GcodeProgram of(String text) {
    return named("", text);
  }

  /**
   * Reads a file of up to 256 MB, in any Unicode encoding or code page. {@link Preflight} and
   * {@link GcodeReader} take larger ones, since they do not keep the text.
   */
  public static GcodeProgram read(Path file) {
    String name = String.valueOf(file.getFileName());
    return named(name, GcodeSource.decode(name, TextFile.bytes(file, MAX_MEGABYTES)));
  }

  private static GcodeProgram named(String title, String text) {
    String clean =
        text.replace("\uFEFF", "").replace("\u001A", "").replace("\r\n", "\n").replace('\r', '\n');
    return new GcodeProgram(
        title,
        clean.isEmpty() || clean.endsWith("\n") ? clean : clean + "\n",
        GcodeReader.of(),
        List.of());
  }

  /** Reads the file of that name, as {@link #read(Path)} does. */
  public static GcodeProgram read(String file) {
    return read(Path.of(file));
  }

  /** Returns the whole text. */
  public String text() {
    return text;
  }

  /** Returns the lines, without their ends. Line 1 is at index 0. */
  public List<String> lines() {
    return text.lines().toList();
  }

  /** Returns the dialect that it was posted for, if a built-in post wrote it. */
  public Optional<GcodeDialect> dialect() {
    return reader.dialect();
  }

  /** Returns whether a built-in post wrote it for a lathe, with X as a diameter. */
  public boolean isForLathe() {
    return reader.isLathe();
  }

  /** Returns what the post had to warn of. */
  public List<String> warnings() {
    return warnings;
  }

  /** Reads the text back, as {@link GcodeReader#read(GcodeProgram)} does, in its own dialect. */
  public Toolpath toolpath() {
    return reader.read(this);
  }

  /** Preflights the text against its own dialect, with no machine's limits. */
  public GcodeCheck check() {
    return Preflight.of(reader, AxisLimits.none()).check(this);
  }

  String title() {
    return title;
  }

  GcodeReader reader() {
    return reader;
  }

  /**
   * Writes the text in UTF-8, to a name that ends as a G-code file's does, such as {@code .ngc} or
   * {@code .nc}.
   */
  @Override
  public Path save(Path file) {
    Extensions.require(
        file, "G-code", "ngc", "nc", "gcode", "gco", "gc", "g", "tap", "cnc", "eia", "iso", "txt");
    return AtomicFile.writeText(file, out -> out.write(text));
  }

  @Override
  public Report report() {
    GcodeCheck result = check();
    Report report =
        Report.of(title)
            .withWarnings(warnings)
            .withWarnings(result.warnings())
            .with(result.facts());
    return result.withPicture(report).withListing(excerpt());
  }

  private String excerpt() {
    long count = text.lines().count();
    if (count <= SHOWN_HEAD + SHOWN_TAIL + 1) {
      return text.stripTrailing();
    }
    return text.lines().limit(SHOWN_HEAD).collect(Collectors.joining("\n"))
        + "\n… "
        + (count - SHOWN_HEAD - SHOWN_TAIL)
        + " more lines …\n"
        + text.lines().skip(count - SHOWN_TAIL).collect(Collectors.joining("\n"));
  }

  @Override
  public String toString() {
    return title
        + ": "
        + text.lines().count()
        + " lines"
        + dialect().map(name -> " for " + name).orElse("");
  }
}
