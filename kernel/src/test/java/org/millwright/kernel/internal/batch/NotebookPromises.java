package org.millwright.kernel.internal.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.millwright.kernel.internal.NotebookFile;

/** Holds the example notebooks to the parameters, files and columns that users script against. */
public final class NotebookPromises {
  private NotebookPromises() {}

  /** Takes the list of promises, and the folder into which the examples have been run. */
  public static void main(String[] arguments) throws IOException {
    List<String> broken = broken(Path.of(arguments[0]), Path.of(arguments[1]));
    broken.forEach(System.err::println);
    System.out.println(
        broken.isEmpty()
            ? "Every notebook has the parameters and saves the files that were promised."
            : "Users' scripts would break.");
    System.exit(broken.isEmpty() ? 0 : 1);
  }

  static List<String> broken(Path promises, Path out) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String promise : Files.readAllLines(promises)) {
      if (!promise.startsWith("#") && !isKept(promise, out)) {
        broken.add("No longer true: " + promise);
      }
    }
    return broken;
  }

  private static boolean isKept(String promise, Path out) throws IOException {
    String[] parts = promise.split(" ", 2);
    Path file = out.resolve(parts[0]);
    if (parts.length == 1 || !Files.isRegularFile(file)) {
      return Files.isRegularFile(file);
    }
    if (parts[0].endsWith(".ipynb")) {
      return Parameters.names(NotebookFile.read(file)).containsAll(List.of(parts[1].split(" ")));
    }
    try (var lines = Files.lines(file)) {
      return lines.findFirst().orElse("").replace("\uFEFF", "").equals(parts[1]);
    }
  }
}
