package org.millwright.kernel.internal.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;
import org.millwright.core.Progress;
import org.millwright.core.RefusalException;
import org.millwright.machine.gcode.GcodeDialect;
import org.millwright.machine.gcode.PostProcessor;
import org.millwright.machine.gcode.internal.CommentText;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.Toolpath;
import org.millwright.motion.ToolpathMove;
import org.millwright.motion.ToolpathStep;

/**
 * A post-processor written as event handlers, as CAM systems' posts are. A step that has no handler
 * is refused, since a program without it would be wrong in silence; only comments may be left out.
 */
public final class ScriptPost implements PostProcessor {
  private static final int MAX_MILLIONS = 100;
  private static final int PIECE_LETTERS = 100_000;
  private static final List<String> HANDLERS =
      List.of(
          "onOpen",
          "onRapid",
          "onLine",
          "onArc",
          "onDwell",
          "onSpindle",
          "onSurfaceSpeed",
          "onToolChange",
          "onCoolant",
          "onTorch",
          "onHome",
          "onPause",
          "onComment",
          "onClose");

  private final Sandbox script;

  public ScriptPost(Sandbox script) {
    this.script = script;
    for (String name : script.functions().keySet()) {
      if (HANDLERS.contains(name) ? isGenerator(script.functions().get(name)) : isMisspelt(name)) {
        throw RefusalException.of(
            name,
            "Nothing would call "
                + name
                + " in "
                + script.name()
                + ". The handlers are plain functions named "
                + String.join(", ", HANDLERS)
                + ".");
      }
    }
  }

  private static boolean isMisspelt(String name) {
    return name.matches("on[A-Z].*")
        || HANDLERS.stream().anyMatch(name.replace("_", "")::equalsIgnoreCase);
  }

  /** Calling a generator runs none of it. */
  private static boolean isGenerator(@Nullable Value function) {
    Value type = function == null ? null : function.getMetaObject();
    return type != null && type.getMetaSimpleName().endsWith("GeneratorFunction");
  }

  @Override
  public String write(Toolpath path) {
    var job = new Job();
    try (var progress = Progress.start("Posting", path.steps().size())) {
      job.optional(
          "onOpen",
          Map.of(
              "axes",
              letters(path.axes()),
              "min",
              position(path.min()),
              "max",
              position(path.max())));
      for (ToolpathStep step : path.steps()) {
        job.handle(step);
        progress.step();
      }
      job.optional("onClose");
      return job.text();
    } finally {
      job.sandbox.close();
    }
  }

  /** One program, written by a fresh start of the script. */
  private final class Job {
    /** The text is kept in pieces, since one builder needs three times the room to grow. */
    private final List<String> pieces = new ArrayList<>();

    private final StringBuilder piece = new StringBuilder();
    private long length;
    final Sandbox sandbox = script.afresh(PostHelpers.writingTo(this::add));

    /** The user's own words in the step at hand, which may say anything. */
    private String remark = "";

    private void add(String line) {
      length += line.length() + 1L;
      if (length > MAX_MILLIONS * 1_000_000L) {
        throw PostHelpers.slip("A program has at most " + MAX_MILLIONS + " million characters.");
      }
      PostHelpers.requireNoSlip(line, remark);
      piece.append(line).append('\n');
      if (piece.length() > PIECE_LETTERS) {
        pieces.add(piece.toString());
        piece.setLength(0);
      }
    }

    String text() {
      pieces.add(piece.toString());
      return String.join("", pieces);
    }

    void handle(ToolpathStep step) {
      remark = "";
      if (step instanceof ToolpathMove move) {
        String handler =
            move.isRapid() ? "onRapid" : move.kind() == ToolpathMove.Kind.ARC ? "onArc" : "onLine";
        long before = length;
        if (required(handler, move(move)) instanceof String text
            && !text.isEmpty()
            && length == before) {
          throw PostHelpers.slip(
              handler + " returned \"" + text + "\" and wrote nothing. Give the text to write.");
        }
      } else if (step instanceof ToolpathStep.Dwell dwell) {
        required("onDwell", dwell.seconds());
      } else if (step instanceof ToolpathStep.Spindle spindle) {
        required("onSpindle", spindle.rpm());
      } else if (step instanceof ToolpathStep.SurfaceSpeed speed) {
        required("onSurfaceSpeed", speed.speed(), speed.maxRpm());
      } else if (step instanceof ToolpathStep.ToolChange tool) {
        remark = String.join(" ", safe(tool.description()));
        required("onToolChange", tool.number(), remark);
      } else if (step instanceof ToolpathStep.Coolant coolant) {
        required("onCoolant", coolant);
      } else if (step instanceof ToolpathStep.Torch torch) {
        required("onTorch", torch.on());
      } else if (step instanceof ToolpathStep.Home home) {
        required("onHome", letters(home.axes()));
      } else if (step instanceof ToolpathStep.Pause pause) {
        required("onPause", pause.optional());
      } else if (step instanceof ToolpathStep.Comment comment) {
        for (String line : safe(comment.text())) {
          remark = line;
          optional("onComment", line);
        }
      } else {
        throw RefusalException.of("toolpath", "A scripted post has no handler for " + step + ".");
      }
    }

    @Nullable Object required(String handler, Object... arguments) {
      if (!sandbox.functions().containsKey(handler)) {
        throw RefusalException.of(
            handler,
            "The toolpath needs " + handler + ", and " + script.name() + " has no such function.");
      }
      return sandbox.call(handler, arguments, Object.class);
    }

    void optional(String handler, Object... arguments) {
      if (sandbox.functions().containsKey(handler)) {
        required(handler, arguments);
      }
    }
  }

  /** The controller is unknown, so text is made safe for a serial one, which allows the least. */
  private static List<String> safe(String text) {
    return CommentText.texts(text, GcodeDialect.GRBL);
  }

  private static Map<String, Object> move(ToolpathMove move) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("axes", letters(move.axes()));
    data.put("start", position(move.start()));
    data.put("end", position(move.end()));
    data.put("length", move.length());
    if (!move.isRapid()) {
      data.put("feed", move.feed().value());
      data.put("feedMode", move.feed().mode());
      data.put("seconds", move.seconds());
    }
    if (move.kind() == ToolpathMove.Kind.ARC) {
      data.put("plane", move.plane());
      data.put("centre", position(AxisPosition.of(move.centre())));
      data.put("radius", move.radius());
      data.put("sweep", move.sweep());
    }
    return data;
  }

  private static Map<String, Double> position(AxisPosition position) {
    Map<String, Double> coordinates = new LinkedHashMap<>();
    position.axes().forEach(axis -> coordinates.put(axis.name(), position.value(axis)));
    return coordinates;
  }

  private static List<String> letters(Set<Axis> axes) {
    return axes.stream().map(Axis::name).toList();
  }

  @Override
  public String toString() {
    return "Post-processor from " + script.name();
  }
}
