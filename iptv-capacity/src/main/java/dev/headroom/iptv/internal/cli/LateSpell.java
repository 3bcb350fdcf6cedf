package dev.headroom.iptv.internal.cli;

import dev.headroom.frontend.internal.display.Words;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.iptv.internal.sim.fleet.Stretch;
import dev.headroom.iptv.model.FleetRun;
import dev.headroom.iptv.model.Price;
import dev.headroom.iptv.model.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A run of slots in each of which requests missed their deadline.
 *
 * @param first its first slot in the trace
 * @param last its last
 * @param late how many requests
 * @param reason what stood in the way as it began
 */
record LateSpell(int first, int last, long late, String reason) {
  static List<LateSpell> of(Stretch stretch, FleetRun run) {
    NavigableMap<Integer, Long> limits = new TreeMap<>();
    limits.put(0, Long.MAX_VALUE);
    for (Price price : stretch.problem().prices()) {
      limits.put(price.slot(), price.maxServers().orElse(Long.MAX_VALUE));
    }
    List<LateSpell> spells = new ArrayList<>();
    int index = 0;
    while (index < stretch.slots()) {
      int first = index;
      long late = 0;
      for (; index < stretch.slots() && run.late().get(index) > 0; index++) {
        late += run.late().get(index);
      }
      if (late > 0) {
        int slot = stretch.from() + first;
        String reason =
            reason(
                run.servers().get(first),
                run.starting().get(first),
                limits.floorEntry(slot).getValue());
        spells.add(new LateSpell(slot, stretch.from() + index - 1, late, reason));
      }
      index++;
    }
    return spells;
  }

  private static String reason(long ready, long starting, long limit) {
    String servers = Words.count(ready, "server") + " ready";
    if (ready >= limit) {
      return "server limit: " + servers;
    }
    return starting > 0
        ? "start lag: " + servers + ", " + starting + " still starting"
        : "more work than was provided for: " + servers;
  }

  static OutputTable table(Stretch stretch, List<LateSpell> spells) {
    Timeline timeline = stretch.problem().timeline();
    return OutputTable.of(
        "late",
        List.of("first_slot", "last_slot", "late", "reason", "time"),
        spells,
        spell ->
            OutputTable.row(
                timeline.number(spell.first),
                timeline.number(spell.last),
                spell.late,
                spell.reason,
                timeline.time(spell.first)));
  }
}
