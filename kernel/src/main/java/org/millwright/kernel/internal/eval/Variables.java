package org.millwright.kernel.internal.eval;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;
import org.jspecify.annotations.Nullable;

/**
 * The values of the notebook's variables.
 *
 * <p>JShell keeps a variable in a static field. Whenever it compiles the declaration again, as it
 * does when anything that the declaration names is redefined, the field is a new one that holds
 * zero, and lambdas made earlier still use the old one. So, for as long as a variable keeps its
 * type, this class has all new code use its first field.
 */
final class Variables {
  private final Map<String, Home> homes = new HashMap<>();
  private final Map<String, Field> fields = new ConcurrentHashMap<>();

  /** For each later field, the class that has the first. */
  private final Map<String, String> moved = new HashMap<>();

  private final Set<String> emptied = new HashSet<>();

  private record Home(String owner, String type) {}

  /** Returns the classes to load in place of those that JShell has just compiled. */
  ClassBytecodes[] sharing(ClassBytecodes[] classes) {
    for (ClassBytecodes compiled : classes) {
      if (isWrapper(compiled.name())) {
        var wrapper = new ClassBytes(compiled.bytecodes());
        wrapper.staticFields().forEach((name, type) -> declared(wrapper.name(), name, type));
      }
    }
    if (moved.isEmpty()) {
      return classes;
    }
    return Arrays.stream(classes)
        .map(c -> new ClassBytecodes(c.name(), new ClassBytes(c.bytecodes()).redirected(moved)))
        .toArray(ClassBytecodes[]::new);
  }

  /** Returns whether a class is one in which JShell wraps a snippet. */
  static boolean isWrapper(String className) {
    return className.matches("REPL\\.\\$JShell\\$\\w+");
  }

  private void declared(String owner, String name, String type) {
    Home home = homes.get(name);
    if (home != null && home.type().equals(type)) {
      moved.put(owner + "." + name, home.owner());
    } else {
      homes.put(name, new Home(owner, type));
      emptied.add(name);
    }
  }

  /** Takes note of a wrapper that has been loaded. */
  void loaded(Class<?> wrapper) {
    for (Field field : wrapper.getDeclaredFields()) {
      Home home = homes.get(field.getName());
      if (home != null && home.owner().equals(wrapper.getName().replace('.', '/'))) {
        field.setAccessible(true);
        fields.put(field.getName(), field);
      }
    }
  }

  /** Returns and forgets the names of the variables that are new, or of a new type. */
  Set<String> takeEmptied() {
    Set<String> names = Set.copyOf(emptied);
    emptied.clear();
    return names;
  }

  @Nullable Object get(String name) {
    try {
      return field(name).get(null);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  Class<?> type(String name) {
    return field(name).getType();
  }

  void set(String name, @Nullable Object value) {
    try {
      field(name).set(null, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private Field field(String name) {
    return Objects.requireNonNull(fields.get(name), name);
  }
}
