package org.millwright.kernel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.kernel.testing.Checkout;
import org.millwright.testing.OutsideTool;

/** Runs the launcher with a PATH on which every tool that builds or installs is a stub. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path home;
  private Path bin;

  @BeforeEach
  void makeACheckoutWithSpacesInItsPath() throws IOException {
    home = Files.createDirectories(folder.resolve("my mill wright"));
    bin = Files.createDirectories(folder.resolve("stub bin"));
    Files.copy(Checkout.ROOT.resolve("millwright"), home.resolve("millwright"));
    Files.createFile(home.resolve("pom.xml"));
    Files.createFile(Files.createDirectories(home.resolve("kernel/src/main")).resolve("A.java"));
    for (String tool :
        List.of(
            "cksum",
            "cp",
            "dirname",
            "find",
            "ls",
            "mkdir",
            "mv",
            "readlink",
            "rm",
            "tail",
            "touch",
            "tr")) {
      stub(
          "stub bin/" + tool,
          "exec '" + OutsideTool.program(tool, "coreutils").command() + "' \"$@\"");
    }
    stub(
        "stub bin/java",
        "[ \"$1\" = --list-modules ] && echo jdk.jshell@17.0.1 || { printf '[%s]' \"$@\"; echo \" in $PWD with $(command -v jupyter)\"; }");
    stub("stub bin/mvn", "echo \"mvn $*\"; touch kernel/target/millwright.jar");
    stub("stub bin/fc-list", "echo a font");
    stub("stub bin/id", "echo 1000");
    stub("stub bin/python3", "echo ensurepip is not available; exit 1");
    stub("stub bin/apt-get", "echo \"apt-get $*\"; cp \"$HOME/jupyter\" \"$HOME/stub bin\"");
    stub("jupyter", "echo 7.0.0");
  }

  private void stub(String name, String body) throws IOException {
    Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n")
        .toFile()
        .setExecutable(true);
  }

  private OutsideTool.Result launch(Path script, String... arguments) {
    return new OutsideTool(script.toString())
        .run(
            folder,
            Map.of(
                "PATH",
                bin.toString(),
                "HOME",
                folder.toString(),
                "XDG_CACHE_HOME",
                "",
                "JAVA_HOME",
                "",
                "CI",
                ""),
            arguments);
  }

  private OutsideTool.Result launch(String... arguments) {
    return launch(home.resolve("millwright"), arguments);
  }

  @Test
  void buildsOnlyWhenTheSourcesAreNewerAndPassesArgumentsWhole() throws IOException {
    Path link =
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my mill wright/millwright"));
    assertThat(launch(link, "check", "a b.ngc", "*").output())
        .contains(
            "building",
            "-Dquick",
            "[" + home + "/kernel/target/millwright.jar][check][a b.ngc][*] in " + folder);
    assertThat(launch("check", "a").output()).doesNotContain("mvn");
    Files.setLastModifiedTime(
        home.resolve("kernel/src/main/A.java"), FileTime.from(Instant.now().plusSeconds(9)));
    assertThat(launch("check", "a").output()).contains("mvn");
  }

  @Test
  void checkRehearsesOnceForEachBuild() throws IOException {
    assertThat(launch("check", "a").output()).contains("[check][a]").doesNotContain("Archive");
    stub(
        "stub bin/java",
        """
        case $1$2 in
          --list-modules) echo jdk.jshell@17.0.1 ;;
          *AtExit=*) touch "${2#*=}"; echo rehearsed >>"$HOME/log" ;;
          *) echo "$@" ;;
        esac""");
    launch("check", "a");
    assertThat(launch("check", "a").output()).contains("SharedArchiveFile=" + home, "check a");
    assertThat(Files.readAllLines(folder.resolve("log"))).hasSize(1);
    Files.delete(home.resolve("kernel/target/built"));
    launch("check", "a");
    assertThat(Files.readAllLines(folder.resolve("log"))).hasSize(2);
  }

  @Test
  void aFailedBuildRunsNothingAndIsTriedAgain() throws IOException {
    stub("stub bin/mvn", "touch kernel/target/millwright.jar; exit 1");
    for (int i = 0; i < 2; i++) {
      assertThat(launch("check", "a").output())
          .contains("the build failed")
          .doesNotContain("[check]");
    }
  }

  @Test
  void aPackageNeedsNoMaven() throws IOException {
    Files.delete(home.resolve("pom.xml"));
    assertThat(launch("check", "a").output())
        .contains("[" + home + "/millwright.jar]")
        .doesNotContain("mvn");
  }

  @Test
  void usesTheUsersOwnJupyter() throws IOException {
    stub("stub bin/jupyter", "echo 6.5.3");
    assertThat(launch("run").output())
        .contains("with " + bin + "/jupyter")
        .doesNotContain("installing");
  }

  @Test
  void makesAVirtualEnvironmentOnceWhereJupyterIsMissingOrBroken() throws IOException {
    stub("stub bin/jupyter", "exit 127");
    stub("pip", "echo WARNING: Retrying >&2; cp \"$HOME/jupyter\" \"$(dirname \"$0\")\"");
    stub("stub bin/python3", "mkdir -p \"$3/bin\"; cp \"$HOME/pip\" \"$3/bin/python\"");
    String ours = "with " + folder + "/.cache/millwright/venv/bin/jupyter";
    assertThat(launch("run").output())
        .contains("so installing one", ours)
        .doesNotContain("WARNING");
    assertThat(launch("lab").output()).contains(ours).doesNotContain("installing");
  }

  @Test
  void rootFallsBackToDebiansPackages() throws IOException {
    stub("stub bin/id", "echo 0");
    assertThat(launch("run").output())
        .containsSubsequence(
            "trying Debian's", "update", "install jupyter-notebook jupyter-nbconvert", "[run]");
  }

  @Test
  void anOrdinaryUserIsToldWhatToInstall() {
    OutsideTool.Result result = launch("run");
    assertThat(result.output())
        .contains("ensurepip is not available", "could not get Jupyter", "pip install")
        .doesNotContain("apt-get -qq", "[run]");
    assertThat(result.exitCode()).isEqualTo(2);
  }

  @Test
  void anOldJavaIsNamed() throws IOException {
    stub("stub bin/java", "echo jdk.jshell@11.0.2");
    assertThat(launch("run").output()).contains("version 17 or later");
  }

  @Test
  void testVerifiesThenRunsTheNotebooksThenChecksTheLedgers() throws IOException {
    stub("stub bin/id", "echo 0");
    assertThat(launch("test").output())
        .containsSubsequence(
            "linuxcnc-uspace", "verify", "[run]", "LedgerCheck", "NotebookPromises");
    stub("stub bin/mvn", "exit 1");
    assertThat(launch("test").exitCode()).isOne();
  }
}
