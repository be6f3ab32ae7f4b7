package org.millwright.economics.turning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class OptimumTest {
  @Test
  void onAGearedLatheThePlanIsTheBestOfEveryCombination() {
    int withChanges = 0;
    for (int seed = 0; seed < 60; seed++) {
      var shop = new Workshop(seed);
      TurningPlan plan =
          shop.job(shop.lathe(true, true))
              .withRange(TurningVariable.PASSES, 1, 4)
              .plan(shop.objective);

      assertThat(shop.audit(plan))
          .as("seed %d", seed)
          .isCloseTo(shop.exhaustive(shop.spindleSteps, shop.feedSteps, 4), withinPercentage(1e-6));
      assertThat(shop.audit(shop.job(shop.lathe(true, true)).plan(shop.objective)))
          .isLessThanOrEqualTo(shop.audit(plan) * (1 + 1e-9));
      for (TurningPass pass : plan.passes()) {
        assertThat(shop.spindleSteps).contains(new double[] {pass.spindle()}, within(1e-8));
        assertThat(shop.feedSteps).contains(new double[] {pass.feed()}, within(1e-11));
      }
      withChanges += plan.roughingEdges() > 1 ? 1 : 0;
    }
    assertThat(withChanges).as("jobs that change an edge within a part").isPositive();
  }

  @Test
  void onASteplessLatheNoGridBeatsThePlan() {
    for (int seed = 100; seed < 180; seed++) {
      neverBeaten(new Workshop(seed), false, false);
    }
  }

  @Test
  void withStepsOnOneDriveNoGridBeatsThePlan() {
    for (int seed = 200; seed < 230; seed++) {
      neverBeaten(new Workshop(seed), seed % 2 == 0, seed % 2 == 1);
    }
  }

  @Test
  void withAModelThatIsNoPowerLawNoGridBeatsThePlan() {
    for (int seed = 300; seed < 320; seed++) {
      var shop = new Workshop(seed);
      shop.bend = 0.6;
      neverBeaten(shop, seed % 4 == 0, seed % 4 == 0);
    }
  }

  private static void neverBeaten(Workshop shop, boolean spindleStepped, boolean feedStepped) {
    double grid =
        shop.exhaustive(
            spindleStepped ? shop.spindleSteps : Workshop.grid(40, shop.mostRpm, 24),
            feedStepped ? shop.feedSteps : Workshop.grid(0.05, shop.mostFeed, 10),
            shop.mostDepth < shop.stock * 3 / 8 ? 4 : 3);

    TurningPlan plan = shop.job(shop.lathe(spindleStepped, feedStepped)).plan(shop.objective);

    assertThat(shop.audit(plan)).isLessThanOrEqualTo(grid * (1 + 1e-9));
  }

  @Test
  void jobsWithRidgesAndRivalOptimaAreSolvedAsWellAsBySciPy() {
    // Each seed is followed by the best score of SciPy's SLSQP over passes and whole parts.
    double[] peer = {
      30,
      18.5145481682,
      66,
      4.04285435874,
      70,
      12.0833165349,
      107,
      0.00883936571827,
      175,
      5.71682708686,
      181,
      2.12144051812,
      296,
      4.81836669382,
      311,
      3.81079763522,
      535,
      6.22970898545,
      739,
      1.26107587759,
      1567,
      0.00845083302597,
      1676,
      2.01753433507,
      2277,
      42.1645850868,
      2395,
      0.0062977587477
    };
    for (int i = 0; i < peer.length; i += 2) {
      var shop = new Workshop((long) peer[i]);

      assertThat(shop.audit(shop.job(shop.lathe(false, false)).plan(shop.objective)))
          .isLessThan(peer[i + 1] * (1 + 1e-7));
    }
  }

  @Test
  void noOtherNumberOfPassesBeatsThePlan() {
    // Each job's seed, and the fewest and most passes of those that are close to the best.
    int[][] jobs = {
      {2277, 4, 7},
      {5543, 4, 7},
      {6910, 10, 11},
      {9374, 5, 7},
      {23128, 2, 3},
      {27669, 3, 4},
      {29470, 4, 5}
    };
    for (int[] rivals : jobs) {
      var shop = new Workshop(rivals[0]);
      TurningJob job = shop.job(shop.lathe(false, false));
      double free = shop.audit(job.plan(shop.objective));
      for (int passes = rivals[1]; passes <= rivals[2]; passes++) {
        assertThat(shop.audit(job.withFixed(TurningVariable.PASSES, passes).plan(shop.objective)))
            .as("seed %d in %d passes", rivals[0], passes)
            .isGreaterThan(free * (1 - 1e-7));
      }
    }
  }

  @Test
  void aLambdaFindsPlansThatLeaveLittleChoiceOfDepth() {
    TurningLaw law = TurningLaw.taylor(0.25, 400);
    for (TurningJob job :
        List.of(
            Jobs.steel()
                .withRange(TurningVariable.ROUGHING_DEPTH, 1.82, 1.85)
                .withFixed(TurningVariable.FINISHING_DEPTH, 0.5),
            Jobs.steel().withFixed(TurningVariable.PASSES, 11))) {
      assertThat(job.withLifeModel(law::at).plan(TurningObjective.LEAST_COST).cost())
          .isCloseTo(
              job.withLifeModel(law).plan(TurningObjective.LEAST_COST).cost(),
              withinPercentage(0.01));
    }
  }

  @Test
  void aLambdaGivesWhatTheSameLawGives() {
    for (int seed = 0; seed < 15; seed++) {
      var shop = new Workshop(seed);
      TurningJob job = shop.job(shop.lathe(false, false));

      assertThat(shop.audit(job.withLifeModel(shop::life).plan(shop.objective)))
          .isCloseTo(shop.audit(job.plan(shop.objective)), withinPercentage(0.01));
    }
  }

  @Test
  void theShorterOfTwoLivesGovernsOnEitherSideOfTheirCrossing() {
    TurningPair pair = WorkMaterial.named("1045").wet("carbide");
    Set<Boolean> flankGoverns = new HashSet<>();
    for (double edgeCost : new double[] {0.1, 3, 30, 300}) {
      TurningJob job =
          Jobs.steel()
              .withLathe(Jobs.CNC.withPower(40))
              .withFluid(true)
              .withTool(Jobs.CARBIDE.withEdgeCost(edgeCost));
      TurningPlan plan = job.plan(TurningObjective.LEAST_COST);
      TurningModel hidden = (v, f, d) -> pair.life().at(v, f, d);

      assertThat(plan.cost())
          .isCloseTo(
              job.withLifeModel(hidden).plan(TurningObjective.LEAST_COST).cost(),
              withinPercentage(0.02));
      for (TurningPass pass : plan.passes()) {
        flankGoverns.add(
            pair.lifeLaws().get(0).at(pass.speed(), 1, 1)
                < pair.lifeLaws().get(1).at(pass.speed(), 1, 1));
      }
    }
    assertThat(flankGoverns).hasSize(2);
  }

  @Test
  void anyVariableCanBeFixedAndFixingNeverHelps() {
    TurningJob job = Jobs.steel();
    double free = job.plan(TurningObjective.LEAST_COST).cost();
    record Case(TurningVariable variable, double value, ToDoubleFunction<TurningPass> actual) {}
    for (Case fixed :
        List.of(
            new Case(TurningVariable.ROUGHING_SPEED, 150, TurningPass::speed),
            new Case(TurningVariable.ROUGHING_SPINDLE, 800, TurningPass::spindle),
            new Case(TurningVariable.ROUGHING_FEED, 0.21, TurningPass::feed),
            new Case(TurningVariable.ROUGHING_DEPTH, 1.37, TurningPass::depth),
            new Case(TurningVariable.FINISHING_SPEED, 150, TurningPass::speed),
            new Case(TurningVariable.FINISHING_SPINDLE, 800, TurningPass::spindle),
            new Case(TurningVariable.FINISHING_FEED, 0.1, TurningPass::feed),
            new Case(TurningVariable.FINISHING_DEPTH, 0.77, TurningPass::depth))) {
      TurningJob held = job.withFixed(fixed.variable(), fixed.value());
      TurningPlan plan = held.plan(TurningObjective.LEAST_COST);

      assertThat(
              plan.passes().stream()
                  .filter(pass -> pass.finishing() == fixed.variable().name().startsWith("F")))
          .isNotEmpty()
          .allSatisfy(
              pass ->
                  assertThat(fixed.actual().applyAsDouble(pass))
                      .isCloseTo(fixed.value(), within(1e-7)));
      assertThat(plan.cost()).isGreaterThan(free);
      assertThat(held.withFree(fixed.variable()).plan(TurningObjective.LEAST_COST).cost())
          .isEqualTo(free);
    }
    assertThat(job.withFixed(TurningVariable.PASSES, 7).plan(TurningObjective.LEAST_COST).passes())
        .hasSize(7);
    TurningJob geared = job.withLathe(Jobs.GEARED).withFixed(TurningVariable.FINISHING_DEPTH, 0.77);
    assertThat(
            geared.withFixed(TurningVariable.PASSES, 5).plan(TurningObjective.LEAST_COST).passes())
        .hasSize(5)
        .last()
        .satisfies(pass -> assertThat(pass.depth()).isCloseTo(0.77, within(1e-9)));
  }

  @Test
  void theFrontRunsFromTheFastestPlanToTheCheapest() {
    TurningJob job = Jobs.steel().withPrice(9);
    List<TurningPlan> plans = job.tradeOff().plans();

    assertThat(plans).hasSizeGreaterThan(5);
    assertThat(plans.get(0).time()).isEqualTo(job.plan(TurningObjective.LEAST_TIME).time());
    assertThat(plans.get(plans.size() - 1).cost())
        .isEqualTo(job.plan(TurningObjective.LEAST_COST).cost());
    assertThat(plans.stream().map(TurningPlan::time).toList()).isSorted();
    assertThat(plans.stream().map(plan -> -plan.cost()).toList()).isSorted();
    double best = job.plan(TurningObjective.GREATEST_PROFIT_RATE).profitRate();
    assertThat(plans).allMatch(plan -> plan.profitRate() <= best * (1 + 1e-7));
  }
}
