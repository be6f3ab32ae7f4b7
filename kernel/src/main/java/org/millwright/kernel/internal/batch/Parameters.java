package org.millwright.kernel.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.millwright.core.RefusalException;
import org.millwright.kernel.internal.JavaText;
import org.millwright.kernel.internal.NotebookFile;
import org.millwright.kernel.internal.NotebookFile.Cell;

/**
 * The variables of a notebook's cell tagged {@code parameters}. A new value goes into the
 * declaration itself, so that the rest of the cell, and whoever reads it, sees the value used.
 */
final class Parameters {
  private static final String NAME = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*";
  private static final Pattern FIRST =
      Pattern.compile(
          "\\s*(?:%\\s+)*(?:(?:final|static|public|private|protected)\\s+)*([\\w.]+(?:\\s*<[^=]*>)?(?:\\s*\\[\\s*])*)\\s*(?<![\\w.])("
              + NAME
              + ")\\s*=\\s*");
  private static final Pattern NEXT = Pattern.compile(",\\s*(" + NAME + ")\\s*=\\s*");

  private Parameters() {}

  /** A declaration, and where its initialiser is in the cell. */
  private record Declaration(String type, String name, int start, int end) {}

  static List<String> names(NotebookFile notebook) {
    return cells(notebook).stream()
        .flatMap(cell -> declarations(cell.source()).stream())
        .map(Declaration::name)
        .toList();
  }

  /** Sets those of the values that the notebook declares. */
  static void set(NotebookFile notebook, Map<String, String> values) {
    for (Cell cell : cells(notebook)) {
      cell.replaceSource(set(cell.source(), values));
    }
  }

  static String set(String source, Map<String, String> values) {
    var changed = new StringBuilder();
    int copied = 0;
    for (Declaration declaration : declarations(source)) {
      String value = values.get(declaration.name());
      if (value != null) {
        String initialiser = source.substring(declaration.start(), declaration.end());
        changed.append(source, copied, declaration.start());
        changed.append(Literals.of(declaration.name(), declaration.type(), initialiser, value));
        copied = declaration.end();
      }
    }
    return changed.append(source, copied, source.length()).toString();
  }

  /** Refuses a name that none of the notebooks declares. */
  static void requireKnown(List<NotebookFile> notebooks, Iterable<String> names) {
    List<String> known = notebooks.stream().flatMap(n -> names(n).stream()).distinct().toList();
    for (String name : names) {
      if (!known.contains(name)) {
        String owner = notebooks.size() == 1 ? notebooks.get(0).name() : "these notebooks";
        throw RefusalException.of(
            name,
            "There is no parameter \""
                + name
                + "\" in "
                + owner
                + (known.isEmpty()
                    ? ": no cell tagged \"parameters\" declares any."
                    : ". The parameters are " + String.join(", ", known) + "."));
      }
    }
  }

  private static List<Cell> cells(NotebookFile notebook) {
    // A cell that papermill once injected would undo the new values.
    return notebook.codeCells().stream()
        .filter(cell -> cell.hasTag("parameters") || cell.hasTag("injected-parameters"))
        .toList();
  }

  private static List<Declaration> declarations(String source) {
    String masked = JavaText.mask(source);
    List<Declaration> found = new ArrayList<>();
    int at = 0;
    while (at < masked.length()) {
      Matcher first = FIRST.matcher(masked).region(at, masked.length());
      if (first.lookingAt()) {
        String type = first.group(1).replaceAll("\\s", "");
        Matcher next = NEXT.matcher(masked);
        at = add(found, masked, type, first.group(2), first.end());
        while (next.region(at, masked.length()).lookingAt()) {
          at = add(found, masked, type, next.group(1), next.end());
        }
      } else {
        at = end(masked, at, false);
      }
      at++;
    }
    return found;
  }

  private static int add(
      List<Declaration> found, String masked, String type, String name, int start) {
    int end = end(masked, start, true);
    found.add(
        new Declaration(
            type, name, start, start + masked.substring(start, end).stripTrailing().length()));
    return end;
  }

  /** Finds the end of an initialiser, or of some other statement. */
  private static int end(String masked, int from, boolean initialiser) {
    int depth = 0;
    for (int at = from; at < masked.length(); at++) {
      char c = masked.charAt(at);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      boolean ends =
          initialiser
              ? c == ',' && NEXT.matcher(masked).region(at, masked.length()).lookingAt()
              : c == '}';
      if (depth == 0 && (c == ';' || ends)) {
        return at;
      }
    }
    return masked.length();
  }
}
