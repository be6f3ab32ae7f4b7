package org.millwright.kernel.internal.jupyter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.request.CommInfoRequest;
import org.dflib.jjava.jupyter.messages.request.CompleteRequest;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.jupyter.messages.request.HistoryRequest;
import org.dflib.jjava.jupyter.messages.request.InspectRequest;
import org.dflib.jjava.jupyter.messages.request.IsCompleteRequest;
import org.dflib.jjava.jupyter.messages.request.KernelInfoRequest;
import org.dflib.jjava.jupyter.messages.request.ShutdownRequest;
import org.millwright.kernel.internal.Forms;
import org.millwright.kernel.internal.Version;
import org.millwright.kernel.internal.eval.CellFailure;
import org.millwright.kernel.internal.eval.Evaluator;
import org.millwright.kernel.internal.eval.Hints;

/** Answers the requests on the shell channel, one at a time. Cells run on its thread. */
final class Shell {
  /** How long the cells sent along with a failed one may take to arrive. */
  private static final long QUEUE_MILLIS = 50;

  private static final Pattern LINE = Pattern.compile("\\S.{0,99}(?= |$)|\\S+");

  private final Channel channel;
  private final Outbox outbox;
  private final JupyterFrontend frontend;
  private final StandardStreams streams;
  private final Lifetime lifetime;
  private final Supplier<Evaluator> evaluator;

  /** The requests that were waiting when a cell failed. */
  private final Deque<Message<?>> behindFailure = new ArrayDeque<>();

  private int count;

  Shell(
      Channel channel,
      Outbox outbox,
      JupyterFrontend frontend,
      Lifetime lifetime,
      Supplier<Evaluator> evaluator) {
    this.channel = channel;
    this.outbox = outbox;
    this.frontend = frontend;
    this.streams = new StandardStreams(frontend);
    this.lifetime = lifetime;
    this.evaluator = evaluator;
  }

  static Map<String, ?> kernelInfo() {
    // This is saved in notebooks, so it gives the least version of Java, not the one running.
    var language = new TreeMap<String, String>();
    language.put("name", "java");
    language.put("version", "17");
    language.put("mimetype", "text/x-java");
    language.put("file_extension", ".jsh");
    language.put("pygments_lexer", "java");
    language.put("codemirror_mode", "text/x-java");
    return Map.of(
        "status",
        "ok",
        "protocol_version",
        Header.PROTOCOL_VERISON,
        "implementation",
        "millwright",
        "implementation_version",
        Version.current(),
        "language_info",
        language,
        "banner",
        "Millwright " + Version.current() + " on Java " + Runtime.version().feature(),
        "help_links",
        List.of());
  }

  /** Answers for as long as the process lives. */
  void serve() throws InterruptedException {
    while (true) {
      boolean skip = !behindFailure.isEmpty();
      Message<?> message = skip ? behindFailure.poll() : channel.receive(-1);
      if (message != null) {
        outbox.publish(message, MessageType.PUBLISH_STATUS, Map.of("execution_state", "busy"));
        try {
          answer(message, skip);
        } catch (RuntimeException | AssertionError | InternalError | StackOverflowError fault) {
          // The compiler can trip over half-typed code, which must not cost the user a session.
          String request = message.getHeader().getType().getName();
          channel.send(
              message,
              MessageType.getType(request.replace("_request", "_reply")),
              Map.of(
                  "status",
                  "error",
                  "ename",
                  fault.getClass().getSimpleName(),
                  "evalue",
                  fault.toString(),
                  "traceback",
                  List.of()));
        }
        outbox.publish(message, MessageType.PUBLISH_STATUS, Map.of("execution_state", "idle"));
      }
    }
  }

  private void answer(Message<?> message, boolean skip) throws InterruptedException {
    Object content = message.getContent();
    if (content instanceof ExecuteRequest request) {
      Map<String, ?> reply =
          !skip && lifetime.startCell()
              ? execute(message, request)
              : Map.of("status", "aborted", "execution_count", count);
      outbox.flush();
      channel.send(message, MessageType.EXECUTE_REPLY, reply);
    } else if (content instanceof KernelInfoRequest) {
      channel.send(message, MessageType.KERNEL_INFO_REPLY, kernelInfo());
    } else if (content instanceof CompleteRequest request) {
      channel.send(message, MessageType.COMPLETE_REPLY, complete(request));
    } else if (content instanceof InspectRequest request) {
      channel.send(message, MessageType.INSPECT_REPLY, inspect(request));
    } else if (content instanceof IsCompleteRequest request) {
      channel.send(
          message,
          MessageType.IS_COMPLETE_REPLY,
          evaluator.get().hints().isUnfinished(request.getCode())
              ? Map.of("status", "incomplete", "indent", "  ")
              : Map.of("status", "complete"));
    } else if (content instanceof HistoryRequest) {
      channel.send(
          message, MessageType.HISTORY_REPLY, Map.of("status", "ok", "history", List.of()));
    } else if (content instanceof CommInfoRequest) {
      channel.send(message, MessageType.COMM_INFO_REPLY, Map.of("status", "ok", "comms", Map.of()));
    } else if (content instanceof ShutdownRequest request) {
      channel.send(
          message,
          MessageType.SHUTDOWN_REPLY,
          Map.of("status", "ok", "restart", request.isRestart()));
      lifetime.end();
    }
  }

