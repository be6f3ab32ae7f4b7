package org.millwright.kernel.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a notebook's input files in a batch run, whose working directory is its output folder. */
public final class InputFolders {
  private static final String NOTEBOOK = "MILLWRIGHT_NOTEBOOK_FOLDER";
  private static final String CALLER = "MILLWRIGHT_CALLER_FOLDER";
  private static final String TYPED = "MILLWRIGHT_TYPED_VALUES";
  private static final String STARTED = "MILLWRIGHT_STARTED";

  private InputFolders() {}

  /** Returns the environment by which a batch run tells its kernel where files are. */
  public static Map<String, String> environment(
      Path notebookFolder, Path callerFolder, Collection<String> typedValues, long startedMillis) {
    Map<String, String> environment = new HashMap<>();
    environment.put(NOTEBOOK, notebookFolder.toString());
    environment.put(CALLER, callerFolder.toString());
    // An array's items are typed with commas between.
    environment.put(
        TYPED,
        typedValues.stream()
            .map(value -> value + "\n" + value.strip().replaceAll("\\s*,\\s*", "\n"))
            .collect(Collectors.joining("\n")));
    environment.put(STARTED, Long.toString(startedMillis));
    return environment;
  }

  /** Returns the file that a cell means by a name. */
  public static Path locate(Path name) {
    String notebookFolder = System.getenv(NOTEBOOK);
    if (notebookFolder == null || name.isAbsolute()) {
      return name;
    }
    // What this run saved is what it reads back; what an earlier run left is not an input.
    if (Files.isRegularFile(name)
        && name.toFile().lastModified() >= Long.parseLong(System.getenv(STARTED))) {
      return name;
    }
    Path beside = Path.of(notebookFolder).resolve(name);
    if (wasTyped(name.toFile())) {
      Path typed = Path.of(System.getenv(CALLER)).resolve(name);
      return Files.exists(typed) || !Files.exists(beside) ? typed : beside;
    }
    return beside;
  }

  /** Returns whether the name, or a folder that it starts with, was given with -p. */
  private static boolean wasTyped(File name) {
    List<File> typed =
        System.getenv()
            .getOrDefault(TYPED, "")
            .lines()
            .filter(line -> !line.isEmpty())
            .map(File::new)
            .toList();
    return Stream.iterate(name, Objects::nonNull, File::getParentFile).anyMatch(typed::contains);
  }
}
