package org.millwright.kernel.internal.batch;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.millwright.core.RefusalException;
import org.millwright.kernel.internal.JavaText;
import org.millwright.kernel.internal.eval.Imports;

/** Writes a value from the command line as a Java literal of a declared type, and never as code. */
final class Literals {
  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?";

  private Literals() {}

  static String of(String name, String declaredType, String initialiser, String value) {
    String type = declaredType.equals("var") ? inferred(name, initialiser) : declaredType;
    if (type.endsWith("[]") && !type.endsWith("[][]")) {
      String element = type.substring(0, type.length() - 2);
      return Arrays.stream(value.split(",", -1))
          .map(item -> of(name, element, "", item.strip()))
          .collect(Collectors.joining(", ", "new " + type + " {", "}"));
    }
    return switch (type) {
      case "String" -> JavaText.literal(value);
      case "Path" -> "Path.of(" + JavaText.literal(value) + ")";
      case "double", "Double" ->
          real(
              name,
              value,
              Double.MIN_VALUE,
              Double.MAX_VALUE,
              declaredType.equals("double") ? "" : "d");
      case "float", "Float" -> real(name, value, Float.MIN_VALUE, Float.MAX_VALUE, "f");
      case "int", "Integer" -> whole(name, value, Integer.MAX_VALUE);
      case "long", "Long" -> whole(name, value, Long.MAX_VALUE) + "L";
      case "boolean", "Boolean" -> choice(name, value, List.of("true", "false"));
      default ->
          type + "." + choice(name, value.replaceFirst("^\\w+\\.", ""), constants(name, type));
    };
  }

  private static String inferred(String name, String initialiser) {
    String digits = initialiser.replace("_", "");
    if (JavaText.mask(initialiser).matches("\"[_\\n]*\"")) {
      return "String";
    } else if (initialiser.matches("true|false")) {
      return "boolean";
    } else if (digits.matches("[-+]?\\d+[lL]?")) {
      return digits.matches(".*\\d") ? "int" : "long";
    } else if (digits.matches(NUMBER + "[dD]?")) {
      return "double";
    } else if (initialiser.matches("[A-Z][\\w.]*\\.[A-Z][A-Z_\\d]*")) {
      return initialiser.substring(0, initialiser.lastIndexOf('.'));
    }
    throw RefusalException.of(name, "To set " + name + ", declare it with a type in place of var.");
  }

  private static String real(String name, String value, double least, double most, String suffix) {
    BigDecimal number = number(name, value, "a number with a decimal point, such as 12.5");
    double size = number.abs().doubleValue();
    if (size > most || (size < least && number.signum() != 0)) {
      throw refusal(name, value, "0, or between " + least + " and " + most + " in size");
    }
    // Without its leading zeros, which would make it octal.
    String text = number.toString();
    boolean pastInt = text.matches("-?\\d{10,}");
    return text + (pastInt && suffix.isEmpty() ? ".0" : suffix);
  }

  private static String whole(String name, String value, long most) {
    BigDecimal number = number(name, value, "a whole number");
    if (number.stripTrailingZeros().scale() > 0) {
      throw refusal(name, value, "a whole number");
    }
    if (number.abs().compareTo(BigDecimal.valueOf(most)) > 0) {
      throw refusal(name, value, "at most " + most + " in size");
    }
    return number.toBigInteger().toString();
  }

  private static BigDecimal number(String name, String value, String allowed) {
    if (!value.strip().matches(NUMBER)) {
      throw refusal(name, value, allowed);
    }
    return new BigDecimal(value.strip());
  }

  private static String choice(String name, String value, List<String> choices) {
    String wanted = value.strip().replaceAll("[- ]", "_");
    return choices.stream()
        .filter(wanted::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                refusal(
                    name, value, "one of " + String.join(", ", choices).toLowerCase(Locale.ROOT)));
  }

  private static List<String> constants(String name, String type) {
    String[] parts = type.split("\\.", 2);
    Optional<String> className =
        Imports.qualified(parts[0])
            .map(outer -> parts.length == 1 ? outer : outer + "$" + parts[1].replace('.', '$'));
    try {
      Object[] constants = Class.forName(className.orElse(type)).getEnumConstants();
      if (constants != null) {
        return Arrays.stream(constants).map(constant -> ((Enum<?>) constant).name()).toList();
      }
    } catch (ClassNotFoundException declaredInTheNotebook) {
      // Refused below, as any other type is.
    }
    throw RefusalException.of(
        name,
        name
            + " is a "
            + type
            + ", and -p sets only numbers, text, true or false, the library's enums and arrays of these.");
  }

  private static RefusalException refusal(String name, String value, String allowed) {
    return RefusalException.of(name, name + " must be " + allowed + ", not \"" + value + "\".");
  }
}
