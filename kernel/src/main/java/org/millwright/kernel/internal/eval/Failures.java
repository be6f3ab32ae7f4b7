package org.millwright.kernel.internal.eval;

import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import jdk.jshell.Diag;
import jdk.jshell.SourceCodeAnalysis;
import org.millwright.core.RefusalException;
import org.millwright.kernel.ScriptException;
import org.millwright.machine.MachineException;

/** Words compile errors and exceptions in terms of the user's own cells. */
final class Failures {
  private static final int SHOWN_ERRORS = 5;
  private static final int SHOWN_FRAMES = 12;
  private static final int SHOWN_CAUSES = 4;

  private Failures() {}

  static CellFailure compileErrors(Place snippet, List<Diag> errors, SourceCodeAnalysis analysis) {
    List<String> lines = new ArrayList<>();
    for (Diag error : errors.subList(0, Math.min(errors.size(), SHOWN_ERRORS))) {
      long position = Math.max(0, error.getPosition());
      long start = error.getStartPosition() < 0 ? position : error.getStartPosition();
      // In a.b().c() the compiler marks the whole chain, and points at the dot before the culprit.
      long from = snippet.plus(position).rest().startsWith(".") ? position + 1 : start;
      lines.addAll(located(snippet.plus(from), error.getEndPosition() - from, message(error)));
      String before = snippet.text().substring(snippet.offset(), snippet.plus(from).offset());
      Guesses.meant(analysis, before, message(error))
          .ifPresent(name -> lines.add("Did you mean " + name + "?"));
    }
    return new CellFailure("CompileError", lines.get(0), lines);
  }

  static CellFailure compileError(Place place, String message) {
    List<String> lines = located(place, 1, message);
    return new CellFailure("CompileError", lines.get(0), lines);
  }

  private static List<String> located(Place place, long length, String message) {
    String where = place.label() + ", line " + place.line() + ", column " + place.column();
    List<String> lines = new ArrayList<>(("Error in " + where + ": " + message).lines().toList());
    lines.addAll(1, place.marked(length));
    return lines;
  }

  private static String message(Diag error) {
    return error
        .getMessage(Locale.ROOT)
        .lines()
        .filter(line -> !line.matches("\\s*location: class\\s*"))
        // Each overload is listed, and its reason for not fitting adds nothing to that.
        .filter(
            line ->
                !line.matches("\\s*\\((argument mismatch|actual and formal argument lists).*\\)"))
        .map(
            line ->
                line.replaceAll(
                    "\\b(org\\.millwright|org\\.knowm|tech\\.tablesaw|java\\.lang)(\\.[a-z]+)*\\.(?=[A-Z])",
                    ""))
        .collect(Collectors.joining("\n"))
        .replaceFirst("^cannot find symbol\\s+symbol:\\s+", "cannot find ");
  }

  /**
   * Describes what a cell threw.
   *
   * @param frames the stack, in whatever form {@code places} understands
   * @param places finds the user's source for a frame that has any
   */
  static CellFailure thrown(
      Throwable thrown,
      boolean interrupted,
      StackTraceElement[] frames,
      Function<StackTraceElement, Optional<Place>> places) {
    String message = plain(Objects.toString(thrown.getMessage(), ""));
    boolean stopped = interrupted && isStop(thrown);
    // These say all that there is to say in their messages.
    boolean refusal =
        thrown instanceof RefusalException
            || thrown instanceof ScriptException
            || thrown instanceof MachineException;
    String headline =
        !refusal
            ? headline(thrown)
            : thrown instanceof RefusalException ? "Refused: " + message : message;
    if (stopped) {
      // The library's own word may say what became of a machine.
      boolean worded = thrown instanceof CancellationException && !message.isEmpty();
      headline = worded ? message : "Interrupted";
    }
    List<String> lines = new ArrayList<>(headline.lines().toList());
    if (!refusal && !stopped && frames.length > 0 && places.apply(frames[0]).isEmpty()) {
      StackTraceElement top = frames[0];
      lines.add("  in " + plain(top.getClassName()) + "." + top.getMethodName());
    }
    List<String> own =
        Arrays.stream(frames)
            .flatMap(f -> places.apply(f).stream())
            .map(Place::frame)
            .distinct()
            .toList();
    lines.addAll(own.subList(0, Math.min(own.size(), SHOWN_FRAMES)));
    Throwable cause = refusal || stopped ? null : thrown.getCause();
    for (int i = 0; cause != null && i < SHOWN_CAUSES; i++) {
      lines.addAll(("Caused by " + headline(cause)).lines().toList());
      cause = cause.getCause();
    }
    // What went wrong in cleaning up, such as a hold that a machine did not answer, matters.
    for (Throwable also : thrown.getSuppressed()) {
      lines.addAll(("Also " + headline(also)).lines().toList());
    }
    return new CellFailure(stopped ? "Interrupted" : name(thrown), message, lines);
  }

  /** Describes what a magic threw. */
  static CellFailure thrown(Throwable thrown, Place place) {
    StackTraceElement[] frame = {new StackTraceElement("", "", null, 0)};
    return thrown(thrown, false, frame, unused -> Optional.of(place));
  }

  private static boolean isStop(Throwable thrown) {
    return thrown instanceof CancellationException
        || thrown instanceof InterruptedException
        || thrown instanceof InterruptedIOException
        || name(thrown).equals("ThreadDeath");
  }

  private static String headline(Throwable thrown) {
    String message = thrown.getMessage();
    return name(thrown) + (message == null || message.isEmpty() ? "" : ": " + plain(message));
  }

  private static String name(Throwable thrown) {
    return thrown.getClass().getName().replaceFirst(".*[.$](?=\\D)", "");
  }

  /** Removes the names of the classes in which JShell wraps snippets. */
  private static String plain(String text) {
    return text.replaceAll("(REPL\\.)?\\$JShell\\$\\d+[A-Z]*[.$]?", "");
  }
}
