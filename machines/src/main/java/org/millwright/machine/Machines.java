package org.millwright.machine;

import java.nio.file.Path;
import org.millwright.machine.internal.Catalogue;
import org.millwright.machine.internal.Profile;
import org.millwright.machine.internal.Setting;
import org.millwright.machine.internal.Simulation;
import org.millwright.machine.internal.link.SerialWire;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/**
 * Finds machines by name. The machines file is the one given with {@code --machines}, or else the
 * one that {@code MILLWRIGHT_MACHINES} names, {@code machines.toml} in the working directory, or
 * {@code ~/.config/millwright/machines.toml}. A batch run heeds only the first. With no file, every
 * name is a simulator.
 */
public final class Machines {
  private Machines() {}

  /** Returns the machine of that name, in any letter case. The file is read afresh each time. */
  public static Machine machine(String name) {
    return new Machine(Catalogue.current().find(name), Simulation.PLAIN);
  }

  /**
   * Returns a machine from a machines file of your choice. A batch run that was not given {@code
   * --machines} gets its simulator.
   */
  public static Machine machine(String name, Path file) {
    return new Machine(Catalogue.of(file).find(name), Simulation.PLAIN);
  }

  /**
   * Returns a machine from the machines file of that name, as {@link #machine(String, Path)} does.
   */
  public static Machine machine(String name, String file) {
    return machine(name, Path.of(file));
  }

  /**
   * Returns the machines within reach: {@code name}, {@code link}, {@code dialect}, {@code
   * simulated} and {@code description}.
   */
  public static Table list() {
    var rows = Rows.of("Machines", "name", "link", "dialect", "simulated", "description");
    for (Profile machine : Catalogue.current().all()) {
      rows.add(
          machine.name(),
          machine.link().key(),
          machine.dialect(),
          machine.simulated(),
          machine.text(Setting.DESCRIPTION, ""));
    }
    return rows.table();
  }

  /**
   * Returns this computer's serial ports: {@code port}, {@code description} and {@code usb_id}.
   * Nothing is sent to them.
   */
  public static Table serialPorts() {
    var rows = Rows.of("Serial ports", "port", "description", "usb_id");
    SerialWire.ports().forEach(port -> rows.add(port.path(), port.description(), port.usbId()));
    return rows.table();
  }
}
