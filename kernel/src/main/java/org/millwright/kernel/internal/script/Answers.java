package org.millwright.kernel.internal.script;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Checks a function's answer against the type that Java needs. JavaScript gives {@code undefined}
 * or NaN for many a slip, and neither may pass for a number.
 */
final class Answers {
  private static final int SHOWN_LETTERS = 60;

  private long budget = Copies.MAX_VALUES;

  private Answers() {}

  /** Says what was needed. */
  private static final class Mismatch extends RuntimeException {
    Mismatch(String needed) {
      super(needed, null, false, false);
    }

    static Mismatch tooLarge() {
      return new Mismatch(
          "an answer of at most " + Copies.MAX_VALUES + " values, " + Copies.MAX_DEPTH + " deep,");
    }
  }

  static @Nullable Object of(
      Value function, @Nullable Object[] arguments, Value answer, Type type) {
    try {
      return new Answers().convert(answer, type);
    } catch (Mismatch mismatch) {
      String given = Arrays.stream(arguments).map(Answers::brief).collect(Collectors.joining(", "));
      String shown =
          answer.isString() ? "the text \"" + brief(answer.asString()) + "\"" : brief(answer);
      throw ScriptErrors.located(
          "For ("
              + given
              + ") the script returned "
              + shown
              + ", where "
              + mismatch.getMessage()
              + " is needed.",
          function.getSourceLocation());
    }
  }

  private static String brief(@Nullable Object value) {
    String text = String.valueOf(value);
    return text.length() > SHOWN_LETTERS ? text.substring(0, SHOWN_LETTERS) + "…" : text;
  }

  private @Nullable Object convert(Value value, Type type) {
    if (type instanceof ParameterizedType generic && generic.getRawType() == List.class) {
      return elements(value, generic.getActualTypeArguments()[0]);
    }
    Class<?> target =
        type instanceof ParameterizedType generic
            ? (Class<?>) generic.getRawType()
            : type instanceof Class<?> plain ? plain : Object.class;
    if (target == void.class) {
      return null;
    } else if (value.isHostObject() && target.isInstance(value.asHostObject())) {
      return value.asHostObject();
    } else if (target == Object.class) {
      Object copy = Copies.whole(value, Mismatch::tooLarge);
      // The T of a Function or a Supplier is unknown here, but it is never a slip.
      require(type == Object.class || (copy != null && !hasNaN(copy)), "a value with no NaN in it");
      return copy;
    } else if (target == double.class || target == Double.class) {
      require(value.fitsInDouble() && !Double.isNaN(value.asDouble()), "a number");
      return value.asDouble();
    } else if (target == int.class || target == Integer.class) {
      require(value.fitsInInt(), "a whole number");
      return value.asInt();
    } else if (target == long.class || target == Long.class) {
      require(value.fitsInLong(), "a whole number");
      return value.asLong();
    } else if (target == boolean.class || target == Boolean.class) {
      require(value.isBoolean(), "true or false");
      return value.asBoolean();
    } else if (target == String.class) {
      require(value.isString(), "text");
      return value.asString();
    }
    return compound(value, target);
  }

  private Object compound(Value value, Class<?> target) {
    if (target.isArray()) {
      List<@Nullable Object> items = elements(value, target.getComponentType());
      Object array = Array.newInstance(target.getComponentType(), items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, items.get(i));
      }
      return array;
    } else if (target.isEnum()) {
      return Arrays.stream(target.getEnumConstants())
          .filter(
              constant ->
                  value.isString()
                      && ((Enum<?>) constant).name().equalsIgnoreCase(value.asString()))
          .findFirst()
          .orElseThrow(() -> new Mismatch("one of " + Arrays.toString(target.getEnumConstants())));
    }
    require(target.isRecord(), "a " + target.getSimpleName());
    RecordComponent[] components = target.getRecordComponents();
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      String name = components[i].getName();
      boolean entry = value.hasHashEntries() && value.hasHashEntry(name);
      require(entry || value.hasMember(name), "an object with " + name);
      values[i] =
          convert(
              entry ? value.getHashValue(name) : value.getMember(name),
              components[i].getGenericType());
    }
    try {
      var constructor =
          target.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private List<@Nullable Object> elements(Value value, Type element) {
    require(value.hasArrayElements(), "an array");
    if (Copies.exceeds(value, budget)) {
      throw Mismatch.tooLarge();
    }
    budget -= value.getArraySize();
    List<@Nullable Object> items = new ArrayList<>();
    for (long i = 0; i < value.getArraySize(); i++) {
      items.add(convert(value.getArrayElement(i), element));
    }
    return items;
  }

  private static boolean hasNaN(@Nullable Object copy) {
    if (copy instanceof double[] numbers) {
      return Arrays.stream(numbers).anyMatch(Double::isNaN);
    } else if (copy instanceof Object[] items) {
      return Arrays.stream(items).anyMatch(Answers::hasNaN);
    } else if (copy instanceof List<?> items) {
      return items.stream().anyMatch(Answers::hasNaN);
    } else if (copy instanceof Map<?, ?> map) {
      return map.values().stream().anyMatch(Answers::hasNaN);
    }
    return copy instanceof Double number && number.isNaN();
  }

  private static void require(boolean holds, String needed) {
    if (!holds) {
      throw new Mismatch(needed);
    }
  }
}
