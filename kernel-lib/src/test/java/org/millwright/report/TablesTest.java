package org.millwright.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.data.TableFile;
import org.millwright.testing.OutsideTool;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class TablesTest {
  private static final List<String> AWKWARD =
      List.of("=1+1", "@A1", "'-x", "<b>&", "a,\"b\"\nc", "50% $x_1$ \\y", "[a]|*b*", "เหล็ก ω");

  @TempDir Path folder;

  private String saved(Table table, String name) throws IOException {
    return Files.readString(Export.save(table, folder.resolve(name).toString()));
  }

  private static Table awkward() {
    var rows = Rows.of("<i>", "=name", "x_mm");
    AWKWARD.forEach(text -> rows.add(text, -1.5));
    return rows.table();
  }

  @Test
  void csvHasAHeaderAPointAndTenDigits() throws IOException {
    var rows = Rows.of("", "n", "x_mm").add(1, Math.PI * 1000).add(2, Double.NaN).add(3, -0.0);

    assertThat(saved(rows.table(), "t.csv")).isEqualTo("n,x_mm\n1,3141.592654\n2,\n3,0\n");
  }

  @Test
  void csvHoldsNoFormulaAndTextComesBackWhole() throws IOException {
    assertThat(saved(awkward(), "t.csv")).startsWith("'=name,x_mm\n'=1+1,-1.5\n'@A1,-1.5\n");
    Export.save(awkward(), folder.resolve("t.xlsx").toString());

    for (String name : List.of("t.csv", "t.xlsx")) {
      Table back = TableFile.of(folder.resolve(name)).table();
      assertThat(back.stringColumn("=name").asList()).isEqualTo(AWKWARD);
      assertThat(back.doubleColumn("x_mm").asDoubleArray()).containsOnly(-1.5);
    }
  }

  @Test
  void openpyxlFindsTextAndNumbersAndNoFormula() {
    Export.save(awkward(), folder.resolve("t.xlsx").toString());
    String script =
        "import openpyxl; s = openpyxl.load_workbook('t.xlsx').active;"
            + " print(s['A2'].data_type, s['A2'].value, s['B2'].data_type, s['B2'].value)";

    var result = OutsideTool.python("openpyxl", "python3-openpyxl").run(folder, "-c", script);

    assertThat(result.output()).endsWith("s =1+1 n -1.5\n");
  }

  @Test
  void textStaysTextInMarkup() throws IOException {
    assertThat(Rendering.of(awkward()).get("text/html"))
        .contains("&lt;b&gt;&amp;", "&lt;i&gt;")
        .doesNotContain("<i>", "<b>&");
    assertThat(saved(awkward(), "t.md"))
        .contains("| \\<b\\>\\& | -1.5 |", "| \\[a\\]\\|\\*b\\* |", "| a,\"b\" c |");
    assertThat(saved(awkward(), "t.tex"))
        .contains("\\begin{tabular}{lr}\n\\toprule\n=name & x\\_mm \\\\\n\\midrule\n")
        .contains("50\\% \\$x\\_1\\$ \\textbackslash{}y & $-1.5$ \\\\", "{[}a]", "$\\omega$");
  }

  @Test
  void shownDigitsLineUpAndHideNoSmallValue() {
    assertThat(shown(1.5, 241.789012, 1e-15)).containsExactly("1.500", "241.789", "0.000");
    assertThat(shown(1e14, 5)).containsExactly("100000000000000", "5");
    assertThat(shown(1e9, 1, 1e-9)).containsExactly("1000000000", "1", "1e-9");
    assertThat(shown(1, 1e-8, 1e-16)).containsExactly("1", "1e-8", "1e-16");
    assertThat(shown(2, 30)).containsExactly("2", "30");
    assertThat(shown(48075, 0.0412345, 1.19e-8)).containsExactly("48075", "0.0412345", "1.19e-8");
    assertThat(shown(1234567.8, 1e6)).containsExactly("1234568", "1000000");
  }

  private static List<String> shown(double... values) {
    String text = Rendering.of(DoubleColumn.create("x", values)).get("text/plain");
    return text.lines().skip(1).map(String::strip).toList();
  }

  @Test
  void aNotebookShortensALongTableAndASavedReportDoesNot() throws IOException {
    Table table = Table.create("", DoubleColumn.create("x", Sweep.range(1, 1000, 1000)));

    assertThat(Rendering.of(table).get("text/html"))
        .contains(">6<", ">995<", ">1000<", "1000 rows")
        .doesNotContain(">500<");
    assertThat(Files.readString(Report.of("").with(table).save(folder.resolve("r.html"))))
        .contains(">500<");
  }

  @Test
  void anUnknownExtensionNamesTheKnownOnes() {
    assertThatThrownBy(() -> saved(awkward(), "t.xls")).hasMessageContaining(".csv or .xlsx");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMissingValueAloneKeepsItsRow() throws IOException {
    Table table = Table.create("", DoubleColumn.create("x", 1, Double.NaN, 3));

    assertThat(saved(table, "t.csv")).isEqualTo("x\n1\n\"\"\n3\n");
  }

  @Test
  void aLongWholeNumberKeepsEveryDigit() throws IOException {
    Table table = Rows.of("", "serial").add(7).add(9_007_199_254_740_993L).table();
    Export.save(table, folder.resolve("t.xlsx").toString());
    String script =
        "import openpyxl; s = openpyxl.load_workbook('t.xlsx').active; print(s['A3'].value)";

    assertThat(saved(table, "t.csv")).isEqualTo("serial\n7\n9007199254740993\n");
    assertThat(
            OutsideTool.python("openpyxl", "python3-openpyxl").run(folder, "-c", script).output())
        .endsWith("9007199254740993\n");
  }

  @Test
  void aSheetWrittenInPartsComesBackWhole() {
    double[] values = Sweep.range(1, 2, 2500);
    Table table = Table.create("", DoubleColumn.create("x", values));

    Path file = Export.save(table, folder.resolve("t.xlsx").toString());

    assertThat(TableFile.of(file).table().doubleColumn("x").asDoubleArray()).isEqualTo(values);
  }

  @Test
  void latexGetsNoGreekLetterThatPdfLatexLacks() throws IOException {
    Table greek =
        Rows.of("", "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ").add("αβγδεζηθικλμνξοπρςστυφχψωϕϑϵ").table();

    assertThat(saved(greek, "t.tex"))
        .isASCII()
        .contains("AB$\\Gamma$$\\Delta$EZH", "$\\xi$o$\\pi$");
  }
}
