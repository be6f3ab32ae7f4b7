package org.millwright.kernel.internal.jupyter;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.jspecify.annotations.Nullable;
import org.millwright.kernel.internal.Frontend;

/** Sends output to the cell that is running, or that ran last. */
final class JupyterFrontend implements Frontend {
  private static final long MAX_PRINTED_MILLIONS = 10;

  private final Outbox outbox;
  private final Prompts prompts;
  private final AtomicLong printed = new AtomicLong();
  private volatile @Nullable Message<?> cell;
  private volatile boolean takesInput;

  JupyterFrontend(Outbox outbox, Prompts prompts) {
    this.outbox = outbox;
    this.prompts = prompts;
  }

  void startCell(Message<?> message, ExecuteRequest request) {
    cell = request.isSilent() ? null : message;
    takesInput = request.isStdinEnabled();
    printed.set(0);
  }

  void endCell() {
    takesInput = false;
  }

  void print(String stream, CharSequence text) {
    Message<?> parent = cell;
    long limit = MAX_PRINTED_MILLIONS * 1_000_000;
    long before = printed.getAndAdd(text.length());
    if (parent != null && before <= limit) {
      outbox.print(
          parent, stream, text.subSequence(0, (int) Math.min(text.length(), limit - before)));
      if (before + text.length() > limit) {
        note(
            "\nA cell prints at most "
                + MAX_PRINTED_MILLIONS
                + " million characters. The rest is not shown; save it to a file.");
      }
    }
  }

  @Override
  public void note(String text) {
    Message<?> parent = cell;
    if (parent != null) {
      outbox.print(parent, "stderr", text + "\n");
    }
  }

  @Override
  public void display(Map<String, String> forms) {
    publish(MessageType.PUBLISH_DISPLAY_DATA, Map.of("data", forms, "metadata", Map.of()));
  }

  /** Shows something that can be replaced, or replaces it. */
  void display(Map<String, String> forms, String id, boolean replace) {
    publish(
        replace ? MessageType.PUBLISH_UPDATE_DISPLAY_DATA : MessageType.PUBLISH_DISPLAY_DATA,
        Map.of("data", forms, "metadata", Map.of(), "transient", Map.of("display_id", id)));
  }

  void publish(MessageType<?> type, Map<String, ?> content) {
    Message<?> parent = cell;
    if (parent != null) {
      outbox.publish(parent, type, content);
    }
  }

  @Override
  public Optional<String> ask(String question) throws InterruptedException {
    Message<?> parent = cell;
    if (parent == null || !takesInput) {
      return Optional.empty();
    }
    outbox.flush();
    return Optional.of(prompts.ask(parent, question));
  }
}
