package org.millwright.kernel.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.millwright.core.internal.AtomicFile;
import org.millwright.kernel.internal.InputFolders;
import org.millwright.kernel.internal.NotebookFile;

/** Has nbconvert execute one notebook and make its page. */
final class Conversion {
  private static final String MATHJAX =
      "/META-INF/resources/webjars/mathjax/3.2.2/es5/tex-svg-full.js";
  private static final String MATHJAX_PLACE = "/* MathJax */";
  private static final Pattern MATHEMATICS = Pattern.compile("\\$|\\\\begin\\{|\\\\\\\\[(\\[]");

  private Conversion() {}

  /**
   * Runs a notebook in a folder, and leaves its executed copy and its page there even if a cell
   * fails.
   *
   * @return what went wrong, if anything did
   */
  static Optional<String> run(
      Jupyter jupyter, NotebookFile notebook, Path folder, Collection<String> typedValues)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory(jupyter.folder(), "run");
    Files.writeString(scratch.resolve("input.ipynb"), notebook.toJson());
    Files.writeString(scratch.resolve("execute.py"), resource("execute.py"));
    Files.writeString(scratch.resolve("offline.html.j2"), resource("offline.html.j2"));
    Path executed = folder.resolve(notebook.name() + ".ipynb");
    Path page = folder.resolve(notebook.name() + ".html");
    Files.createDirectories(folder);
    // An earlier run's success must not pass for this one's.
    Files.deleteIfExists(page);
    Files.deleteIfExists(executed);

    ProcessBuilder command =
        jupyter.command("nbconvert", "--config", "execute.py", "--to", "html", "input.ipynb");
    Path home = Objects.requireNonNull(notebook.file().toAbsolutePath().getParent());
    command
        .environment()
        .putAll(
            InputFolders.environment(
                home, Path.of("").toAbsolutePath(), typedValues, System.currentTimeMillis()));
    command.environment().put("MILLWRIGHT_OUTPUT_FOLDER", folder.toAbsolutePath().toString());
    command.environment().put("MILLWRIGHT_NOTEBOOK_NAME", notebook.name());
    Path log = scratch.resolve("log.txt");
    int exitCode =
        jupyter.run(
            command
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));

    List<Path> taken = Stream.of(executed, page).filter(Files::exists).toList();
    if (Files.exists(scratch.resolve("executed.ipynb")) && !taken.contains(executed)) {
      AtomicFile.write(executed, out -> Files.copy(scratch.resolve("executed.ipynb"), out));
    }
    if (exitCode != 0) {
      return Optional.of(
          "nbconvert ended with status "
              + exitCode
              + ".\n"
              + new String(Files.readAllBytes(log), UTF_8));
    }
    if (!taken.contains(page)) {
      String html = withMathJax(Files.readString(scratch.resolve("input.html")));
      AtomicFile.writeText(page, out -> out.write(html));
    }
    Path failure = scratch.resolve("failure.txt");
    List<String> problems = new ArrayList<>();
    if (Files.exists(failure)) {
      problems.add(Files.readString(failure));
    }
    if (Files.exists(scratch.resolve("died"))) {
      problems.add(new String(Files.readAllBytes(log), UTF_8));
    }
    for (Path file : taken) {
      problems.add(
          "A cell saved "
              + file.getFileName()
              + ", which is kept, but the run needs that name for its own record. Save it under another.");
    }
    return problems.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", problems));
  }

  /** Puts MathJax, which is large, inside a page that may have mathematics to set. */
  private static String withMathJax(String html) throws IOException {
    int place = html.indexOf(MATHJAX_PLACE);
    if (place < 0 || !MATHEMATICS.matcher(html).find(html.indexOf("<body", place))) {
      return html;
    }
    return html.substring(0, place)
        + resource(MATHJAX)
        + html.substring(place + MATHJAX_PLACE.length());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Conversion.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
