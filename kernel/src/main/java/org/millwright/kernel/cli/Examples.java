package org.millwright.kernel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.millwright.core.RefusalException;
import org.millwright.kernel.internal.ClassPath;

/** Finds notebooks: the user's, and the examples that come with Millwright. */
final class Examples {
  private static final int LEVELS = 6;

  private Examples() {}

  /** Returns the examples' folder, which is beside the launcher in a checkout and in a package. */
  static Path folder() {
    Path above = ClassPath.given().get(0).getParent();
    for (int i = 0; above != null && i < LEVELS; i++) {
      if (Files.isDirectory(above.resolve("notebooks")) && Files.exists(above.resolve("LICENSE"))) {
        return above.resolve("notebooks");
      }
      above = above.getParent();
    }
    throw RefusalException.of(
        "notebook",
        "The example notebooks are not beside this jar. Name a notebook's file or folder.");
  }

  /** Returns the notebooks that a name means: a file, those in a folder, or an example. */
  static List<Path> named(Path name, Path outFolder) throws IOException {
    if (Files.isRegularFile(name)) {
      return List.of(name);
    }
    if (Files.isRegularFile(Path.of(name + ".ipynb"))) {
      return List.of(Path.of(name + ".ipynb"));
    }
    if (Files.isDirectory(name)) {
      return under(name, outFolder);
    }
    Path wanted = Path.of(name.toString().replaceFirst("(\\.ipynb)?$", ".ipynb"));
    List<Path> examples = under(folder(), outFolder);
    List<Path> found = examples.stream().filter(example -> example.endsWith(wanted)).toList();
    if (found.isEmpty()) {
      List<String> names =
          examples.stream()
              .map(e -> String.valueOf(e.getFileName()).replace(".ipynb", ""))
              .toList();
      throw RefusalException.of(
          name.toString(),
          "There is no notebook "
              + name
              + (name.toString().contains("=")
                  ? ". To set a parameter, write -p " + name + "."
                  : ". The examples are " + String.join(", ", names) + "."));
    }
    return found;
  }

  /** Returns the notebooks in a folder, except for checkpoints and the output of earlier runs. */
  static List<Path> under(Path folder, Path outFolder) throws IOException {
    Path out = outFolder.toAbsolutePath().normalize();
    boolean outInside = !folder.toAbsolutePath().normalize().startsWith(out);
    try (Stream<Path> tree = Files.walk(folder.resolve("."))) {
      List<Path> found =
          tree.map(Path::normalize)
              .filter(file -> file.toString().endsWith(".ipynb") && Files.isRegularFile(file))
              .filter(file -> !file.toString().contains(".ipynb_checkpoints"))
              .filter(file -> !(outInside && file.toAbsolutePath().normalize().startsWith(out)))
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw RefusalException.of(folder.toString(), "There are no notebooks in " + folder + ".");
      }
      return found;
    }
  }
}
