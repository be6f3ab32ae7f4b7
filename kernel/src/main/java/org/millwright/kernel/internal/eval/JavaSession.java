package org.millwright.kernel.internal.eval;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.MethodSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.Snippet.Status;
import jdk.jshell.Snippet.SubKind;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;
import org.millwright.kernel.internal.ClassPath;
import org.millwright.kernel.internal.Frontend;
import org.millwright.kernel.internal.JavaText;
import org.millwright.kernel.internal.script.ScriptErrors;

/** One JShell, with the library imported, that runs a snippet at a time. */
final class JavaSession implements AutoCloseable {
  private final LiveExecution execution = new LiveExecution();
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private final JShell shell;

  /** Where each snippet came from, by the name that JShell gives it in a stack trace. */
  private final Map<String, Place> places = new HashMap<>();

  /** What to say of variables when the cell ends, unless it declares them again by then. */
  private final Map<String, String> notes = new LinkedHashMap<>();

  private final Map<String, DeclarationSnippet> declared = new LinkedHashMap<>();

  JavaSession() {
    shell =
        JShell.builder()
            .executionEngine(execution, Map.of())
            .compilerOptions("-parameters")
            .build();
    shell.addToClasspath(ClassPath.join(ClassPath.expanded()));
    String imports = Imports.source();
    run(new Place("the standard imports", imports, 0), imports);
  }

  /** A snippet's value, which may be null. */
  record Value(@Nullable Object object) {}

  /** Returns JShell's analyser. The first call starts it indexing the whole class path. */
  SourceCodeAnalysis analysis() {
    return shell.sourceCodeAnalysis();
  }

  UserCode userCode() {
    return execution.userCode();
  }

  Variables variables() {
    return execution.variables();
  }

  /** Returns the loader that sees what the notebook has added to the class path. */
  ClassLoader loader() {
    return loader;
  }

  /** Returns the names of the user's variables. */
  List<String> variableNames() {
    return shell
        .variables()
        .filter(variable -> shell.status(variable) == Status.VALID && !variable.name().isEmpty())
        .filter(variable -> variable.subKind() != SubKind.TEMP_VAR_EXPRESSION_SUBKIND)
        .map(VarSnippet::name)
        .toList();
  }

  /** Declares a variable on a script's behalf, even in a cell that has been interrupted. */
  void declare(Place cell, String type, String name) {
    userCode().withoutInterrupt(() -> run(cell, type + " " + name + ";"));
  }

  void drop(String name) {
    shell
        .variables()
        .filter(variable -> variable.name().equals(name))
        .toList()
        .forEach(shell::drop);
  }

