package org.millwright.economics.turning;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Spelling;

/** Matches names as people type them. */
final class Names {
  static final String HSS = "HSS";
  static final String CARBIDE = "uncoated carbide";
  static final String CERAMIC = "ceramic";
  static final String NITRIDE = "silicon nitride";

  /** Each tool material, with its other names. */
  private static final List<List<String>> TOOL_MATERIALS =
      List.of(
          List.of(HSS, "high-speed steel"),
          List.of(CARBIDE, "carbide", "cemented carbide", "tungsten carbide", "carbide, uncoated"),
          List.of("coated carbide", "carbide, coated"),
          List.of("cermet"),
          List.of(CERAMIC, "alumina", "alumina ceramic", "Al2O3"),
          List.of(NITRIDE, "Si3N4"),
          List.of("CBN", "PCBN", "cubic boron nitride"));

  private static final Set<String> PREFIXES = Set.of("aisi", "sae", "astm", "type", "grade");
  private static final Map<String, String> SPELLINGS =
      Map.of("aluminum", "aluminium", "gray", "grey", "ss", "stainless", "sus", "stainless");
  private static final int LONGEST = 200;
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})");
  private static final Map<String, String> USUAL_NAMES =
      TOOL_MATERIALS.stream()
          .flatMap(names -> names.stream().map(name -> Map.entry(key(name), names.get(0))))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  private Names() {}

  static String required(String input, String name) {
    if (name.length() > LONGEST || key(name).isEmpty()) {
      throw RefusalException.of(
          input, input + " must have a letter or a digit, and at most " + LONGEST + " characters.");
    }
    return name.strip();
  }

  static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Words and numbers in lower case, without the signs between them. */
  static List<String> words(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return Arrays.stream(BETWEEN_WORDS.split(plain, -1))
        .filter(word -> !word.isEmpty())
        .map(word -> SPELLINGS.getOrDefault(word, word))
        .toList();
  }

  static String key(String name) {
    return String.join("", words(name));
  }

  static boolean same(String one, String other) {
    return key(one).equals(key(other));
  }

  /** A material's key without a standard's prefix, or words that only repeat its own group. */
  static String key(List<String> words, List<String> group) {
    return words.stream()
        .filter(word -> !PREFIXES.contains(word) && !group.contains(word))
        .collect(Collectors.joining());
  }

  static List<String> toolMaterials() {
    return TOOL_MATERIALS.stream().map(names -> names.get(0)).toList();
  }

  /** The usual name of a tool material, or the name itself if it is not one that is built in. */
  static String toolMaterial(String name) {
    return USUAL_NAMES.getOrDefault(key(name), name.strip());
  }

  /** Says that a name is unknown, and which are like it. */
  static String unknown(String kind, String name, Collection<String> known) {
    String key = key(name);
    List<String> nearest =
        known.stream()
            .sorted(Comparator.comparingInt(other -> unlikeness(key, key(other))))
            .limit(6)
            .toList();
    return "There is no "
        + kind
        + " \""
        + name
        + "\"; "
        + (known.isEmpty()
            ? "none has been added"
            : "the nearest names are " + String.join(", ", nearest))
        + ".";
  }

  /** Edits between two keys, of which few count where one holds the other. */
  private static int unlikeness(String one, String other) {

    boolean held =
        Math.min(one.length(), other.length()) > 2 && (one.contains(other) || other.contains(one));
    return Spelling.edits(one, other) * (held ? 1 : 100);
  }
}
