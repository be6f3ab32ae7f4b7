package org.millwright.kernel.internal.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns JavaScript's top-level {@code let}, {@code const} and {@code class} into {@code var}.
 * Otherwise a cell that has one could run only once. No line moves.
 */
final class TopLevel {
  private static final String BLANK = "(?:[\\s\\p{Z}]++|//.*+|/\\*(?s:.*?)\\*/)*+";
  private static final String NAME = "\\p{javaJavaIdentifierPart}++";
  private static final Pattern GAP = Pattern.compile(BLANK);
  private static final Pattern WORD = Pattern.compile(NAME);
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?:[^\"\\\\\\n]++|\\\\(?s:.))*+\"|'(?:[^'\\\\\\n]++|\\\\(?s:.))*+'|\\+\\+|--|"
              + NAME
              + "|(?s:.)");
  private static final Pattern REGEX =
      Pattern.compile("/(?:[^/\\\\\\[\\n]++|\\\\.|\\[(?:[^]\\\\\\n]++|\\\\.)*+])++/|/");

  /** A template's text, up to its end or to its next substitution. */
  private static final Pattern TEMPLATE =
      Pattern.compile(".(?:[^`\\\\$]++|\\\\(?s:.)|\\$(?!\\{))*+(?:`|\\$\\{)?");

  /** The tokens that can end a value, after which a slash divides. */
  private static final Pattern VALUE_END =
      Pattern.compile(
          "(?s)(?!(?:return|typeof|case|in|of|else|void|yield|await|throw|new|let|const)$)"
              + NAME
              + "|[)\\]]|\\+\\+|--|.+[\"'`/]");

  // Rare kinds of space, by which an error message can restore the line as it was written.
  private static final String WAS_LET = "\u2004";
  private static final String WAS_CONST = "\u2005";
  private static final String ADDED = "\u2006";

  private final String source;
  private final StringBuilder result = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();
  private int at;
  private String previous = ";";
  private boolean inLet;
  private boolean inClass;

  private TopLevel(String source) {
    this.source = source;
  }

  static String original(String line) {
    return line.replace("var" + WAS_LET, "let")
        .replace("var" + WAS_CONST, "const")
        .replaceAll(ADDED + ".*?" + ADDED, "");
  }

  static String redeclarable(String source) {
    return new TopLevel(source).rewritten();
  }

  private String rewritten() {
    while (at < source.length()) {
      String gap = match(GAP, at);
      result.append(gap);
      at += gap.length();
      String token = token();
      at += token.length();
      boolean top = open.isEmpty();
      result.append(top ? declaring(token, gap.contains("\n")) : token);
      if (token.equals(")") || token.equals("]") || token.startsWith("}")) {
        open.poll();
      }
      if (token.equals("(") || token.equals("[") || token.endsWith("{")) {
        open.push(token);
      }
      if (inClass && open.isEmpty() && token.equals("}")) {
        inClass = false;
        result.append(added(";"));
      }
      previous = token;
    }
    return result.toString();
  }

  private String token() {
    boolean substituting = !open.isEmpty() && open.element().endsWith("${");
    if (source.startsWith("`", at) || (substituting && source.startsWith("}", at))) {
      return match(TEMPLATE, at);
    }
    return match(source.startsWith("/", at) && !afterValue() ? REGEX : TOKEN, at);
  }

  /** Returns what to write for a token that is outside all brackets. */
  private String declaring(String token, boolean newLine) {
    boolean word = WORD.matcher(token).matches();
    boolean ended = previous.equals("}") || afterValue();
    inLet &= !token.equals(";") && !(word && newLine && ended);
    String next = match(TOKEN, at + match(GAP, at).length());
    boolean named = WORD.matcher(next).matches();
    if (previous.equals(".")) {
      return token;
    } else if ((token.equals("let") || token.equals("const"))
        && (named || next.equals("[") || next.equals("{"))) {
      inLet = token.equals("let");
      return "var" + (inLet ? WAS_LET : WAS_CONST);
    } else if (token.equals("class") && named && (ended || previous.equals(";"))) {
      inClass = true;
      return added("var " + next + " =") + token;
    } else if (inLet
        && word
        && (previous.equals("let") || previous.equals(","))
        && !next.equals("=")) {
      // A bare var would keep its value from the last run.
      return token + added(next.equals(",") ? "= undefined" : "= undefined;");
    }
    return token;
  }

  private boolean afterValue() {
    return VALUE_END.matcher(previous).matches();
  }

  private static String added(String text) {
    return ADDED + text + ADDED;
  }

  private String match(Pattern pattern, int from) {
    Matcher matcher = pattern.matcher(source).region(from, source.length());
    return matcher.lookingAt() ? matcher.group() : "";
  }
}
