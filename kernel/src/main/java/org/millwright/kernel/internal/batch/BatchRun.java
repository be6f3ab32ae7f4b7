package org.millwright.kernel.internal.batch;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.millwright.core.RefusalException;
import org.millwright.kernel.internal.NotebookFile;
import org.millwright.kernel.internal.jupyter.KernelSpec;

/**
 * Notebooks to run, each into a folder of its own name.
 *
 * @param parameters the values to set, as they were typed
 * @param machines the machines file; without one, every machine is a simulator
 */
public record BatchRun(
    List<Path> files, Map<String, String> parameters, Path outFolder, Optional<Path> machines) {
  private static final int MAX_KERNELS = 4;

  /** Checks everything that can be checked, then runs them all, and returns how many failed. */
  public int run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
    List<NotebookFile> notebooks = files.stream().map(NotebookFile::read).toList();
    check(notebooks);
    notebooks.forEach(notebook -> Parameters.set(notebook, parameters));
    // Two notebooks must not talk to one real machine at once.
    int cores = machines.isPresent() ? 1 : Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(cores, MAX_KERNELS));
    try (var jupyter = new Jupyter(KernelSpec.batch(machines))) {
      List<Callable<Boolean>> runs = new ArrayList<>();
      notebooks.forEach(notebook -> runs.add(() -> run(jupyter, notebook, out, err)));
      int failures = 0;
      for (Future<Boolean> passed : pool.invokeAll(runs)) {
        failures += passed.get() ? 0 : 1;
      }
      return failures;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  private boolean run(Jupyter jupyter, NotebookFile notebook, PrintWriter out, PrintWriter err)
      throws InterruptedException {
    Path folder = outFolder.resolve(notebook.name());
    out.println("Running " + notebook.name());
    Optional<String> failure;
    List<String> stale = List.of();
    try {
      Map<Path, FileTime> before = files(folder);
      failure = Conversion.run(jupyter, notebook, folder, parameters.values());
      stale =
          files(folder).entrySet().stream()
              .filter(before.entrySet()::contains)
              .map(file -> folder.relativize(file.getKey()).toString())
              .toList();
    } catch (IOException | UncheckedIOException e) {
      failure = Optional.of("Cannot write to " + folder + ": " + e);
    }
    warnings(folder.resolve(notebook.name() + ".ipynb"))
        .forEach(warning -> out.println(notebook.name() + ", " + warning));
    if (failure.isPresent()) {
      err.println(notebook.name() + " failed.\n" + failure.get().indent(2).stripTrailing());
    } else {
      out.println("Wrote " + folder.resolve(notebook.name() + ".html"));
    }
    // They are not ours to delete, but an old program must not be taken for the new one.
    if (!stale.isEmpty()) {
      err.println(
          "Warning: this run did not write these files in "
              + folder
              + ", which are older: "
              + String.join(", ", stale));
    }
    return failure.isEmpty();
  }

  /** The results' warnings, once each, for a user who takes the saved files and not the page. */
  private static Collection<String> warnings(Path executed) {
    Map<String, String> placed = new LinkedHashMap<>();
    if (Files.exists(executed)) {
      List<NotebookFile.Cell> cells;
      try {
        cells = NotebookFile.read(executed).codeCells();
      } catch (RefusalException e) {
        // The work is done, so it is too late for a refusal.
        return List.of("whose warnings cannot be listed: " + e.getMessage());
      }
      for (int i = 0; i < cells.size(); i++) {
        if (cells.get(i).hasTag("expects-warning")) {
          continue;
        }
        String place = "cell " + (i + 1) + ". ";
        cells.get(i).shown().stream()
            .flatMap(String::lines)
            .filter(line -> line.startsWith("Warning: "))
            .forEach(line -> placed.putIfAbsent(line, place + line));
      }
    }
    return placed.values();
  }

  private static Map<Path, FileTime> files(Path folder) throws IOException {
    Map<Path, FileTime> times = new TreeMap<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> tree = Files.walk(folder)) {
        for (Path file : tree.filter(Files::isRegularFile).toList()) {
          times.put(file, Files.getLastModifiedTime(file));
        }
      }
    }
    return times;
  }

  private void check(List<NotebookFile> notebooks) throws IOException {
    if (Files.exists(outFolder) && !Files.isDirectory(outFolder)) {
      throw RefusalException.of("--out", outFolder + " is a file; --out takes a folder.");
    }
    Map<String, Path> byName = new HashMap<>();
    for (NotebookFile notebook : notebooks) {
      Path file = notebook.file();
      if (!notebook.language().equalsIgnoreCase("java")) {
        throw RefusalException.of(
            file.toString(), file + " is a " + notebook.language() + " notebook, not a Java one.");
      }
      Path other = byName.put(notebook.name().toLowerCase(Locale.ROOT), file);
      Path folder = outFolder.resolve(notebook.name());
      if (other != null) {
        throw RefusalException.of(
            file.toString(), other + " and " + file + " would both write to " + folder + ".");
      }
      Path copy = folder.resolve(notebook.name() + ".ipynb");
      if (Files.exists(copy) && Files.isSameFile(copy, file)) {
        throw RefusalException.of(
            "--out", "Running " + file + " would overwrite it. Choose another --out.");
      }
    }
    Parameters.requireKnown(notebooks, parameters.keySet());
  }
}
