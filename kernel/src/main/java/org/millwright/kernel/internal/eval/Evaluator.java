package org.millwright.kernel.internal.eval;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.millwright.core.RefusalException;
import org.millwright.data.internal.TextFile;
import org.millwright.kernel.internal.Forms;
import org.millwright.kernel.internal.InputFolders;
import org.millwright.kernel.internal.JavaText;
import org.millwright.kernel.internal.NotebookFile;
import org.millwright.kernel.internal.eval.JavaSession.Value;
import org.millwright.kernel.internal.eval.Steps.Kind;
import org.millwright.kernel.internal.eval.Steps.Step;

/** Runs a notebook's cells. One thread runs them; any other may interrupt. */
public final class Evaluator implements AutoCloseable {
  private static final int MAX_LOADED_MEGABYTES = 4;

  private final ClassLoader callersLoader = Thread.currentThread().getContextClassLoader();
  private final JavaSession java = new JavaSession();
  private final ScriptCells scripts = new ScriptCells(java);
  private final CellJobs jobs = new CellJobs();
  private final Hints hints = new Hints(java);
  private final Deque<Path> loading = new ArrayDeque<>();

  /**
   * Runs a cell, and returns the forms of its value by MIME type, or none.
   *
   * @param label what errors call the cell, such as {@code cell 3}
   * @throws CellFailure if it does not compile, throws or is interrupted
   */
  public Map<String, String> run(String label, String code) {
    return run(label, code, () -> false);
  }

  /** Runs a cell that may have been interrupted already, while it waited for the evaluator. */
  public Map<String, String> run(String label, String code, BooleanSupplier interrupted) {
    Thread.currentThread().setContextClassLoader(java.loader());
    java.userCode().startCell();
    if (interrupted.getAsBoolean()) {
      throw CellFailure.interrupted();
    }
    jobs.startCell();
    try {
      Optional<Value> value = cell(start(label, code));
      return value.isEmpty() ? Map.of() : java.call(() -> Forms.of(value.get().object()));
    } finally {
      jobs.endCell();
      java.endCell();
    }
  }

  private static Place start(String label, String code) {
    return new Place(label, code.replace("\r\n", "\n").replace('\r', '\n'), 0);
  }

  private Optional<Value> cell(Place start) {
    String code = start.rest().stripLeading();
    if (code.startsWith("%%")) {
      Place magic = start.plus(start.rest().length() - code.length());
      String line = code.substring(0, JavaText.lineEnd(code, 0));
      return cellMagic(magic, Magics.words(line), magic.plus(line.length() + 1L));
    }
    List<Step> steps = Steps.of(start);
    for (Step step : steps) {
      if (step.kind() == Kind.UNFINISHED) {
        throw Failures.compileError(step.place(), "this is never closed");
      }
    }
    Optional<Value> value = Optional.empty();
    for (Step step : steps) {
      scripts.refresh();
      value =
          step.kind() == Kind.MAGIC
              ? lineMagic(step.place(), Magics.words(step.source()))
              : java.run(step.place(), step.snippet()).filter(shown -> step.kind() == Kind.OPEN);
      if (java.userCode().interrupted()) {
        throw CellFailure.interrupted();
      }
    }
    return value;
  }

  private Optional<Value> cellMagic(Place place, List<String> words, Place body) {
    String name = words.get(0);
    if (!Magics.NAMES.contains(name)) {
      throw Magics.unknown(place, name);
    }
    if (name.equals("%%script")) {
      scripts.declare(place, words, body);
      return Optional.empty();
    }
    if (words.size() > 1) {
      throw Failures.compileError(place, name + " takes a line to itself; the code goes below it");
    }
    return name.equals("%%time") ? timed(body) : scripts.run(name.substring(2), body);
  }

  private Optional<Value> timed(Place body) {
    long start = System.nanoTime();
    long ranBefore = java.userCode().nanos();
    Optional<Value> value = cell(body);
    long ran = java.userCode().nanos() - ranBefore;
    System.out.println(
        "Ran in " + time(ran) + ", and compiled in " + time(System.nanoTime() - start - ran) + ".");
    return value;
  }

  private static String time(long nanos) {
    return nanos < 1_000_000_000
        ? String.format(Locale.ROOT, "%.1f ms", nanos / 1e6)
        : String.format(Locale.ROOT, "%.2f s", nanos / 1e9);
  }

  private Optional<Value> lineMagic(Place place, List<String> words) {
    String name = words.get(0);
    if (!name.equals("%load") && !name.equals("%classpath")) {
      throw Magics.unknown(place, name);
    }
    if (words.size() == 1) {
      throw Failures.compileError(place, name + " needs the name of a file");
    }
    Optional<Value> value = Optional.empty();
    try {
      for (String file : words.subList(1, words.size())) {
        if (name.equals("%load")) {
          value = load(InputFolders.locate(Path.of(file)));
        } else {
          Magics.classPathEntries(file).forEach(java::addToClassPath);
        }
      }
    } catch (RefusalException e) {
      throw Failures.thrown(e, place);
    }
    return value;
  }

  private Optional<Value> load(Path file) {
    String name = String.valueOf(file.getFileName());
    Path absolute = file.toAbsolutePath().normalize();
    if (loading.contains(absolute)) {
      throw RefusalException.of(name, name + " loads itself.");
    }
    loading.push(absolute);
    try {
      if (name.toLowerCase(Locale.ROOT).endsWith(".ipynb")) {
        int number = 0;
        for (NotebookFile.Cell cell : NotebookFile.read(file).codeCells()) {
          cell(start(name + ", cell " + ++number, cell.source()));
        }
        return Optional.empty();
      }
      String source = TextFile.read(file, MAX_LOADED_MEGABYTES);
      if (name.matches("(?i).*\\.(js|py)")) {
        return scripts.run(name.matches("(?i).*js") ? "js" : "python", start(name, source));
      }
      return cell(start(name, withoutPackage(source)));
    } finally {
      loading.pop();
    }
  }

  /** A class's file may open with a package, which a snippet cannot have. */
  private static String withoutPackage(String source) {
    Matcher line = Pattern.compile("\\s*(package [\\w.]+;)").matcher(JavaText.mask(source));
    return line.lookingAt()
        ? source.substring(0, line.start(1)) + source.substring(line.end())
        : source;
  }

  public Hints hints() {
    return hints;
  }

  /** Stops the running cell: by asking first, and by force if that is ignored and is safe. */
  public void interrupt() {
    jobs.hold();
    java.userCode().interrupt();
  }

  /** Returns whether the running cell is inside a call to a machine. */
  public boolean atMachine() {
    return java.userCode().atMachine();
  }

  @Override
  public void close() {
    scripts.close();
    java.close();
    Thread.currentThread().setContextClassLoader(callersLoader);
  }
}
