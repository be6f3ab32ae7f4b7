package org.millwright.benchmarks;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.millwright.gear.GearDesign;
import org.millwright.gear.milling.BallMill;
import org.millwright.gear.milling.GearMilling;
import org.millwright.machine.gcode.GcodePost;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisPosition;
import org.millwright.motion.FeedRate;
import org.millwright.motion.Toolpath;
import org.millwright.path.winding.Elbow;
import org.millwright.path.winding.Winding;

/** The parts, programs and drawings that several benchmarks use. Files go in the working folder. */
final class Inputs {
  private Inputs() {}

  /** Choo-ongsakul's elbow. */
  static Elbow elbow() {
    return Elbow.of(150, 50).withStraightEnds(70);
  }

  static Winding winding() {
    return Winding.on(elbow()).angle(78).band(12).friction(0.2);
  }

  /** Bhakdee and Sriratana's gear, which has 18 teeth. */
  static GearDesign gear(int teeth) {
    return GearDesign.ofDiametralPitch(3, teeth).withHelixAngle(15).withFaceWidth(63.5);
  }

  static GearMilling milling(int teeth) {
    return GearMilling.of(gear(teeth).generate(), BallMill.of(6));
  }

  /** Smooth moves on five axes, in inverse time. */
  static Toolpath fiveAxis(int moves) {
    var path =
        Toolpath.builder().tool(1, "").spindle(8000).rapid(pose(0)).feed(FeedRate.timed(0.02));
    for (int i = 1; i <= moves; i++) {
      path.line(pose(i));
    }
    return path.build();
  }

  private static AxisPosition pose(int i) {
    return AxisPosition.of(
            50 * Math.sin(i * 0.004), 50 * Math.cos(i * 0.0031), 20 * Math.sin(i * 0.0007))
        .with(Axis.A, 30 * Math.sin(i * 0.002))
        .with(Axis.C, i * 0.0137);
  }

  static Path program(int moves) {
    Path file = Path.of("five-axis-" + moves + ".ngc");
    GcodePost.linuxCnc().post(fiveAxis(moves)).save(file);
    return file;
  }

  static String line(double x0, double y0, double x1, double y1) {
    return "0 LINE 10 " + x0 + " 20 " + y0 + " 11 " + x1 + " 21 " + y1 + " ";
  }

  static String circle(double x, double y, double radius) {
    return "0 CIRCLE 10 " + x + " 20 " + y + " 40 " + radius + " ";
  }

  /** A DXF file of blocks and shuffled entities, given with spaces for line ends. */
  static String drawing(String blocks, List<String> entities) {
    List<String> shuffled = new ArrayList<>(entities);
    Collections.shuffle(shuffled, new Random(1));
    String groups =
        "0 SECTION 2 BLOCKS "
            + blocks
            + "0 ENDSEC 0 SECTION 2 ENTITIES "
            + String.join("", shuffled)
            + "0 ENDSEC 0 EOF ";
    return text(entities.size() + ".dxf", groups.replace(' ', '\n'));
  }

  static String text(String name, String text) {
    try {
      return Files.writeString(Path.of(name), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String repeated(String name, String line, int count) {
    try (var out = Files.newBufferedWriter(Path.of(name))) {
      for (int i = 0; i < count; i++) {
        out.write(line);
      }
      return name;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file of so many megabytes, which takes no room where files can be sparse. */
  static String large(String name, long megabytes) {
    try (var file = new RandomAccessFile(name, "rw")) {
      file.setLength(megabytes << 20);
      return name;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the program of so many moves, and prints its name. */
  public static void main(String[] arguments) {
    System.out.println(program(Integer.parseInt(arguments[0])));
  }
}
