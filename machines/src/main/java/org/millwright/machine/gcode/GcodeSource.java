package org.millwright.machine.gcode;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.InputFiles;
import org.millwright.data.internal.Encodings;
import org.millwright.data.internal.TextFile;

/**
 * Where a program's bytes come from. Code is ASCII in UTF-8 and in every code page, so only UTF-16
 * and UTF-32 are converted, and nothing is decoded but the comments.
 *
 * @param size in bytes or characters; 0 for a pipe
 */
record GcodeSource(String name, long size, Opener opener) {
  static final long MAX_BYTES = 2047L << 20;

  private static final int HEAD = 4096;

  /** Opens the bytes from their start. */
  @FunctionalInterface
  interface Opener {
    InputStream open() throws IOException;
  }

  static GcodeSource of(GcodeProgram program) {
    return new GcodeSource(
        program.title(),
        program.text().length(),
        () -> new Utf8Stream(new StringReader(program.text())));
  }

  static GcodeSource of(Path file) {
    Path found = InputFiles.locate(file);
    return new GcodeSource(
        String.valueOf(file.getFileName()), found.toFile().length(), () -> open(found));
  }

  private static InputStream open(Path file) throws IOException {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw RefusalException.of(name, name + " is a folder, not a file.");
    }
    if (!Files.exists(file)) {
      throw RefusalException.of(name, "There is no file " + file.toAbsolutePath() + ".");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw tooLarge(name);
    }
    var in = new PushbackInputStream(Files.newInputStream(file), HEAD);
    try {
      byte[] head = in.readNBytes(HEAD);
      Optional<Encodings.Marked> marked = Encodings.marked(head);
      in.unread(head);
      if (marked.isEmpty() || marked.get().charset().equals(StandardCharsets.UTF_8)) {
        return in;
      }
      return new Utf8Stream(new InputStreamReader(in, marked.get().charset()));
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Whether it has more than so many line ends. Counting is far quicker than reading. */
  boolean hasMoreLinesThan(int limit) {
    if (size <= limit) {
      return false;
    }
    byte[] buffer = new byte[1 << 16];
    int feeds = 0;
    int returns = 0;
    try (InputStream in = opener.open()) {
      for (int count = 0;
          count >= 0 && Math.max(feeds, returns) <= limit;
          count = in.read(buffer)) {
        Progress.checkInterrupt();
        for (int i = 0; i < count; i++) {
          feeds += buffer[i] == '\n' ? 1 : 0;
          returns += buffer[i] == '\r' ? 1 : 0;
        }
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return Math.max(feeds, returns) > limit;
  }

  RefusalException unreadable(IOException cause) {
    String reason =
        cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return RefusalException.of(name, "Cannot read " + name + ": " + reason + ".", cause);
  }

  static RefusalException tooLarge(String name) {
    return RefusalException.of(name, name + " is over the limit of 2 GB.");
  }

  /** Decodes text whose code page matters only to its comments, so that a doubtful one will do. */
  static String decode(String name, byte[] bytes) {
    try {
      return TextFile.decode(name, bytes, Optional.empty());
    } catch (RefusalException doubtful) {
      Charset charset =
          Encodings.marked(bytes).map(Encodings.Marked::charset).orElse(StandardCharsets.UTF_8);
      String text = new String(bytes, charset);
      if (text.indexOf('\0') >= 0) {
        throw doubtful;
      }
      return text;
    }
  }

  /** Characters as UTF-8, a piece at a time. */
  private static final class Utf8Stream extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[1 << 14];
    private byte[] bytes = new byte[0];
    private int next;

    Utf8Stream(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes[next++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, bytes.length - next);
      System.arraycopy(bytes, next, into, offset, count);
      next += count;
      return count;
    }

    private boolean fill() throws IOException {
      while (next == bytes.length) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return false;
        }
        if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, reader.read(chars, count, 1));
        }
        bytes = new String(chars, 0, count).getBytes(StandardCharsets.UTF_8);
        next = 0;
      }
      return true;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
