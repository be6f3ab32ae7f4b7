package org.millwright.economics.turning;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.knowm.xchart.XYChart;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.core.internal.Require;
import org.millwright.geometry.Vector2;
import org.millwright.report.Facts;
import org.millwright.report.Plot;
import org.millwright.report.Report;
import org.millwright.report.Reportable;

/**
 * The best speed, and the best age at which to change an edge, when life is random and a failure in
 * the cut costs extra (Iakovou, Ip and Koulamas, 1996). Life is Erlang of order r, with the mean
 * that Taylor's v T<sup>n</sup> = C gives. Cost is for each km of cutting path. Money is in any one
 * currency, and times are in minutes.
 */
public final class RandomToolLife implements Reportable {
  private static final int MOST_ORDER = 1000;
  private static final int MOST_EDGES = 10_000_000;

  private final double taylorN;
  private final double taylorC;
  private final int order;
  private final Shop shop;

  private RandomToolLife(double taylorN, double taylorC, int order, Shop shop) {
    this.taylorN = taylorN;
    this.taylorC = taylorC;
    this.order = order;
    this.shop = shop;
  }

  /**
   * Starts a model. The rate, the tool-change time and both costs are then needed.
   *
   * @param taylorN from 0.01 to 0.99
   * @param taylorC the speed at which an edge lasts a minute on average, in m/min
   * @param order r, from 1 to 1000: life's standard deviation is its mean divided by √r
   */
  public static RandomToolLife of(double taylorN, double taylorC, int order) {
    Require.between("taylorN", taylorN, 0.01, 0.99, "");
    Require.positive("taylorC", taylorC, "m/min");
    return new RandomToolLife(taylorN, taylorC, 1, Shop.EMPTY).withOrder(order);
  }

  /** Returns a copy with another order, from 1 to 1000. */
  public RandomToolLife withOrder(int order) {
    return new RandomToolLife(taylorN, taylorC, Require.count("order", order, 1, MOST_ORDER), shop);
  }

  /** Returns a copy with the cost of an hour of the lathe and its operator; above 0. */
  public RandomToolLife withHourlyRate(double hourlyRate) {
    return with(Shop.Item.HOURLY_RATE, hourlyRate);
  }

  /** Returns a copy with the minutes to put in a fresh edge. */
  public RandomToolLife withToolChangeTime(double toolChangeTime) {
    return with(Shop.Item.TOOL_CHANGE_TIME, toolChangeTime);
  }

  /** Returns a copy with the cost of one edge; 0 or more. */
  public RandomToolLife withEdgeCost(double edgeCost) {
    return with(Shop.Item.EDGE_COST, edgeCost);
  }

  /** Returns a copy with the extra cost of an edge that fails in the cut; 0 or more. */
  public RandomToolLife withBreakageCost(double breakageCost) {
    return with(Shop.Item.BREAKAGE_COST, breakageCost);
  }

  private RandomToolLife with(Shop.Item item, double value) {
    return new RandomToolLife(taylorN, taylorC, order, shop.with(item, value));
  }

  /** Returns the speed of least expected cost, in m/min. */
  public double speed() {
    return taylorC * Math.pow(bestRate() / order, taylorN);
  }

  /** Returns the minutes of cutting after which to change an edge; infinite to let it fail. */
  public double replacementTime() {
    return bestAge() / bestRate();
  }

  /** Returns the least expected cost of a km of cutting path. */
  public double cost() {
    return cost(speed(), replacementTime());
  }

  /**
   * Returns the expected cost of a km of cutting path under any policy.
   *
   * @param speed in m/min
   * @param replacementTime in minutes of cutting; infinite to run every edge until it fails
   */
  public double cost(double speed, double replacementTime) {
    double rate = rate(speed);
    return 1000
        * (shop.perMinute(Shop.Item.HOURLY_RATE)
            + rate * costPerStage(rate * requireAge(replacementTime)))
        / speed;
  }

  /**
   * Runs edges with random lives under a policy, as {@link #cost(double, double)} takes it, and
   * returns the "Cost" of a km, its "Standard error", and the "Failures" in percent.
   *
   * @param edges from 100 to ten million
   * @param seed the same seed gives the same result
   */
  public Facts simulate(double speed, double replacementTime, int edges, long seed) {
    double change = changeCost();
    requireAge(replacementTime);
    var lives = new GammaDistribution(new Well19937c(seed), order, 1 / rate(speed));
    var line = new SimpleRegression();
    double minutes = 0;
    double spent = 0;
    int failures = 0;
    try (var progress =
        Progress.start("Wearing out edges", Require.count("edges", edges, 100, MOST_EDGES))) {
      for (int edge = 0; edge < edges; edge++) {
        double life = lives.sample();
        boolean failed = life < replacementTime;
        double cost = change + (failed ? shop.of(Shop.Item.BREAKAGE_COST) : 0);
        line.addData(Math.min(life, replacementTime), cost);
        minutes += Math.min(life, replacementTime);
        spent += cost;
        failures += failed ? 1 : 0;
        progress.step();
      }
    }
    // The error of a ratio of sums comes from the scatter of cost - ratio × minutes.
    double ratio = spent / minutes;
    double scatter =
        line.getTotalSumSquares()
            - 2 * ratio * line.getSumOfCrossProducts()
            + ratio * ratio * line.getXSumSquares();
    return Facts.of()
        .with("Cost", 1000 * (shop.perMinute(Shop.Item.HOURLY_RATE) + ratio) / speed, "per km")
        .with("Standard error", 1000 * Math.sqrt(Math.max(0, scatter)) / minutes / speed, "per km")
        .with("Failures", 100.0 * failures / edges, "%");
  }

