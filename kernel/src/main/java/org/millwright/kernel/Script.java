package org.millwright.kernel;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.millwright.core.internal.Require;
import org.millwright.data.internal.TextFile;
import org.millwright.kernel.internal.script.Rules;
import org.millwright.kernel.internal.script.Sandbox;
import org.millwright.kernel.internal.script.ScriptHost;
import org.millwright.kernel.internal.script.ScriptPost;
import org.millwright.machine.gcode.PostProcessor;

/**
 * JavaScript that stands in wherever the library takes a rule: a profile, a law, a life model or a
 * whole post-processor.
 *
 * <pre>{@code
 * var radius = Script.of("z => 50 + z / 10").as(DoubleUnaryOperator.class);
 * var post = Script.read("posts/numbered.js").as(PostProcessor.class);
 * }</pre>
 *
 * <p>It runs in a sandbox, with no files, network, processes or Java, and is given only plain data.
 * A call stops at an interrupt, or after 10 seconds. Any thread may call it, one at a time.
 *
 * <p>A function from a {@code %%js} or {@code %%python} cell also reaches Java as a script, but
 * keeps that cell's rights and has no time limit.
 */
public final class Script {
  private static final int MAX_MEGABYTES = 4;

  static {
    ScriptHost.Access.install(Script::new);
  }

  private final ScriptHost host;
  private final @Nullable String function;

  private Script(ScriptHost host) {
    this(host, null);
  }

  private Script(ScriptHost host, @Nullable String function) {
    this.host = host;
    this.function = function;
  }

  /** Compiles and runs source that declares functions, or that is one. */
  public static Script of(String source) {
    return new Script(Sandbox.of("the script", source));
  }

  /** Compiles and runs a file of at most 4 MB. */
  public static Script read(Path file) {
    return new Script(
        Sandbox.of(String.valueOf(file.getFileName()), TextFile.read(file, MAX_MEGABYTES)));
  }

  /** Compiles and runs the file of that name, as {@link #read(Path)} does. */
  public static Script read(String file) {
    return read(Path.of(file));
  }

  /** Returns a copy that means the named function, for a script that has several. */
  public Script function(String name) {
    return new Script(host, host.choose(name, ""));
  }

  /**
   * Returns a copy that starts afresh, in which each call may take so many seconds, from 0.01 to a
   * day. A function from a cell refuses.
   */
  public Script withTimeLimit(double seconds) {
    Require.between("seconds", seconds, 0.01, 86_400, "s");
    return new Script(host.withTimeLimit(seconds), function);
  }

  /**
   * Returns the script as a functional interface. It calls the function chosen by {@link
   * #function}, or the one named as the interface's method is, or the unnamed one that the script
   * ends with, or the only one. An answer of the wrong type, {@code undefined} or NaN is a {@link
   * ScriptException}.
   *
   * <p>As a {@link PostProcessor}, it calls {@code onOpen}, {@code onRapid}, {@code onLine} and the
   * rest for a toolpath's steps, and starts afresh for each program.
   */
  public <T> T as(Class<T> rule) {
    if (rule == PostProcessor.class && function == null && host instanceof Sandbox sandbox) {
      return rule.cast(new ScriptPost(sandbox));
    }
    return Rules.implement(rule, host, function);
  }

  /**
   * Calls the function. Numbers come back as doubles, NaN among them, and {@code undefined} as
   * null. Arrays come back as {@code double[]}, {@code double[][]}, {@code String[]} or lists, and
   * objects as maps. An answer of more than 2 million values is a {@link ScriptException}.
   */
  public @Nullable Object call(@Nullable Object... arguments) {
    return host.call(host.choose(function, ""), arguments, Object.class);
  }

  @Override
  public String toString() {
    return function == null ? host.toString() : function + " in " + host;
  }
}
