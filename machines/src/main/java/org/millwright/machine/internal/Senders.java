package org.millwright.machine.internal;

import java.io.IOException;
import java.util.Map;
import java.util.function.Predicate;
import org.millwright.machine.MachineException;
import org.millwright.machine.gcode.GcodeCheck;
import org.millwright.machine.internal.link.Blocks;
import org.millwright.machine.internal.link.DripSender;
import org.millwright.machine.internal.link.Ending;
import org.millwright.machine.internal.link.GrblSender;
import org.millwright.machine.internal.link.LastMoves;
import org.millwright.machine.internal.link.LinuxCncSender;
import org.millwright.machine.internal.link.MarlinSender;
import org.millwright.machine.internal.link.Patience;
import org.millwright.machine.internal.link.RemoteShell;
import org.millwright.machine.internal.link.Sender;
import org.millwright.machine.internal.link.Wire;
import org.millwright.machine.internal.simulator.Device;
import org.millwright.machine.internal.simulator.DripDevice;
import org.millwright.machine.internal.simulator.FaultPlan;
import org.millwright.machine.internal.simulator.GrblDevice;
import org.millwright.machine.internal.simulator.LinuxCncDevice;
import org.millwright.machine.internal.simulator.MarlinDevice;
import org.millwright.machine.internal.simulator.SimulatedWire;
import org.millwright.machine.internal.simulator.Ticker;
import org.millwright.machine.internal.store.Failures;
import org.millwright.motion.Toolpath;

/**
 * Puts a checked program, its protocol and a wire together. A simulator differs from a machine only
 * in the wire.
 *
 * @param path the stored program as LinuxCNC sees it; empty on other links
 */
record Senders(
    Profile machine, Simulation simulation, Blocks blocks, GcodeCheck checked, String path) {
  /** A simulator that runs flat out is asked where it is about this often in a job. */
  private static final int SIMULATED_POLLS = 4000;

  Sender open() {
    try {
      return switch (machine.link()) {
        case GRBL -> {
          Ending ending = ending();
          yield new GrblSender(opener().open(), blocks, ending, patience(), home());
        }
        case MARLIN -> new MarlinSender(opener().open(), blocks, patience(), home());
        case DRIP_FEED ->
            new DripSender(
                opener().open(),
                blocks,
                patience(),
                Connections.charactersPerSecond(machine),
                machine.flag(Setting.HANDSHAKE, true));
        case LINUXCNC -> linuxCnc();
        case FTP, FOLDER -> throw new IllegalStateException("This link only stores jobs");
      };
    } catch (IOException e) {
      throw MachineException.of(
          "Cannot reach "
              + machine.label()
              + " at "
              + Connections.address(machine)
              + ": "
              + Failures.reason(e)
              + ". The job was not started.",
          e);
    }
  }

  private Sender linuxCnc() throws IOException {
    Toolpath toolpath = checked.toolpath();
    Wire.Opener opener =
        machine.simulated()
            ? wired(
                new LinuxCncDevice(Map.of(path, toolpath), machine.limits(), faultAtMove(toolpath)))
            : opener();
    var access =
        new RemoteShell.Access(
            opener,
            () -> password(Setting.PASSWORD_ENV, "EMC"),
            () -> password(Setting.ENABLE_PASSWORD_ENV, "EMCTOO"),
            patience());
    return new LinuxCncSender(access, path, ending(), LastMoves.of(toolpath));
  }

  /** The fallbacks are the ones that linuxcncrsh's manual gives. */
  private String password(Setting setting, String usual) {
    return machine.simulated() ? usual : Storage.password(machine, setting, usual);
  }

  private Wire.Opener opener() {
    if (!machine.simulated()) {
      return () -> Connections.open(machine);
    }
    return wired(
        switch (machine.link()) {
          case GRBL ->
              new GrblDevice(
                  machine.dialect().equals("grblhal"),
                  machine.limits(),
                  faultAtBlock(GrblDevice::counts));
          case MARLIN -> new MarlinDevice(machine.limits(), faultAtBlock(MarlinDevice::counts));
          default -> dripDevice();
        });
  }

  private Wire.Opener wired(Device device) {
    var clock = new Ticker(simulation.speed());
    return () -> new SimulatedWire(device, clock);
  }

  private Device dripDevice() {
    double[] byLine = new double[checked.lineCount() + 1];
    checked.toolpath().moves().forEach(move -> byLine[move.sourceLine()] += 1000 * move.seconds());
    double[] byBlock = new double[byLine.length];
    int count = 0;
    for (Blocks.Line line : blocks) {
      byBlock[++count] = byLine[line.number()];
    }
    return new DripDevice(
        faultAtBlock(line -> true), block -> byBlock[block], DripDevice.USUAL_GRACE);
  }

  /** A device counts what it is sent, so the fault moves to the next line that is sent. */
  private FaultPlan faultAtBlock(Predicate<String> counts) {
    FaultPlan plan = simulation.faults();
    if (plan.fault().isEmpty()) {
      return plan;
    }
    int count = home() && machine.link() == LinkKind.MARLIN ? 1 : 0;
    for (Blocks.Line line : blocks) {
      count += counts.test(line.text()) ? 1 : 0;
      if (line.number() >= plan.line() && counts.test(line.text())) {
        break;
      }
    }
    return new FaultPlan(plan.fault(), count);
  }

  private FaultPlan faultAtMove(Toolpath toolpath) {
    var moves = toolpath.moves();
    int last = moves.isEmpty() ? 0 : moves.get(moves.size() - 1).sourceLine();
    return new FaultPlan(simulation.faults().fault(), Math.min(last, simulation.faults().line()));
  }

  private Ending ending() {
    return Ending.of(blocks.text(), checked.end(), machine.flag(Setting.LATHE, false));
  }

  private boolean home() {
    return machine.flag(Setting.HOME, false);
  }

  private Patience patience() {
    boolean flatOut = machine.simulated() && Double.isInfinite(simulation.speed());
    double spread = flatOut ? Math.min(1e8, 1000 * checked.seconds() / SIMULATED_POLLS) : 0;
    int poll = (int) Math.max(Patience.POLL_MILLIS, spread);
    return new Patience(Math.max(machine.timeoutMillis(), 4 * poll), poll);
  }
}