  /** Returns the best policy, and what it saves on running every edge until it fails. */
  public Facts facts() {
    double age = bestAge();
    Facts facts =
        Facts.of().with("Speed", speed(), "m/min").with("Mean life", order / bestRate(), "min");
    facts =
        Double.isInfinite(age)
            ? facts.with("Replacement time", "only on failure")
            : facts.with("Replacement time", replacementTime(), "min");
    double failing = taylorC * Math.pow(rateFor(Double.POSITIVE_INFINITY) / order, taylorN);
    return facts
        .with("Failures", 100 * failed(order, age), "%")
        .with("Cost", cost(), "per km")
        .with("Least cost if run to failure", cost(failing, Double.POSITIVE_INFINITY), "per km");
  }

  /** Returns the expected cost against the replacement time, at the best speed and beside it. */
  public XYChart costChart() {
    double best = speed();
    double mean = order / bestRate();
    double time = replacementTime();
    Plot plot =
        Plot.of(
            "When to change an edge of random life",
            "Replacement time (min)",
            "Cost of a km of cut");
    for (double speed : new double[] {best, 0.9 * best, 1.1 * best}) {
      plot =
          plot.line(
              Numbers.readable(speed, 3) + " m/min",
              0.2 * Math.min(mean, time),
              2 * mean,
              t -> cost(speed, t));
    }
    double least = cost();
    plot = plot.withYRange(0.95 * least, Math.max(1.4 * least, 1.05 * cost(best, 2 * mean)));
    return (time < 2 * mean ? plot.points("optimum", List.of(Vector2.of(time, least))) : plot)
        .chart();
  }

  private static double requireAge(double time) {
    return time == Double.POSITIVE_INFINITY
        ? time
        : Require.positive("replacementTime", time, "min");
  }

  private double rate(double speed) {
    return order * Math.pow(Require.positive("speed", speed, "m/min") / taylorC, 1 / taylorN);
  }

  private double bestRate() {
    return rateFor(bestAge());
  }

  private double rateFor(double age) {
    return taylorN * shop.perMinute(Shop.Item.HOURLY_RATE) / ((1 - taylorN) * costPerStage(age));
  }

  /** The paper's h(y), where the age y is the replacement time times the Erlang rate. */
  private double costPerStage(double age) {
    return (changeCost() + shop.of(Shop.Item.BREAKAGE_COST) * failed(order, age)) / meanAge(age);
  }

  /**
   * h'(y) = 0 where hazard × mean age - failures = change / breakage. The left side rises from 0 to
   * r - 1, so there is one root or none.
   */
  private double bestAge() {
    double wanted = changeCost() / shop.of(Shop.Item.BREAKAGE_COST);
    DoubleUnaryOperator excess = age -> hazard(age) * meanAge(age) - failed(order, age) - wanted;
    double high = order;
    while (!(excess.applyAsDouble(high) > 0)) {
      high *= 2;
      // No edge lives this long, so changing it then is the same as never.
      if (high > 100.0 * order) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return new BrentSolver(1e-14, 1e-300, 0).solve(2000, excess::applyAsDouble, 1e-300, high);
  }

  private double hazard(double age) {
    double sum = 1;
    for (int stage = 1; stage < order; stage++) {
      sum = 1 + sum * stage / age;
    }
    return 1 / sum;
  }

  /** The mean of the lesser of a life and the age, which is the paper's sum of G. */
  private double meanAge(double age) {
    return Double.isInfinite(age)
        ? order
        : age * (1 - failed(order, age)) + order * failed(order + 1, age);
  }

  private static double failed(int stages, double age) {
    return age > 200.0 * stages ? 1 : Gamma.regularizedGammaP(stages, age);
  }

  private List<String> missing() {
    return shop.missing(
        Shop.Item.HOURLY_RATE,
        Shop.Item.TOOL_CHANGE_TIME,
        Shop.Item.EDGE_COST,
        Shop.Item.BREAKAGE_COST);
  }

  private double changeCost() {
    Shop.refuseIfAny(missing());
    double cost = shop.changeCost(shop.of(Shop.Item.EDGE_COST));
    if (cost == 0) {
      throw RefusalException.of(
          "edgeCost",
          "edgeCost and toolChangeTime are both 0, so no speed is best; give one of them.");
    }
    return cost;
  }

  @Override
  public Report report() {
    Report report = Report.of("Erlang tool life of order " + order);
    return missing().isEmpty()
        ? report.with(facts()).with(costChart())
        : report.withText("Still needed: " + String.join(", ", missing()) + ".");
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
