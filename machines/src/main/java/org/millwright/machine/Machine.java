package org.millwright.machine;

import java.nio.file.Path;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Require;
import org.millwright.machine.gcode.GcodeCheck;
import org.millwright.machine.gcode.GcodeProgram;
import org.millwright.machine.gcode.Preflight;
import org.millwright.machine.internal.CamFile;
import org.millwright.machine.internal.CamRules;
import org.millwright.machine.internal.CamUpload;
import org.millwright.machine.internal.CodeUpload;
import org.millwright.machine.internal.LinkKind;
import org.millwright.machine.internal.Profile;
import org.millwright.machine.internal.Setting;
import org.millwright.machine.internal.Simulation;
import org.millwright.machine.internal.Sizing;
import org.millwright.machine.internal.simulator.FaultPlan;
import org.millwright.motion.Axis;
import org.millwright.motion.AxisLimit;
import org.millwright.motion.AxisLimits;
import org.millwright.motion.CamTable;
import org.millwright.motion.Toolpath;
import org.millwright.report.Facts;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;

/**
 * A machine from the machines file, or a simulator. It is a description and holds no connection. An
 * upload never moves it: its {@link Receipt} does that.
 */
public final class Machine implements Reportable {
  private final Profile profile;
  private final Simulation simulation;

  Machine(Profile profile, Simulation simulation) {
    this.profile = profile;
    this.simulation = simulation;
  }

  /** Returns its name. */
  public String name() {
    return profile.name();
  }

  /** Returns whether it is a simulator. */
  public boolean isSimulated() {
    return profile.simulated();
  }

  /** Returns its axes, with their travels and speeds. */
  public AxisLimits limits() {
    return profile.limits();
  }

  /**
   * Checks a cam table and stores it for a PLC, or posts it for a machine that takes G-code.
   *
   * @throws RefusalException if preflight finds a fault; nothing is sent
   * @throws MachineException if the transfer fails
   */
  public Receipt upload(CamTable cam) {
    Profile target = forCams();
    if (target.takesCams()) {
      return new Receipt(CamUpload.stage(target, simulation, cam));
    }
    CamUpload.requirePassed(target, cam);
    if (CamRules.timed(target, cam).masterSpeed().isEmpty()) {
      throw RefusalException.of(
          "masterSpeed",
          profile.label()
              + " takes G-code, which needs the speed of "
              + cam.master()
              + ". Give it with withMasterSpeed, or as master_speed in the machines file.");
    }
    return upload(
        CodeUpload.post(target).post(CamRules.timed(target, cam), CamRules.axes(target, cam)));
  }

  /** Posts a toolpath in this machine's dialect, and uploads that program. */
  public Receipt upload(Toolpath toolpath) {
    return upload(CodeUpload.post(profile, toolpath));
  }

  /**
   * Preflights a program against this machine, and stores it there or makes it ready to stream.
   *
   * @throws RefusalException if preflight finds a fault; nothing is sent
   * @throws MachineException if the transfer fails
   */
  public Receipt upload(GcodeProgram program) {
    return new Receipt(CodeUpload.stage(profile, simulation, program));
  }

  /**
   * Uploads a file: a cam table if it ends in {@code .csv}, {@code .tsv} or {@code .xlsx}, and
   * otherwise G-code of up to 256 MB. It is read once, so what was checked is what runs.
   */
  public Receipt upload(Path file) {
    return CamFile.isTable(file) ? upload(CamFile.read(file)) : upload(GcodeProgram.read(file));
  }

  /** Uploads the file of that name, as {@link #upload(Path)} does. */
  public Receipt upload(String file) {
    return upload(Path.of(file));
  }

  /** Returns the preflight that an upload would run on a cam table. Nothing is sent. */
  public CamCheck check(CamTable cam) {
    return new CamCheck(forCams(), cam);
  }

  /** Returns the preflight that an upload would run on a toolpath. Nothing is sent. */
  public GcodeCheck check(Toolpath toolpath) {
    return check(CodeUpload.post(profile, toolpath));
  }

  /** Returns the preflight that an upload would run on a program. Nothing is sent. */
  public GcodeCheck check(GcodeProgram program) {
    return CodeUpload.check(profile, program);
  }

