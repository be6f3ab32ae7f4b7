package org.millwright.kernel.cli;

import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.millwright.core.RefusalException;
import org.millwright.machine.gcode.GcodeCheck;
import org.millwright.machine.gcode.Preflight;
import org.millwright.machine.internal.CamFile;

/**
 * {@code check FILE [--json]} on G-code, without picocli, whose classes no archive can hold and
 * take as long to load as most files take to check. Any other form is left to {@link CheckCommand}.
 */
final class PlainCheck {
  private PlainCheck() {}

  /** Returns the exit status, or nothing if the arguments are not of that form. */
  static OptionalInt run(String[] arguments, PrintStream out, PrintStream err) {
    List<String> words = new ArrayList<>(List.of(arguments));
    boolean json = words.remove("--json");
    if (words.size() != 2 || !arguments[0].equals("check") || words.get(1).startsWith("-")) {
      return OptionalInt.empty();
    }
    try {
      Path file = Path.of(words.get(1));
      if (CamFile.isTable(file)) {
        return OptionalInt.empty();
      }
      GcodeCheck result = Preflight.of().check(file);
      out.println(json ? result.json() : result.toString());
      return OptionalInt.of(result.passed() ? 0 : 1);
    } catch (InvalidPathException e) {
      return OptionalInt.empty();
    } catch (RefusalException | UncheckedIOException e) {
      err.println(e.getMessage());
      return OptionalInt.of(e instanceof RefusalException ? 2 : 1);
    }
  }
}
