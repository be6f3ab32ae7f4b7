package org.millwright.economics.turning;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;
import org.millwright.report.Report;
import org.millwright.report.Reportable;

/**
 * A bar to be turned down, with everything that bears on how. Each {@code with…} call returns a
 * copy. Nothing that is missing is assumed: {@link #plan} refuses, and lists it all.
 *
 * <pre>{@code
 * TurningJob.of(60, 50, 200).withWork("1045").withTool(tool).withLathe(lathe)
 *     .withHourlyRate(30).withHandlingTime(2).withToolChangeTime(1)
 *     .plan(TurningObjective.LEAST_COST)
 * }</pre>
 *
 * <p>A plan is some roughing passes, or none, and one finishing pass with an edge of its own. Each
 * pass has its own depth, speed and feed. Money is in any one currency, and times are in minutes.
 */
public final class TurningJob implements Reportable {
  private static final int MOST_TOOLS = 200;

  private final Order order;

  private TurningJob(Order order) {
    this.order = order;
  }

  /**
   * Starts a job, dry and with no limit on roughness.
   *
   * @param diameter of the stock, from 0.1 to 10,000 mm
   * @param finishedDiameter at least 0.002 mm less, and at least 0.05 mm
   * @param length of the cut, from 0.1 to 100,000 mm
   */
  public static TurningJob of(double diameter, double finishedDiameter, double length) {
    return new TurningJob(new Order(0, 0, 0)).withBar(diameter, finishedDiameter, length);
  }

  /** Returns a copy for another bar, whose sizes are as in {@link #of}. */
  public TurningJob withBar(double diameter, double finishedDiameter, double length) {
    Require.between("diameter", diameter, 0.1, 10_000, "mm");
    Require.between("finishedDiameter", finishedDiameter, 0.05, diameter - 0.002, "mm");
    Require.between("length", length, 0.1, 100_000, "mm");
    return new TurningJob(order.copy(diameter, finishedDiameter, length));
  }

  /** Returns a copy in a built-in material, such as "AISI 1045". */
  public TurningJob withWork(String material) {
    return withWork(WorkMaterial.named(material));
  }

  /** Returns a copy in a material, with the laws of the data that it came from. */
  public TurningJob withWork(WorkMaterial material) {
    return with(copy -> copy.work = material);
  }

  /** Returns a copy with the tool that roughs. A second like it finishes, unless one is given. */
  public TurningJob withTool(LatheTool tool) {
    return with(copy -> copy.tool = tool);
  }

  /** Returns a copy with another tool for the last pass. */
  public TurningJob withFinishingTool(LatheTool tool) {
    return with(copy -> copy.finishingTool = tool);
  }

  /** Returns a copy on a lathe. */
  public TurningJob withLathe(Lathe lathe) {
    return with(copy -> copy.lathe = lathe);
  }

  /** Returns a copy that is cut with a water-miscible fluid, or dry. */
  public TurningJob withFluid(boolean wet) {
    return with(copy -> copy.wet = wet);
  }

  /** Returns a copy whose last pass leaves at most this Ra, from 0.01 to 1000 µm. */
  public TurningJob withRoughness(double roughness) {
    Require.between("roughness", roughness, 0.01, 1000, "µm");
    return with(copy -> copy.roughness = roughness);
  }

  /** Returns a copy with the cost of an hour of the lathe and its operator; above 0. */
  public TurningJob withHourlyRate(double hourlyRate) {
    return with(Shop.Item.HOURLY_RATE, hourlyRate);
  }

  /** Returns a copy in which an hour of handling has its own cost. */
  public TurningJob withHandlingRate(double handlingRate) {
    return with(Shop.Item.HANDLING_RATE, handlingRate);
  }

  /** Returns a copy in which an hour of finishing has its own cost. */
  public TurningJob withFinishingRate(double finishingRate) {
    return with(Shop.Item.FINISHING_RATE, finishingRate);
  }

  /** Returns a copy in which an hour of changing edges has its own cost. */
  public TurningJob withToolChangeRate(double toolChangeRate) {
    return with(Shop.Item.TOOL_CHANGE_RATE, toolChangeRate);
  }

  /** Returns a copy with the minutes to load and unload a part. */
  public TurningJob withHandlingTime(double handlingTime) {
    return with(Shop.Item.HANDLING_TIME, handlingTime);
  }

  /** Returns a copy with the minutes to put in a fresh edge. */
  public TurningJob withToolChangeTime(double toolChangeTime) {
    return with(Shop.Item.TOOL_CHANGE_TIME, toolChangeTime);
  }

  /** Returns a copy with the minutes to approach and return for each pass, costed as handling. */
  public TurningJob withPassTime(double passTime) {
    return with(Shop.Item.PASS_TIME, passTime);
  }

