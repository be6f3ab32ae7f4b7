package org.millwright.economics.turning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.millwright.report.Facts;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

class TurningTrialsTest {
  private static final TurningLaw LAW = TurningLaw.of(4e7, -3, -0.8, -0.3);
  private static final TurningModel BENT =
      (v, f, d) ->
          LAW.at(v, f, d)
              * Math.exp(
                  -2 * Math.pow(Math.log(v / 170), 2) + Math.log(v / 170) * Math.log(f / 0.2));

  /** A full factorial of three levels, with seeded scatter in the logarithm. */
  private static Table trials(TurningModel truth, double scatter, long seed) {
    var random = new Random(seed);
    var rows = Rows.of("simulated", "speed", "feed", "depth", "life");
    for (double v : new double[] {100, 170, 280}) {
      for (double f : new double[] {0.1, 0.2, 0.4}) {
        for (double d : new double[] {0.5, 1.5, 3}) {
          rows.add(v, f, d, truth.at(v, f, d) * Math.exp(scatter * random.nextGaussian()));
        }
      }
    }
    return rows.table();
  }

  @Test
  void grooversTwoLivesGiveHisConstantsAndNoFalseConfidence() {
    TurningFit fit =
        TurningTrials.ofLife(
                Rows.of("two", "Speed (m/min)", "Life (s)").add(160, 300).add(100, 41 * 60).table())
            .taylor();

    assertThat(fit.law().orElseThrow().taylorN()).isCloseTo(0.223, within(5e-4));
    assertThat(fit.law().orElseThrow().speedFor(1, 1, 1)).isCloseTo(229, within(0.5));
    assertThat(fit.coefficients().doubleColumn("low").countMissing()).isEqualTo(4);
    assertThat(fit.crossValidatedError()).isEmpty();
    assertThat(fit.toString()).contains("too few trials");
  }

  @Test
  void theRegressionAgreesWithCommonsMathAndTheHatMatrix() {
    Table table = trials(LAW, 0.1, 1).rows(0, 2, 4, 7, 8, 9, 13, 14, 17, 18, 20, 22, 24, 26);
    double[][] x = new double[14][];
    Arrays.setAll(
        x,
        row ->
            IntStream.range(0, 3)
                .mapToDouble(i -> Math.log(table.doubleColumn(i).getDouble(row)))
                .toArray());
    var peer = new OLSMultipleLinearRegression();
    peer.newSampleData(table.doubleColumn(3).logN().asDoubleArray(), x);
    TurningFit fit = TurningTrials.ofLife(table).extendedTaylor();
    Table ours = fit.coefficients().first(4);

    assertThat(ours.doubleColumn("estimate").asDoubleArray())
        .containsExactly(peer.estimateRegressionParameters(), within(1e-9));
    assertThat(ours.doubleColumn("standard_error").asDoubleArray())
        .containsExactly(peer.estimateRegressionParametersStandardErrors(), within(1e-9));
    // Student's t for 10 degrees of freedom, from the table.
    assertThat(
            (ours.doubleColumn("high").getDouble(1) - ours.doubleColumn("estimate").getDouble(1))
                / ours.doubleColumn("standard_error").getDouble(1))
        .isCloseTo(2.228, within(5e-4));
    double press =
        IntStream.range(0, 14)
            .mapToDouble(
                i ->
                    Math.pow(
                        peer.estimateResiduals()[i] / (1 - peer.calculateHat().getEntry(i, i)), 2))
            .sum();
    assertThat(fit.crossValidatedError().orElseThrow())
        .isCloseTo(100 * Math.sqrt(press / 14), within(1e-7));
  }

  @Test
  void theIntervalsForNAndCHoldTheTruth19TimesIn20() {
    var random = new Random(2);
    int[] held = new int[2];
    for (int repeat = 0; repeat < 600; repeat++) {
      var rows = Rows.of("simulated", "speed", "life");
      for (double v : new double[] {100, 130, 160, 200, 250}) {
        rows.add(v, Math.pow(400 / v, 4) * Math.exp(0.2 * random.nextGaussian()));
      }
      Table fit = TurningTrials.ofLife(rows.table()).taylor().coefficients();
      for (int i = 0; i < 2; i++) {
        double truth = i == 0 ? 0.25 : 400;
        held[i] +=
            fit.doubleColumn("low").getDouble(2 + i) < truth
                    && truth < fit.doubleColumn("high").getDouble(2 + i)
                ? 1
                : 0;
      }
    }
    assertThat(held[0] / 600.0).isBetween(0.925, 0.975);
    assertThat(held[1] / 600.0).isBetween(0.925, 0.975);
  }

