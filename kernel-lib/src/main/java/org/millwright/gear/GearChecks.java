package org.millwright.gear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.millwright.core.RefusalException;
import org.millwright.core.internal.Numbers;
import org.millwright.gear.internal.ToothForm;

/** What makes a gear impossible, and what makes it doubtful. */
final class GearChecks {
  /** In normal modules. A thinner tip hardens through and chips. */
  private static final double THIN_TIP = 0.25;

  /** In tooth depths. Under this, ISO 6336-3 derates the root of an external gear. */
  private static final double THIN_RIM = 1.2;

  private GearChecks() {}

  static ToothForm soundForm(GearDesign design) {
    ToothForm form = ToothForm.of(design);
    Optional<String> defect = form.defect();
    if (defect.isPresent()) {
      throw refusal(design, defect.get());
    }
    double wall = 0.01 * design.module();
    double root = 2 * form.rootRadius();
    if (design.isInternal() && design.bore() > 0) {
      throw RefusalException.of("bore", "An internal gear has no bore; leave it at 0.", 0);
    }
    if (design.isInternal() && design.rimDiameter() < root + wall) {
      throw breaksRoot("rimDiameter", design.rimDiameter(), root, Numbers.roundUp(root + wall, 5));
    }
    if (design.bore() > root - wall) {
      throw breaksRoot("bore", design.bore(), root, Numbers.roundDown(root - wall, 5));
    }
    return form;
  }

  private static RefusalException breaksRoot(String name, double value, double root, double limit) {
    return RefusalException.of(
        name,
        name
            + " is "
            + Numbers.exact(value, "mm")
            + ", which leaves no metal behind the root circle of "
            + Numbers.text(root, "mm")
            + "; it must be at "
            + (limit > root ? "least " : "most ")
            + Numbers.text(limit, "mm")
            + ".",
        limit);
  }

  private static RefusalException refusal(GearDesign design, String defect) {
    double shift = design.profileShift();
    String message =
        "With " + design.teeth() + " teeth and profileShift " + Numbers.exact(shift, "") + ", ";
    double nearest =
        IntStream.rangeClosed(-300, 300)
            .mapToObj(hundredths -> hundredths / 100.0)
            .sorted(Comparator.comparingDouble(other -> Math.abs(other - shift)))
            .filter(other -> isSound(design.withProfileShift(other)))
            .findFirst()
            .orElse(Double.NaN);
    if (Double.isNaN(nearest)) {
      return RefusalException.of(
          "teeth",
          message + defect + ". No shift cures it: use more teeth, shorter tips or another rack.");
    }
    return RefusalException.of(
        "profileShift",
        message + defect + ". The nearest shift that works is " + Numbers.text(nearest) + ".",
        nearest);
  }

  private static boolean isSound(GearDesign design) {
    return ToothForm.of(design).defect().isEmpty();
  }

  /** The cutter's straight flank must end above where the line of action meets the base circle. */
  static double shiftWithoutUndercut(GearDesign design, ToothForm form) {
    double sin = Math.sin(form.cutter().transverseAngle());
    double excess = -form.cutter().flankStart() - form.pitchRadius() * sin * sin;
    return design.profileShift() + excess / design.module();
  }

  /** Values that make a gear, but are likelier to have been given in metres or radians. */
  private static List<String> unitSlips(GearDesign design) {
    List<String> slips = new ArrayList<>();
    if (design.faceWidth() < design.module() / 10) {
      slips.add(
          "The face is only " + Numbers.text(design.faceWidth(), "mm") + " wide. Is that in mm?");
    }
    if (design.bore() > 0 && design.bore() < design.module() / 10) {
      slips.add("The bore is only " + Numbers.text(design.bore(), "mm") + ". Is that in mm?");
    }
    if (design.helixAngle() != 0 && Math.abs(design.helixAngle()) < 1) {
      slips.add(
          "The helix angle is only "
              + Numbers.text(design.helixAngle(), "°")
              + ". Is that in degrees?");
    }
    return slips;
  }

  static List<String> warnings(Gear gear) {
    GearDesign design = gear.design();
    ToothForm form = gear.form();
    List<String> warnings = new ArrayList<>();
    if (form.isUndercut()) {
      double cure = Math.ceil(1000 * shiftWithoutUndercut(design, form)) / 1000;
      boolean sound = cure <= GearDesign.MAX_SHIFT && isSound(design.withProfileShift(cure));
      warnings.add(
          "The teeth are undercut: the involute starts at a diameter of "
              + Numbers.text(gear.formDiameter(), "mm")
              + ". A profile shift of "
              + Numbers.text(cure)
              + (sound ? " cures it." : " cures it, but the tips must then be shortened."));
    }
    double tip = gear.normalThickness(form.tipRadius());
    if (tip < THIN_TIP * gear.normalModule()) {
      warnings.add(
          "The tip is only "
              + Numbers.text(tip, "mm")
              + " thick, under a quarter of the module. Use less shift, or shorten the tips.");
    }
    if (form.tipRadius() != form.nominalTipRadius()) {
      warnings.add(
          "The tips are cut back from a diameter of "
              + Numbers.text(2 * form.nominalTipRadius(), "mm")
              + " to the base circle, inside which there is no involute.");
    }
    double back = Math.max(design.bore(), design.rimDiameter());
    double rim = Math.abs(back - gear.rootDiameter()) / 2;
    if (back > 0 && rim < THIN_RIM * gear.toothDepth()) {
      warnings.add(
          "Only "
              + Numbers.text(rim, "mm")
              + " of metal lies behind the roots, under 1.2 tooth depths, which weakens the teeth.");
    }
    warnings.addAll(unitSlips(design));
    if (design.system() == GearSystem.PUBLISHED && design.helixAngle() != 0) {
      warnings.add(
          "The published variant has thin teeth and will not mesh with a standard gear. Use it"
              + " only to regenerate that work.");
    }
    return List.copyOf(warnings);
  }
}
