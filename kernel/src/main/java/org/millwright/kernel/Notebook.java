package org.millwright.kernel;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.millwright.core.RefusalException;
import org.millwright.kernel.internal.Forms;
import org.millwright.kernel.internal.Frontend;
import org.millwright.kernel.internal.InputFolders;

/** What every cell can call by name, to show more than its last value and to ask for input. */
public final class Notebook {
  private Notebook() {}

  /** Shows values now, each as it would show on the last line of a cell. */
  public static void display(@Nullable Object value, @Nullable Object @Nullable ... more) {
    Frontend.current().display(Forms.of(value));
    for (Object next : more == null ? new Object[] {null} : more) {
      Frontend.current().display(Forms.of(next));
    }
  }

  /** Shows Markdown, with mathematics between dollar signs. The text is not escaped. */
  public static void displayMarkdown(String markdown) {
    Frontend.current().display(Map.of("text/markdown", markdown, Forms.PLAIN, markdown));
  }

  /** Shows HTML. The text is not escaped. */
  public static void displayHtml(String html) {
    Frontend.current().display(Map.of("text/html", html, Forms.PLAIN, html));
  }

  /**
   * Asks a question, and returns the line that is typed.
   *
   * @throws RefusalException if nobody can answer, as in a batch run
   */
  public static String prompt(String question) {
    try {
      return Frontend.current()
          .ask(question)
          .orElseThrow(
              () ->
                  RefusalException.of(
                      "prompt",
                      "Nobody can answer \"" + question.strip() + "\": this run takes no input."));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    }
  }

  /**
   * Returns the name by which to open an input file. A batch run works in its output folder, so
   * there a file that the run has saved comes first; then a name given with {@code -p} is found
   * from where the command was typed, and any other beside the notebook. Elsewhere the name comes
   * back as it is.
   */
  public static String inputFile(String name) {
    return InputFolders.locate(Path.of(name)).toString();
  }
}
