package org.millwright.kernel.internal.eval;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import jdk.jshell.execution.LocalExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/** Runs snippets on the calling thread, and keeps the very objects that they return or throw. */
final class LiveExecution extends LocalExecutionControl implements ExecutionControlProvider {
  private final Variables variables = new Variables();
  private final UserCode userCode = new UserCode(this::stopLoops);
  private volatile boolean loopsMayRun;
  private Outcome outcome = Outcome.NONE;

  /** What a snippet returned or threw. */
  record Outcome(@Nullable Object value, @Nullable Throwable thrown) {
    static final Outcome NONE = new Outcome(null, null);
  }

  Variables variables() {
    return variables;
  }

  UserCode userCode() {
    return userCode;
  }

  /** Returns and forgets the outcome of the last snippet. */
  Outcome takeOutcome() {
    Outcome taken = outcome;
    outcome = Outcome.NONE;
    return taken;
  }

  @Override
  public String name() {
    return "millwright";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
    return this;
  }

  @Override
  public void load(ClassBytecodes[] classes)
      throws ClassInstallException, NotImplementedException, EngineTerminationException {
    super.load(variables.sharing(classes));
    for (ClassBytecodes loaded : classes) {
      if (Variables.isWrapper(loaded.name())) {
        try {
          variables.loaded(findClass(loaded.name()));
        } catch (ClassNotFoundException e) {
          throw new IllegalStateException(e);
        }
      }
    }
  }

  @Override
  protected String invoke(Method snippet) throws Exception {
    // JShell goes on to the next variable of a declaration even after one has failed.
    if (outcome.thrown() != null) {
      throw new InvocationTargetException(outcome.thrown());
    }
    try {
      allowLoops();
      outcome = new Outcome(userCode.call(() -> snippet.invoke(null)), null);
      return "";
    } catch (InvocationTargetException e) {
      outcome = new Outcome(null, e.getCause());
      throw e;
    } catch (RuntimeException | Error e) {
      outcome = new Outcome(null, e);
      throw new InvocationTargetException(e);
    }
  }

  /**
   * From Java 20, the superclass weaves a check of a stop flag into every loop, and only its own
   * invoke creates and clears that flag. So it is given something harmless to invoke.
   */
  void allowLoops() throws Exception {
    if (!loopsMayRun) {
      super.invoke(Thread.class.getMethod("onSpinWait"));
      loopsMayRun = true;
    }
  }

  private void stopLoops() {
    try {
      // The superclass stops nothing unless it believes that a snippet is running.
      clientCodeEnter();
      stop();
      loopsMayRun = false;
    } catch (ExecutionControlException e) {
      throw new IllegalStateException(e);
    }
  }
}
