package org.millwright.kernel.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.kernel.testing.Checkout;

class NotebookPromisesTest {
  @Test
  void aLostParameterFileOrColumnIsNamed(@TempDir Path out) throws IOException {
    Files.copy(Checkout.ROOT.resolve("notebooks/helical-gear.ipynb"), out.resolve("a.ipynb"));
    Files.writeString(out.resolve("a.csv"), "x_mm,y_mm\n1,2\n");
    List<String> kept = List.of("# A note", "a.ipynb teeth faceWidth", "a.csv", "a.csv x_mm,y_mm");
    List<String> lost = List.of("a.ipynb teeth cogs", "b.csv", "a.csv y_mm,x_mm");

    assertThat(NotebookPromises.broken(Files.write(out.resolve("kept"), kept), out)).isEmpty();
    assertThat(NotebookPromises.broken(Files.write(out.resolve("lost"), lost), out))
        .isEqualTo(lost.stream().map(line -> "No longer true: " + line).toList());
  }
}
