package org.millwright.kernel.internal.eval;

import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import org.millwright.kernel.Script;
import org.millwright.kernel.internal.JavaText;
import org.millwright.kernel.internal.eval.JavaSession.Value;
import org.millwright.kernel.internal.script.Rules;
import org.millwright.kernel.internal.script.Sandbox;
import org.millwright.kernel.internal.script.SharedCells;

/** Runs the cells that are not Java, and passes variables to and from them. */
final class ScriptCells implements AutoCloseable {
  private final JavaSession java;
  private final Map<String, SharedCells> languages = new ConcurrentHashMap<>();

  ScriptCells(JavaSession java) {
    this.java = java;
    java.userCode().stopScriptsWith(() -> languages.values().forEach(SharedCells::interrupt));
  }

  /** Runs a {@code %%script} cell, which declares a sandboxed script. */
  void declare(Place magic, List<String> words, Place body) {
    if (words.size() != 2
        || !SourceVersion.isIdentifier(words.get(1))
        || SourceVersion.isKeyword(words.get(1))) {
      throw Failures.compileError(magic, "%%script takes the name of the variable to declare");
    }
    // Until the new script is sound, the old one must not pass for it.
    java.drop(words.get(1));
    take(body, words.get(1), java.call(() -> Sandbox.of(body.label(), padded(body)).script()));
  }

  /** Runs a cell of JavaScript or Python. */
  Optional<Value> run(String language, Place body) {
    languages.values().removeIf(SharedCells::isClosed);
    if (!languages.containsKey(language)) {
      languages.put(language, java.callUninterrupted(() -> start(language)));
    }
    SharedCells cells = languages.get(language);
    cells.receive(variables());
    try {
      Object value = java.call(() -> cells.run(body.label(), padded(body)));
      boolean shown = value != null && !JavaText.mask(body.rest()).stripTrailing().endsWith(";");
      return shown ? Optional.of(new Value(value)) : Optional.empty();
    } finally {
      cells.changes().forEach((name, value) -> take(body, name, value));
      cells.agree(variables());
    }
  }

  /** Passes on Java's variables, which the scripts' functions may read when Java calls them. */
  void refresh() {
    languages.values().removeIf(SharedCells::isClosed);
    for (SharedCells cells : languages.values()) {
      cells.receive(variables());
      cells.agree(variables());
    }
  }

  private SharedCells start(String language) {
    Map<String, String> statics = new HashMap<>();
    Imports.statics()
        .forEach(
            entry -> statics.put(Imports.qualified(entry.type()).orElseThrow(), entry.member()));
    return new SharedCells(
        language, java.loader(), Imports.classes(), statics, java.variables()::get);
  }

  /** Returns the body with empty lines above it, so that its lines are the cell's. */
  private static String padded(Place body) {
    return "\n".repeat(body.line() - 1) + body.rest();
  }

  private Map<String, @Nullable Object> variables() {
    Map<String, @Nullable Object> values = new HashMap<>();
    java.variableNames().forEach(name -> values.put(name, java.variables().get(name)));
    return values;
  }

  /** Sets a Java variable. It keeps its type if the value fits that exactly. */
  private void take(Place cell, String name, @Nullable Object value) {
    if (value == null) {
      java.drop(name);
      return;
    }
    Object kept =
        java.variableNames().contains(name) ? fitted(value, java.variables().type(name)) : null;
    if (kept == null) {
      java.declare(cell, typeName(value.getClass()), name);
    }
    java.variables().set(name, kept == null ? value : kept);
  }

  private static @Nullable Object fitted(Object value, Class<?> type) {
    if (value instanceof Double number && (type == int.class || type == long.class)) {
      boolean fits =
          number == Math.rint(number)
              && Math.abs(number) <= (type == int.class ? Integer.MAX_VALUE : 0x1p53);
      return !fits
          ? null
          : type == int.class ? (Object) number.intValue() : (Object) number.longValue();
    } else if (value instanceof Script script && Rules.isRule(type)) {
      return script.as(type);
    }
    // What a generic type holds cannot be checked, so such a variable is declared afresh.
    boolean holds = MethodType.methodType(type).wrap().returnType().isInstance(value);
    return holds && type.getTypeParameters().length == 0 ? value : null;
  }

  /** Returns the nearest type that a cell can name. */
  private static String typeName(Class<?> type) {
    if (Map.class.isAssignableFrom(type)) {
      return "java.util.Map<?, ?>";
    } else if (List.class.isAssignableFrom(type)) {
      return "java.util.List<?>";
    } else if (Set.class.isAssignableFrom(type)) {
      return "java.util.Set<?>";
    } else if (type.isArray()) {
      return typeName(type.getComponentType()) + "[]";
    } else if (type.isPrimitive() || type == Double.class || type == Boolean.class) {
      return MethodType.methodType(type).unwrap().returnType().getName();
    } else if (isNameable(type)) {
      int parameters = type.getTypeParameters().length;
      return type.getCanonicalName().replaceFirst("^REPL\\.[^.]+\\.", "")
          + (parameters == 0
              ? ""
              : "<" + String.join(", ", Collections.nCopies(parameters, "?")) + ">");
    }
    boolean byInterface =
        type.getInterfaces().length > 0
            && (type.getSuperclass() == null
                || type.getSuperclass().getName().startsWith("java.lang."));
    return typeName(
        byInterface
            ? type.getInterfaces()[0]
            : type.isInterface() ? Object.class : type.getSuperclass());
  }

  private static boolean isNameable(Class<?> type) {
    return type.getCanonicalName() != null
        && Modifier.isPublic(type.getModifiers())
        && !Proxy.isProxyClass(type)
        && type.getModule().isExported(type.getPackageName())
        && (type.getEnclosingClass() == null
            || type.getName().startsWith("REPL.")
            || isNameable(type.getEnclosingClass()));
  }

  @Override
  public void close() {
    languages.values().forEach(SharedCells::close);
  }
}