  private Map<String, ?> complete(CompleteRequest request) {
    String code = request.getCode();
    int cursor = offset(code, request.getCursorPos());
    Hints.Completions found = evaluator.get().hints().complete(code, cursor);
    return Map.of(
        "status", "ok",
        "matches", found.texts(),
        "cursor_start", code.codePointCount(0, found.start()),
        "cursor_end", code.codePointCount(0, cursor),
        "metadata", Map.of());
  }

  private Map<String, ?> inspect(InspectRequest request) {
    String code = request.getCode();
    String help = evaluator.get().hints().describe(code, offset(code, request.getCursorPos()));
    Map<String, String> data = help.isEmpty() ? Map.of() : Map.of(Forms.PLAIN, help);
    return Map.of("status", "ok", "found", !help.isEmpty(), "data", data, "metadata", Map.of());
  }

  /** Jupyter counts code points, and Java counts chars. */
  private static int offset(String code, int codePoints) {
    int length = code.codePointCount(0, code.length());
    return code.offsetByCodePoints(0, Math.max(0, Math.min(codePoints, length)));
  }

  private Map<String, ?> execute(Message<?> message, ExecuteRequest request) {
    if (!request.isSilent() && request.shouldStoreHistory()) {
      count++;
    }
    frontend.startCell(message, request);
    streams.startCell();
    frontend.publish(
        MessageType.PUBLISH_EXECUTE_INPUT,
        Map.of("code", request.getCode(), "execution_count", count));
    try {
      Map<String, String> forms =
          evaluator.get().run("cell " + count, request.getCode(), lifetime::cellInterrupted);
      if (!forms.isEmpty()) {
        frontend.publish(
            MessageType.PUBLISH_EXECUTION_RESULT,
            Map.of("execution_count", count, "data", forms, "metadata", Map.of()));
      }
      return Map.of(
          "status",
          "ok",
          "execution_count",
          count,
          "user_expressions",
          Map.of(),
          "payload",
          List.of());
    } catch (CellFailure failure) {
      return fail(request, failure.kind(), failure.summary(), failure.lines());
    } catch (RuntimeException | Error fault) {
      // Not the user's code, but the compiler out of stack or memory, say. The kernel lives on.
      return fail(
          request,
          fault.getClass().getSimpleName(),
          String.valueOf(fault.getMessage()),
          List.of(fault.toString()));
    } finally {
      frontend.endCell();
      lifetime.endCell();
    }
  }

  /** Breaks prose at spaces, since a page would break it anywhere. Indented lines are code. */
  private static List<String> wrapped(String line) {
    return line.isEmpty() || line.startsWith(" ")
        ? List.of(line)
        : LINE.matcher(line).results().map(MatchResult::group).toList();
  }

  private Map<String, ?> fail(
      ExecuteRequest request, String kind, String summary, List<String> lines) {
    List<String> traceback = new ArrayList<>();
    wrapped(lines.get(0)).forEach(line -> traceback.add("\u001B[1m" + line + "\u001B[0m"));
    lines.stream().skip(1).map(Shell::wrapped).forEach(traceback::addAll);
    Map<String, Object> error = Map.of("ename", kind, "evalue", summary, "traceback", traceback);
    // Gathered before the client hears of the failure, so that nothing sent later is skipped.
    if (request.shouldStopOnError() && !request.isSilent()) {
      for (var next = channel.receive(QUEUE_MILLIS);
          next != null;
          next = channel.receive(QUEUE_MILLIS)) {
        behindFailure.add(next);
      }
    }
    frontend.publish(MessageType.PUBLISH_ERROR, error);
    Map<String, Object> reply = new HashMap<>(error);
    reply.put("status", "error");
    reply.put("execution_count", count);
    return reply;
  }
}
