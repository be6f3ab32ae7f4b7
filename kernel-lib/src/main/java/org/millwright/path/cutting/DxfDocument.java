package org.millwright.path.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.millwright.core.RefusalException;

/** The parts of a DXF file that bear on its outlines. Names ignore letter case, as CAD does. */
final class DxfDocument {
  private static final Pattern BROKEN_LINE =
      Pattern.compile("CENT|DASH|HIDDEN|PHANTOM|DOT|DIVIDE|BORDER");

  private final Map<String, Integer> header = new HashMap<>();
  private final Map<String, DxfRecord> layers = new HashMap<>();
  private final Map<String, Boolean> dashed = new HashMap<>();
  private final Map<String, DxfRecord> blocks = new HashMap<>();
  private final List<DxfRecord> entities = new ArrayList<>();
  private final DxfGroups groups;

  DxfDocument(DxfGroups groups) {
    this.groups = groups;
    String section = "";
    boolean complete = false;
    List<DxfRecord> owner = entities;
    long records =
        IntStream.range(0, groups.size()).filter(group -> groups.code(group) == 0).count();
    DxfExpander.requireFew(groups.name(), (double) records);
    for (int from = 0, to; from < groups.size(); from = to) {
      to = from + 1;
      while (to < groups.size() && groups.code(to) != 0) {
        to++;
      }
      if (groups.code(from) != 0) {
        continue;
      }

      var record = new DxfRecord(groups, key(groups.text(from)), from, to, new ArrayList<>());
      switch (record.type()) {
        case "SECTION" -> {
          section = key(record.text(2, ""));
          owner = section.equals("ENTITIES") ? entities : new ArrayList<>();
          readVariables(record);
        }
        case "ENDSEC", "EOF" -> {
          complete |= section.equals("ENTITIES");
          section = "";
        }
        case "LAYER" -> layers.put(key(record.text(2, "")), record);
        case "LTYPE" -> dashed.put(key(record.text(2, "")), hasBreaks(record));
        case "BLOCK" -> {
          blocks.put(key(record.text(2, "")), record);
          owner = record.followers();
        }
        case "ENDBLK" -> owner = section.equals("ENTITIES") ? entities : new ArrayList<>();
        default -> {
          if (section.equals("ENTITIES") || section.equals("BLOCKS")) {
            addEntity(owner, record);
          } else if (section.isEmpty()) {
            throw record.refuse("stands outside any section, so the file is damaged.");
          }
        }
      }
    }
    if (!complete || section.equals("ENTITIES") || section.equals("BLOCKS")) {
      throw RefusalException.of(
          groups.name(),
          groups.name() + " is empty or cut short: it has no complete ENTITIES section.");
    }
  }

  private static boolean hasBreaks(DxfRecord lineType) {
    return Arrays.stream(lineType.numbers(49)).anyMatch(length -> length < 0);
  }

  private void readVariables(DxfRecord section) {
    for (int group = section.from(); group < section.to() - 1; group++) {
      if (groups.code(group) == 9) {
        header.put(key(groups.text(group)), group + 1);
      }
    }
  }

  private static void addEntity(List<DxfRecord> owner, DxfRecord record) {
    if (record.type().equals("VERTEX")) {
      if (owner.isEmpty() || !owner.get(owner.size() - 1).type().equals("POLYLINE")) {
        throw record.refuse("belongs to no POLYLINE.");
      }
      owner.get(owner.size() - 1).followers().add(record);
    } else if (!record.type().equals("SEQEND")) {
      owner.add(record);
    }
  }

  static String key(String name) {
    return name.toUpperCase(Locale.ROOT);
  }

  String name() {
    return groups.name();
  }

  List<DxfRecord> entities() {
    return entities;
  }

  /** The code of the drawing's unit; 0 if it names none. */
  int unitCode() {
    Integer group = header.get("$INSUNITS");
    return group == null ? 0 : (int) groups.number(group);
  }

  DxfRecord block(DxfRecord insert) {
    DxfRecord block = blocks.get(key(insert.text(2, "")));
    if (block == null) {
      throw insert.refuse("names the block \"" + insert.text(2, "") + "\", which the file lacks.");
    }
    return block;
  }

  boolean isFrozen(String layer) {
    DxfRecord entry = layers.get(key(layer));
    return entry != null && entry.hasFlag(1);
  }

  boolean isOff(String layer) {
    DxfRecord entry = layers.get(key(layer));
    return entry != null && entry.whole(62, 7) < 0;
  }

  String lineType(String layer) {
    DxfRecord entry = layers.get(key(layer));
    return entry == null ? "" : entry.text(6, "");
  }

  boolean isDashed(String lineType) {
    return dashed.computeIfAbsent(key(lineType), name -> BROKEN_LINE.matcher(name).find());
  }
}
