package org.millwright.economics.turning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.millwright.core.RefusalException;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.economics.turning.internal.Edges;
import org.millwright.economics.turning.internal.Limit;
import org.millwright.economics.turning.internal.Measure;
import org.millwright.geometry.Vector2;
import org.millwright.report.Facts;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/**
 * The classroom case: one pass at a given feed, with Taylor's v T<sup>n</sup> = C and no limits but
 * that an edge is changed between parts. For a real lathe, see {@link TurningJob}. Money is in any
 * one currency, and times are in minutes.
 */
public final class TaylorEconomics implements Tabular, Reportable {
  /** Keeps the last part of an edge when an optimal speed is saved with ten digits. */
  private static final double JUST_UNDER = 1 - 1e-9;

  private final double taylorN;
  private final double taylorC;
  private final double diameter;
  private final double length;
  private final double feed;
  private final Shop shop;

  private TaylorEconomics(
      double taylorN, double taylorC, double diameter, double length, double feed, Shop shop) {
    this.taylorN = taylorN;
    this.taylorC = taylorC;
    this.diameter = diameter;
    this.length = length;
    this.feed = feed;
    this.shop = shop;
  }

  /**
   * Starts from Taylor's constants. Every {@code with…} call is then needed.
   *
   * @param taylorN from 0.01 to 0.99
   * @param taylorC the speed at which an edge lasts a minute, from 0.01 to 1,000,000 m/min
   */
  public static TaylorEconomics of(double taylorN, double taylorC) {
    return new TaylorEconomics(0, 0, Double.NaN, Double.NaN, Double.NaN, Shop.EMPTY)
        .withTaylor(taylorN, taylorC);
  }

  /** Returns a copy with other constants, as in {@link #of}. */
  public TaylorEconomics withTaylor(double taylorN, double taylorC) {
    Require.between("taylorN", taylorN, 0.01, 0.99, "");
    Require.between("taylorC", taylorC, 0.01, 1e6, "m/min");
    return new TaylorEconomics(taylorN, taylorC, diameter, length, feed, shop);
  }

  /** Returns a copy for a bar from 0.1 to 10,000 mm across, cut over 0.1 to 100,000 mm. */
  public TaylorEconomics withBar(double diameter, double length) {
    Require.between("diameter", diameter, 0.1, 10_000, "mm");
    Require.between("length", length, 0.1, 100_000, "mm");
    return new TaylorEconomics(taylorN, taylorC, diameter, length, feed, shop);
  }

  /** Returns a copy with a feed from 0.001 to 100 mm/rev. */
  public TaylorEconomics withFeed(double feed) {
    return new TaylorEconomics(
        taylorN, taylorC, diameter, length, Ranges.require("feed", Measure.FEED, feed), shop);
  }

  /** Returns a copy with the minutes to load and unload a part. */
  public TaylorEconomics withHandlingTime(double handlingTime) {
    return with(Shop.Item.HANDLING_TIME, handlingTime);
  }

  /** Returns a copy with the minutes to put in a fresh edge. */
  public TaylorEconomics withToolChangeTime(double toolChangeTime) {
    return with(Shop.Item.TOOL_CHANGE_TIME, toolChangeTime);
  }

  /** Returns a copy with the cost of an hour of the lathe and its operator; above 0. */
  public TaylorEconomics withHourlyRate(double hourlyRate) {
    return with(Shop.Item.HOURLY_RATE, hourlyRate);
  }

  /** Returns a copy with the cost of one edge; 0 or more. */
  public TaylorEconomics withEdgeCost(double edgeCost) {
    return with(Shop.Item.EDGE_COST, edgeCost);
  }

  private TaylorEconomics with(Shop.Item item, double value) {
    return new TaylorEconomics(taylorN, taylorC, diameter, length, feed, shop.with(item, value));
  }

  /**
   * Returns the textbook's speed for least time or least cost, in m/min, at which each edge is used
   * to its very end. It is infinite if a fresh edge takes no time, or costs nothing.
   */
  public double classicalSpeed(TurningObjective objective) {
    return taylorC / Math.pow((1 / taylorN - 1) * edgeMinutes(objective), taylorN);
  }

