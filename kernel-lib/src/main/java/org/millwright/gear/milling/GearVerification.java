package org.millwright.gear.milling;

import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Scene;
import tech.tablesaw.api.Table;

/** What a program really cuts, from {@link GearVerifier#verify}. */
public final class GearVerification implements Reportable {
  private final DeviationMap map;
  private final Gouge gouge;
  private final List<ToolHit> hits;
  private final GearVerifier.Limits limits;

  GearVerification(DeviationMap map, Gouge gouge, List<ToolHit> hits, GearVerifier.Limits limits) {
    this.map = map;
    this.gouge = gouge;
    this.hits = hits;
    this.limits = limits;
  }

  /** Returns whether nothing hits, and the gouge and the stock are within their limits. */
  public boolean passed() {
    return warnings().isEmpty();
  }

  /**
   * Returns this result if it has passed, so that a notebook can stop before it saves or uploads.
   *
   * @throws RefusalException with the faults, if it has not
   */
  public GearVerification requirePassed() {
    if (!passed()) {
      throw RefusalException.of("program", "The program failed. " + String.join(" ", warnings()));
    }
    return this;
  }

  /** Returns how deep the flutes go into the exact gear, in mm; 0 if they never do. */
  public double maxGouge() {
    return gouge.depth();
  }

  /** Returns the most stock left between the form circle and the tip, in mm. */
  public double flankStock() {
    return map.flankStock();
  }

  /** Returns the most stock left on the fillets and the root, in mm. */
  public double rootStock() {
    return map.rootStock();
  }

  /** Returns one hit for each move that has any, in the order of the program. */
  public List<ToolHit> hits() {
    return hits;
  }

  /** Returns the faults, each as a sentence. */
  public List<String> warnings() {
    List<String> faults = new ArrayList<>();
    for (ToolHit.Kind kind : ToolHit.Kind.values()) {
      List<ToolHit> some = hits.stream().filter(hit -> hit.kind() == kind).toList();
      if (!some.isEmpty()) {
        String more = some.size() == 1 ? "." : ", and in " + (some.size() - 1) + " later moves.";
        faults.add(subject(kind) + " hits the metal" + at(some.get(0).line()) + more);
      }
    }
    if (maxGouge() > limits.gouge()) {
      faults.add(
          "The tool gouges the gear by "
              + microns(maxGouge())
              + at(gouge.line())
              + "; the limit is "
              + microns(limits.gouge())
              + ".");
    }
    if (flankStock() > limits.flank()) {
      faults.add(
          "Up to "
              + microns(flankStock())
              + " of stock is left on a flank; the limit is "
              + microns(limits.flank())
              + ".");
    }
    if (rootStock() > limits.root()) {
      faults.add(
          "Up to "
              + microns(rootStock())
              + " of stock is left in a root; the limit is "
              + microns(limits.root())
              + ".");
    }
    return List.copyOf(faults);
  }

  private static String subject(ToolHit.Kind kind) {
    return switch (kind) {
      case RAPID -> "A rapid";
      case STOPPED_SPINDLE -> "A tool that is not turning clockwise";
      case SHANK -> "The shank";
      case HOLDER -> "The holder";
    };
  }

  private static String at(int line) {
    return line == 0 ? "" : " at line " + line;
  }

  private static String microns(double length) {
    return Numbers.fixed(1000 * length, 1) + " µm";
  }

  /** Returns the summary, with lengths to 0.1 µm. */
  public Facts facts() {
    return map.withResolution(
        Facts.of()
            .with("Deepest gouge", Math.rint(1e4 * maxGouge()) / 10, "µm")
            .with("Most stock on a flank", Math.rint(1e4 * flankStock()) / 10, "µm")
            .with("Most stock in a root", Math.rint(1e4 * rootStock()) / 10, "µm")
            .with("Moves that hit", hits.size(), ""));
  }

  /**
   * Returns a row for each probe of the exact surface: {@code gap} (from 1), {@code x_mm}, {@code
   * y_mm}, {@code z_mm} and {@code deviation_mm}, which is positive for stock.
   */
  public Table deviations() {
    return map.table();
  }

  /** Returns a chart of the deviation across the worst gap, with the limits. */
  public XYChart profileChart() {
    return map.profile(limits.flank(), limits.gouge());
  }

  /** Returns the gear coloured by its deviation, on a scale that spans the flanks' and no more. */
  public Scene scene() {
    return map.scene(Math.max(limits.flank(), Math.max(flankStock(), maxGouge())));
  }

  @Override
  public Report report() {
    return Report.of(passed() ? "The program passes" : "The program fails")
        .withWarnings(warnings())
        .with(facts())
        .with(scene());
  }

  @Override
  public String toString() {
    return (passed() ? "Passed" : "Failed")
        + ": gouge "
        + microns(maxGouge())
        + ", flank stock "
        + microns(flankStock())
        + ", root stock "
        + microns(rootStock())
        + ", "
        + hits.size()
        + " hits";
  }
}
