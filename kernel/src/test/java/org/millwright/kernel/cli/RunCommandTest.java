package org.millwright.kernel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.kernel.internal.JavaText;
import org.millwright.kernel.testing.Checkout;
import org.millwright.testing.OutsideTool;

class RunCommandTest {
  @TempDir Path folder;

  private static Map<String, ?> code(String source, String... tags) {
    return Map.of(
        "cell_type",
        "code",
        "source",
        source,
        "metadata",
        Map.of("tags", tags),
        "outputs",
        List.of(),
        "execution_count",
        99);
  }

  private Path notebook(String name, Map<?, ?>... cells) throws IOException {
    return write(
        name,
        new Gson()
            .toJson(
                Map.of("nbformat", 4, "nbformat_minor", 4, "metadata", Map.of(), "cells", cells)));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private OutsideTool.Result run(String... arguments) {
    OutsideTool.program("jupyter", "jupyter-nbconvert");
    List<String> line =
        new ArrayList<>(List.of("-cp", Checkout.classPath(), Main.class.getName(), "run"));
    line.addAll(List.of(arguments));
    return new OutsideTool(Checkout.JAVA.toString())
        .run(
            folder,
            Map.of(
                "JAVA_TOOL_OPTIONS",
                "-XX:TieredStopAtLevel=1",
                "JUPYTER_CONFIG_DIR",
                folder.resolve("jupyter").toString()),
            line.toArray(String[]::new));
  }

  private String refusal(Object... arguments) {
    List<String> line = new ArrayList<>(List.of("run"));
    List.of(arguments).forEach(argument -> line.add(argument.toString()));
    var said = new StringWriter();
    assertThat(
            Main.commandLine("run")
                .setErr(new PrintWriter(said))
                .execute(line.toArray(String[]::new)))
        .isEqualTo(2);
    return said.toString();
  }

  @Test
  void notebooksRunIntoTheirOwnFoldersAndFindTheirInputs() throws IOException {
    write("my books/sample.csv", "n\n1\n");
    write("my books/given.csv", "n\n2\n");
    write("given.csv", "n\n30\n");
    write("sample.csv", "n\n400\n");
    write("my out/good/sample.csv", "n\n5000\n").toFile().setLastModified(0);
    notebook(
        "my books/good.ipynb",
        Map.of("cell_type", "markdown", "source", "# Sum $a^2$", "metadata", Map.of()),
        code(
            "double scale = 1; // mm\nString file = \"sample.csv\";\ndouble twice = 2 * scale;",
            "parameters"),
        code("prompt(\"Shown, and passed over\")", "raises-exception"),
        code(
            """
            double sum = readTable("sample.csv").numberColumn(0).sum() + readTable(file).numberColumn(0).sum();
            save(Rows.of("t", "sum_mm", "batch").add(sum * twice, System.getProperty("millwright.batch")), "sum.csv");
            readTable("sum.csv").rowCount() + Files.readString(Path.of(inputFile(file)))"""));
    notebook(
        "my books/bad.ipynb",
        code("System.out.println(\"first\"); Report.of(\"\").withWarnings(List.of(\"Thin tip.\"))"),
        code("Report.of(\"\").withWarnings(List.of(\"On purpose.\"))", "expects-warning"),
        code("1 / 0"),
        code("Files.createFile(Path.of(\"late\"))"));

    OutsideTool.Result result =
        run("my books", "-p", "scale=1.5", "-p", "file=given.csv", "--out", "my out");

    assertThat(result.output())
        .doesNotContain("On purpose")
        .contains(
            "bad, cell 1. Warning: Thin tip.",
            "bad failed",
            "ArithmeticException: / by zero",
            "at cell 3, line 1: 1 / 0",
            "good, which are older: sample.csv\n",
            "1 passed, 1 failed");
    assertThat(result.exitCode()).isOne();
    assertThat(folder.resolve("my out/good/sum.csv")).content().contains("\n93,true");
    assertThat(folder.resolve("my out/good/good.ipynb"))
        .content()
        .contains("double scale = 1.5; // mm")
        .doesNotContain(folder.toString(), "iopub");
    String page = Files.readString(folder.resolve("my out/good/good.html"));
    assertThat(page.contains("<title>good</title>") && page.contains("MathJax.loader")).isTrue();
    assertThat(page.lines()).noneMatch(line -> line.matches(".*<(script|link)[^>]* (src|href)=.*"));
    assertThat(folder.resolve("my out/bad").toFile().list()).containsOnly("bad.ipynb", "bad.html");
    assertThat(folder.resolve("my out/bad/bad.ipynb"))
        .content()
        .contains("first\\n")
        .doesNotContain(": 99");
  }

  @Test
  void theMachinesFileReachesTheKernelAndADeadKernelFailsTheRun() throws IOException {
    write("shop.toml", "# mine");
    notebook(
        "a.ipynb",
        code(
            "Files.copy(Path.of(System.getProperty(\"millwright.machines\")), Path.of(\"seen\"));"),
        code("System.exit(0);"));

    OutsideTool.Result result = run("a", "--machines", "shop.toml");

    assertThat(folder.resolve("out/a/seen")).hasContent("# mine");
    assertThat(result.output()).contains("Kernel died");
    assertThat(result.exitCode()).isOne();
  }

  @Test
  void whatCannotWorkIsRefusedBeforeAnythingRuns() throws IOException {
    Path book =
        notebook("a/a.ipynb", code("int teeth = 20;", "parameters"), code("int other = 1;"));
    Path out = folder.resolve("out");
    assertThat(refusal(book, "-p", "other=2", "--out", out))
        .contains("no parameter \"other\"", "are teeth.");
    assertThat(refusal(book, "-p", "teeth=many", "--out", out))
        .contains("teeth must be a whole number");
    assertThat(refusal(book, "-p", "teeth", "--out", out)).contains("name=value");
    assertThat(refusal(book, "-p", "teeth=1", "-p", "teeth=2")).contains("twice");
    assertThat(refusal(book, "--out", folder)).contains("would overwrite it");
    assertThat(refusal(book, "--out", book)).contains("takes a folder");
    assertThat(refusal(book, "--machines", out)).contains("no machines file");
    assertThat(refusal(book, notebook("b/a.ipynb"), "--out", out)).contains("would both write");
    assertThat(refusal(write("c.ipynb", "{\"cells\": ["))).contains("JSON is damaged");
    assertThat(refusal(write("d.ipynb", ""))).contains("not a Jupyter notebook");
    assertThat(refusal(notebook("e.ipynb", Map.of("cell_type", "Code", "source", "1"))))
        .contains("in format 4");
    assertThat(refusal("absent")).contains("no notebook absent", "trajectories");
    assertThat(out).doesNotExist();
  }

  @Test
  void theUsersJupyterSettingsNeitherHideAFailureNorRepeatACell() throws IOException {
    write(
        "jupyter/jupyter_config.py",
        "c.ExecutePreprocessor.allow_errors = True\nc.ExecutePreprocessor.enabled = True\n");
    Path count = write("count", "");
    notebook(
        "a.ipynb",
        code(
            "Files.writeString(Path.of("
                + JavaText.literal(count.toString())
                + "), \"x\", StandardOpenOption.APPEND);"),
        code("1 / 0"));
    OutsideTool.Result result = run("a");
    assertThat(result.exitCode()).as(result.output()).isOne();
    assertThat(count).hasContent("x");
  }

  @Test
  void typedListsAndFoldersAreTheCallersAndNoSavedFileIsOverwritten() throws IOException {
    for (String name : List.of("y.txt", "data/z.txt")) {
      write(name, "typed ");
      write("books/" + name, "sample ");
    }
    Path book =
        notebook(
            "books/a.ipynb",
            code("// Inputs\r\nString[] files = {};\r\nString data = \"\";\r\n", "parameters"),
            code(
                """
                String text(String name) throws Exception { return Files.readString(Path.of(inputFile(name))); }
                Files.writeString(Path.of("a.html"), text(files[1]) + text(data + "/z.txt"));"""));
    Files.writeString(book, "\uFEFF" + Files.readString(book) + "\r\n");
    OutsideTool.Result result = run("books", "-p", "files=x.txt, y.txt", "-p", "data=data");
    assertThat(folder.resolve("out/a/a.html")).hasContent("typed typed ");
    assertThat(result.output()).contains("A cell saved a.html");
    assertThat(result.exitCode()).isOne();
  }
}
