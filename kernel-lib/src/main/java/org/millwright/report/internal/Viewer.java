package org.millwright.report.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.millwright.core.internal.Numbers;
import org.millwright.geometry.Pose;
import org.millwright.geometry.Vector3;

/**
 * Wraps a scene's static picture in what {@code viewer.js} needs to turn, zoom and play it. Each
 * output carries three.js itself, so that it works offline and outlives the other cells' outputs.
 */
final class Viewer {
  private static final int MAX_VERTICES = 500_000;
  private static final int FRAMES_FITTED = 24;

  /** The scene is scaled to this radius, since three.js joins vertices at a fixed distance. */
  private static final double RADIUS = 200;

  private Viewer() {}

  static String around(String picture, Stage stage) {
    if (Boolean.parseBoolean(System.getenv("MILLWRIGHT_STATIC_3D"))) {
      return picture;
    }
    if (stage.bodies().stream().mapToLong(Drawable::vertexCount).sum() > MAX_VERTICES) {
      return picture + Html.paragraph("A view of over " + MAX_VERTICES + " vertices is static.");
    }
    return "<div data-frame-label=\""
        + Html.escape(stage.frameLabel())
        + "\" data-scene='"
        + json(stage)
        + "'>"
        + picture
        + "</div><script>"
        + Script.TEXT
        + "</script>";
  }

  /** Holds numbers and base64 alone, so it needs no escaping. */
  private static String json(Stage stage) {
    int count = stage.frames().size();
    int[] fitted =
        IntStream.range(0, FRAMES_FITTED).map(i -> i * count / FRAMES_FITTED).distinct().toArray();
    Framing framing = Framing.of(stage, fitted);
    double scale = RADIUS / framing.radius();
    // A camera straight above has no bearing, so it is kept just short of that.
    double elevation = Math.max(-89.99, Math.min(89.99, stage.elevation()));
    Vector3 toViewer = stage.withView(stage.azimuth(), elevation).viewAxes().get(2);
    byte[] lettering = Png.encode(ScenePainter.lettering(stage, framing), Png.SCREEN_DPI);
    return object(
        "\"width\":" + Framing.WIDTH,
        "\"height\":" + Framing.HEIGHT,
        "\"room\":" + framing.room(),
        "\"radius\":" + RADIUS,
        "\"mmPerUnit\":" + 1 / scale,
        "\"unitsPerPixel\":" + framing.mmPerPixel() * scale,
        "\"centre\":" + array(framing.centre().times(scale)),
        "\"toViewer\":" + array(toViewer),
        "\"still\":" + stage.still(),
        "\"frames\":" + stage.frames().stream().map(Numbers::text).toList(),
        "\"lettering\":\"" + Base64.getEncoder().encodeToString(lettering) + "\"",
        "\"bodies\":" + stage.bodies().stream().map(body -> json(body, scale)).toList());
  }

  private static String json(Drawable body, double scale) {
    ByteBuffer positions = words(body.coordinates().length);
    for (double coordinate : body.coordinates()) {
      positions.putFloat((float) (coordinate * scale));
    }
    ByteBuffer indices = words(body.indices().length);
    indices.asIntBuffer().put(body.indices());
    var colours = ByteBuffer.allocate(3 * body.vertexCount());
    for (int i = 0; i < body.vertexCount(); i++) {
      int rgb = body.rgb(i);
      colours.put((byte) (rgb >> 16)).put((byte) (rgb >> 8)).put((byte) rgb);
    }
    ByteBuffer poses = words(16 * body.poses().size());
    for (Pose pose : body.poses()) {
      for (Vector3 axis : List.of(pose.xAxis(), pose.zAxis().cross(pose.xAxis()), pose.zAxis())) {
        put(poses, axis).putFloat(0);
      }
      put(poses, pose.origin().times(scale)).putFloat(1);
    }
    return object(
        "\"surface\":" + body.surface(),
        "\"positions\":" + packed(positions),
        "\"indices\":" + packed(indices),
        "\"colours\":" + packed(colours),
        "\"poses\":" + packed(poses));
  }

  private static ByteBuffer words(int count) {
    return ByteBuffer.allocate(4 * count).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer put(ByteBuffer buffer, Vector3 v) {
    return buffer.putFloat((float) v.x()).putFloat((float) v.y()).putFloat((float) v.z());
  }

  private static String object(String... members) {
    return "{" + String.join(",", members) + "}";
  }

  private static String array(Vector3 v) {
    return List.of(v.x(), v.y(), v.z()).toString();
  }

  private static String packed(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.capacity()];
    buffer.get(0, bytes);
    // Packing a mesh any harder takes longer than drawing it.
    return packed(bytes, Deflater.BEST_SPEED);
  }

  private static String packed(byte[] bytes, int level) {
    var out = new ByteArrayOutputStream();
    var settings = new GzipParameters();
    settings.setCompressionLevel(level);
    try (var gzip = new GzipCompressorOutputStream(out, settings)) {
      gzip.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return '"' + Base64.getEncoder().encodeToString(out.toByteArray()) + '"';
  }

  /** The viewer applied to the modules of three.js, packed on first use. */
  private static final class Script {
    private static final String THREE = "/META-INF/resources/webjars/three/0.181.1/";
    private static final String TEXT =
        new String(resource("viewer.js"), StandardCharsets.UTF_8)
            + Stream.of(
                    "build/three.core.min.js",
                    "build/three.module.min.js",
                    "examples/jsm/controls/OrbitControls.js",
                    "examples/jsm/utils/BufferGeometryUtils.js",
                    "examples/jsm/lines/LineSegmentsGeometry.js",
                    "examples/jsm/lines/LineMaterial.js",
                    "examples/jsm/lines/LineSegments2.js")
                .map(Script::module)
                .collect(Collectors.joining(",", "([", "]);"));

    private static String module(String path) {
      String name = path.substring(path.lastIndexOf('/') + 1);
      return "[\""
          + name
          + "\","
          + packed(resource(THREE + path), Deflater.DEFAULT_COMPRESSION)
          + "]";
    }

    private static byte[] resource(String name) {
      try (InputStream in = Viewer.class.getResourceAsStream(name)) {
        if (in == null) {
          throw new IllegalStateException("The library was built without " + name);
        }
        return in.readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
