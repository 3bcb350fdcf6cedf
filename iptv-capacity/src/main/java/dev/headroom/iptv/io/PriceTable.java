package dev.headroom.iptv.io;

import dev.headroom.frontend.table.Row;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.frontend.table.Table;
import dev.headroom.frontend.table.TableSpec;
import dev.headroom.iptv.model.CapacityProblem;
import dev.headroom.iptv.model.Price;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads prices and server limits. A row holds from its slot or time until the next row's. */
final class PriceTable {
  private static final TableSpec SPEC =
      TableSpec.of("prices").withOptional("slot", "time", "price", "max_servers");

  private PriceTable() {}

  static List<Price> read(Scenario scenario, Binning slots, Clock clock) {
    Optional<Table> found = scenario.optionalTable(SPEC);
    if (found.isEmpty()) {
      return List.of();
    }
    boolean numbered = found.get().has("slot") || !found.get().has("time");
    String column = numbered ? "slot" : "time";
    boolean priced = found.get().has("price") || !found.get().has("max_servers");
    Table table =
        scenario.table(SPEC.withRequired(priced ? List.of(column, "price") : List.of(column)));
    TimeColumn times = new TimeColumn(table, column, false, false, clock, scenario.inputs());
    long firstSlot = slots.timeline().firstSlot();
    TreeMap<Long, Price> bySlot = new TreeMap<>();
    Map<Long, Long> lines = new HashMap<>();
    table.forEach(
        row -> {
          long slot =
              numbered ? row.wholeNumber(column) - firstSlot : slots.slotFrom(times.read(row));
          Price price = price(row, priced);
          Long earlier = row.sound() ? lines.putIfAbsent(slot, row.line()) : null;
          if (earlier != null) {
            row.reject(
                column,
                "is a duplicate of the slot of line " + earlier + ". Give a slot one price.");
          }
          bySlot.put(slot, price);
        });
    Long opening = bySlot.floorKey(0L);
    if (opening == null) {
      throw table.error(
          "no price holds in the first slot of the demand, which is slot "
              + firstSlot
              + slots.timeline().start().map(start -> " at " + start).orElse("")
              + ". Add a row for it.");
    }
    List<Price> prices = new ArrayList<>();
    bySlot
        .subMap(opening, (long) CapacityProblem.MAX_SLOTS)
        .forEach(
            (slot, price) ->
                prices.add(new Price((int) Math.max(0, slot), price.price(), price.maxServers())));
    return prices;
  }

  private static Price price(Row row, boolean priced) {
    Price price = Price.of(0, priced ? row.nonNegative("price") : 1);
    return row.has("max_servers") ? price.withMaxServers(row.count("max_servers")) : price;
  }
}
