package org.millwright.economics.turning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.core.Units;
import org.millwright.data.TableFile;
import tech.tablesaw.api.Table;

/** The tables written out here are a stored format: every later version must read them alike. */
class ShopTablesTest {
  private static final TurningData DATA = TurningData.builtIn();

  @TempDir Path folder;

  private Table csv(String text) {
    try {
      return TableFile.of(Files.writeString(folder.resolve("shop.csv"), text)).table();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aShopsOwnTablesPlanAsTheSameValuesInCodeDo() {
    TurningData shop =
        DATA.withMaterials(
                csv(
                    """
                material,group,rating_percent,kc11_n_mm2,mc,also_called,source
                S45C,Carbon steel,55,1600,0.25,JIS S45C|เหล็ก S45C,our tests
                """))
            .withTools(
                csv(
                    """
                tool,material,edge_cost,nose_radius_mm,min_depth_mm,max_depth_mm,min_feed_mm_rev,max_feed_mm_rev,min_speed_m_min,max_speed_m_min,notes
                CNMG 08,carbide,3,0.8,0.5,3,0.06,0.3,,170,drawer 2
                """))
            .withLathes(
                csv(
                    """
                lathe,power_kw,efficiency_percent,max_torque_nm,max_force_n,min_spindle_rpm,max_spindle_rpm,min_feed_mm_rev,max_feed_mm_rev,spindle_step_rpm,feed_step_mm_rev,depth_step_mm
                CNC,7.5,80,90,2500,50,4000,0.05,0.4,,,
                Old,4,,,,,,,,355,0.1,0.25
                ,,,,,,,,,710,0.25,
                Old,4,,,,,,,,500,,
                """))
            .withLaws(
                csv(
                    """
                work,tool,fluid,quantity,criterion,constant,log10_constant,speed_exponent,feed_exponent,depth_exponent,taylor_n,taylor_c,units,min_speed,max_speed,min_feed,max_feed,min_depth,max_depth,source
                jis s45c,CNMG 08,dry,life,,,,,,,0.25,400,metric,100,250,,,,,our tests
                """));
    TurningJob typed =
        Jobs.steel()
            .withTool(Jobs.CARBIDE.withFeedRange(0.06, 0.3).withSpeedRange(1, 170))
            .withLifeModel(TurningLaw.taylor(0.25, 400))
            .withForceModel(TurningLaw.of(1600, 0, 0.75, 1));
    TurningJob read =
        Jobs.steel().withWork(shop.material("เหล็ก s45c")).withTool(shop.tool("cnmg08"));

    assertThat(shop.warnings()).isEmpty();
    Map.of(
            "cnc", Jobs.CNC.withEfficiency(80).withTorque(90).withForce(2500),
            "old",
                Lathe.of("Old")
                    .withPower(4)
                    .withSpindleSteps(355, 500, 710)
                    .withFeedSteps(0.1, 0.25)
                    .withDepthStep(0.25))
        .forEach(
            (name, lathe) -> {
              assertThat(shop.lathe(name).report().toString()).isEqualTo(lathe.report().toString());
              assertThat(read.withLathe(shop.lathe(name)).plan(TurningObjective.LEAST_COST).cost())
                  .isCloseTo(
                      typed.withLathe(lathe).plan(TurningObjective.LEAST_COST).cost(),
                      withinPercentage(1e-4));
            });
    assertThat(shop.material("S45C").dry("HSS").warnings().get(0))
        .contains("S45C (55%, our tests)");
    assertThatThrownBy(() -> DATA.material("S45C")).hasMessageContaining("no material");
  }

  @Test
  void unitsInHeadersAndRowsAreConverted() {
    TurningData shop =
        DATA.withLathes(
                csv(
                    "Name;Power (hp);Min spindle (rpm);Max spindle (rpm);Min feed (in/rev);Max feed (in/rev)\nA;10;50;2000;0,002;0,02\n"))
            .withLaws(
                csv(
                    """
                work,tool,quantity,constant,speed_exponent,feed_exponent,depth_exponent,units
                titanium alloy,carbide,life,1e8,-3,0,0,inch
                titanium alloy,,force,200000,0,1,1,inch
                """));
    TurningPair pair = shop.material("titanium alloy").dry("carbide");

    assertThat(shop.lathe("a").report().toString()).contains("7.457 kW", "0.508 mm/rev");
    assertThat(
            DATA.withTools(csv("Tool,Material,Edge cost (THB)\nA,HSS,40\n")).tool("A").edgeCost())
        .isEqualTo(40);
    assertThat(DATA.material("1045.0").name()).isEqualTo("1045");
    assertThat(pair.life().at(30.48, 1, 1)).isCloseTo(100, within(1e-9));
    assertThat(pair.force().orElseThrow().at(1, 0.254, 2.54))
        .isCloseTo(Units.poundForce(200), within(1e-9));
    assertThat(shop.material("pure titanium").dry("carbide").isEstimate()).isTrue();
  }

  @Test
  void aUsersLawTakesThePlaceOfThePublishedOnes() {
    TurningData shop =
        DATA.withLaws(
            csv("work,tool,quantity,taylor_n,taylor_c\nAISI 1045,carbide,life,0.2,300\n"));

    assertThat(shop.material("1045").dry("carbide").lifeLaws())
        .singleElement()
        .extracting(TurningLaw::source)
        .isEqualTo("shop.csv");
    assertThat(shop.material("1045").dry("HSS").lifeLaws().get(0).source()).contains("Wiriyakosol");
  }

  @Test
  void aUsersSpecificForceComesBeforeThePublishedLaw() {
    TurningData shop =
        DATA.withMaterials(csv("material,group,kc11,mc\n1045,carbon steel,2222,0.2\n"));

    assertThat(shop.material("1045").dry("HSS").force().orElseThrow().constant())
        .isCloseTo(2222, within(1e-9));
    assertThat(shop.material("1045").dry("HSS").isEstimate()).isFalse();
  }

  @Test
  void aMisspeltLimitIsReportedAllTheWayToThePlan() {
    TurningData shop =
        DATA.withLathes(
            csv(
                "lathe,power_kw,max_torqe_nm,min_spindle,max_spindle,min_feed,max_feed\nA,5,40,50,2000,0.05,0.4\n"));

    assertThat(Jobs.steel().withLathe(shop.lathe("A")).plan(TurningObjective.LEAST_TIME).warnings())
        .anyMatch(warning -> warning.contains("max_torqe_nm"));
  }

  @Test
  void aBadCellIsRefusedWithItsRowAndColumn() {
    assertThatThrownBy(
            () ->
                DATA.withMaterials(
                    csv("material,group,rating\nX,alloy steel,60\nY,alloy steel,0.6\n")))
        .hasMessageContainingAll("row 3", "percentage");
    assertThatThrownBy(
            () ->
                DATA.withMaterials(
                    csv("material,group,rating\nX 1,alloy steel,60\nx1,alloy steel,60\n")))
        .hasMessageContainingAll("row 3", "earlier row");
    assertThatThrownBy(() -> DATA.withTools(csv("tool,material,min_depth,max_depth\nA,HSS,3,1\n")))
        .hasMessageContainingAll("row 2", "max_depth");
    assertThatThrownBy(
            () ->
                DATA.withLathes(
                    csv("lathe,power,spindle_step,feed_step\nA,5,100,0.1\nA,6,200,0.2\n")))
        .hasMessageContainingAll("row 3", "another value");
    assertThatThrownBy(() -> DATA.withLathes(csv("lathe,power,spindle_step\nA,5,100\n")))
        .hasMessageContaining("feed_step");
    assertThatThrownBy(
            () ->
                DATA.withLathes(
                    csv("lathe,power,efficiency,spindle_step,feed_step\nA,5,0.8,100,0.1\n")))
        .hasMessageContaining("efficiency");
    String laws = "work,tool,quantity,constant,speed_exponent,feed_exponent,depth_exponent\n";
    assertThatThrownBy(() -> DATA.withLaws(csv(laws + "1045,HSS,life,1e9,4,0,0\n")))
        .hasMessageContainingAll("row 2", "negative");
    assertThatThrownBy(() -> DATA.withLaws(csv(laws + "1045,HSS,life,1e9,-4,,0\n")))
        .hasMessageContaining("feed_exponent");
    assertThatThrownBy(() -> DATA.withLaws(csv(laws + "1046,HSS,life,1e9,-4,0,0\n")))
        .hasMessageContainingAll("row 2", "nearest names");
  }
}
