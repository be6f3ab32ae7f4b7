package org.millwright.kernel.internal.script;

import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.SandboxPolicy;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.kernel.ScriptException;

/**
 * A script in a context of its own that has no files, sockets, processes, threads, environment or
 * Java classes. GraalVM's constrained policy refuses to build a context that had any of them.
 */
public final class Sandbox implements ScriptHost {
  private static final double DEFAULT_SECONDS = 10;
  private static final String FILLED = "The script was stopped, since it had filled the memory.";
  private static final String UNNAMED = "the function";
  private static final Engine ENGINE =
      Graal.engine("js")
          .sandbox(SandboxPolicy.CONSTRAINED)
          .in(InputStream.nullInputStream())
          .build();

  private final Source source;
  private final double seconds;
  private final Map<String, Object> globals;
  private @Nullable Run run;

  /** One context, with the script's functions once its top level has run. */
  private record Run(Context context, Watchdog watchdog, Map<String, Value> functions) {}

  private Sandbox(Source source, double seconds, Map<String, Object> globals) {
    this.source = source;
    this.seconds = seconds;
    this.globals = globals;
  }

  /** Runs a script's top level at once, so that its errors show where it is written. */
  public static Sandbox of(String name, String text) {
    var sandbox =
        new Sandbox(Graal.source("js", name, text), DEFAULT_SECONDS, PostHelpers.outsideAPost());
    sandbox.functions();
    return sandbox;
  }

  /** Returns the same script, not yet started, with these in its global scope. */
  Sandbox afresh(Map<String, Object> helpers) {
    return new Sandbox(source, seconds, helpers);
  }

  @Override
  public ScriptHost withTimeLimit(double limit) {
    return new Sandbox(source, limit, globals);
  }

  synchronized Map<String, Value> functions() {
    return started().functions();
  }

  @Override
  public String choose(@Nullable String wanted, String usual) {
    var names = functions().keySet();
    if (wanted != null && names.contains(wanted)) {
      return wanted;
    } else if (wanted == null && names.contains(usual)) {
      return usual;
    } else if (wanted == null && names.contains(UNNAMED)) {
      return UNNAMED;
    } else if (wanted == null && names.size() == 1) {
      return names.iterator().next();
    }
    String has = names.isEmpty() ? "no functions" : String.join(", ", names);
    throw RefusalException.of(
        "function",
        wanted != null || names.isEmpty()
            ? "There is no "
                + (wanted == null ? "function to call" : wanted)
                + " in "
                + name()
                + ", which has "
                + has
                + "."
            : "There are several functions in "
                + name()
                + " ("
                + has
                + "). Choose one with function(name).");
  }

  @Override
  public synchronized @Nullable Object call(
      String function, @Nullable Object[] arguments, Type result) {
    Run current = started();
    Value callee = current.functions().get(function);
    if (callee == null) {
      throw new ScriptException("There is no " + function + " in " + name() + ".", 0, null);
    }
    Object[] plain =
        Arrays.stream(arguments)
            .map(argument -> PlainData.of(argument, current.context()))
            .toArray();
    return guarded(
        current,
        callee.getSourceLocation(),
        () -> Answers.of(callee, arguments, callee.execute(plain), result));
  }

  String name() {
    return source.getName();
  }

  synchronized void close() {
    if (run != null) {
      run.context().close(true);
      run = null;
    }
  }

  private Run started() {
    if (run != null && run.watchdog().verdict() == Watchdog.Verdict.RUNNING) {
      return run;
    }
    Context context =
        Graal.context("js")
            .engine(ENGINE)
            .sandbox(SandboxPolicy.CONSTRAINED)
            .allowHostAccess(HostAccess.CONSTRAINED)
            .in(InputStream.nullInputStream())
            .out(Graal.OUT)
            .err(Graal.ERR)
            .build();
    Value scope = context.getBindings("js");
    globals.forEach(scope::putMember);
    // The top level gets the usual time at least, since it may include GraalVM's own start.
    var loading =
        new Run(
            context,
            new Watchdog(context, Math.max(seconds, DEFAULT_SECONDS)),
            new LinkedHashMap<>());
    guarded(loading, null, () -> collect(context.eval(source), scope, loading.functions()));
    run = new Run(context, new Watchdog(context, seconds), loading.functions());
    return run;
  }

  private Map<String, Value> collect(Value last, Value scope, Map<String, Value> functions) {
    for (String name : scope.getMemberKeys()) {
      Value member = scope.getMember(name);
      if (member != null && member.canExecute() && !member.isProxyObject()) {
        functions.put(name, member);
      }
    }
    if (last.canExecute() && !functions.containsValue(last)) {
      if (functions.isEmpty() || !isAssigned(last)) {
        functions.put(UNNAMED, last);
      }
    }
    return functions;
  }

  /** A helper such as {@code Math.square = x => x * x} is its script's last value by accident. */
  private boolean isAssigned(Value function) {
    SourceSection place = function.getSourceLocation();
    return place == null
        || !place.getSource().equals(source)
        || source
            .getCharacters()
            .subSequence(0, place.getCharIndex())
            .toString()
            .stripTrailing()
            .matches("(?s).*[^=]=");
  }

  private <T extends @Nullable Object> T guarded(
      Run current, @Nullable SourceSection place, Supplier<T> code) {
    Progress.checkInterrupt();
    T answer;
    current.watchdog().enter();
    try {
      answer = code.get();
    } catch (RuntimeException e) {
      requireRunning(current.watchdog().verdict(), place);
      throw e instanceof PolyglotException thrown ? failed(current, thrown, place) : e;
    } finally {
      current.watchdog().leave();
    }
    // A call may end before its stop arrives, and the next would start afresh in silence.
    requireRunning(current.watchdog().verdict(), place);
    return answer;
  }

  private void requireRunning(Watchdog.Verdict verdict, @Nullable SourceSection place) {
    switch (verdict) {
      case INTERRUPTED -> throw new CancellationException("Interrupted");
      case OUT_OF_TIME ->
          throw ScriptErrors.located(
              "The script was stopped after "
                  + Numbers.text(seconds, "s")
                  + ". If it needs longer, use withTimeLimit.",
              place);
      case OUT_OF_MEMORY -> throw ScriptErrors.located(FILLED, place);
      case RUNNING -> {}
    }
  }

  private RuntimeException failed(Run current, PolyglotException e, @Nullable SourceSection place) {
    if (e.isResourceExhausted() || e.isInternalError()) {
      // Lets go of whatever the script has hoarded.
      current.context().close(true);
      run = null;
    }
    boolean outOfHeap = e.isResourceExhausted() && String.valueOf(e.getMessage()).contains("heap");
    return outOfHeap ? ScriptErrors.located(FILLED, place) : ScriptErrors.translate(e);
  }

  @Override
  public String toString() {
    return "Script with "
        + (functions().isEmpty() ? "no functions" : String.join(", ", functions().keySet()));
  }
}
