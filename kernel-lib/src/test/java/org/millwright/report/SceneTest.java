package org.millwright.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.geometry.Mesh;
import org.millwright.geometry.Pose;
import org.millwright.geometry.Vector3;
import org.millwright.testing.Browser;

class SceneTest {
  @TempDir Path folder;

  /** A square facing -Y. */
  private static Body square(double x, double y, double side, Color colour) {
    Mesh mesh = Mesh.grid(2, 2, (u, v) -> Vector3.of(x + side * u, y, side * v));
    return Body.surface("", mesh).withColour(colour);
  }

  private BufferedImage picture(Scene scene) throws IOException {
    return ImageIO.read(scene.save(folder.resolve("scene.png")).toFile());
  }

  @Test
  void nearerBodiesHideFurtherOnesWhateverTheirOrder() throws IOException {
    var scene = Scene.of("", square(0, 0, 100, Color.RED), square(10, 30, 50, Color.BLUE));

    assertThat(Blot.of(picture(scene.withView(-90, 0)), Color.BLUE).isEmpty()).isTrue();
    BufferedImage behind = picture(scene.withView(90, 0));
    Rectangle red = Blot.of(behind, Color.RED);
    Rectangle blue = Blot.of(behind, Color.BLUE);
    assertThat(red.width).isCloseTo(red.height, within(2));
    assertThat(2 * blue.width).isCloseTo(red.width, within(4));
    // Seen from +Y, X runs to the left: the picture is not a mirror image.
    assertThat(red.getMaxX() - blue.getMaxX()).isCloseTo(0.1 * red.width, within(2.0));
  }

  @Test
  void posesMustMatchTheFrames() {
    var scene = Scene.of("", square(0, 0, 1, Color.RED).withPoses(List.of(Pose.IDENTITY)));

    assertThatThrownBy(() -> Rendering.of(scene)).hasMessageContaining("1 poses", "0 frames");
  }

  @Test
  void inChromiumItPlaysTurnsAndZoomsOffline() throws IOException {
    List<Pose> slide = List.of(Pose.IDENTITY, Pose.at(Vector3.of(80, 0, 0)));
    var scene =
        Scene.of(
                "</script><b>",
                square(0, 0, 100, Color.RED),
                square(0, -5, 20, Color.BLUE).withPoses(slide),
                Body.line("", List.of(Vector3.of(0, 0, 110), Vector3.of(100, 0, 110)))
                    .withColour(Color.GREEN))
            .withFrames("t's (s)", new double[] {0, 2.5}, 0)
            .withView(-90, 0);
    try (var browser = Browser.start()) {
      browser.open(scene.save(folder.resolve("scene.html")).toUri());
      String state = "document.querySelector('[data-state]:not([data-state=loading])')";
      assertThat(browser.await(state + "?.dataset.state")).isEqualTo("live");
      BufferedImage first = browser.screenshot();
      Rectangle red = Blot.of(first, Color.RED);
      assertThat(red.width).isGreaterThan(300).isCloseTo(red.height, within(2));
      assertThat(Blot.of(first, Color.BLUE).x).isCloseTo(red.x, within(2));

      String slider = "document.querySelector('input').getBoundingClientRect()";
      int x = Integer.parseInt(browser.await("Math.round(" + slider + ".right - 5)"));
      int y = Integer.parseInt(browser.await("Math.round(" + slider + ".top + 8)"));
      browser.drag(x, y, x, y);
      assertThat(browser.await("document.querySelector('span').textContent"))
          .isEqualTo("t's (s): 2.5");
      assertThat(Blot.of(browser.screenshot(), Color.BLUE).getMaxX())
          .isCloseTo(red.getMaxX(), within(2.0));

      // A drag of the view's height is a whole turn, so this is 60°.
      browser.drag(300, 250, 380, 250);
      assertThat(Blot.of(browser.screenshot(), Color.RED).width)
          .isCloseTo(red.width / 2, within(4));
      browser.scroll(380, 250, 600);
      assertThat(Blot.of(browser.screenshot(), Color.RED).height).isLessThan(red.height - 30);

      // Where scripts do not run, the picture is there.
      String page = Files.readString(folder.resolve("scene.html"));
      Path inert = folder.resolve("inert.html");
      Files.writeString(inert, page.replace("<script>", "<script type=\"text/plain\">"));
      browser.open(inert.toUri());
      assertThat(Blot.of(browser.screenshot(), Color.RED).width).isCloseTo(red.width, within(3));
      browser.open(scene.save(folder.resolve("scene.svg")).toUri());
      assertThat(Blot.of(browser.screenshot(), Color.RED).width).isCloseTo(red.width, within(3));
    }
  }

  @Test
  void aColourBarOverARangeOfRoundOffIsDrawn() {
    var line = Body.line("", List.of(Vector3.ZERO, Vector3.of(1, 1, 1)));
    var scene = Scene.of("", line.withValues("v", new double[] {1, 1}, 1, Math.nextUp(1.0)));

    assertThat(scene.report().html()).contains("data:image/png");
  }
}
