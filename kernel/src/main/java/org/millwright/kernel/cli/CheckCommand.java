package org.millwright.kernel.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.millwright.core.RefusalException;
import org.millwright.machine.CamCheck;
import org.millwright.machine.Machine;
import org.millwright.machine.gcode.GcodeCheck;
import org.millwright.machine.gcode.Preflight;
import org.millwright.machine.internal.CamFile;
import org.millwright.motion.CamTable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Preflights a file. */
@Command(
    name = "check",
    description = "Preflights G-code or a cam table, and exits with 1 on a fault. Nothing is sent.")
final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "G-code, or a cam table as .csv, .tsv or .xlsx.")
  Path file = Path.of("");

  @Option(
      names = "--machine",
      paramLabel = "NAME",
      description = "The machine to check against. With none, the file is judged alone.")
  @Nullable String name;

  @Mixin MachineOptions options = new MachineOptions();

  @Spec @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    if (name == null && options.machines != null) {
      throw RefusalException.of(
          "--machine", "--machines needs --machine NAME, to say which of them.");
    }
    Optional<Machine> machine = Optional.ofNullable(name).map(options::find);
    machine.ifPresent(chosen -> line.getErr().println(caption(chosen)));
    boolean passed =
        CamFile.isTable(file)
            ? checkCam(machine, line.getOut())
            : checkCode(machine, line.getOut());
    return passed ? 0 : 1;
  }

  private static String caption(Machine machine) {
    return "Checking against "
        + machine
        + (machine.limits().axes().isEmpty()
            ? ", for which no axes are described: travels and speeds are unchecked."
            : ".");
  }

  private boolean checkCode(Optional<Machine> machine, PrintWriter out) {
    GcodeCheck result = machine.map(Machine::preflight).orElseGet(Preflight::of).check(file);
    out.println(options.json ? result.json() : result.toString());
    return result.passed();
  }

  private boolean checkCam(Optional<Machine> machine, PrintWriter out) {
    CamTable cam;
    try {
      cam = CamFile.read(file);
    } catch (RefusalException e) {
      if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
        throw e;
      }
      // What is wrong inside a file is a fault, as it is in G-code.
      String problem = String.valueOf(e.getMessage());
      out.println(options.json ? MachineJson.unreadableCam(file, problem) : "Fault: " + problem);
      return false;
    }
    CamCheck result = machine.map(chosen -> chosen.check(cam)).orElseGet(() -> CamCheck.of(cam));
    out.println(
        options.json ? MachineJson.cam(file, cam, result) : file.getFileName() + "\n" + result);
    return result.passed();
  }
}