  @Test
  void theSurfaceAndTheNetworkLearnACurvatureThatAPowerLawMisses() {
    TurningTrials exact = TurningTrials.ofLife(trials(BENT, 0, 0));
    TurningTrials noisy = TurningTrials.ofLife(trials(BENT, 0.05, 3));

    assertThat(exact.responseSurface().at(133, 0.31, 2))
        .isCloseTo(BENT.at(133, 0.31, 2), withinPercentage(1e-6));
    TurningFit network = noisy.polynomialNetwork();
    assertThat(network.at(133, 0.31, 2)).isCloseTo(BENT.at(133, 0.31, 2), withinPercentage(10));
    assertThat(network.crossValidatedError().orElseThrow()).isBetween(network.error(), 10.0);
    assertThat(noisy.extendedTaylor().crossValidatedError().orElseThrow()).isGreaterThan(30);
    assertThat(noisy.compare().stringColumn("model").asList().subList(2, 4))
        .containsExactly("extended Taylor law", "Taylor's law");
  }

  @Test
  void theNetworksPseFollowsItsDefinitionAndThePenaltyShrinksIt() {
    TurningTrials trials = TurningTrials.ofLife(trials(BENT, 0.05, 3));
    Facts network = trials.polynomialNetwork().facts();
    double prior = Math.pow(trials.responseSurface().error() / 100, 2) * 27 / 17;

    assertThat(network.value("PSE"))
        .isCloseTo(
            Math.pow(network.value("Error") / 100, 2)
                + 2 * prior * network.value("Coefficients") / 27,
            withinPercentage(1e-3));
    assertThat(trials.polynomialNetwork(500).facts().value("Coefficients"))
        .isLessThan(network.value("Coefficients"));
    assertThat(
            TurningTrials.ofLife(trials(LAW, 0, 0))
                .polynomialNetwork()
                .facts()
                .value("Coefficients"))
        .isEqualTo(4);
  }

  @Test
  void everyFitPlugsIntoTheOptimiserAndAPolynomialStaysAmongItsTrials() {
    TurningTrials trials = TurningTrials.ofLife(trials(LAW, 0, 0));
    TurningJob job = Jobs.steel().withHourlyRate(60);
    double truth = job.withLifeModel(LAW).plan(TurningObjective.LEAST_COST).cost();

    for (TurningFit fit :
        List.of(trials.extendedTaylor(), trials.responseSurface(), trials.polynomialNetwork())) {
      assertThat(job.withLifeModel(fit).plan(TurningObjective.LEAST_COST).cost())
          .isCloseTo(truth, withinPercentage(1e-3));
    }
    TurningJob dear = job.withTool(Jobs.CARBIDE.withEdgeCost(100));
    assertThat(
            dear.withLifeModel(trials.responseSurface()).plan(TurningObjective.LEAST_COST).passes())
        .allMatch(pass -> pass.speed() > 100 - 1e-6);
    assertThat(
            dear.withLifeModel(trials.taylor())
                .plan(TurningObjective.LEAST_COST)
                .warnings()
                .toString())
        .contains("outside its tests", "Taylor's law ignores it");
    assertThatThrownBy(() -> job.withForceModel(trials.taylor()).plan(TurningObjective.LEAST_COST))
        .hasMessageContaining("A fit of tool life");
  }

  @Test
  void modelsOfForceAndRoughnessLimitThePlanAsTheirLawsDo() {
    TurningLaw force = TurningLaw.of(1800, -0.05, 0.75, 1);
    TurningLaw roughness = TurningLaw.of(120, -0.2, 1.6, 0.1);
    Table forces = trials(force, 0, 0);
    forces.column("life").setName("force_n");
    Table finishes = trials(roughness, 0, 0);
    finishes.column("life").setName("Ra (µm)");
    TurningJob job = Jobs.steel().withLathe(Jobs.CNC.withPower(5));

    assertThat(
            job.withForceModel(TurningTrials.ofForce(forces).responseSurface())
                .withRoughnessModel(TurningTrials.ofRoughness(finishes).responseSurface())
                .plan(TurningObjective.LEAST_COST)
                .cost())
        .isCloseTo(
            job.withForceModel(force)
                .withRoughnessModel(roughness)
                .plan(TurningObjective.LEAST_COST)
                .cost(),
            withinPercentage(0.01));
  }

  @Test
  void trialsThatCannotFixAModelAreRefused() {
    Table together =
        Rows.of("t", "speed", "feed", "life")
            .add(100, 0.1, 50)
            .add(200, 0.2, 9)
            .add(300, 0.3, 2)
            .add(400, 0.4, 1)
            .table();

    assertThatThrownBy(() -> TurningTrials.ofLife(together).extendedTaylor())
        .hasMessageContaining("apart from each other");
    assertThatThrownBy(
            () ->
                TurningTrials.ofLife(Rows.of("t", "speed", "life").add(100, 5).add(200, 0).table()))
        .hasMessageContainingAll("row 2", "greater than 0");
    assertThatThrownBy(
            () ->
                TurningTrials.ofLife(Rows.of("t", "speed", "life").add(100, 5).add(100, 6).table()))
        .hasMessageContaining("differs between trials");
  }
}
