package org.millwright.kernel.internal;

import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.Base64;
import java.util.Map;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.millwright.report.Rendering;

/** The forms in which any value shows, by MIME type. */
public final class Forms {
  public static final String PLAIN = "text/plain";

  private static final int SHOWN_ELEMENTS = 200;
  private static final int SHOWN_LETTERS = 100_000;
  private static final int SHOWN_DEPTH = 4;

  private Forms() {}

  public static Map<String, String> of(@Nullable Object value) {
    // The commonest values need none of the classes that draw tables and charts.
    if (value == null || value instanceof Number || value instanceof CharSequence) {
      return plain(value);
    }
    if (value instanceof RenderedImage image) {
      return Map.of("image/png", png(image), PLAIN, image.getWidth() + " × " + image.getHeight());
    }
    Map<String, String> rich = Rendering.of(value);
    return rich.isEmpty() ? plain(value) : rich;
  }

  private static Map<String, String> plain(@Nullable Object value) {
    boolean array = value != null && value.getClass().isArray();
    String text =
        array
            ? append(new StringBuilder(), value, 0).toString()
            : String.valueOf(String.valueOf(value));
    if (text.length() > SHOWN_LETTERS) {
      text =
          text.substring(0, SHOWN_LETTERS) + (array ? "…" : "… (" + text.length() + " characters)");
    }
    return Map.of(PLAIN, text);
  }

  private static StringBuilder append(StringBuilder text, @Nullable Object value, int depth) {
    if (value == null || !value.getClass().isArray()) {
      return text.append(value);
    }
    int length = Array.getLength(value);
    int shown = depth < SHOWN_DEPTH ? Math.min(length, SHOWN_ELEMENTS) : 0;
    text.append('[');
    for (int i = 0; i < shown && text.length() <= SHOWN_LETTERS; i++) {
      append(text, Array.get(value, i), depth + 1).append(i + 1 < length ? ", " : "");
    }
    return text.append(shown < length ? "… (" + length + " values)]" : "]");
  }

  private static String png(RenderedImage image) {
    var bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
