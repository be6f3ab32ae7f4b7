package org.millwright.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.millwright.core.RefusalException;
import org.millwright.data.internal.Fields;
import org.millwright.testing.OutsideTool;
import tech.tablesaw.api.Table;

class TableFileTest {
  private static final String CLEAN =
      "steel,speed_m_min,life_min\n1.4310,1250.5,-2\nC45,0.125,30\n";

  @TempDir Path folder;

  private TableFile file(String text, String encoding) throws IOException {
    return TableFile.of(Files.write(folder.resolve("t.csv"), text.getBytes(encoding)));
  }

  private Fields fields(String text) throws IOException {
    return Fields.of(file(text, "UTF-8").table());
  }

  static Stream<String> sameTable() {
    return Stream.of(
        CLEAN,
        "\uFEFF" + CLEAN.replace("\n", "\r\n") + "\u001A",
        CLEAN.replace('\n', '\r').strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", " , ").replace("\n", ",,\n"),
        CLEAN.replaceAll("(?m)^(?=.)", ","),
        "sep=|\n" + CLEAN.replace(',', '|'),
        "Turning trials, March 2024\nLathe 2\n\n" + CLEAN.replace("\nC45", "\n\n,,\nC45"),
        "Trials,by Somchai\n" + CLEAN,
        "# exported, by hand, today\n" + CLEAN,
        "Steel;Speed (m/min);LIFE [min]\n1.4310;1.250,5;-2\nC45;0,125;30\n",
        "steel,speed,life\n,m/min,min\n1.4310,\"1,250.5\",−2\nC45,1.25E-1,๓๐\n",
        "steel,speed,life\n1.4310,\"1 250,5\",-2\nsteel,speed,life\nC45,\",125\",+30\n",
        ",life (s),steel,speed (mm/min)\n0,-120,1.4310,1250500\n1,1800,C45,125\n");
  }