  /** Returns what a speed in m/min gives, with the parts for each edge rounded down. */
  public TaylorCycle at(double speed) {
    requireAll();
    double parts = Edges.wholeParts(wear(Require.positive("speed", speed, "m/min")));
    if (parts < 1) {
      double most = Numbers.roundDown(speedFor(1), 5);
      throw RefusalException.of(
          "speed",
          "At "
              + Numbers.text(speed, "m/min")
              + " an edge wears out within one part; the speed must be at most "
              + Numbers.text(most, "m/min")
              + ".",
          most);
    }
    return cycle(speed, parts);
  }

  /**
   * Returns the best cycle for least time or least cost with whole parts for each edge. The edge
   * then ends just as a part does, and that number is next to the classical fractional one.
   */
  public TaylorCycle optimum(TurningObjective objective) {
    double classical = classicalSpeed(objective);
    double fewer = Double.isInfinite(classical) ? 1 : Math.max(1, Math.floor(1 / wear(classical)));
    return Stream.of(fewer, fewer + 1)
        .map(parts -> cycle(speedFor(parts) * JUST_UNDER, parts))
        .min(
            Comparator.comparingDouble(
                objective == TurningObjective.LEAST_TIME ? TaylorCycle::time : TaylorCycle::cost))
        .orElseThrow();
  }

  /**
   * Returns the two optima, in the columns {@code objective} ({@code time} and {@code cost}),
   * {@code speed_m_min}, {@code time_min} and {@code cost}.
   */
  @Override
  public Table table() {
    TaylorCycle fast = optimum(TurningObjective.LEAST_TIME);
    TaylorCycle cheap = optimum(TurningObjective.LEAST_COST);
    return Rows.of(
            "Optima with whole parts for each edge", "objective", "speed_m_min", "time_min", "cost")
        .add("time", fast.speed(), fast.time(), fast.cost())
        .add("cost", cheap.speed(), cheap.time(), cheap.cost())
        .table();
  }

  /** Returns the classical speeds, and the parts for each edge at the optima. */
  public Facts facts() {
    Facts facts = Facts.of();
    for (var objective : List.of(TurningObjective.LEAST_TIME, TurningObjective.LEAST_COST)) {
      String name = objective == TurningObjective.LEAST_TIME ? "Least time: " : "Least cost: ";
      double classical = classicalSpeed(objective);
      facts =
          Double.isInfinite(classical)
              ? facts.with(name + "classical speed", "unbounded")
              : facts.with(name + "classical speed", classical, "m/min");
      facts = facts.with(name + "parts for each edge", optimum(objective).partsPerEdge(), "");
      facts = facts.with(name + "tool life", optimum(objective).life(), "min");
    }
    return facts;
  }

  /** Returns what looks wrong in the inputs or the results. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (wear(Math.min(classicalSpeed(TurningObjective.LEAST_TIME), 1e9)) > 1) {
      warnings.add(
          "At the classical speed for least time an edge would not last one part, so that optimum is slower.");
    }
    if (taylorN < 0.05 || taylorN > 0.8) {
      warnings.add(
          "Taylor's n is "
              + Numbers.text(taylorN)
              + "; the handbook's tools have from 0.1 to 0.6.");
    }
    if (feed > 3) {
      warnings.add("The feed is " + Numbers.text(feed, "mm/rev") + ". Is it for each revolution?");
    }
    return List.copyOf(warnings);
  }

  /** Returns the cost of a part against speed, item by item and with whole parts for each edge. */
  public XYChart costChart() {
    double rate = shop.perMinute(Shop.Item.HOURLY_RATE);
    return chart(TurningObjective.LEAST_COST, "Cost of a part", rate, "edges and changes");
  }

  /** Returns the time for a part against speed, item by item and with whole parts for each edge. */
  public XYChart timeChart() {
    return chart(TurningObjective.LEAST_TIME, "Time for a part (min)", 1, "edge changes");
  }

