package org.millwright.economics.turning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import tech.tablesaw.api.Table;

class TaylorEconomicsTest {
  private static final TaylorEconomics GROOVER =
      TaylorEconomics.of(0.125, 70)
          .withBar(100, 500)
          .withFeed(0.25)
          .withHandlingTime(5)
          .withToolChangeTime(2)
          .withHourlyRate(30)
          .withEdgeCost(3);

  @Test
  void grooversExampleIsReproducedAndThenBettered() {
    double fast = GROOVER.classicalSpeed(TurningObjective.LEAST_TIME);
    double cheap = GROOVER.classicalSpeed(TurningObjective.LEAST_COST);

    assertThat(fast).isCloseTo(50.33, within(0.005));
    assertThat(cheap).isCloseTo(42.32, within(0.005));
    // The book's figures follow from whole speeds, and a cycle rounded to 0.01 min.
    assertThat(GROOVER.at(50).time()).isCloseTo(19.57, within(0.005));
    assertThat(GROOVER.at(42).cost()).isCloseTo(11.32, within(0.005 + 0.005 / 2));
    Table optima = GROOVER.table();
    assertThat(optima.columnNames())
        .containsExactly("objective", "speed_m_min", "time_min", "cost");
    assertThat(optima.stringColumn(0).asList()).containsExactly("time", "cost");
    assertThat(optima.doubleColumn(1).asDoubleArray())
        .containsExactly(new double[] {51.16, 41.97}, within(0.005));
    assertThat(optima.doubleColumn(2).get(0)).isCloseTo(19.28, within(0.005));
    assertThat(optima.doubleColumn(3).get(1)).isCloseTo(10.985, within(0.0005));
  }

  @Test
  void noSpeedBeatsTheOptimumAndTheFullOptimiserAgrees() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 60; trial++) {
      double n = random.nextDouble(0.08, 0.65);
      double c = random.nextDouble(40, 1500);
      double diameter = random.nextDouble(10, 300);
      double length = 20 * Math.pow(100, random.nextDouble());
      double change = trial % 10 == 0 ? 0 : random.nextDouble(0.2, 5);
      TaylorEconomics lesson =
          GROOVER.withTaylor(n, c).withBar(diameter, length).withToolChangeTime(change);
      double leastTime = Double.POSITIVE_INFINITY;
      double leastCost = Double.POSITIVE_INFINITY;
      for (double speed = 0.05; speed < 1e5; speed *= 1.0005) {
        double cut = Math.PI * diameter * length / (250 * speed);
        double parts = Math.floor(Math.pow(c / speed, 1 / n) / cut);
        if (parts >= 1) {
          leastTime = Math.min(leastTime, 5 + cut + change / parts);
          leastCost = Math.min(leastCost, (5 + cut + change / parts) / 2 + 3 / parts);
        }
      }
      TaylorCycle cheapest = lesson.optimum(TurningObjective.LEAST_COST);

      assertThat(lesson.optimum(TurningObjective.LEAST_TIME).time())
          .isBetween(leastTime * 0.9994, leastTime * (1 + 1e-12));
      assertThat(cheapest.cost()).isBetween(leastCost * 0.9994, leastCost * (1 + 1e-12));
      assertThat(lesson.at(cheapest.speed()).partsPerEdge()).isEqualTo(cheapest.partsPerEdge());
      double saved = Double.parseDouble(Numbers.significant(cheapest.speed(), 10));
      assertThat(Math.pow(c / saved, 1 / n) * 250 * saved / (Math.PI * diameter * length))
          .isGreaterThan(cheapest.partsPerEdge());
      TurningPlan plan =
          TurningJob.of(diameter, diameter - 2, length)
              .withWork("1045")
              .withTool(LatheTool.of("HSS").withEdgeCost(3))
              .withLathe(
                  Lathe.of("ideal")
                      .withPower(1e6)
                      .withSpindleRange(0.01, 1e5)
                      .withFeedRange(0.25, 0.25))
              .withLifeModel(TurningLaw.taylor(n, c))
              .withFixed(TurningVariable.PASSES, 1)
              .withHourlyRate(30)
              .withHandlingTime(5)
              .withToolChangeTime(change)
              .plan(TurningObjective.LEAST_COST);
      assertThat(plan.cost()).isCloseTo(cheapest.cost(), withinPercentage(1e-6));
    }
  }

  @Test
  void aSpeedThatWearsOutAnEdgeInOnePartIsRefusedWithOneThatDoesNot() {
    var refusal = catchThrowableOfType(RefusalException.class, () -> GROOVER.at(60));

    assertThat(GROOVER.at(refusal.nearest().orElseThrow()).partsPerEdge()).isEqualTo(1);
    assertThatThrownBy(() -> TaylorEconomics.of(0.2, 100).table())
        .hasMessageContainingAll("withBar", "withFeed", "withEdgeCost");
    assertThatThrownBy(() -> TaylorEconomics.of(1, 100)).hasMessageContaining("taylorN");
  }
}