  @ParameterizedTest
  @MethodSource
  void sameTable(String text) throws IOException {
    Fields fields = fields(text);

    assertThat(fields.texts("steel")).containsExactly("1.4310", "C45");
    assertThat(fields.numbers("m/min", "speed"))
        .containsExactly(new double[] {1250.5, 0.125}, within(1e-12));
    assertThat(fields.numbers("min", "life")).containsExactly(-2, 30);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16, เหล็กกล้า",
    "UTF-16LE, Größe",
    "UTF-16BE, Größe",
    "windows-874, เหล็กกล้า",
    "windows-874, ทองแดง",
    "windows-1252, Größe",
    "windows-1252, acier trempé à 850 °C",
    "windows-1252, Ø50 µm"
  })
  void encodingsAreToldApart(String encoding, String name) throws IOException {
    var table = file("name,x\n" + name + ",1\n", encoding).table();

    assertThat(table.getString(0, "name")).isEqualTo(name);
  }

  @Test
  void anotherCodePageIsNotGuessed() throws IOException {
    TableFile russian = file("name,x\nсталь легированная,1\n", "windows-1251");

    assertThatThrownBy(russian::table).hasMessageContaining("Line 2", "encoding");
    assertThat(russian.withEncoding("windows-1251").table().getString(0, 0)).startsWith("сталь");
  }

  @Test
  void anAmbiguousNumberIsRefusedUntilItsMarkIsNamed() throws IOException {
    TableFile file = file("Title\na;b\n1;12\n2;1,234\n", "UTF-8");

    assertThatThrownBy(file::table).hasMessageContaining("row 4, column \"b\": 1,234");
    assertThat(file.withDecimalComma().table().doubleColumn("b").get(1)).isEqualTo(1.234);
    assertThat(file.withDecimalPoint().table().doubleColumn("b").get(1)).isEqualTo(1234);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "a,x//1,2/3,4x ~ row 4, column \"x\": \"4x\" is not a number",
        "a,x/1,2/3, ~ row 3, column \"x\": a number is missing",
        "a,x/1,2/3,4,5/6,7 ~ row 3, column 3",
        "a,x/1,5,2,5/3,5,4,5 ~ decimal comma",
        "1,2/3,4 ~ no header",
        "a,x/p,2/q,3/Total,5 ~ row 4, column \"a\": this row sums up",
        "x,X/1,2 ~ two columns named",
        "x_mm,x_in/1,2 ~ more than one column",
        "a,x (kg)/1,2 ~ does not convert to mm",
        "a,x/mm,$/1,2 ~ column \"x ($)\": its unit",
        "a,x_max/1,2 ~ no column \"x\" (mm)",
        "a,x/1,\"2/3,4 ~ row 2: a quotation mark",
        "a,x/1,\"1,234\" ~ grouped thousands",
        "/ ~ is empty"
      })
  void aFaultIsNamedWithItsPlace(String lines, String message) {
    assertThatThrownBy(() -> fields(lines.replace('/', '\n')).numbers("mm", "x"))
        .isInstanceOf(RefusalException.class)
        .hasMessageContaining(message);
  }

  @Test
  void workbooksFromOpenpyxlReadAndADateIsNotANumber() {
    String script =
        """
        import datetime, openpyxl
        book = openpyxl.Workbook()
        for row in [['Trials'], [], ['Speed (ft/min)', 'feed'], [100, '0,5'], [1.234, 2]]:
            book.active.append(row)
        book.create_sheet('Read me', 0).append(['Measured in March.'])
        book.save('one.xlsx')
        dates = book.create_sheet('Dates')
        for row in [['a', 'feed'], [1, datetime.date(2024, 5, 1)]]:
            dates.append(row)
        dates['C1'], dates['C2'] = 'rating', 0.85
        dates['C2'].number_format = '0%'
        sums = book.create_sheet('Sums')
        for row in [['a', 'b'], [1, '=A2*2']]:
            sums.append(row)
        book.save('three.xlsx')
        """;
    var python = OutsideTool.python("openpyxl", "python3-openpyxl");
    assertThat(python.run(folder, "-c", script).output()).isEmpty();

    Fields one = Fields.of(TableFile.of(folder.resolve("one.xlsx")).table());
    assertThat(one.numbers("m/min", "speed"))
        .containsExactly(new double[] {30.48, 0.3761232}, within(1e-12));
    assertThat(one.unused()).containsExactly("feed");
    assertThat(one.numbers("", "feed")).containsExactly(0.5, 2);
    TableFile three = TableFile.of(folder.resolve("three.xlsx"));
    assertThatThrownBy(() -> three.withSheet("x").table()).hasMessageContaining("Dates, Sums");
    assertThatThrownBy(three::table).hasMessageContaining("withSheet");
    assertThatThrownBy(() -> Fields.of(three.withSheet("dates").table()).numbers("", "feed"))
        .hasMessageContaining("\"2024-05-01\" is not a number");
    assertThat(Fields.of(three.withSheet("Dates").table()).numbers("%", "rating"))
        .containsExactly(85);
    assertThatThrownBy(() -> three.withSheet("Sums").table()).hasMessageContaining("B2");
  }

  @Test
  void filesPastTheLimitsAreRefused() throws IOException {
    Path huge = folder.resolve("huge.csv");
    try (var file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(65L << 20);
    }

    assertThatThrownBy(() -> TableFile.of(huge).table()).hasMessageContaining("64 MB");
    assertThatThrownBy(() -> fields("x,".repeat(1001))).hasMessageContaining("1000 columns");
    assertThatThrownBy(() -> TableFile.readTable("absent.csv")).hasMessageContaining("no file");
  }

  @Test
  void damagedFilesGiveATableOrARefusal() throws IOException {
    var random = new Random(1);
    List<String> samples = sameTable().toList();
    byte[] likely = ",;\"\n\t.-e0 ".getBytes(StandardCharsets.US_ASCII);
    int read = 0;
    for (int i = 0; i < 1500; i++) {
      Charset charset = i % 5 == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
      byte[] bytes = samples.get(i % samples.size()).getBytes(charset);
      for (int k = random.nextInt(4); k >= 0; k--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      try {
        TableFile.of(Files.write(folder.resolve("t.csv"), bytes)).table();
        read++;
      } catch (RefusalException refusal) {
        assertThat(refusal).hasMessageContaining("t.csv");
      }
    }
    assertThat(read).isBetween(200, 1400);
  }

  @Test
  void delimitersInQuotesAndEmptyCellsDoNotCountTowardsTheLimits() throws IOException {
    String list = "say \"\"x\"\"" + ",y".repeat(1500);
    Table table =
        file("size,note\n2\" pipe, \"" + list + "\"" + ",".repeat(1500) + "\n", "UTF-8").table();

    assertThat(table.getString(0, "size")).isEqualTo("2\" pipe");
    assertThat(table.getString(0, "note")).isEqualTo(list.replace("\"\"", "\""));
    assertThatThrownBy(() -> fields("a,b,c,d,e\n" + "1\n".repeat(1_000_000)))
        .hasMessageContaining("5000000 cells");
  }
}
