package org.millwright.kernel.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import jdk.jshell.JShell;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.millwright.kernel.internal.eval.Steps.Kind;
import org.millwright.kernel.internal.eval.Steps.Step;

class StepsTest {
  private static final List<String> SNIPPETS =
      List.of(
          "int a = 1, b = a\n % c;",
          "import java.io.*;",
          "int[] a = {1, 2};",
          "var s = \"; } // \\\" /*\";",
          "char c = '\\'', d = '{';",
          "var t = \"\"\"\n  };\n%load x \\\"\"\"\n  \"\"\";",
          "if (a) b(); else if (c) { d(); } else e = 1;",
          "if (a) b = new int[] {1}; else { c(); }",
          "for (int i = 0; i < 3; i++) { a(); }",
          "while (a) { b(); }",
          "if (a) outer: for (;;) { break outer; }",
          "do { a(); } while (b);",
          "do do a++; while (b); while (c);",
          "outer: for (var a : b) { continue outer; }",
          "try (var a = b()) { c(); } catch (A | B e) { } finally { d(); }",
          "switch (a) { case 1 -> b(); default -> { } }",
          "var a = switch (b) { default -> 1; } + 2;",
          "Runnable r = () -> { a(); };",
          "new Thread() { public void run() { } }.start();",
          "@SuppressWarnings({\"a\"}) <T extends A<T>> T f(T a) throws B { return a; }",
          "record P(double x) { P { } }",
          "enum E { A, B; }",
          "{ a(); }",
          "++a;",
          "a.b() // c;\n  .d(x -> { return 1; });");

  @Provide
  Arbitrary<List<String>> cells() {
    return Arbitraries.of(SNIPPETS).list().ofMinSize(1).ofMaxSize(6);
  }

  @Property(seed = "1", tries = 400)
  void snippetsComeApartAsTheyWerePutTogether(
      @ForAll("cells") List<String> snippets, @ForAll boolean comments) {
    String cell = String.join(comments ? " // }\n/* ; \" */" : " ", snippets);

    List<Step> steps = Steps.of(new Place("", cell, 0));

    assertThat(steps).extracting(Step::source).isEqualTo(snippets);
    assertThat(steps).allMatch(step -> step.place().rest().startsWith(step.source()));
  }

  @Test
  void jshellTakesEachOfThemForOneSnippet() {
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      for (String snippet : SNIPPETS) {
        assertThat(shell.sourceCodeAnalysis().analyzeCompletion(snippet).remaining())
            .as(snippet)
            .isEmpty();
      }
    }
  }

  @Test
  void aMagicIsALineThatStartsWhereAStatementCould() {
    assertThat(Steps.of(new Place("", "%classpath lib/*\nint a = 7\n%b;\n  %load it's.jsh\na", 0)))
        .extracting(Step::kind)
        .containsExactly(Kind.MAGIC, Kind.ENDED, Kind.MAGIC, Kind.OPEN);
  }
}
