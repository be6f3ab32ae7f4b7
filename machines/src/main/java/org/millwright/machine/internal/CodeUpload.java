package org.millwright.machine.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.millwright.core.RefusalException;
import org.millwright.machine.MachineException;
import org.millwright.machine.gcode.GcodeCheck;
import org.millwright.machine.gcode.GcodeDialect;
import org.millwright.machine.gcode.GcodePost;
import org.millwright.machine.gcode.GcodeProgram;
import org.millwright.machine.gcode.GcodeReader;
import org.millwright.machine.gcode.Preflight;
import org.millwright.machine.gcode.PreflightFinding;
import org.millwright.machine.internal.link.Blocks;
import org.millwright.machine.internal.link.Sender;
import org.millwright.machine.internal.store.FolderStore;
import org.millwright.motion.Toolpath;
import org.millwright.report.Facts;

/** Checks a program, and stores it on its machine or makes it ready to stream. */
public final class CodeUpload {
  private static final int SHOWN_FAULTS = 5;
  private static final int TELLING_LINES = 2000;

  private CodeUpload() {}

  private static GcodeDialect dialect(Profile machine) {
    if (machine.takesCams()) {
      throw RefusalException.of(
          "program",
          machine.label()
              + " takes cam tables, and no G-code."
              + (machine.origin() == Profile.Origin.BUILT_IN ? " Try hobby-winder or mill." : ""));
    }
    return GcodeDialect.named(machine.dialect());
  }

  /** A simulator that nothing describes is a lathe if the toolpath is a lathe's. */
  public static GcodeProgram post(Profile machine, Toolpath toolpath) {
    boolean any = machine.origin() == Profile.Origin.ANY;
    return post(any ? machine.with(Setting.LATHE, toolpath.isForLathe()) : machine).post(toolpath);
  }

  public static GcodePost post(Profile machine) {
    GcodePost post = GcodePost.of(dialect(machine));
    post = machine.flag(Setting.LATHE, false) ? post.forLathe() : post;
    return machine.text(Setting.UNITS, "mm").equalsIgnoreCase("inch") ? post.withInches() : post;
  }

  /** A simulator that nothing describes judges a program alone. */
  public static Preflight preflight(Profile machine) {
    return machine.origin() == Profile.Origin.ANY
        ? Preflight.of(GcodeReader.of(), machine.limits())
        : strictly(machine);
  }

  public static GcodeCheck check(Profile machine, GcodeProgram program) {
    return strictly(machine.origin() == Profile.Origin.ANY ? suiting(machine, program) : machine)
        .check(program);
  }

  public static Staged stage(Profile given, Simulation simulation, GcodeProgram program) {
    Profile machine = given.origin() == Profile.Origin.ANY ? suiting(given, program) : given;
    GcodeDialect dialect = dialect(machine);
    // The same words can mean other things, as the P of a dwell does, so a pass is not enough.
    if (!program.dialect().map(posted -> runs(dialect, posted)).orElse(true)) {
      throw RefusalException.of(
          "program",
          "The program was posted for "
              + program.dialect().orElseThrow()
              + ", and "
              + machine.label()
              + " runs "
              + dialect
              + ". Upload the toolpath, which is then posted for the machine.");
    }
    boolean lathe = machine.flag(Setting.LATHE, false);
    if (program.dialect().isPresent() && program.isForLathe() != lathe) {
      throw RefusalException.of(
          "program",
          "The program was posted for a "
              + (lathe
                  ? "mill, and " + machine.label() + " is a lathe"
                  : "lathe, and " + machine.label() + " is none")
              + ", so X would not mean the same. Upload the toolpath, which is then posted for the machine.");
    }
    GcodeCheck checked = strictly(machine).check(program);
    if (!checked.passed()) {
      throw refusal(machine, checked);
    }
    List<String> warnings = new ArrayList<>(program.warnings());
    warnings.addAll(checked.warnings());
    apparent(program)
        .filter(seeming -> !runs(dialect, seeming))
        .ifPresent(
            seeming ->
                warnings.add(
                    "The program looks written for "
                        + seeming
                        + ", and this machine runs "
                        + dialect
                        + "."));
    if (!lathe && seemsForLathe(program)) {
      warnings.add("The program looks written for a lathe, and this machine has no lathe = true.");
    }
    var blocks = new Blocks(program.text(), dialect);
    byte[] content =
        (machine.link().onlyStores() ? forCard(blocks) : program.text())
            .getBytes(StandardCharsets.UTF_8);
    var confirmation = Confirmation.of(machine, content);
    String location;
    Optional<Supplier<Sender>> sender;
    if (machine.link().onlyStores()) {
      var stored = Storage.put(machine, simulation, "job" + extension(dialect), content).stored();
      warnings.addAll(stored.warnings());
      location = stored.location();
      sender = Optional.empty();
    } else if (machine.link() == LinkKind.LINUXCNC) {
      // A name of its own lets no other program be started in its place.
      String name = "millwright-" + confirmation.checksum() + ".ngc";
      Storage.put(machine, Simulation.PLAIN, name, content);
      location = remoteFolder(machine) + name;
      var senders = new Senders(machine, simulation, blocks, checked, location);
      sender = Optional.of(() -> unchanged(machine, name, content, senders));
    } else {
      String wire = machine.simulated() ? "a simulated link" : Connections.address(machine);
      location = "ready to stream over " + wire;
      sender = Optional.of(new Senders(machine, simulation, blocks, checked, "")::open);
    }
    return new Staged(
        confirmation, location, checked.lineCount(), summary(machine, checked), warnings, sender);
  }

