package org.millwright.kernel.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.ProgressListener;
import org.millwright.machine.Job;
import org.millwright.machine.Machine;
import org.millwright.machine.MachineException;
import org.millwright.machine.Receipt;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Uploads a file, as a cell does, and runs it if asked. */
@Command(
    name = "upload",
    description =
        "Preflights G-code or a cam table, and stores or stages it. Only --start moves a machine.")
final class UploadCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "G-code, or a cam table as .csv, .tsv or .xlsx.")
  Path file = Path.of("");

  @Option(names = "--machine", paramLabel = "NAME", required = true, description = "The machine.")
  String name = "";

  @Option(
      names = "--start",
      description =
          "Runs the job, after asking a real machine's operator for its checksum. Ctrl-C holds the feed.")
  boolean start;

  @Option(
      names = "--checksum",
      paramLabel = "HEX",
      description = "Confirms --start with the job's checksum, in place of the prompt.")
  @Nullable String checksum;

  @Mixin MachineOptions options = new MachineOptions();

  @Spec @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    if (checksum != null && !start) {
      throw RefusalException.of("--checksum", "--checksum goes with --start.");
    }
    Machine machine = options.find(name);
    if (start && options.json && checksum == null && !machine.isSimulated()) {
      throw RefusalException.of(
          "--checksum", "With --json there is no prompt, so --start needs --checksum.");
    }
    Receipt receipt;
    try {
      receipt = machine.upload(file);
    } catch (RefusalException | MachineException e) {
      if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
        throw e;
      }
      line.getErr().println(e.getMessage());
      return 1;
    }
    if (!options.json) {
      line.getOut().println(receipt);
      line.getOut().flush();
    }
    Optional<Job> job = start ? run(receipt, line.getErr()) : Optional.empty();
    if (options.json) {
      line.getOut().println(MachineJson.upload(receipt, job));
    } else if (!start) {
      line.getErr().println("Nothing was started. On a link that runs jobs, --start does that.");
    } else {
      job.filter(ran -> ran.failure().isEmpty())
          .ifPresent(ran -> line.getOut().println(ran.report()));
    }
    return !start || job.map(Job::state).equals(Optional.of(Job.State.FINISHED)) ? 0 : 1;
  }

  private Optional<Job> run(Receipt receipt, PrintWriter err) {
    Optional<Job> job = Optional.empty();
    ProgressListener earlier = ProgressListener.install(new StatusLine(err));
    try {
      Job started = checksum == null ? receipt.start() : receipt.start(checksum);
      job = Optional.of(started);
      var farewell =
          new Thread(
              () -> {
                err.println(
                    "\nInterrupted at line "
                        + started.line()
                        + ": the feed is being held. Go on, or reset, at the machine.");
                err.flush();
              });
      Runtime.getRuntime().addShutdownHook(farewell);
      try {
        started.await();
      } finally {
        forget(farewell);
      }
    } catch (MachineException e) {
      err.println(e.getMessage());
    } finally {
      ProgressListener.install(earlier);
    }
    return job;
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ending) {
      // Ctrl-C has come, and the hook is at work.
    }
  }

  /** Progress as one line that rewrites itself. */
  private record StatusLine(PrintWriter err) implements ProgressListener {
    private static final int WIDTH = 79;

    @Override
    public void update(Object task, State state) {
      if (state.total() > 0) {
        String text = 100 * state.done() / state.total() + "%  " + state.detail();
        err.print(
            "\r"
                + text
                + " ".repeat(Math.max(0, WIDTH - text.length()))
                + (state.finished() ? "\n" : ""));
        err.flush();
      }
    }
  }
}
