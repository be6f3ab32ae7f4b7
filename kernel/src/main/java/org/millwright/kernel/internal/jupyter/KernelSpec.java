package org.millwright.kernel.internal.jupyter;

import com.google.gson.GsonBuilder;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.millwright.core.internal.AtomicFile;
import org.millwright.kernel.internal.ClassPath;
import org.millwright.kernel.internal.PythonJars;

/** Tells Jupyter how to start the kernel: on this process's own Java and class path. */
public final class KernelSpec {
  public static final String NAME = "millwright";

  static final String BATCH = "millwright.batch";
  static final String OWNER = "millwright.owner";

  private final List<String> properties = new ArrayList<>();

  private KernelSpec(Optional<Path> machines) {
    machines.ifPresent(file -> properties.add("-Dmillwright.machines=" + file.toAbsolutePath()));
  }

  /** Describes a kernel that somebody sits at. */
  public static KernelSpec interactive(Optional<Path> machines) {
    return new KernelSpec(machines);
  }

  /** Describes a kernel that nobody watches, and that ends with this process. */
  public static KernelSpec batch(Optional<Path> machines) {
    var spec = new KernelSpec(machines);
    spec.properties.add("-D" + BATCH + "=true");
    spec.properties.add("-D" + OWNER + "=" + ProcessHandle.current().pid());
    return spec;
  }

  /** Writes the description under one of Jupyter's data folders, and returns its own folder. */
  public Path writeUnder(Path dataFolder) {
    List<String> command = new ArrayList<>(javaCommand());
    command.addAll(StartupArchive.options(javaCommand()));
    command.addAll(properties);
    command.addAll(
        List.of(
            "-cp",
            ClassPath.join(ClassPath.given()) + File.pathSeparator + PythonJars.classPathEntry()));
    command.addAll(List.of(KernelMain.class.getName(), "{connection_file}"));
    Map<String, Object> spec = new LinkedHashMap<>();
    spec.put("argv", command);
    spec.put("display_name", "Millwright (Java)");
    spec.put("language", "java");
    // A signal would end the JVM.
    spec.put("interrupt_mode", "message");
    String json = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(spec);
    Path folder = dataFolder.resolve("kernels").resolve(NAME);
    AtomicFile.writeText(folder.resolve("kernel.json"), out -> out.write(json + "\n"));
    return folder;
  }

  private static List<String> javaCommand() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseParallelGC",
            // At the usual ratio the heap grows by gigabytes, and cells wait while it is mapped.
            "-XX:GCTimeRatio=9",
            "-Djava.awt.headless=true",
            "-Dfile.encoding=UTF-8"));
    // Much of the Java compiler is only just hot, and optimising it would take a core from cells.
    command.addAll(
        List.of(
            "-XX:Tier4InvocationThreshold=50000",
            "-XX:Tier4MinInvocationThreshold=6000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:Tier4BackEdgeThreshold=200000"));
    // GraalVM and the serial library use both, and later JDKs warn of it.
    if (Runtime.version().feature() >= 23) {
      command.add("--enable-native-access=ALL-UNNAMED");
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    return command;
  }
}
