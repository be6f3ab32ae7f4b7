package org.millwright.kernel.internal.script;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.millwright.kernel.ScriptException;

/** The two functions that a scripted post is given: {@code write} and {@code format}. */
final class PostHelpers {
  private static final int MAX_DECIMALS = 12;

  /** What JavaScript makes of a missing or unformatted number when it is joined to a letter. */
  private static final Pattern SLIP =
      Pattern.compile("undefined|NaN|Infinity|null\\b|\\[object |\\de[-+]\\d");

  private PostHelpers() {}

  static Map<String, Object> outsideAPost() {
    return writingTo(
        line -> {
          throw slip("write works only in a post's handlers, such as onOpen.");
        });
  }

  static Map<String, Object> writingTo(Consumer<String> lines) {
    ProxyExecutable write =
        words -> {
          List<String> texts = new ArrayList<>();
          for (Value word : words) {
            if (!word.isString()) {
              throw slip("write takes text, not " + word + ". Use format for a number.");
            }
            texts.add(word.asString());
          }
          texts.removeIf(String::isEmpty);
          lines.accept(texts.size() == 1 ? texts.get(0) : String.join(" ", texts));
          return null;
        };
    ProxyExecutable format = PostHelpers::format;
    return Map.of("write", write, "format", format);
  }

  private static boolean hasSlip(String text) {
    // Each slip has one of these small letters, which G-code seldom has, and the pattern is slow.
    boolean possible = text.indexOf('n') >= 0 || text.indexOf('a') >= 0 || text.indexOf('e') >= 0;
    return possible && SLIP.matcher(text).find();
  }

  /** Takes a line, and the user's own words in it, which may say anything. */
  static void requireNoSlip(String line, String remark) {
    if (hasSlip(hasSlip(remark) ? line.replace(remark, "") : line)) {
      throw slip("The post wrote \"" + line + "\", which has a missing or unformatted number.");
    }
  }

  private static String format(Value... arguments) {
    if (arguments.length != 2
        || !arguments[1].fitsInInt()
        || arguments[1].asInt() < 0
        || arguments[1].asInt() > MAX_DECIMALS) {
      throw slip("format takes a number, and its decimals from 0 to " + MAX_DECIMALS + ".");
    }
    if (!arguments[0].fitsInDouble() || !Double.isFinite(arguments[0].asDouble())) {
      throw slip("format needs a finite number, not " + arguments[0] + ".");
    }
    return BigDecimal.valueOf(arguments[0].asDouble())
        .setScale(arguments[1].asInt(), RoundingMode.HALF_UP)
        .toPlainString();
  }

  static ScriptException slip(String message) {
    return new ScriptException(message, 0, null);
  }
}
