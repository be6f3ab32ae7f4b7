package org.millwright.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millwright.economics.turning.Lathe;
import org.millwright.economics.turning.LatheTool;
import org.millwright.economics.turning.TurningJob;
import org.millwright.economics.turning.TurningObjective;
import org.millwright.machine.gcode.GcodePost;
import org.millwright.machine.gcode.GcodeProgram;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.Toolpath;

/** A radius that is read as a diameter cuts a bar to half its size. No route may allow that. */
class LatheOrMillTest {
  private static final Toolpath TURNING =
      TurningJob.of(45, 36, 120)
          .withWork("1045")
          .withTool(LatheTool.of("carbide").withEdgeCost(3).withDepthRange(0.5, 3))
          .withLathe(
              Lathe.of("CNC").withPower(7.5).withSpindleRange(50, 4000).withFeedRange(0.05, 0.4))
          .withHourlyRate(30)
          .withHandlingTime(2)
          .withToolChangeTime(1)
          .plan(TurningObjective.LEAST_COST)
          .toolpath();
  private static final Toolpath UNMARKED =
      Toolpath.builder()
          .spindle(500)
          .rapid(AxisPosition.of(Axis.X, 18).with(Axis.Z, 2))
          .feed(100)
          .line(Axis.Z, -50)
          .build();

  @TempDir Path folder;

  private Machine fanuc(boolean lathe) throws IOException {
    String entry =
        "version = 1\n[machines.m]\nlink = 'folder'\nfolder = '.'\ndialect = 'fanuc'\nlathe = ";
    return Machines.machine("m", Files.writeString(folder.resolve("m.toml"), entry + lathe));
  }

  @Test
  void aMillsPostRefusesATurningPlanEvenAfterItIsCopiedOrReadBack() {
    Toolpath read = GcodeProgram.of(GcodePost.fanuc().forLathe().write(TURNING)).toolpath();
    for (Toolpath path : List.of(TURNING, Toolpath.builder().add(TURNING).build(), read)) {
      for (GcodePost post : List.of(GcodePost.fanuc(), GcodePost.linuxCnc(), GcodePost.grblHal())) {
        assertThatThrownBy(() -> post.post(path)).hasMessageContaining("forLathe()");
      }
    }
  }

  @Test
  void aTurningPlanReachesALatheInDiameters() throws IOException {
    fanuc(true).upload(TURNING);

    assertThat(Files.readString(folder.resolve("job.nc"))).contains("X36.");
    assertThat(Machines.machine("anything").upload(TURNING).isSimulated()).isTrue();
    assertThatThrownBy(() -> fanuc(false).upload(TURNING)).hasMessageContaining("lathe = true");
  }

  @Test
  void aMillsProgramDoesNotReachALathe() throws IOException {
    GcodeProgram posted = GcodePost.fanuc().post(UNMARKED);
    Machine lathe = fanuc(true);

    assertThatThrownBy(() -> lathe.upload(posted)).hasMessageContaining("posted for a mill");
    for (String text : List.of(posted.text(), "G21\nT1 M6\nM30", "G21\nG0 G43 H1 Z5.\nM30")) {
      assertThatThrownBy(() -> lathe.upload(GcodeProgram.of(text)))
          .hasMessageContaining("mill's line");
    }
    assertThat(folder.resolve("job.nc")).doesNotExist();
  }

  @Test
  void aLathesProgramDoesNotReachAMillInSilence() throws IOException {
    GcodeProgram posted = GcodePost.fanuc().forLathe().post(TURNING);
    Machine mill = fanuc(false);

    assertThatThrownBy(() -> mill.upload(posted)).hasMessageContaining("posted for a lathe");
    assertThat(mill.upload(GcodeProgram.of(posted.text())).warnings())
        .anyMatch(warning -> warning.contains("written for a lathe"));
  }
}
