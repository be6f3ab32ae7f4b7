package org.millwright.economics.turning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.millwright.core.RefusalException;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class TurningPlanTest {
  private static final TurningObjective COST = TurningObjective.LEAST_COST;

  private static RefusalException refusal(TurningJob job) {
    return catchThrowableOfType(RefusalException.class, () -> job.plan(COST));
  }

  @Test
  void everyMissingInputIsNamedAtOnce() {
    assertThat(
            refusal(
                TurningJob.of(60, 50, 100)
                    .withTool(LatheTool.of("HSS"))
                    .withLathe(Lathe.of("bare"))))
        .hasMessageContainingAll(
            "withWork",
            "withPower",
            "withSpindleRange",
            "withFeedRange",
            "withEdgeCost",
            "withDepthRange",
            "withHourlyRate",
            "withHandlingTime",
            "withToolChangeTime");
    assertThat(
            refusal(
                Jobs.steel().withTool(LatheTool.of("HSS").withEdgeCost(1).withDepthRange(1, 3))))
        .hasMessageContaining("withNoseRadius");
    assertThatThrownBy(() -> Jobs.steel().plan(TurningObjective.GREATEST_PROFIT_RATE))
        .hasMessageContaining("withPrice");
    assertThatThrownBy(() -> Jobs.steel().withHourlyRate(Double.NaN))
        .hasMessageContaining("hourlyRate");
    assertThatThrownBy(() -> TurningJob.of(50, 60, 100)).hasMessageContaining("finishedDiameter");
  }

  @Test
  void stockThatNeedsTooManyPassesIsRefusedWithTheirNumber() {
    TurningJob job = Jobs.steel().withFixed(TurningVariable.ROUGHING_DEPTH, 2);

    assertThat(refusal(job.withTool(Jobs.CARBIDE.withDepthRange(0.5, 2)).withBar(600, 100, 200)))
        .hasMessageContainingAll("250 mm", "125 passes", "at most 100");
    assertThat(
            job.withFixed(TurningVariable.FINISHING_DEPTH, 0.5)
                .withBar(600, 203, 20)
                .plan(COST)
                .passes())
        .hasSize(100);
  }

  @Test
  void aConflictNamesOnlyItsOwnLimitsAndAValueThatWorks() {
    RefusalException tooFine = refusal(Jobs.steel().withRoughness(0.05));

    assertThat(tooFine)
        .hasMessageContainingAll("roughness (0.05 µm)", "least feed (0.05 mm/rev)")
        .hasMessageNotContaining("power");
    // A feed of 0.05 mm/rev leaves 0.05² / (32 × 0.8) mm.
    assertThat(tooFine.nearest()).hasValue(0.0977);
    assertThat(Jobs.steel().withRoughness(0.0977).plan(COST).roughness().orElseThrow())
        .isLessThanOrEqualTo(0.0977 + 1e-9);

    RefusalException weak = refusal(Jobs.steel().withLathe(Jobs.GEARED.withTorque(1)));
    assertThat(weak)
        .hasMessageContainingAll("torque (1 N m)", "least feed", "least depth")
        .hasMessageNotContaining("roughness");
    assertThat(
            Jobs.steel()
                .withLathe(Jobs.GEARED.withTorque(weak.nearest().orElseThrow()))
                .plan(COST)
                .passes())
        .isNotEmpty();

    assertThat(refusal(Jobs.steel().withFixed(TurningVariable.PASSES, 1)))
        .hasMessageContainingAll("fixed number of passes", "greatest depth (3 mm)");
    assertThat(
            refusal(
                Jobs.steel()
                    .withLathe(Jobs.GEARED)
                    .withFixed(TurningVariable.FINISHING_FEED, 0.12)))
        .hasMessageContainingAll("steps of feed", "fixed finishing feed");
    assertThat(
            refusal(
                Jobs.steel()
                    .withBar(400, 399, 5000)
                    .withFixed(TurningVariable.FINISHING_SPEED, 400)))
        .hasMessageContaining("an edge must last a whole cut");
  }

  @Test
  void aPriceThatLosesMoneyIsRefusedWithOneThatDoesNot() {
    var loss =
        catchThrowableOfType(
            RefusalException.class,
            () -> Jobs.steel().withPrice(1).plan(TurningObjective.GREATEST_PROFIT_RATE));

    assertThat(
            Jobs.steel()
                .withPrice(loss.nearest().orElseThrow())
                .plan(TurningObjective.GREATEST_PROFIT_RATE)
                .profitRate())
        .isBetween(0.0, 0.1);
  }

  @Test
  void easingALimitSavesWhatPlanningWithItEasedSaves() {
    TurningJob job = Jobs.steel().withLathe(Jobs.CNC.withPower(3));
    TurningPlan plan = job.plan(COST);
    Map<String, Double> saved = new HashMap<>();
    for (Row row : plan.limits()) {
      saved.put(row.getString("limit"), row.getDouble("cost_saved"));
    }

    assertThat(plan.bindingLimits())
        .contains("lathe's power", "roughness")
        .doesNotContain("lathe's greatest spindle speed");
    assertThat(saved.get("lathe's power"))
        .isPositive()
        .isCloseTo(
            plan.cost() - job.withLathe(Jobs.CNC.withPower(3.3)).plan(COST).cost(), within(1e-5));
    assertThat(saved.get("lathe's greatest spindle speed")).isZero();
    Table geared = job.withLathe(Jobs.GEARED).plan(COST).limits();
    assertThat(geared.where(geared.booleanColumn("binds").isTrue()).stringColumn("limit").asList())
        .contains("lathe's steps of feed");
  }

  @Test
  void eachTimeIsCostedAtItsOwnRate() {
    TurningPlan plan =
        Jobs.steel()
            .withHandlingRate(12)
            .withFinishingRate(60)
            .withToolChangeRate(90)
            .withFinishingTool(Jobs.CARBIDE.withEdgeCost(7))
            .plan(COST);
    double cutting =
        plan.passes().stream()
            .mapToDouble(pass -> pass.time() * (pass.finishing() ? 1 : 0.5))
            .sum();
    double handling = (2 + 0.1 * plan.passes().size()) * 0.2;

    assertThat(plan.cost())
        .isCloseTo(
            handling
                + cutting
                + plan.roughingEdges() * (1.5 + 3)
                + plan.finishingEdges() * (1.5 + 7),
            within(1e-9));
    assertThat(plan.breakdown().doubleColumn("cost_percent").sum()).isCloseTo(100, within(1e-9));
  }

  @Test
  void anEstimateIsMarkedInEveryResult() {
    TurningPlan plan = Jobs.steel().withWork("316L").plan(COST);

    assertThat(plan.isEstimate()).isTrue();
    assertThat(plan.warnings())
        .anyMatch(
            warning ->
                warning.startsWith("Tool life is an estimate") && warning.contains("steelforge"));
    assertThat(plan.table().stringColumn("estimated").get(0)).isEqualTo("life, force");
    assertThat(plan.setUpSheet().html()).contains("Tool life is an estimate", "ISCAR");
    assertThat(
            List.of(
                plan.speedChart(1), plan.regionChart(1), plan.passChart(), plan.breakdownChart()))
        .allMatch(chart -> chart.getTitle().endsWith("(estimate)"));
    assertThat(plan.toolpath().steps().toString()).contains("is an estimate");
    assertThat(Jobs.steel().withWork("Inconel 718").plan(COST).isEstimate()).isFalse();
  }

  @Test
  void leavingATestedRangeWarnsUnlessThePlanIsKeptInside() {
    TurningJob job = Jobs.steel().withTool(Jobs.CARBIDE.withEdgeCost(290));

    assertThat(job.plan(COST).warnings())
        .anyMatch(
            warning ->
                warning.contains("tested at 156 to 253 m/min")
                    && warning.contains("no term for feed"));
    assertThat(job.withTestedRangesOnly(true).plan(COST).passes())
        .allMatch(pass -> pass.speed() > 156 - 1e-6);
  }

  @Test
  void implausibleInputsAreQueried() {
    assertThat(
            Jobs.steel()
                .withHandlingTime(120)
                .withLathe(Jobs.CNC.withPower(7500))
                .withBar(20, 16, 400)
                .plan(COST)
                .warnings()
                .toString())
        .contains("Is it in minutes?", "Is its power in kW?", "25 diameters long");
  }

  @Test
  void aModelThatFailsIsRefusedWithWhereItFailed() {
    assertThat(refusal(Jobs.steel().withLifeModel((v, f, d) -> 50 - v)))
        .hasMessageContainingAll("tool life model gives -", "m/min");
    assertThat(refusal(Jobs.steel().withForceModel((v, f, d) -> Double.NaN)))
        .hasMessageContaining("cutting force model gives NaN");
    assertThat(refusal(Jobs.steel().withForceModel((v, f, d) -> 0)))
        .hasMessageContaining("cutting force model gives 0");
    TurningPlan kept =
        Jobs.steel()
            .withLifeModel((v, f, d) -> 200 - v)
            .withRange(TurningVariable.ROUGHING_SPEED, 20, 195)
            .withRange(TurningVariable.FINISHING_SPEED, 20, 195)
            .plan(COST);
    assertThat(kept.limits().rowCount()).isGreaterThan(5);
    assertThat(kept.regionChart(1).getSeriesMap()).containsKey("planned");
  }

  @Test
  void toolsAreRankedAndOneWithNoBasisIsExplained() {
    List<LatheTool> tools =
        Stream.of("HSS", "CBN", "carbide")
            .map(
                name ->
                    LatheTool.of(name).withEdgeCost(3).withNoseRadius(0.8).withDepthRange(0.5, 3))
            .toList();
    TurningComparison ranking = Jobs.steel().rank(COST, tools);

    assertThat(ranking.table().stringColumn("tool").asList())
        .containsExactly("uncoated carbide", "HSS");
    assertThat(ranking.plans().get(0).cost()).isEqualTo(Jobs.steel().plan(COST).cost());
    assertThat(ranking.warnings())
        .singleElement()
        .asString()
        .contains("CBN is not ranked", "no basis");
  }

  @Test
  void anInterruptStopsTheSearch() {
    TurningJob job = Jobs.steel();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> job.plan(COST)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
