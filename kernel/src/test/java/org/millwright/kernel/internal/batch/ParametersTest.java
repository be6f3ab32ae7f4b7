package org.millwright.kernel.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millwright.core.RefusalException;
import org.millwright.kernel.testing.Cells;

class ParametersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          double p = 1; // mm       | 010      | double p = 10; // mm
          double p = 1;             | -.5e-2   | double p = -0.005;
          double p = 1;             | 3000000000 | double p = 3000000000.0;
          var p = 1.5;              | 2        | var p = 2d;
          final int p = max(1, 2);  | 20.0     | final int p = 20;
          int a = 1, p = 2, b = 3;  | 7        | int a = 1, p = 7, b = 3;
          private static int p = 1; | 2        | private static int p = 2;
          var p = "a\\"b";           | c        | var p = "c";
          long p = 1;               | 1e3      | long p = 1000L;
          boolean p = true;         | False    | boolean p = false;
          Axis p = Axis.X;          | z        | Axis p = Axis.Z;
          var p = FeedRate.Mode.TIMED; | per-minute | var p = FeedRate.Mode.PER_MINUTE;
          double[] p = {1, 2};      | 3, 4.5   | double[] p = new double[] {3, 4.5};
          String p = "a;" + "b";    | 12       | String p = "12";
          /* int p = 1; */ void f() { int p = 2; } int p = 3; | 4 | /* int p = 1; */ void f() { int p = 2; } int p = 4;
          """)
  void aValueTakesTheDeclaredType(String cell, String value, String expected) {
    assertThat(Parameters.set(cell, Map.of("p", value))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          double p = 1;    | 1,5        | decimal point
          double p = 1;    | NaN        | a number
          double p = 1;    | 1e999      | in size
          double p = 1;    | 1e-999     | in size
          double p = 1;    | ''         | a number
          double p = 1;    | 2; int q=1 | a number
          double p = 1;    | 12mm       | a number
          int p = 1;       | 2.5        | a whole number
          var p = 150;     | 2.5        | a whole number
          int p = 1;       | 3000000000 | at most
          boolean p = true; | yes       | true, false
          Axis p = Axis.X; | Q          | x, y, z
          Table p = null;  | null       | is a Table
          var p = "ab".length(); | 5    | with a type
          int[][] p = {{1}}; | 1,2      | is a int[][]
          var p = f(1);    | 1          | with a type
          """)
  void aValueOfAnotherTypeIsRefused(String cell, String value, String message) {
    assertThatThrownBy(() -> Parameters.set(cell, Map.of("p", value)))
        .isInstanceOf(RefusalException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anyTextReachesTheCellAsItWasTyped() {
    String[] pieces = {
      "\"", "\\", "\\u0022", "u000a", "\n", "\r", "1", ";", "/*", "//", "%load a", "\"\"\"", "'",
      "ก", "😀", "${x}", "\t"
    };
    var random = new Random(1);
    try (var cells = new Cells()) {
      for (int i = 0; i < 6; i++) {
        String text =
            String.join("", random.ints(40, 0, pieces.length).mapToObj(n -> pieces[n]).toList());
        String cell = Parameters.set("String p = \"\";", Map.of("p", text));
        assertThat(cells.run(cell + "Arrays.hashCode(p.toCharArray())"))
            .as(cell)
            .isEqualTo("" + Arrays.hashCode(text.toCharArray()));
      }
    }
  }
}
