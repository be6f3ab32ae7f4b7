package org.millwright.kernel.internal.eval;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.millwright.kernel.internal.JavaText;

/**
 * Cuts Java source into the snippets and line magics that run one after another. JShell's own
 * analyser could, but it parses everything once more, and first indexes the whole class path.
 */
final class Steps {
  private static final Pattern TOKEN = Pattern.compile("\\p{javaJavaIdentifierPart}+|->|/\\*|\\S");

  /** After one of these, a closing brace belongs to an expression and ends nothing. */
  private static final Set<String> IN_EXPRESSION = Set.of("=", "->", "new", "throw", "+", ":");

  private static final Set<String> CONTINUING = Set.of("else", "catch", "finally");

  private static final Set<String> LABELLED = Set.of("for", "while", "do", "if", "try", "{");

  private Steps() {}

  /** What a step is. Only a cell's last expression is shown, and only if no semicolon ends it. */
  enum Kind {
    MAGIC,
    ENDED,
    OPEN,
    /** Its place is that of the bracket or comment that is never closed. */
    UNFINISHED
  }

  /** One step, and where it starts. */
  record Step(Kind kind, Place place, String source) {
    /** Returns the source with the semicolon that a cell's last statement may leave out. */
    String snippet() {
      return kind == Kind.OPEN && !source.endsWith("}") ? source + ";" : source;
    }
  }

  private record Token(String text, int start, int end) {}

  static List<Step> of(Place start) {
    String source = start.rest();
    String masked = JavaText.mask(source);
    List<Step> steps = new ArrayList<>();
    List<Token> tokens = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(masked); token.find(); ) {
      int at = token.start();
      if (JavaText.isMagic(source, masked, at)) {
        cut(start, tokens, steps);
        tokens.clear();
        steps.add(
            new Step(
                Kind.MAGIC, start.plus(at), source.substring(at, JavaText.lineEnd(source, at))));
      } else {
        tokens.add(new Token(token.group(), at, token.end()));
      }
    }
    cut(start, tokens, steps);
    return steps;
  }

  private static void cut(Place start, List<Token> tokens, List<Step> steps) {
    Deque<Token> open = new ArrayDeque<>();
    int first = 0;
    int loops = 0;
    boolean expression = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      String text = token.text();
      String next = i + 1 < tokens.size() ? tokens.get(i + 1).text() : "";
      if (text.equals("(") || text.equals("[") || text.equals("{") || text.equals("/*")) {
        open.push(token);
      } else if (text.equals(")") || text.equals("]") || text.equals("}")) {
        open.poll();
      }
      if (!open.isEmpty()) {
        continue;
      }
      boolean label = text.equals(":") && (i == first + 1 || LABELLED.contains(next));
      expression |= IN_EXPRESSION.contains(text) && !label;
      loops += text.equals("do") ? 1 : 0;
      boolean ends = text.equals(";") || (text.equals("}") && !expression);
      expression &= !ends;
      if (ends && loops > 0 && next.equals("while")) {
        loops--;
      } else if ((ends && !CONTINUING.contains(next)) || next.isEmpty()) {
        if (i > first || !text.equals(";")) {
          int from = tokens.get(first).start();
          String source =
              start.text().substring(start.offset() + from, start.offset() + token.end());
          steps.add(new Step(text.equals(";") ? Kind.ENDED : Kind.OPEN, start.plus(from), source));
        }
        first = i + 1;
        loops = 0;
      }
    }
    if (!open.isEmpty()) {
      String source = start.plus(tokens.get(first).start()).rest();
      steps.add(new Step(Kind.UNFINISHED, start.plus(open.element().start()), source));
    }
  }
}
