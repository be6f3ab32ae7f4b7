package org.millwright.kernel.internal.jupyter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Objects;
import java.util.Optional;

/** Connects System.out, System.err and System.in to the notebook, in UTF-8. */
final class StandardStreams {
  private static final int PIECE_BYTES = 1 << 16;

  private final JupyterFrontend frontend;
  private volatile ByteBuffer typed = ByteBuffer.allocate(0);

  StandardStreams(JupyterFrontend frontend) {
    this.frontend = frontend;
  }

  /** Takes over the streams afresh, since the last cell may have closed or replaced them. */
  void startCell() {
    // What was typed for one cell must not answer the next.
    typed = ByteBuffer.allocate(0);
    System.setOut(new PrintStream(new Output("stdout"), true, UTF_8));
    System.setErr(new PrintStream(new Output("stderr"), true, UTF_8));
    System.setIn(new Input());
  }

  private final class Output extends OutputStream {
    private final String stream;
    private final CharsetDecoder decoder =
        UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);

    /** The start of a character whose other bytes have yet to come. */
    private ByteBuffer partial = ByteBuffer.allocate(0);

    Output(String stream) {
      this.stream = stream;
    }

    @Override
    public void write(int b) {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      // Decoding a large array at once would need three times its room.
      for (long done = 0; done < length; done += PIECE_BYTES) {
        decode(bytes, offset + (int) done, (int) Math.min(PIECE_BYTES, length - done));
      }
    }

    private void decode(byte[] bytes, int offset, int length) {
      ByteBuffer input = ByteBuffer.allocate(partial.remaining() + length);
      input.put(partial).put(bytes, offset, length).flip();
      CharBuffer text = CharBuffer.allocate(input.remaining());
      decoder.decode(input, text, false);
      partial = input;
      if (text.flip().hasRemaining()) {
        frontend.print(stream, text);
      }
    }
  }

  private final class Input extends InputStream {
    @Override
    public int read() throws IOException {
      return fill() ? typed.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, bytes.length);
      if (length == 0) {
        return 0;
      }
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, typed.remaining());
      typed.get(bytes, offset, count);
      return count;
    }

    @Override
    public int available() {
      return typed.remaining();
    }

    private boolean fill() throws InterruptedIOException {
      if (!typed.hasRemaining()) {
        try {
          Optional<String> line = frontend.ask("");
          line.ifPresent(text -> typed = UTF_8.encode(text + "\n"));
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("Interrupted");
        }
      }
      return typed.hasRemaining();
    }
  }
}