  /** Returns a copy with what the turning of a part earns: its price less its material. */
  public TurningJob withPrice(double price) {
    return with(Shop.Item.PRICE, price);
  }

  /** Returns a copy with your own model of tool life, in minutes, for both tools. */
  public TurningJob withLifeModel(TurningModel life) {
    return withLifeModel(life, life);
  }

  /** Returns a copy with your own model of tool life, in minutes, for each tool. */
  public TurningJob withLifeModel(TurningModel roughing, TurningModel finishing) {
    return with(Quantity.LIFE, roughing).with(copy -> copy.finishingLife = finishing);
  }

  /** Returns a copy with your own model of the tangential force, in N. */
  public TurningJob withForceModel(TurningModel force) {
    return with(Quantity.FORCE, force);
  }

  /** Returns a copy with your own model of the finishing tool's Ra, in µm. */
  public TurningJob withRoughnessModel(TurningModel roughness) {
    return with(Quantity.ROUGHNESS, roughness);
  }

  /**
   * Returns a copy that keeps inside each model's tested ranges, or that only warns on leaving
   * them. A condition that was tested at one value alone is not held to it.
   */
  public TurningJob withTestedRangesOnly(boolean only) {
    return with(copy -> copy.testedOnly = only);
  }

  /** Returns a copy with a variable fixed, in that variable's unit. The other limits still hold. */
  public TurningJob withFixed(TurningVariable variable, double value) {
    return withRange(variable, Ranges.require(variable.name(), variable.measure, value), value);
  }

  /** Returns a copy with a variable kept in a range, in that variable's unit. */
  public TurningJob withRange(TurningVariable variable, double min, double max) {
    Tested.Span span = Ranges.of("", variable.measure, min, max);
    return with(copy -> copy.ranges.put(variable, span));
  }

  /** Returns a copy in which the optimiser chooses a variable again. */
  public TurningJob withFree(TurningVariable variable) {
    return with(copy -> copy.ranges.remove(variable));
  }

  /** Returns a copy with the tools at two different stations, from 1 to 99; otherwise 1 and 2. */
  public TurningJob withToolNumbers(int roughing, int finishing) {
    if (Require.count("roughing", roughing, 1, 99)
        == Require.count("finishing", finishing, 1, 99)) {
      throw RefusalException.of(
          "finishing",
          "Finishing has an edge of its own, so it needs another number than " + roughing + ".");
    }
    return with(copy -> copy.roughingNumber = roughing)
        .with(copy -> copy.finishingNumber = finishing);
  }

  /**
   * Returns a copy that changes tools so far outside the stock and in front of its face: from 2 to
   * 2000 mm, and otherwise 25 mm each.
   */
  public TurningJob withClearance(double radial, double axial) {
    Require.between("radial", radial, 2, 2000, "mm");
    Require.between("axial", axial, 2, 2000, "mm");
    return with(copy -> copy.radialClearance = radial).with(copy -> copy.axialClearance = axial);
  }

  /**
   * Finds the best passes.
   *
   * @throws RefusalException if inputs are missing, if the tool has no basis in this work, or if
   *     limits conflict; it names them
   */
  public TurningPlan plan(TurningObjective objective) {
    return new Planner(Setup.of(order)).plan(objective);
  }

  /** Finds plans along the time-cost front, from the fastest to the cheapest. */
  public TurningComparison tradeOff() {
    return TurningComparison.ofFront(new Planner(Setup.of(order)).front());
  }

  /**
   * Plans the job with each of up to 200 tools, and ranks them, the best first. Each also finishes,
   * unless the job has a finishing tool. One that cannot do the job is listed with the reason.
   */
  public TurningComparison rank(TurningObjective objective, List<LatheTool> tools) {
    Require.count("the number of tools", tools.size(), 1, MOST_TOOLS);
    if (order.models.containsKey(Quantity.LIFE)) {
      throw RefusalException.of(
          "tools",
          "This job has its own model of life, which would be the same for every tool. Give each tool's law through TurningData.withLaws.");
    }
    return TurningComparison.ofTools(
        objective, List.copyOf(tools), tool -> withTool(tool).plan(objective));
  }

  private TurningJob with(Shop.Item item, double value) {
    return with(copy -> copy.shop = copy.shop.with(item, value));
  }

  private TurningJob with(Quantity quantity, TurningModel model) {
    return with(copy -> copy.models.put(quantity, Objects.requireNonNull(model, "model")));
  }

  private TurningJob with(Consumer<Order> change) {
    Order copy = order.copy(order.diameter, order.finishedDiameter, order.length);
    change.accept(copy);
    return new TurningJob(copy);
  }

  @Override
  public Report report() {
    return Report.of(order.title()).with(order.facts());
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