  /** Returns cost and time against speed, with the efficient range between the classical optima. */
  public XYChart speedChart() {
    double low = optimum(TurningObjective.LEAST_COST).speed();
    double high = optimum(TurningObjective.LEAST_TIME).speed();
    return SpeedCurves.of(
            "The efficient range of speed",
            0.7 * low,
            1.25 * high,
            v -> minutes(v, TurningObjective.LEAST_COST, wear(v)),
            v -> minutes(v, TurningObjective.LEAST_TIME, wear(v)),
            v -> wear(v) <= 1 + Limit.SLACK,
            high)
        .chart();
  }

  private XYChart chart(TurningObjective objective, String label, double scale, String edges) {
    double best = optimum(objective).speed();
    double from = 0.5 * best;
    double to = 1.45 * best;
    double edge = edgeMinutes(objective);
    double least = scale * minutes(best, objective, wear(best));
    DoubleUnaryOperator whole =
        v ->
            wear(v) > 1 ? Double.NaN : scale * minutes(v, objective, 1 / Edges.wholeParts(wear(v)));
    return Plot.of(label.replace(" (min)", "") + " against speed", "Speed (m/min)", label)
        .line("total, whole parts", from, to, whole)
        .line("total, classical", from, to, v -> scale * minutes(v, objective, wear(v)))
        .coloured(6)
        .thin()
        .line("cutting", from, to, v -> scale * cutting(v))
        .coloured(1)
        .line(edges, from, to, v -> scale * edge * wear(v))
        .coloured(2)
        .level("handling", scale * shop.of(Shop.Item.HANDLING_TIME))
        .coloured(7)
        .points("optimum", List.of(Vector2.of(best, least)))
        .coloured(3)
        .withYRange(0, 1.8 * least)
        .chart();
  }

  /** Time, or cost in minutes of the lathe. */
  private double minutes(double speed, TurningObjective objective, double edges) {
    return shop.of(Shop.Item.HANDLING_TIME) + cutting(speed) + edgeMinutes(objective) * edges;
  }

  private TaylorCycle cycle(double speed, double parts) {
    return new TaylorCycle(
        speed,
        life(speed),
        parts,
        minutes(speed, TurningObjective.LEAST_TIME, 1 / parts),
        shop.perMinute(Shop.Item.HOURLY_RATE)
            * minutes(speed, TurningObjective.LEAST_COST, 1 / parts));
  }

  /** What a fresh edge is worth, in minutes of the lathe. */
  private double edgeMinutes(TurningObjective objective) {
    requireAll();
    return switch (objective) {
      case LEAST_TIME -> shop.of(Shop.Item.TOOL_CHANGE_TIME);
      case LEAST_COST ->
          shop.changeCost(shop.of(Shop.Item.EDGE_COST)) / shop.perMinute(Shop.Item.HOURLY_RATE);
      case GREATEST_PROFIT_RATE ->
          throw RefusalException.of(
              "objective",
              "The classroom case has no price; use a TurningJob for the greatest profit rate.");
    };
  }

  private double cutting(double speed) {
    return Math.PI * diameter * length / (1000 * speed * feed);
  }

  private double life(double speed) {
    return Math.pow(taylorC / speed, 1 / taylorN);
  }

  private double wear(double speed) {
    return cutting(speed) / life(speed);
  }

  /** The speed at which an edge lasts just so many parts. */
  private double speedFor(double parts) {
    return taylorC * Math.pow(parts * cutting(taylorC), -taylorN / (1 - taylorN));
  }

  private void requireAll() {
    Shop.refuseIfAny(missing());
  }

  private List<String> missing() {
    List<String> missing = new ArrayList<>();
    if (Double.isNaN(diameter)) {
      missing.add("withBar");
    }
    if (Double.isNaN(feed)) {
      missing.add("withFeed");
    }
    missing.addAll(
        shop.missing(
            Shop.Item.HANDLING_TIME,
            Shop.Item.TOOL_CHANGE_TIME,
            Shop.Item.HOURLY_RATE,
            Shop.Item.EDGE_COST));
    return missing;
  }

  @Override
  public Report report() {
    Report report =
        Report.of(
            "Taylor's economics, n = "
                + Numbers.text(taylorN)
                + ", C = "
                + Numbers.text(taylorC, "m/min"));
    return missing().isEmpty()
        ? report.withWarnings(warnings()).with(table()).with(facts())
        : report.withText("Still needed: " + String.join(", ", missing()) + ".");
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
