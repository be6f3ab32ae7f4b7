package org.millwright.path.winding;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.millwright.core.Tabular;
import org.millwright.core.internal.Numbers;
import org.millwright.report.Report;
import org.millwright.report.Reportable;
import org.millwright.report.Rows;
import tech.tablesaw.api.Table;

/**
 * The least gaps between the head and the free fibre on the one hand, and the turning mandrel with
 * its laminate, the shafts and the chucks on the other. Gaps are taken at each row of the cam, to
 * 0.25 mm, and are negative in a collision.
 *
 * <p>The free fibre starts on the mandrel, so its gap from that is its nearest approach once it has
 * left; if it only recedes, that is at the eye. It is taken as the band's centre line.
 */
public final class WinderClearance implements Reportable, Tabular {

  private static final List<String> OBSTACLES =
      List.of("mandrel", "shafts", "chucks", "mandrel", "shafts", "chucks", "least X");

  private final Fixture fixture;
  private final List<GapGauge.Gap> gaps;
  private final int worst;

  WinderClearance(Fixture fixture, List<GapGauge.Gap> gaps) {
    this.fixture = fixture;
    this.gaps = List.copyOf(gaps);
    this.worst =
        gaps.indexOf(Collections.min(gaps, Comparator.comparingDouble(GapGauge.Gap::spare)));
  }

  /** Returns whether the head keeps its margin, and the free fibre touches nothing. */
  public boolean passed() {
    return gaps.get(worst).spare() >= 0;
  }

  /** Returns the gap in mm that has least to spare. */
  public double gap() {
    return gaps.get(worst).size();
  }

  /** Returns the cam's row at which that gap is least, counted from 1. */
  public int row() {
    return gaps.get(worst).row();
  }

  /** The worst case, as a clause. */
  String worstCase() {
    GapGauge.Gap gap = gaps.get(worst);
    String size = Numbers.fixed(Math.abs(gap.size()), 1) + " mm ";
    return "the "
        + part(worst)
        + (gap.size() < 0
            ? " goes " + size + (worst < 6 ? "into the " : "past the ")
            : " passes " + size + "from the ")
        + OBSTACLES.get(worst)
        + " at row "
        + gap.row()
        + " (ω "
        + Numbers.fixed(gap.omega(), 1)
        + "°)"
        + (gap.size() >= 0 && !passed()
            ? ", inside its margin of " + Numbers.text(fixture.margin(), "mm")
            : "");
  }

  private static String part(int pair) {
    return pair < 3 ? "head" : pair < 6 ? "free fibre" : "eye";
  }

  /** Returns {@code part}, {@code obstacle}, {@code gap_mm}, {@code row} and {@code omega_deg}. */
  @Override
  public Table table() {
    var rows = Rows.of("Least gaps", "part", "obstacle", "gap_mm", "row", "omega_deg");
    for (int pair = 0; pair < gaps.size() && Double.isFinite(gaps.get(pair).size()); pair++) {
      GapGauge.Gap gap = gaps.get(pair);
      rows.add(part(pair), OBSTACLES.get(pair), gap.size(), gap.row(), gap.omega());
    }

    return rows.table();
  }

  @Override
  public Report report() {
    Report report = Report.of("Clearance");
    return (passed() ? report.withText(toString()) : report.withWarnings(List.of(toString())))
        .with(table())
        .withText(
            "With a head and its arm of radius "
                + Numbers.text(fixture.headRadius(), "mm")
                + ", shafts of radius "
                + Numbers.text(fixture.shaftRadius())
                + " and length "
                + Numbers.text(fixture.shaftLength(), "mm")
                + ", and chucks of radius "
                + Numbers.text(fixture.chuckRadius())
                + " and length "
                + Numbers.text(fixture.chuckLength(), "mm")
                + ".");
  }

  @Override
  public String toString() {
    return (passed() ? "Clear: at worst, " : "Not clear: ") + worstCase() + ".";
  }
}
