package org.millwright.economics.turning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.economics.turning.internal.Edges;
import org.millwright.economics.turning.internal.Limit;
import org.millwright.economics.turning.internal.Measure;
import org.millwright.economics.turning.internal.Optimiser;
import org.millwright.economics.turning.internal.Problem;
import org.millwright.motion.Toolpath;
import org.millwright.report.Facts;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/** The passes chosen for a job, with their time and cost, and the reasons for them. */
public final class TurningPlan implements Tabular, Reportable {

  private final Schedule schedule;
  private final @Nullable TurningObjective objective;
  private final double money;
  private final double minutes;
  private final double doubt;

  /** The plan minimises money × cost + minutes × time; one with no objective is a compromise. */
  TurningPlan(
      Schedule schedule,
      @Nullable TurningObjective objective,
      double money,
      double minutes,
      double doubt) {
    this.schedule = schedule;
    this.objective = objective;
    this.money = money;
    this.minutes = minutes;
    this.doubt = doubt;
  }

  /** Returns the passes in order. The last one finishes. */
  public List<TurningPass> passes() {
    return schedule.passes();
  }

  /** Returns the minutes for each part, with handling and its share of edge changes. */
  public double time() {
    return schedule.time();
  }

  /** Returns the cost of each part, without its material. */
  public double cost() {
    return schedule.cost();
  }

  /** Returns the profit for each hour. The job needs a price. */
  public double profitRate() {
    Shop shop = schedule.setup.order().shop;
    Shop.refuseIfAny(shop.missing(Shop.Item.PRICE));
    return 60 * (shop.of(Shop.Item.PRICE) - cost()) / time();
  }

  /** Returns the roughing edges used for each part: 0.25 if one makes four parts. */
  public double roughingEdges() {
    return schedule.roughingEdges.perPart();
  }

  /** Returns the finishing edges used for each part, which is at most 1. */
  public double finishingEdges() {
    return schedule.finishingEdges.perPart();
  }

  /** Returns the Ra of the last pass in µm, if it has a model or the tool a nose radius. */
  public OptionalDouble roughness() {
    double roughness = schedule.measure(Measure.ROUGHNESS, schedule.cuts.size() - 1);
    return Double.isNaN(roughness) ? OptionalDouble.empty() : OptionalDouble.of(roughness);
  }

  /** Returns whether tool life, force or roughness rests on an estimate. */
  public boolean isEstimate() {
    return schedule.models().stream().anyMatch(Modelled::isEstimate);
  }

  /** Returns the estimates, the departures from tested ranges, and the inputs that look wrong. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(Cautions.of(schedule));
    double share = doubt / (money * cost() + minutes * time());
    if (share > 1e-6) {
      warnings.add(
          "There were too many combinations of steps to try them all. The best is at most "
              + Numbers.text(Numbers.roundUp(100 * share, 2))
              + "% better than this plan.");
    }
    return List.copyOf(warnings);
  }

  /** Returns the names of the limits that the plan is right at. */
  public List<String> bindingLimits() {
    return schedule.setup.problem().limits().stream()
        .filter(schedule::isAt)
        .map(Limit::name)
        .toList();
  }

  /**
   * Returns each limit, the plan's nearest value to it, and what planning again saves with that
   * limit alone eased by 10%, or with a fixed variable or the lathe's steps set free. The greatest
   * gain is first. With steps, a limit that the plan is not at can still be worth easing. A saving
   * is blank where your own model fails beyond the limit.
   */
  public Table limits() {
    return new Easing(this, schedule).table();
  }

  /** The plan for the same aim under other limits, if there is one. */
  Optional<TurningPlan> replanned(Problem problem) {
    var planner = new Planner(schedule.setup.with(problem));
    return objective == null ? planner.solve(money, minutes, null) : planner.attempt(objective);
  }

  /** How much better another plan is for this one's objective, as a share. */
  double gain(TurningPlan other) {
    if (objective == TurningObjective.GREATEST_PROFIT_RATE) {
      return (other.profitRate() - profitRate()) / Math.max(profitRate(), Double.MIN_NORMAL);
    }
    return 1
        - (money * other.cost() + minutes * other.time()) / (money * cost() + minutes * time());
  }

  /** Returns the summary. */
  public Facts facts() {
    Facts facts = Facts.of().with("Time", time(), "min").with("Cost", cost(), "");
    if (hasPrice()) {
      facts = facts.with("Profit rate", profitRate(), "per hour");
    }
    facts = facts.with("Passes", schedule.cuts.size(), "");
    if (schedule.cuts.size() > 1) {
      facts = facts.with("Change the roughing edge", when(schedule.roughingEdges));
    }
    facts = facts.with("Change the finishing edge", when(schedule.finishingEdges));
    if (roughness().isPresent()) {
      facts = facts.with("Roughness", roughness().getAsDouble(), "µm");
    }
    double step = Optimiser.depthStep(schedule.setup.problem());
    facts = step > 0 ? facts.with("Depth step", step, "mm") : facts;
    List<String> binding = bindingLimits();
    return facts
        .with("At the limit", binding.isEmpty() ? "none" : String.join("; ", binding))
        .with("Basis", basis());
  }

