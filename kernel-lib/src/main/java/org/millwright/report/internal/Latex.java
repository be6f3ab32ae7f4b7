package org.millwright.report.internal;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Text for LaTeX. Greek letters and common signs become commands, so that pdfLaTeX takes them;
 * other scripts, such as Thai, pass through for XeLaTeX or LuaLaTeX.
 */
final class Latex {
  private static final Pattern EXPONENT = Pattern.compile("(.*\\d)e(-?\\d+)");

  /** The Greek letters that have no command, over the Latin ones that they look like. */
  private static final String LOOK_ALIKES = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";

  private static final String THEIR_LATIN = "ABEZHIKMNOPTYXo";

  private static final String MACRON = "\u0304";
  private static final String[] GREEK =
      ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho"
              + " varsigma sigma tau upsilon varphi chi psi omega")
          .split(" ", -1);
  private static final Map<Character, String> TEXT =
      Map.ofEntries(
          entry('\\', "\\textbackslash{}"),
          entry('~', "\\textasciitilde{}"),
          entry('^', "\\textasciicircum{}"),
          entry('<', "\\textless{}"),
          entry('>', "\\textgreater{}"),
          entry('|', "\\textbar{}"),
          entry('`', "\\textasciigrave{}"),
          // After the \\ that ends a row, these would be read as its options.
          entry('[', "{[}"),
          entry('*', "{*}"));
  private static final Map<Character, String> MATHS =
      Map.ofEntries(
          entry('Γ', "\\Gamma"),
          entry('Δ', "\\Delta"),
          entry('Θ', "\\Theta"),
          entry('Λ', "\\Lambda"),
          entry('Ξ', "\\Xi"),
          entry('Π', "\\Pi"),
          entry('Σ', "\\Sigma"),
          entry('Φ', "\\Phi"),
          entry('Ψ', "\\Psi"),
          entry('Ω', "\\Omega"),
          entry('ϕ', "\\phi"),
          entry('ϑ', "\\vartheta"),
          entry('ϵ', "\\epsilon"),
          entry('≤', "\\leq"),
          entry('≥', "\\geq"),
          entry('≈', "\\approx"),
          entry('≠', "\\neq"),
          entry('−', "-"),
          entry('√', "\\surd"),
          entry('∞', "\\infty"),
          entry('′', "'"),
          entry('∂', "\\partial"),
          entry('∑', "\\sum"),
          entry('∫', "\\int"),
          entry('″', "''"));

  private Latex() {}

  static String text(String text) {
    var out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (text.startsWith(MACRON, i + 1)) {
        out.append("$\\overline{\\mbox{").append(text(String.valueOf(c))).append("}}$");
        i++;
      } else if (TEXT.containsKey(c)) {
        out.append(TEXT.get(c));
      } else if (MATHS.containsKey(c)) {
        out.append('$').append(MATHS.get(c)).append('$');
      } else if (LOOK_ALIKES.indexOf(c) >= 0) {
        out.append(THEIR_LATIN.charAt(LOOK_ALIKES.indexOf(c)));
      } else if (c >= 'α' && c <= 'ω') {
        out.append("$\\").append(GREEK[c - 'α']).append('$');
      } else if (c >= '⁰' && c <= 'ₜ') {
        String plain = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC);
        out.append(c < '₀' ? "$^{" : "$_{").append(plain.replace('−', '-')).append("}$");
      } else if ("#$%&_{}".indexOf(c) >= 0) {
        out.append('\\').append(c);
      } else if (c == '-' && text.startsWith("-", i + 1)) {
        out.append("-{}");
      } else {
        out.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    return out.toString();
  }

  static String number(String digits) {
    if (digits.isEmpty()) {
      return "";
    }
    String maths = EXPONENT.matcher(digits).replaceFirst("$1 \\\\times 10^{$2}");
    return "$" + maths.replace("Infinity", "\\infty") + "$";
  }
}
