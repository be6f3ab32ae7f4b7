package org.millwright.economics.turning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.millwright.core.RefusalException;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/**
 * Work materials and their laws, with a shop's own tools and lathes. Each {@code with…} call takes
 * a table of at most 10,000 rows, as {@code readTable} gives it, and what it adds takes the place
 * of anything of the same name. The manual's page on turning sets out the columns.
 */
public final class TurningData implements Reportable {
  private final List<Grade> grades;

  /** A list for each table, the newest first. */
  private final List<List<Finding>> findings;

  private final List<LatheTool> tools;
  private final List<Lathe> lathes;
  private final List<String> warnings;

  TurningData(
      List<Grade> grades,
      List<List<Finding>> findings,
      List<LatheTool> tools,
      List<Lathe> lathes,
      List<String> warnings) {
    this.grades = List.copyOf(grades);
    this.findings = List.copyOf(findings);
    this.tools = List.copyOf(tools);
    this.lathes = List.copyOf(lathes);
    this.warnings = warnings.stream().distinct().toList();
  }

  /** Returns the published materials and laws. It has no tools or lathes: those are a shop's. */
  public static TurningData builtIn() {
    return Published.DATA;
  }

  /**
   * Adds materials: {@code material}, {@code group}, and if known {@code rating_percent}, {@code
   * kc11_n_mm2} with {@code mc}, {@code also_called} and {@code source}.
   */
  public TurningData withMaterials(Table table) {
    List<Grade> added = ShopTables.materials(table, grades);
    List<Grade> all = replaced(added, grades, Grade::name);
    return new TurningData(all, findings, tools, lathes, join(warnings, added.get(0).notes()));
  }

  /**
   * Adds laws of life, force or roughness, in the columns of the dataset {@code turning/laws}. Add
   * the materials and tools that they name first.
   */
  public TurningData withLaws(Table table) {
    List<Finding> added = LawTable.read(table, name -> material(name).name());
    List<String> notes = new ArrayList<>(added.get(0).law().basis().notes());
    List<String> known =
        join(
            Names.toolMaterials(),
            tools.stream().flatMap(tool -> Stream.of(tool.name(), tool.material())).toList());
    added.stream()
        .map(Finding::tool)
        .distinct()
        .filter(tool -> !tool.isEmpty() && known.stream().noneMatch(name -> Names.same(name, tool)))
        .forEach(
            tool ->
                notes.add(
                    "A law is for \""
                        + tool
                        + "\", which is no known tool or tool material; it holds only for a tool of just that name or material."));
    return new TurningData(
        grades, join(List.of(added), findings), tools, lathes, join(warnings, notes));
  }

  /**
   * Adds tools: {@code tool}, {@code material}, and if known {@code edge_cost}, {@code
   * nose_radius_mm}, {@code min_depth_mm}, {@code max_depth_mm}, {@code min_feed_mm_rev}, {@code
   * max_feed_mm_rev}, {@code min_speed_m_min} and {@code max_speed_m_min}.
   */
  public TurningData withTools(Table table) {
    List<LatheTool> added = ShopTables.tools(table);
    return new TurningData(
        grades,
        findings,
        replaced(added, tools, LatheTool::name),
        lathes,
        join(warnings, added.get(0).notes()));
  }

  /**
   * Adds lathes: {@code lathe}, {@code power_kw}, the ranges of spindle and feed or a row for each
   * {@code spindle_step_rpm} and {@code feed_step_mm_rev}, and if known {@code efficiency_percent},
   * {@code max_torque_nm}, {@code max_force_n} and {@code depth_step_mm}.
   */
  public TurningData withLathes(Table table) {
    List<Lathe> added = LatheTable.read(table);
    return new TurningData(
        grades,
        findings,
        tools,
        replaced(added, lathes, Lathe::name),
        join(warnings, added.get(0).notes()));
  }

  /**
   * Returns a material. Case, spacing, a prefix such as AISI and the words of its own group make no
   * difference; an unknown name is refused with the nearest ones.
   */
  public WorkMaterial material(String name) {
    // A spreadsheet may have taken the grade for a number, and saved 1045.0.
    List<String> words =
        Names.words(Names.required("material", name).replaceFirst("^(\\d{3,})[.,]0+$", "$1"));
    String key = String.join("", words);
    Optional<Grade> exact =
        grades.stream()
            .filter(grade -> grade.name().equals(name))
            .findFirst()
            .or(
                () ->
                    grades.stream()
                        .filter(
                            grade ->
                                grade.names().stream()
                                    .anyMatch(known -> Names.key(known).equals(key)))
                        .findFirst());
    List<Grade> found =
        exact
            .map(List::of)
            .orElseGet(() -> grades.stream().filter(grade -> isCalled(grade, words)).toList());
    if (found.size() == 1) {
      return new WorkMaterial(this, found.get(0));
    }
    List<Grade> members =
        found.isEmpty()
            ? grades.stream()
                .filter(grade -> Names.words(grade.group()).containsAll(words))
                .toList()
            : found;
    throw RefusalException.of(
        "material",
        members.isEmpty()
            ? Names.unknown("material", name, grades.stream().map(Grade::name).toList())
                + " A like name need not be a like metal: TurningData.builtIn().materials() lists them all, and withMaterials adds your own."
            : "\""
                + name
                + "\" could be any of "
                + members.stream().map(Grade::name).toList()
                + ". Name one.");
  }

