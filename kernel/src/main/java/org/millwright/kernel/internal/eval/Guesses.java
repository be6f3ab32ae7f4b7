package org.millwright.kernel.internal.eval;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.SourceCodeAnalysis;
import org.millwright.core.internal.Spelling;

/** Guesses the name that was meant where the compiler finds none, from what Tab would offer. */
final class Guesses {
  private static final Pattern UNKNOWN =
      Pattern.compile("cannot find (?:variable|method|class) (\\w+)");

  private Guesses() {}

  /**
   * @param before the snippet up to the unknown name
   */
  static Optional<String> meant(SourceCodeAnalysis analysis, String before, String message) {
    Matcher unknown = UNKNOWN.matcher(message);
    if (!unknown.lookingAt()) {
      return Optional.empty();
    }
    String name = unknown.group(1);
    // With no letter to go by, every class in scope would be loaded.
    String typed = before.stripTrailing().endsWith(".") ? before : before + name.charAt(0);
    ToIntFunction<String> distance = other -> Spelling.edits(plain(name), plain(other));
    return analysis.completionSuggestions(typed, typed.length(), new int[1]).stream()
        .map(suggestion -> suggestion.continuation().replaceFirst("\\W.*", ""))
        .filter(
            other -> !other.equals(name) && distance.applyAsInt(other) <= plain(name).length() / 3)
        .min(Comparator.comparingInt(distance));
  }

  private static String plain(String name) {
    return name.replaceFirst("^(with|get|set)(?=\\p{Lu})", "").toLowerCase(Locale.ROOT);
  }
}