  /** Returns this machine's preflight of G-code, which also takes files too large to upload. */
  public Preflight preflight() {
    return CodeUpload.preflight(profile);
  }

  /**
   * Returns the latest job that this process started on it, such as one held by an interrupt.
   *
   * @throws RefusalException if there has been none
   */
  public Job job() {
    return RunningJobs.latest(profile)
        .orElseThrow(
            () ->
                RefusalException.of(
                    "machine", "No job has been started on " + profile.label() + " from here."));
  }

  /** Returns a simulator with this machine's link, dialect and limits, for a rehearsal. */
  public Machine simulated() {
    return new Machine(profile.with(Setting.SIMULATE, true), simulation);
  }

  /**
   * Returns a built-in simulator enlarged where a cam table needs it: its axes, travels, rows and
   * floats. The receipt warns of each change. A machine from a machines file comes back as it is,
   * so this never lifts a real limit.
   */
  public Machine sizedFor(CamTable cam) {
    return new Machine(Sizing.forCam(profile, cam), simulation);
  }

  /** As {@link #sizedFor(CamTable)}, for a toolpath's axes and travels. */
  public Machine sizedFor(Toolpath toolpath) {
    return new Machine(Sizing.forToolpath(profile, toolpath), simulation);
  }

  /** Returns a simulator with other axes and limits. A real machine refuses. */
  public Machine withLimits(AxisLimits limits) {
    requireSimulator("other limits");
    return new Machine(profile.withLimits(limits), simulation);
  }

  /**
   * Returns a simulator that goes wrong once. A real machine refuses, and so does a link whose
   * protocol could not show that fault.
   *
   * @param line the line of the program or file at which it strikes, from 1; a line that is not
   *     sent passes it on to the next
   */
  public Machine withFault(SimulatedFault fault, int line) {
    requireSimulator("a fault");
    Require.atLeast("line", line, 1, "");
    if (!profile.link().faults().contains(fault)) {
      throw RefusalException.of(
          "fault",
          "The "
              + profile.link().key()
              + " link has no "
              + fault
              + "; it has "
              + profile.link().faults()
              + ".");
    }
    return new Machine(profile, new Simulation(FaultPlan.of(fault, line), simulation.speed()));
  }

  /**
   * Returns a simulator that takes time, so that a job can be watched and held. Otherwise it runs
   * as fast as it can. A real machine refuses.
   *
   * @param factor simulated seconds to a real one, from 0.1 to 1,000,000; 1 is real time
   */
  public Machine withTimeScale(double factor) {
    requireSimulator("a time scale");
    Require.between("factor", factor, 0.1, 1e6, "");
    return new Machine(profile, new Simulation(simulation.faults(), factor));
  }

  private Profile forCams() {
    return profile.origin() == Profile.Origin.ANY
        ? profile.withLink(LinkKind.FTP, LinkKind.CAM)
        : profile;
  }

  private void requireSimulator(String what) {
    if (!isSimulated()) {
      throw RefusalException.of(
          "machine",
          name()
              + " is a real machine, and only a simulator takes "
              + what
              + ". Call simulated() first.");
    }
  }

  @Override
  public Report report() {
    Facts facts = Facts.of();
    if (profile.has(Setting.DESCRIPTION)) {
      facts = facts.with("Description", profile.text(Setting.DESCRIPTION, ""));
    }
    if (profile.origin() != Profile.Origin.ANY) {
      facts = facts.with("Link", profile.link().key()).with("Dialect", profile.dialect());
    }
    Report report = Report.of(profile.label()).withWarnings(profile.notes()).with(facts);
    var rows = Rows.of("Axes", "axis", "unit", "min", "max", "stroke", "speed_per_s");
    for (Axis axis : limits().axes()) {
      AxisLimit limit = limits().limit(axis);
      double stroke = Math.min(limit.stroke(), limit.max() - limit.min());
      rows.add(
          axis.name(),
          axis.unit(),
          shown(limit.min()),
          shown(limit.max()),
          shown(stroke),
          shown(limit.speed()));
    }
    return limits().axes().isEmpty() ? report : report.with(rows.table());
  }

  private static double shown(double limit) {
    return Double.isFinite(limit) ? limit : Double.NaN;
  }

  @Override
  public String toString() {
    return profile.label();
  }
}