  private static Preflight strictly(Profile machine) {
    GcodeReader reader = GcodeReader.of(dialect(machine));
    return Preflight.of(
        machine.flag(Setting.LATHE, false) ? reader.forLathe() : reader, machine.limits());
  }

  /** The simulator for the program's own dialect, or for the first in which it passes. */
  private static Profile suiting(Profile any, GcodeProgram program) {
    List<Profile> kinds = new ArrayList<>();
    for (LinkKind link :
        List.of(LinkKind.LINUXCNC, LinkKind.DRIP_FEED, LinkKind.GRBL, LinkKind.MARLIN)) {
      link.dialects().forEach(dialect -> kinds.add(any.withLink(link, dialect)));
    }
    apparent(program).ifPresent(seeming -> kinds.removeIf(kind -> !runs(dialect(kind), seeming)));
    if (seemsForLathe(program)) {
      kinds.replaceAll(kind -> kind.with(Setting.LATHE, true));
    }
    for (Profile kind : kinds) {
      GcodeCheck checked = strictly(kind).check(program);
      // A file that may have been cut short does not pass by being taken for another controller's.
      if (checked.passed()
          || checked.findings().stream().anyMatch(found -> found.code().equals("missing-end"))) {
        return kind;
      }
    }
    return kinds.get(0);
  }

  private static boolean seemsForLathe(GcodeProgram program) {
    return program.dialect().isPresent()
        ? program.isForLathe()
        : Pattern.compile("\"dialect\": \"\\w+ lathe").matcher(opening(program)).find();
  }

  private static boolean runs(GcodeDialect machine, GcodeDialect program) {
    return machine == program || (machine == GcodeDialect.GRBLHAL && program == GcodeDialect.GRBL);
  }

  /** The dialect that it was posted for, or that its first lines plainly show. */
  private static Optional<GcodeDialect> apparent(GcodeProgram program) {
    if (program.dialect().isPresent()) {
      return program.dialect();
    }
    String judged = opening(program);
    return Stream.of(GcodeDialect.values())
        .filter(dialect -> judged.contains("\"dialect\": \"" + dialect))
        .findFirst();
  }

  /**
   * The check of a program's first lines alone, as JSON, which names the dialect that they show.
   */
  private static String opening(GcodeProgram program) {
    return GcodeProgram.of(
            program.text().lines().limit(TELLING_LINES).collect(Collectors.joining("\n")))
        .check()
        .json();
  }

  private static RefusalException refusal(Profile machine, GcodeCheck checked) {
    List<PreflightFinding> faults =
        checked.findings().stream().filter(PreflightFinding::isFault).toList();
    String listed =
        faults.stream()
            .limit(SHOWN_FAULTS)
            .map(fault -> "\nLine " + fault.line() + ": " + fault.message())
            .collect(Collectors.joining());
    return RefusalException.of(
        "program",
        "Nothing was sent to "
            + machine.label()
            + ", since preflight failed."
            + listed
            + (faults.size() > SHOWN_FAULTS ? "\nA check lists the other faults." : ""));
  }

  /** A controller reads a card as strictly as a stream. */
  private static String forCard(Blocks blocks) {
    if (blocks.dialect() == GcodeDialect.LINUXCNC) {
      return blocks.text();
    }
    String frame = blocks.dialect() == GcodeDialect.FANUC ? "%\n" : "";
    var text = new StringBuilder(frame);
    blocks.forEach(line -> text.append(line.text()).append('\n'));
    return text.append(frame).toString();
  }

  private static String extension(GcodeDialect dialect) {
    return switch (dialect) {
      case LINUXCNC -> ".ngc";
      case MARLIN -> ".gco";
      case GRBL, GRBLHAL, FANUC -> ".nc";
    };
  }

  private static String remoteFolder(Profile machine) {
    String folder = machine.text(Setting.REMOTE_FOLDER, machine.text(Setting.FOLDER, "/nc_files"));
    return folder.endsWith("/") ? folder : folder + "/";
  }

  private static Sender unchanged(Profile machine, String name, byte[] content, Senders senders) {
    Path file = Path.of(machine.text(Setting.FOLDER, ""), name);
    if (!machine.simulated() && !FolderStore.holds(file, content)) {
      throw MachineException.of(
          file
              + " has changed or gone since its upload, so the job was not started. Upload it again.");
    }
    return senders.open();
  }

  private static Facts summary(Profile machine, GcodeCheck checked) {
    Facts facts =
        Facts.of()
            .with("Dialect", dialect(machine).toString())
            .with("Lines", checked.lineCount(), "")
            .with("Cut length", checked.cutLength(), "mm");
    for (var axis : checked.min().axes()) {
      boolean angle =
          machine.columns().entrySet().stream()
              .anyMatch(column -> column.getValue() == axis && column.getKey().endsWith("_deg"));
      facts =
          facts.with(
              "Travel of " + axis,
              checked.max().value(axis) - checked.min().value(axis),
              angle ? "°" : axis.unit());
    }
    return facts.with("Time", checked.seconds(), "s");
  }
}
