package org.millwright.economics.turning;

import java.util.ArrayList;
import java.util.List;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** A material to be turned, with the laws of the {@link TurningData} that it came from. */
public final class WorkMaterial implements Reportable {
  private final TurningData data;
  private final Grade grade;

  WorkMaterial(TurningData data, Grade grade) {
    this.data = data;
    this.grade = grade;
  }

  /** Returns a built-in material by a name such as "1045", "AISI 1045" or "stainless 316L". */
  public static WorkMaterial named(String name) {
    return TurningData.builtIn().material(name);
  }

  /** Returns its usual name. */
  public String name() {
    return grade.name();
  }

  /** Returns its group, such as "alloy steel". */
  public String group() {
    return grade.group();
  }

  /** Returns each source's machinability rating, as a percentage of AISI 1112. */
  public Table ratings() {
    var rows = Rows.of("Machinability of " + name(), "rating_percent", "listed_as", "source");
    grade
        .ratings()
        .forEach(rating -> rows.add(rating.percent(), rating.printedName(), rating.source()));
    return rows.table();
  }

  /** Returns a copy whose estimates use this rating, above 5 and up to 2000% of AISI 1112. */
  public WorkMaterial withRating(double percent) {
    Grade.Rating rating =
        grade.ratings().stream()
            .filter(known -> known.percent() == percent)
            .findFirst()
            .orElseGet(() -> new Grade.Rating(requireRating(percent), name(), "your own"));
    return new WorkMaterial(data, grade.with(rating));
  }

  static double requireRating(double percent) {
    if (!(percent > 5 && percent <= 2000)) {
      throw RefusalException.of(
          "rating",
          "The rating is "
              + Numbers.text(percent)
              + "; it must be a percentage of AISI 1112 above 5 and up to 2000, such as 55 for 0.55.");
    }
    return percent;
  }

  /**
   * Returns the laws for cutting it dry with a tool material, such as "carbide", or a tool's name.
   *
   * @throws RefusalException if they have no basis or do not suit; it lists the pairs that exist
   */
  public TurningPair dry(String tool) {
    return pair(data.toolOrMaterial(tool), false);
  }

  /** As {@link #dry}, with a water-miscible fluid. */
  public TurningPair wet(String tool) {
    return pair(data.toolOrMaterial(tool), true);
  }

  /** Returns each tool and fluid for which there is a tool life, and whether it is an estimate. */
  public Table pairs() {
    var rows = Rows.of("Tools for " + name(), "tool", "fluid", "basis", "life_min", "source");
    for (String tool : data.toolsWithLaws()) {
      for (boolean wet : new boolean[] {false, true}) {
        List<TurningLaw> laws = estimator(data.toolOrMaterial(tool), wet).life();
        if (!laws.isEmpty()) {
          rows.add(
              tool,
              wet ? Finding.WET : Finding.DRY,
              laws.get(0).isEstimate() ? "estimate" : "tested",
              Modelled.of(Quantity.LIFE, ShortestLife.of(laws)).formula(),
              laws.get(0).source());
        }
      }
    }
    return rows.table();
  }

  Estimator estimator(LatheTool tool, boolean wet) {
    return new Estimator(data, grade, tool, wet);
  }

  List<String> notes() {
    return grade.notes();
  }

  TurningPair pair(LatheTool tool, boolean wet) {
    Estimator estimator = estimator(tool, wet);
    List<TurningLaw> lives = estimator.life();
    String title = name() + " with " + tool.name() + ", " + (wet ? Finding.WET : Finding.DRY);
    if (!lives.isEmpty()) {
      return new TurningPair(title, lives, estimator);
    }
    List<String> pairs = new ArrayList<>();
    for (Row row : pairs()) {
      pairs.add(
          row.getString("tool")
              + " "
              + row.getString("fluid")
              + " ("
              + row.getString("basis")
              + ")");
    }
    throw RefusalException.of(
        "tool",
        estimator
                .unsuitable()
                .map(
                    reason ->
                        title
                            + ", is unsuitable by Millwright's own rule of thumb: "
                            + reason
                            + ".")
                .orElse("There is no basis for the tool life of " + title + ".")
            + (pairs.isEmpty()
                ? " No pair exists for it."
                : " The pairs that exist are: " + String.join(", ", pairs) + ".")
            + " You can add a law with TurningData.withLaws, or give a job one with withLifeModel.");
  }

  @Override
  public Report report() {
    return Report.of(toString()).withWarnings(notes()).with(ratings()).with(pairs());
  }

  @Override
  public String toString() {
    return name() + " (" + group() + ")";
  }
}
