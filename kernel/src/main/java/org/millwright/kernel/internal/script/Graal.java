package org.millwright.kernel.internal.script;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;

/** Starts GraalVM quietly on a stock JDK. */
final class Graal {
  /** A notebook replaces the standard streams for each cell, so these look them up each time. */
  static final OutputStream OUT = new Current(() -> System.out);

  static final OutputStream ERR = new Current(() -> System.err);

  static {
    System.setProperty("polyglotimpl.AttachLibraryFailureAction", "ignore");
  }

  private Graal() {}

  static Engine.Builder engine(String... languages) {
    return Engine.newBuilder(languages)
        .option("engine.WarnInterpreterOnly", "false")
        .logHandler(OutputStream.nullOutputStream())
        .out(OUT)
        .err(ERR);
  }

  static Context.Builder context(String language) {
    Context.Builder builder = Context.newBuilder(language);
    // By default, nobody hears of an error in an async function.
    return language.equals("js") ? builder.option("js.unhandled-rejections", "throw") : builder;
  }

  static Source source(String language, String name, String text) {
    return Source.newBuilder(language, text, name).buildLiteral();
  }

  private static final class Current extends OutputStream {
    private final Supplier<PrintStream> stream;

    Current(Supplier<PrintStream> stream) {
      this.stream = stream;
    }

    @Override
    public void write(int b) {
      stream.get().write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      stream.get().write(bytes, offset, length);
    }
  }
}
