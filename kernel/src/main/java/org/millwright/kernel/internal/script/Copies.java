package org.millwright.kernel.internal.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Copies a script's value into plain Java. Every number becomes a double, so that dividing it in
 * Java gives what it would have in the script. What has no plain form, is too large or contains
 * itself stays a GraalVM {@link Value}.
 */
final class Copies {
  static final int MAX_VALUES = 2_000_000;

  static final int MAX_DEPTH = 20;

  private final Function<Value, Object> functions;

  /** The value itself is counted along with those in it. */
  private long budget = MAX_VALUES + 1;

  private Copies(Function<Value, Object> functions) {
    this.functions = functions;
  }

  static @Nullable Object of(Value value, Function<Value, Object> functions) {
    var copies = new Copies(functions);
    Object copy = copies.copy(value, 0);
    return copies.budget < 0 ? value : copy;
  }

  /** Returns a copy, or fails in the way given if the value is too large or contains itself. */
  static @Nullable Object whole(Value value, Supplier<RuntimeException> failure) {
    var copies = new Copies(function -> function);
    Object copy = copies.copy(value, 0);
    if (copies.budget < 0) {
      throw failure.get();
    }
    return copy;
  }

  private @Nullable Object copy(Value value, int depth) {
    budget = depth > MAX_DEPTH ? -1 : budget - 1;
    if (budget < 0 || value.isNull()) {
      return null;
    } else if (value.isHostObject()) {
      return value.asHostObject();
    } else if (value.isBoolean()) {
      return value.asBoolean();
    } else if (value.isString()) {
      return value.asString();
    } else if (value.fitsInDouble()) {
      return value.asDouble();
    } else if (value.fitsInBigInteger()) {
      return value.asBigInteger();
    } else if (value.canExecute()) {
      return functions.apply(value);
    } else if (value.hasArrayElements()) {
      return array(value, depth);
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    if (value.hasHashEntries()) {
      for (Value keys = value.getHashKeysIterator();
          budget >= 0 && keys.hasIteratorNextElement(); ) {
        Value key = keys.getIteratorNextElement();
        map.put(
            key.isString() ? key.asString() : key.toString(),
            copy(value.getHashValue(key), depth + 1));
      }
      return map;
    }
    Value type = value.getMetaObject();
    if (type != null && type.getMetaSimpleName().equals("Object")) {
      value.getMemberKeys().forEach(key -> map.put(key, copy(value.getMember(key), depth + 1)));
      return map;
    }
    return value;
  }

  /**
   * Tells from its size and those of its rows, before any is copied, that an array is too large.
   */
  static boolean exceeds(Value array, long room) {
    long size = array.getArraySize();
    long count = size;
    for (long i = 0; i < size && count <= room; i++) {
      Value row = array.getArrayElement(i);
      if (row.isHostObject() || !row.hasArrayElements()) {
        break;
      }
      count += row.getArraySize();
    }
    return count > room;
  }

  private Object array(Value value, int depth) {
    List<@Nullable Object> items = new ArrayList<>();
    budget = exceeds(value, budget) ? -1 : budget;
    for (long i = 0; i < value.getArraySize() && budget >= 0; i++) {
      items.add(copy(value.getArrayElement(i), depth + 1));
    }
    if (items.stream().allMatch(Double.class::isInstance)) {
      return items.stream().map(Double.class::cast).mapToDouble(Double::doubleValue).toArray();
    } else if (items.stream().allMatch(String.class::isInstance)) {
      return items.toArray(new String[0]);
    } else if (items.stream().allMatch(double[].class::isInstance)) {
      return items.toArray(new double[0][]);
    }
    return items;
  }
}
