package org.millwright.kernel.internal.script;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Workers;
import org.millwright.kernel.ScriptException;

/**
 * The scope of a notebook's {@code %%js} or {@code %%python} cells. They are the user's own code,
 * with the same rights as a Java cell.
 */
public final class SharedCells implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** JavaScript lists no global that is named as one of its own, such as {@code load}. */
  private static final String BUILT_IN =
      "Object.getOwnPropertyNames(globalThis).filter(name => name >= 'a' && name !== 'globalThis')";

  private final String language;
  private final Context context;
  private final Value scope;
  private final @Nullable PythonCells python;
  private final Function<String, @Nullable Object> javaValue;
  private final List<String> builtIn;
  private volatile boolean closed;

  /** A copy of each global as both sides last agreed on it. */
  private final Map<String, @Nullable Object> agreed = new HashMap<>();

  private Map<String, @Nullable Object> inJava = Map.of();

  /**
   * Starts a language.
   *
   * @param classes the classes to offer by their simple names
   * @param statics the static members to offer: for each class, one name or a star
   * @param javaValue reads one of Java's variables as it is at that moment
   */
  public SharedCells(
      String language,
      ClassLoader loader,
      List<String> classes,
      Map<String, String> statics,
      Function<String, @Nullable Object> javaValue) {
    this.language = language;
    this.javaValue = javaValue;
    Engine engine = Graal.engine().build();
    if (!engine.getLanguages().containsKey(language)) {
      throw RefusalException.of(
          language,
          "Python is a large download, so it is not installed at first. Run \"./millwright install --python\" once, then restart the kernel.");
    }
    context =
        Graal.context(language)
            .engine(engine)
            .allowAllAccess(true)
            .hostClassLoader(loader)
            .out(Graal.OUT)
            .err(Graal.ERR)
            .build();
    scope = context.getBindings(language);
    python = language.equals("python") ? new PythonCells(context) : null;
    for (String name : classes) {
      offer(name, statics.get(name));
    }
    builtIn =
        python == null ? List.of(context.eval(language, BUILT_IN).as(String[].class)) : List.of();
    names().forEach(name -> agreed.put(name, copy(scope.getMember(name))));
  }

  private Set<String> names() {
    Set<String> names = new LinkedHashSet<>(scope.getMemberKeys());
    Stream.concat(builtIn.stream(), inJava.keySet().stream())
        .filter(scope::hasMember)
        .forEach(names::add);
    return names;
  }

  private void offer(String className, @Nullable String members) {
    Class<?> type;
    try {
      type = Class.forName(className, false, SharedCells.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
    if (Modifier.isPublic(type.getModifiers())) {
      Value statics = context.asValue(type).getMember("static");
      scope.putMember(type.getSimpleName(), statics);
      for (Method method : members == null ? new Method[0] : type.getDeclaredMethods()) {
        if (("*".equals(members) || method.getName().equals(members))
            && Modifier.isStatic(method.getModifiers())
            && Modifier.isPublic(method.getModifiers())) {
          scope.putMember(method.getName(), statics.getMember(method.getName()));
        }
      }
    }
  }

  /** Gives the language those of Java's variables that have changed since {@link #agree}. */
  public synchronized void receive(Map<String, @Nullable Object> variables) {
    inJava.keySet().stream().filter(name -> !variables.containsKey(name)).forEach(this::forget);
    variables.forEach(
        (name, value) -> {
          // An array or a map that came as a copy may have been changed in place.
          boolean edited = Snapshots.isContainer(value) && !Snapshots.same(agreed.get(name), value);
          if (!inJava.containsKey(name)
              || !Snapshots.identical(inJava.get(name), value)
              || edited) {
            put(name, value);
          }
        });
  }

  /** Catches up with assignments in the middle of a Java statement, such as a loop's. */
  private void receiveAssigned() {
    for (var variable : inJava.entrySet()) {
      Object value = javaValue.apply(variable.getKey());
      if (!Snapshots.identical(variable.getValue(), value)) {
        variable.setValue(value);
        put(variable.getKey(), value);
      }
    }
  }

  private void put(String name, @Nullable Object value) {
    scope.putMember(name, value);
    agreed.put(name, copy(scope.getMember(name)));
  }

  /** Null would not do for a variable that is gone: JavaScript reckons with it as zero. */
  private void forget(String name) {
    try {
      scope.removeMember(name);
      agreed.remove(name);
    } catch (UnsupportedOperationException declaredWithVar) {
      put(name, context.eval(language, "undefined"));
    }
  }

  /** Notes Java's variables as they are once it has taken a cell's changes. */
  public synchronized void agree(Map<String, @Nullable Object> variables) {
    inJava = new HashMap<>(variables);
  }

  /** Runs a cell, and returns the value of its last expression, or null. */
  public @Nullable Object run(String label, String code) {

    return entered(
        () -> {
          Value value =
              python != null
                  ? python.run(label, code)
                  : context.eval(Graal.source(language, label, TopLevel.redeclarable(code)));
          if (value.isNull() || value.canExecute() || isModule(value)) {
            return null;
          }
          if (value.isHostObject()) {
            return value.<Object>asHostObject();
          }
          return value.isString() ? value.asString() : value.toString();
        });
  }

  /** Returns copies of the globals that have changed since Java last had them. */
  public synchronized Map<String, @Nullable Object> changes() {
    Map<String, @Nullable Object> changes = new LinkedHashMap<>();
    if (closed) {
      return changes;
    }
    inJava.keySet().stream()
        .filter(name -> !scope.hasMember(name))
        .forEach(
            deleted -> {
              agreed.remove(deleted);
              changes.put(deleted, null);
            });
    for (String name : names()) {
      Value value = scope.getMember(name);
      if (SourceVersion.isName(name)
          && (python == null || !name.startsWith("_") || inJava.containsKey(name))
          && value != null
          && !isModule(value)) {
        Object copy = copy(value);
        if (!agreed.containsKey(name) || !Snapshots.same(agreed.get(name), copy)) {
          agreed.put(name, copy);
          // A second copy, so that a change that Java makes to its own can be seen.
          changes.put(name, Copies.of(value, function -> new CellFunction(function).script()));
        }
      }
    }
    return changes;
  }

  private @Nullable Object copy(Value value) {
    return Copies.of(value, function -> function);
  }

  private static boolean isModule(Value value) {
    Value type = value.isHostObject() ? null : value.getMetaObject();
    return type != null && type.getMetaSimpleName().equals("module");
  }

  private synchronized <T extends @Nullable Object> T entered(Supplier<T> code) {
    if (closed) {
      throw new ScriptException(
          "This function was lost when its language was stopped. Run its cell again.", 0, null);
    }
    try {
      // A context admits one thread, so the library must not call a lambda from its workers.
      return Workers.onThisThread(code);
    } catch (PolyglotException e) {
      if (e.isExit()) {
        // The language has ended itself. The next cell starts it again.
        closed = true;
        throw new ScriptException(
            "The script called exit, which ends only its own language.", 0, null);
      }
      throw python == null
          ? ScriptErrors.translate(e)
          : ScriptErrors.translate(e, python::failedAt);
    }
  }

  /** Stops whatever the language is running. If that is resisted, its scope is lost. */
  public void interrupt() {
    try {
      context.interrupt(PATIENCE);
    } catch (TimeoutException resisted) {
      close();
    }
  }

  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
    context.close(true);
  }

  /** A function that a cell declared. */
  private final class CellFunction implements ScriptHost {
    private final Value function;

    CellFunction(Value function) {
      this.function = function;
    }

    @Override
    public String choose(@Nullable String wanted, String usual) {
      if (wanted != null) {
        throw RefusalException.of("function", "This is already one function, from a cell.");
      }
      return usual;
    }

    @Override
    public @Nullable Object call(String name, @Nullable Object[] arguments, Type result) {
      return entered(
          () -> {
            receiveAssigned();
            return Answers.of(
                function,
                arguments,
                python == null ? function.execute(arguments) : python.call(function, arguments),
                result);
          });
    }

    @Override
    public ScriptHost withTimeLimit(double seconds) {
      throw RefusalException.of(
          "seconds", "Only a sandboxed script has a time limit; write it in a %%script cell.");
    }

    @Override
    public String toString() {
      return "Function from a %%" + language + " cell";
    }
  }
}