  private static boolean isCalled(Grade grade, List<String> words) {
    List<String> group = Names.words(grade.group());
    String key = Names.key(words, group);
    return !key.isEmpty()
        && grade.names().stream().anyMatch(name -> Names.key(Names.words(name), group).equals(key));
  }

  /** Returns a tool that was added. */
  public LatheTool tool(String name) {
    return find("tool", name, tools, LatheTool::name);
  }

  /** Returns a lathe that was added. */
  public Lathe lathe(String name) {
    return find("lathe", name, lathes, Lathe::name);
  }

  /** Returns the tools that were added. */
  public List<LatheTool> tools() {
    return tools;
  }

  /** Returns the lathes that were added. */
  public List<Lathe> lathes() {
    return lathes;
  }

  /** Returns every material, with its first rating and that rating's source. */
  public Table materials() {
    var rows = Rows.of("Work materials", "material", "group", "rating_percent", "source");
    for (Grade grade : grades) {
      Optional<Grade.Rating> rating = grade.ratings().stream().findFirst();
      rows.add(
          grade.name(),
          grade.group(),
          rating.map(Grade.Rating::percent).orElse(null),
          rating.map(Grade.Rating::source).orElse(""));
    }
    return rows.table();
  }

  /** Returns every law from a test, in metric units, with its range and source. */
  public Table laws() {
    var rows =
        Rows.of(
            "Laws",
            "work",
            "tool",
            "fluid",
            "quantity",
            "unit",
            "criterion",
            "law",
            "tested_over",
            "source");
    for (Finding row : findings.stream().flatMap(List::stream).toList()) {
      Basis basis = row.law().basis();
      rows.add(
          row.work(),
          row.tool(),
          row.fluid(),
          row.quantity().stored,
          row.quantity().unit,
          basis.criterion(),
          row.law().formula(),
          basis.tested().toString(),
          basis.source());
    }
    return rows.table();
  }

  /** Returns what was doubtful in the tables, such as a column that was not read. */
  public List<String> warnings() {
    return warnings;
  }

  /** The newest laws for a tool's own name, or else its material, or else any tool. */
  List<TurningLaw> laws(Grade work, LatheTool tool, Quantity quantity, String... fluids) {
    // A tool that is called "ceramic" but is made of something else must not take alumina's laws.
    boolean ambiguous = Names.toolMaterials().contains(Names.toolMaterial(tool.name()));
    String own = ambiguous ? tool.material() : tool.name();
    for (List<Finding> table : findings) {
      List<Finding> rows =
          table.stream()
              .filter(row -> row.quantity() == quantity && row.work().equals(work.name()))
              .toList();
      for (String name : List.of(own, tool.material(), "")) {
        for (String fluid : fluids) {
          List<TurningLaw> laws =
              rows.stream()
                  .filter(
                      row ->
                          row.fluid().equals(fluid)
                              && (row.tool().equals(name) || Names.same(row.tool(), name)))
                  .map(Finding::law)
                  .toList();
          if (!laws.isEmpty()) {
            return laws;
          }
        }
      }
    }
    return List.of();
  }

  List<Grade> testedGrades() {
    Set<String> names =
        findings.stream().flatMap(List::stream).map(Finding::work).collect(Collectors.toSet());
    return grades.stream().filter(grade -> names.contains(grade.name())).toList();
  }

  List<String> toolsWithLaws() {
    Stream<String> named = findings.stream().flatMap(List::stream).map(Finding::tool);
    return Stream.concat(Names.toolMaterials().stream(), named)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  LatheTool toolOrMaterial(String name) {
    return tools.stream()
        .filter(tool -> Names.same(tool.name(), name))
        .findFirst()
        .orElseGet(() -> LatheTool.of(name));
  }

  private static <T> T find(String kind, String name, List<T> items, Function<T, String> nameOf) {
    Names.required(kind, name);
    return items.stream()
        .filter(item -> Names.same(nameOf.apply(item), name))
        .findFirst()
        .orElseThrow(
            () ->
                RefusalException.of(
                    kind, Names.unknown(kind, name, items.stream().map(nameOf).toList())));
  }

  private static <T> List<T> replaced(List<T> added, List<T> old, Function<T, String> nameOf) {
    Set<String> keys = added.stream().map(nameOf).map(Names::key).collect(Collectors.toSet());
    return join(
        added, old.stream().filter(item -> !keys.contains(Names.key(nameOf.apply(item)))).toList());
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private Facts facts() {
    Facts facts =
        Facts.of()
            .with("Work materials", grades.size(), "")
            .with("Laws from tests", findings.stream().mapToInt(List::size).sum(), "")
            .with("Tool materials", String.join(", ", Names.toolMaterials()));
    if (!tools.isEmpty()) {
      facts =
          facts.with(
              "Tools", tools.stream().map(LatheTool::name).collect(Collectors.joining(", ")));
    }
    return lathes.isEmpty()
        ? facts
        : facts.with("Lathes", lathes.stream().map(Lathe::name).collect(Collectors.joining(", ")));
  }

  @Override
  public Report report() {
    return Report.of("Turning data").withWarnings(warnings).with(facts());
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
