package org.millwright.path.cutting;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.millwright.core.RefusalException;
import org.millwright.data.internal.Encodings;
import org.millwright.data.internal.TextFile;

/** Turns the bytes of a DXF file, text or binary, into the text form. */
final class DxfText {
  private static final String BINARY = "AutoCAD Binary DXF\r\n\u001A\0";
  private static final Pattern CODE_PAGE =
      Pattern.compile(
          "\\$DWGCODEPAGE\\W{1,20}3?\\s{0,4}(?:ANSI_|DOS)(\\d{3,4})", Pattern.CASE_INSENSITIVE);

  private DxfText() {}

  static boolean isBinary(byte[] bytes) {
    return head(bytes, BINARY.length()).equals(BINARY);
  }

  static String decode(String name, byte[] bytes) {
    if (head(bytes, 6).matches("AC10\\d\\d")) {
      throw RefusalException.of(name, name + " is a DWG file; save the drawing as DXF.");
    }
    byte[] text = isBinary(bytes) ? fromBinary(name, bytes) : bytes;
    if (Encodings.marked(text).isPresent()) {
      return TextFile.decode(name, text, Optional.empty());
    }
    String plain = new String(text, StandardCharsets.UTF_8);
    if (plain.indexOf('\uFFFD') < 0) {
      return plain;
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(text)).toString();
    } catch (CharacterCodingException e) {
      // Only names depend on the code page, so a wrong one cannot change a shape.
      return new String(text, codePage(text));
    }
  }

  private static String head(byte[] bytes, int length) {
    return new String(bytes, 0, Math.min(length, bytes.length), StandardCharsets.ISO_8859_1);
  }

  private static Charset codePage(byte[] text) {
    Matcher page = CODE_PAGE.matcher(head(text, 1 << 16));
    if (page.find()) {
      for (String family : List.of("windows-", "IBM")) {
        if (Charset.isSupported(family + page.group(1))) {
          return Charset.forName(family + page.group(1));
        }
      }
    }
    return Charset.forName("windows-1252");
  }

  private static byte[] fromBinary(String name, byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    in.position(BINARY.length());
    // The first group code is 0, in one byte before release 13 and in two from then on.
    boolean wide = in.remaining() > 1 && bytes[BINARY.length() + 1] == 0;
    var text = new StringBuilder();
    try {
      for (int groups = 1; in.hasRemaining(); groups++) {
        DxfGroups.requireFew(name, groups);
        int code = wide ? in.getShort() : Byte.toUnsignedInt(in.get());
        code = !wide && code == 255 ? in.getShort() : code;
        String value = value(code, in);
        text.append(code).append('\n').append(value).append('\n');
        if (code == 0 && value.equals("EOF")) {
          break;
        }
      }
    } catch (BufferUnderflowException e) {
      throw RefusalException.of(name, name + " is cut short: it ends within a value.", e);
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static String value(int code, ByteBuffer in) {
    if (isIn(code, 10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059)) {
      return Double.toString(in.getDouble());
    }
    if (isIn(code, 60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070)) {
      return Short.toString(in.getShort());
    }
    if (isIn(code, 90, 99, 420, 429, 440, 459, 1071, 1071)) {
      return Integer.toString(in.getInt());
    }
    if (isIn(code, 160, 169)) {
      return Long.toString(in.getLong());
    }
    if (isIn(code, 290, 299)) {
      return Byte.toString(in.get());
    }
    if (isIn(code, 310, 319, 1004, 1004)) {
      in.get(new byte[Byte.toUnsignedInt(in.get())]);
      return "";
    }
    var string = new StringBuilder();
    for (byte b = in.get(); b != 0; b = in.get()) {
      string.append(b == '\n' || b == '\r' ? ' ' : (char) Byte.toUnsignedInt(b));
    }
    return string.toString();
  }

  private static boolean isIn(int code, int... ranges) {
    for (int i = 0; i < ranges.length; i += 2) {
      if (code >= ranges[i] && code <= ranges[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
