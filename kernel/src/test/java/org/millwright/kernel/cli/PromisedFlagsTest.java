package org.millwright.kernel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PromisedFlagsTest {
  @ParameterizedTest
  @CsvSource({
    "run, -p --out --machines",
    "check, --machine --machines --json",
    "upload, --machine --machines --start --checksum --json",
    "lab, --port --no-browser --machines",
    "install, --python --prefix --machines"
  })
  void aCommandKeepsItsFlags(String command, String flags) {
    assertThat(Main.commandLine().getSubcommands().get(command).getCommandSpec().optionsMap())
        .containsKeys(flags.split(" "));
  }
}
