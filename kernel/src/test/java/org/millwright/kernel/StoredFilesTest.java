package org.millwright.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.millwright.data.TableFile;
import org.millwright.economics.turning.Lathe;
import org.millwright.economics.turning.LatheTool;
import org.millwright.economics.turning.TurningData;
import org.millwright.economics.turning.TurningPair;
import org.millwright.kernel.testing.Cells;
import org.millwright.kernel.testing.Checkout;
import org.millwright.machine.Machine;
import org.millwright.machine.Machines;
import org.millwright.machine.internal.Catalogue;
import org.millwright.machine.internal.Profile;
import org.millwright.machine.internal.Setting;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimit;

/**
 * Files as users of the first release stored them. They never change: a new format adds its own.
 */
class StoredFilesTest {
  private static final Path STORED = Checkout.ROOT.resolve("kernel/src/test/resources/stored/1");

  private static Profile profile(String name) {
    return Catalogue.of(STORED.resolve("machines.toml")).find(name);
  }

  private static String settings(String name) {
    return profile(name).settings().entrySet().stream()
        .filter(entry -> !(entry.getKey() == Setting.FOLDER && !name.equals("plc")))
        .map(entry -> entry.getKey().key() + "=" + entry.getValue())
        .sorted()
        .collect(Collectors.joining(" "));
  }

  @Test
  void theMachinesFileKeepsEverySetting() {
    assertThat(settings("plc"))
        .isEqualTo(
            "description=A winder's PLC file=elbow.csv float_bits=64 folder=/MEMCARD1/ header=false"
                + " host=127.0.0.1 master_speed=30 max_rows=4 passive=false password_env=PLC_PASSWORD"
                + " port=2121 rename=false timeout=5 tolerance=0.01 user=winder");
    assertThat(profile("plc").limits().limit(Axis.X))
        .isEqualTo(AxisLimit.of(250, 2000).withTravel(20, 320));
    assertThat(settings("card")).isEqualTo("file=part.nc lathe=true units=inch");
    assertThat(profile("card").text(Setting.FOLDER, ""))
        .isEqualTo(STORED.resolve("card").toString());
    assertThat(settings("router")).isEqualTo("baud=57600 framing=8N1 home=true serial=COM3");
    assertThat(profile("router").dialect()).isEqualTo("grblhal");
    assertThat(profile("router").limits().limit(Axis.Z).stroke()).isEqualTo(120);
    assertThat(settings("printer")).isEqualTo("master_speed=60 simulate=true");
    assertThat(profile("printer").columns()).containsEntry("omega_deg", Axis.Y).hasSize(4);
    assertThat(settings("tape")).isEqualTo("handshake=false serial=COM4");
    assertThat(settings("mill"))
        .isEqualTo(
            "enable_password_env=MILL_ENABLE host=127.0.0.1 password_env=MILL_PASSWORD"
                + " remote_folder=/nc_files");
  }

  @Test
  void aCamReachesThePlcDigitForDigit() throws IOException, NoSuchAlgorithmException {
    Path cam = STORED.resolve("cam.csv");
    String rows = Files.readString(cam).replaceFirst(".*\n", "");
    byte[] digest =
        MessageDigest.getInstance("SHA-256").digest(rows.getBytes(StandardCharsets.US_ASCII));

    Machine plc = Machines.machine("plc", STORED.resolve("machines.toml").toString()).simulated();

    assertThat(plc.upload(cam).sha256()).isEqualTo(HexFormat.of().formatHex(digest));
  }

  @Test
  void aShopsDataKeepsItsValues() {
    TurningData shop =
        TurningData.builtIn()
            .withMaterials(TableFile.readTable(STORED.resolve("materials.csv")))
            .withTools(TableFile.readTable(STORED.resolve("tools.csv")))
            .withLathes(TableFile.readTable(STORED.resolve("lathes.csv")))
            .withLaws(TableFile.readTable(STORED.resolve("laws.csv")));

    assertThat(shop.warnings()).as("a column that is not read gives one").isEmpty();
    assertThat(shop.tools()).extracting(LatheTool::name).contains("HSS bit", "Coated insert");
    assertThat(shop.lathes()).extracting(Lathe::name).containsExactly("CNC lathe", "Geared lathe");
    TurningPair pair = shop.material("black bar").dry("carbide");
    assertThat(pair.life().at(100, 0.2, 2))
        .isCloseTo(
            4564 * Math.pow(100, -1.7903) * Math.pow(0.2, -0.4883) * Math.pow(2, -0.1924),
            within(1e-9));
    assertThat(pair.force().orElseThrow().at(100, 0.2, 2))
        .isCloseTo(1500 * 2 * Math.pow(0.2, 1 - 0.22), within(1e-6));
  }

  @Test
  void aNotebookGivesItsAnswers() {
    try (var cells = new Cells()) {
      cells.run("%load \"" + STORED.resolve("notebook.ipynb") + "\"");
      ToDoubleFunction<String> value =
          code -> Double.parseDouble(cells.run("\"\" + (" + code + ")").replace("\"", ""));

      assertThat(cells.run("String.join(\",\", cam.columnNames())"))
          .contains("omega_deg,x_mm,y_mm,z_mm");
      assertThat(value.applyAsDouble("gear.pitchDiameter()"))
          .isCloseTo(2 * 24 / Math.cos(Math.PI / 6), within(1e-9));
      assertThat(value.applyAsDouble("lesson.classicalSpeed(TurningObjective.LEAST_TIME)"))
          .isCloseTo(70 / Math.pow((1 / 0.125 - 1) * 2, 0.125), within(1e-9));
      assertThat(value.applyAsDouble("move.seconds()"))
          .isCloseTo(254.0 / 100 + 100.0 / 500, within(1e-9));
      assertThat(value.applyAsDouble("doubled")).isEqualTo(6);
    }
  }
}
