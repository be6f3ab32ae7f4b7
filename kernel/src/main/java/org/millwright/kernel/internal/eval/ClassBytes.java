package org.millwright.kernel.internal.eval;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Just enough of a class file (JVMS, chapter 4) to list its fields and to redirect their uses. */
final class ClassBytes {
  private static final int POOL_COUNT = 8;
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int FIELD_REF = 9;
  private static final int SYNTHETIC = 0x1000;

  private final byte[] bytes;

  /** Where each entry of the constant pool starts; 0 for a number that is not in use. */
  private final int[] entries;

  private final int poolEnd;

  ClassBytes(byte[] bytes) {
    this.bytes = bytes;
    entries = new int[number(POOL_COUNT)];
    int at = POOL_COUNT + 2;
    int entry = 1;
    while (entry < entries.length) {
      entries[entry] = at;
      entry += bytes[at] == LONG || bytes[at] == DOUBLE ? 2 : 1;
      at +=
          switch (bytes[at]) {
            case UTF8 -> 3 + number(at + 1);
            case LONG, DOUBLE -> 9;
            case CLASS, 8, 16, 19, 20 -> 3;
            case 15 -> 4;
            case 3, 4, FIELD_REF, 10, 11, 12, 17, 18 -> 5;
            default -> throw new IllegalStateException("Unknown constant of kind " + bytes[at]);
          };
    }
    poolEnd = at;
  }

  /** Returns the class's name as a class file spells it, with slashes. */
  String name() {
    return className(number(poolEnd + 2));
  }

  /** Returns the declared static fields, each with a text that identifies its generic type. */
  Map<String, String> staticFields() {
    Map<String, String> fields = new HashMap<>();
    int at = poolEnd + 8 + 2 * number(poolEnd + 6);
    int count = number(at);
    at += 2;
    for (int i = 0; i < count; i++) {
      int flags = number(at);
      String name = text(number(at + 2));
      String type = text(number(at + 4));
      int attributes = number(at + 6);
      at += 8;
      for (int j = 0; j < attributes; j++) {
        if (text(number(at)).equals("Signature")) {
          type = text(number(at + 6));
        }
        at += 6 + ByteBuffer.wrap(bytes).getInt(at + 2);
      }
      if (Modifier.isStatic(flags) && (flags & SYNTHETIC) == 0) {
        fields.put(name, type);
      }
    }
    return fields;
  }

  /**
   * Returns a class that uses, in place of some fields, their namesakes in other classes.
   *
   * @param owners the other class, for each {@code class.field}
   */
  byte[] redirected(Map<String, String> owners) {
    ByteBuffer changed = ByteBuffer.wrap(bytes.clone());
    var result = new ByteArrayOutputStream();
    var added = new ByteArrayOutputStream();
    int count = entries.length;
    try (var constants = new DataOutputStream(added)) {
      for (int at : entries) {
        String owner = at > 0 && bytes[at] == FIELD_REF ? owners.get(member(at)) : null;
        if (owner != null) {
          constants.writeByte(UTF8);
          constants.writeUTF(owner);
          constants.writeByte(CLASS);
          constants.writeShort(count);
          changed.putShort(at + 1, (short) (count + 1));
          count += 2;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    changed.putShort(POOL_COUNT, (short) count);
    result.write(changed.array(), 0, poolEnd);
    result.writeBytes(added.toByteArray());
    result.write(bytes, poolEnd, bytes.length - poolEnd);
    return result.toByteArray();
  }

  private String member(int reference) {
    int nameAndType = entries[number(reference + 3)];
    return className(number(reference + 1)) + "." + text(number(nameAndType + 1));
  }

  private String className(int entry) {
    return text(number(entries[entry] + 1));
  }

  private String text(int entry) {
    try {
      return DataInputStream.readUTF(
          new DataInputStream(new ByteArrayInputStream(bytes, entries[entry] + 1, bytes.length)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int number(int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }
}