  boolean hasPrice() {
    return schedule.setup.order().shop.has(Shop.Item.PRICE);
  }

  static String when(Edges edges) {
    if (edges.changes().isEmpty()) {
      double parts = Math.rint(1 / edges.perPart());
      return parts == 1 ? "after every part" : "after every " + Numbers.text(parts) + " parts";
    }
    return "after every part, and before pass "
        + edges.changes().stream()
            .map(pass -> String.valueOf(pass + 1))
            .collect(Collectors.joining(", "));
  }

  /** Which quantities are estimates, in a few words. */
  String basis() {
    return isEstimate()
        ? schedule.models().stream()
            .filter(Modelled::isEstimate)
            .map(model -> model.quantity().label)
            .distinct()
            .collect(Collectors.joining(", ", "estimated ", ""))
        : "no estimates";
  }

  /** Returns a row for each pass. Its last column names what is estimated for that pass. */
  @Override
  public Table table() {
    var rows =
        Rows.of(
            "Passes",
            "pass",
            "diameter_mm",
            "depth_mm",
            "speed_m_min",
            "spindle_rpm",
            "feed_mm_rev",
            "time_min",
            "life_min",
            "force_n",
            "power_kw",
            "torque_nm",
            "estimated");
    int number = 0;
    for (TurningPass pass : passes()) {
      String estimated =
          schedule.setup.station(pass.finishing()).models().stream()
              .filter(Modelled::isEstimate)
              .map(model -> model.quantity().stored)
              .collect(Collectors.joining(", "));
      rows.add(
          ++number,
          pass.diameter(),
          pass.depth(),
          pass.speed(),
          pass.spindle(),
          pass.feed(),
          pass.time(),
          pass.life(),
          pass.force(),
          pass.power(),
          pass.torque(),
          estimated);
    }
    return rows.table();
  }

  /** Returns where the time and the cost of a part go. */
  public Table breakdown() {
    var rows = Rows.of("Breakdown" + mark(), "item", "time_min", "cost", "cost_percent");
    schedule.shares.forEach(
        share -> rows.add(share.name(), share.time(), share.cost(), 100 * share.cost() / cost()));
    return rows.table();
  }

  /** Returns the cost of a part, item by item. */
  public CategoryChart breakdownChart() {
    Table table = breakdown().selectColumns("item", "cost");
    table.column(0).setName("Item");
    return Plot.bars("Where the cost goes" + mark(), "Cost of a part", table);
  }

  /** Returns the passes in a half section of the bar. */
  public XYChart passChart() {
    return new PassCharts(schedule, 0, mark()).section();
  }

  /**
   * Returns cost and time against the speed of one pass, with all else as planned, and the
   * efficient range between their least values. The curves let that pass use an edge to its end.
   *
   * @param pass counted from 1
   */
  public XYChart speedChart(int pass) {
    return charts(pass).speed();
  }

  /**
   * Returns the speeds and feeds that one pass may use at its depth, with the limits around them
   * and contours of a part's cost, which let that pass use an edge to its end.
   *
   * @param pass counted from 1
   */
  public XYChart regionChart(int pass) {
    return charts(pass).region();
  }

  private PassCharts charts(int pass) {
    return new PassCharts(
        schedule, Require.count("pass", pass, 1, schedule.cuts.size()) - 1, mark());
  }

  /**
   * Returns the moves for one part. Z is 0 at the face and negative into the bar, and X is a
   * radius. It pauses wherever an edge is to be changed within the part.
   */
  public Toolpath toolpath() {
    return LatheMoves.of(schedule, title(), warnings());
  }

  /** Returns a sheet for the operator, with the source of each law. Save it as .html to print. */
  public Report setUpSheet() {
    Order order = schedule.setup.order();
    var rows =
        Rows.of(
            "Settings",
            "pass",
            "tool",
            "turn_to_diameter_mm",
            "depth_mm",
            "spindle_rpm",
            "feed_mm_rev",
            "speed_m_min",
            "time_min",
            "power_kw",
            "note");
    int number = 0;
    for (TurningPass pass : passes()) {
      rows.add(
          ++number,
          "T" + (pass.finishing() ? order.finishingNumber : order.roughingNumber),
          pass.diameter() - 2 * pass.depth(),
          pass.depth(),
          pass.spindle(),
          pass.feed(),
          pass.speed(),
          pass.time(),
          pass.power(),
          pass.freshEdge() ? "fresh edge first" : "");
    }
    return Report.of("Set-up sheet: " + title())
        .withWarnings(warnings())
        .with(order.facts())
        .with(rows.table())
        .with(facts())
        .with(passChart())
        .with(breakdown())
        .with(Modelled.table("Laws used", schedule.models()));
  }

  String mark() {
    return isEstimate() ? " (estimate)" : "";
  }

  private String title() {
    String aim =
        objective == null
            ? "a balance of time and cost"
            : objective.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return schedule.setup.order().title() + ", for " + aim;
  }

  @Override
  public Report report() {
    return Report.of(title())
        .withWarnings(warnings())
        .with(facts())
        .with(table())
        .with(passChart());
  }

  @Override
  public String toString() {
    return Report.of(title()).withWarnings(warnings()).with(facts()).with(table()).toString();
  }
}