  /** Does work that an interrupt would leave broken for good, such as starting a language. */
  <T> T callUninterrupted(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      throw failure(e, new StackTraceElement[0]);
    }
  }

  void addToClassPath(Path entry) {
    shell.addToClasspath(entry.toString());
  }

  /** Runs a snippet, and returns its value if it is an expression. */
  Optional<Value> run(Place place, String source) {
    List<SnippetEvent> events;
    LiveExecution.Outcome outcome;
    try {
      events = shell.eval(source);
    } finally {
      outcome = execution.takeOutcome();
    }
    List<SnippetEvent> own = events.stream().filter(e -> e.causeSnippet() == null).toList();
    for (SnippetEvent event : own) {
      places.put("#" + event.snippet().id(), place);
      if (event.snippet() instanceof DeclarationSnippet declaration) {
        notes.remove(declaration.name());
        declared.put(declaration.name(), declaration);
      }
    }
    review(events, own);
    // Left alone, a variable whose initialiser failed or never ran would hold zero or an old value.
    own.stream()
        .dropWhile(event -> event.status() != Status.REJECTED && event.exception() == null)
        .map(SnippetEvent::snippet)
        .filter(snippet -> snippet instanceof VarSnippet && shell.status(snippet).isActive())
        .forEach(shell::drop);
    for (SnippetEvent event : own) {
      if (event.status() == Status.REJECTED) {
        List<Diag> errors = shell.diagnostics(event.snippet()).filter(Diag::isError).toList();
        throw errors.isEmpty()
            ? Failures.compileError(place, "this does not compile")
            : Failures.compileErrors(place, errors, analysis());
      }
      if (event.exception() != null) {
        throw failure(event, outcome.thrown(), place);
      }
    }
    if (outcome.thrown() != null) {
      throw failure(outcome.thrown(), outcome.thrown().getStackTrace());
    }
    return own.size() == 1 && isExpression(own.get(0).snippet())
        ? Optional.of(new Value(outcome.value()))
        : Optional.empty();
  }

  /** Calls the user's code from outside a snippet, as showing a value does. */
  <T extends @Nullable Object> T call(Callable<T> code) {
    try {
      execution.allowLoops();
      return userCode().call(code);
    } catch (InvocationTargetException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw failure(cause, new StackTraceElement[0]);
    } catch (Exception | Error e) {
      throw failure(e, new StackTraceElement[0]);
    }
  }

  /** Says what the cell did to variables that it did not name, and what it left unresolved. */
  void endCell() {
    for (DeclarationSnippet declaration : declared.values()) {
      if (shell.status(declaration).isActive() && shell.status(declaration) != Status.VALID) {
        notes.putIfAbsent(declaration.name(), unusable(declaration));
      }
    }
    notes.values().forEach(Frontend.current()::note);
    notes.clear();
    declared.clear();
  }

  private boolean isExpression(Snippet snippet) {
    return switch (snippet.subKind()) {
      case TEMP_VAR_EXPRESSION_SUBKIND, VAR_VALUE_SUBKIND, OTHER_EXPRESSION_SUBKIND -> true;
      default -> false;
    };
  }

  /** Finds the variables that a redefinition has made stale, or has cost their value. */
  private void review(List<SnippetEvent> events, List<SnippetEvent> own) {
    Set<String> emptied = variables().takeEmptied();
    for (SnippetEvent event : events) {
      if (event.causeSnippet() != null
          && event.snippet() instanceof VarSnippet variable
          && shell.status(variable).isActive()) {
        boolean lost =
            emptied.contains(variable.name())
                && own.stream().noneMatch(e -> e.snippet().equals(variable));
        if (lost) {
          shell.drop(variable);
        }
        if (variable.subKind() == SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
          continue;
        }
        if (lost) {
          notes.put(
              variable.name(),
              variable.name() + " is gone, since its type was redefined. " + rerun(variable));
        } else if (!event.status().isDefined()) {
          notes.put(
              variable.name(),
              variable.name()
                  + " is gone, since what it was computed from has changed. "
                  + rerun(variable));
        } else {
          notes.computeIfPresent(
              variable.name(), (name, note) -> note.contains(" is gone") ? null : note);
        }
      }
    }
    if (own.stream().anyMatch(event -> replaces(event, emptied))) {
      events.stream()
          .filter(event -> replaces(event, emptied))
          .forEach(event -> noteHolders((DeclarationSnippet) event.snippet()));
    }
  }

  /** Returns whether code that was compiled before an event is left with something else. */
  private static boolean replaces(SnippetEvent event, Set<String> emptied) {
    return event.snippet() instanceof DeclarationSnippet declaration
        && event.previousStatus().isDefined()
        && event.status().isDefined()
        && (declaration instanceof VarSnippet
            ? emptied.contains(declaration.name())
            : event.isSignatureChange());
  }

  /** A lambda keeps the method, the class or the field that it was compiled against. */
  private void noteHolders(DeclarationSnippet replaced) {
    String name = "(?<![\\w.])" + Pattern.quote(replaced.name()) + "(?!\\w)";
    String use = replaced instanceof MethodSnippet ? name + "\\s*\\(" : name;
    Pattern held = Pattern.compile("(?s)(->|\\)\\s*\\{).*" + use + "|" + name + "\\s*::");
    Pattern parameter = Pattern.compile(name + "(\\s*,\\s*\\w+)*\\s*\\)?\\s*->");
    for (VarSnippet variable : shell.variables().toList()) {
      String source = JavaText.mask(variable.source());
      if (variable.subKind() != SubKind.TEMP_VAR_EXPRESSION_SUBKIND
          && !variable.name().equals(replaced.name())
          && shell.status(variable) == Status.VALID
          && !variables().type(variable.name()).isPrimitive()
          && held.matcher(source).find()
          && !parameter.matcher(source).find()) {
        notes.put(
            variable.name(),
            variable.name()
                + " still uses the earlier "
                + replaced.name()
                + ". "
                + rerun(variable));
      }
    }
  }

  private String rerun(Snippet snippet) {
    Place place = places.get("#" + snippet.id());
    return "Run " + (place == null ? "its cell" : place.label()) + " again.";
  }

  private String unusable(DeclarationSnippet declaration) {
    List<String> missing = shell.unresolvedDependencies(declaration).toList();
    return declaration.name()
        + (missing.isEmpty()
            ? " no longer compiles. " + rerun(declaration)
            : " cannot be used until this is declared: " + String.join(", ", missing) + ".");
  }

  private CellFailure failure(SnippetEvent event, @Nullable Throwable thrown, Place place) {
    if (event.exception() instanceof UnresolvedReferenceException unresolved) {
      return Failures.compileError(place, unusable(unresolved.getSnippet()));
    }
    return failure(thrown == null ? event.exception() : thrown, event.exception().getStackTrace());
  }

  private CellFailure failure(Throwable thrown, StackTraceElement[] frames) {
    if (thrown instanceof CellFailure failure) {
      return failure;
    }
    return Failures.thrown(
        ScriptErrors.translateAny(thrown),
        userCode().interrupted(),
        frames,
        frame ->
            Optional.ofNullable(places.get(frame.getFileName()))
                .map(place -> place.plusLines(frame.getLineNumber() - 1)));
  }

  @Override
  public void close() {
    shell.close();
  }
}
