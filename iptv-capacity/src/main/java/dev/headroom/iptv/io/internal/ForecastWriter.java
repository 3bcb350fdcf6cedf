package dev.headroom.iptv.io.internal;

import dev.headroom.frontend.table.OutputTable;
import dev.headroom.iptv.model.Forecast;
import dev.headroom.iptv.model.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Writes the tables of a forecast. Each begins with a slot, and its time if slots have times. */
public final class ForecastWriter {
  private ForecastWriter() {}

  /** Returns the table {@code forecast}, with a row for each period. */
  public static OutputTable demand(Timeline timeline, Forecast forecast) {
    return table(
        timeline,
        "forecast",
        List.of("expected", "low", "high"),
        forecast.demand(),
        Forecast.Expected::slot,
        each -> OutputTable.row(round(each.requests()), round(each.low()), round(each.high())));
  }

  /** Returns the table {@code schedule}, with a row for each change. */
  public static OutputTable schedule(Timeline timeline, Forecast forecast) {
    return table(
        timeline,
        "schedule",
        List.of("min_servers"),
        forecast.schedule(),
        Forecast.Minimum::slot,
        each -> OutputTable.row(each.servers()));
  }

  /** Returns the table {@code days}, with a row for each trial. */
  public static OutputTable days(Timeline timeline, List<Forecast.Trial> trials) {
    return table(
        timeline,
        "days",
        List.of(
            "requests", "late_share", "server_hours", "fixed_hours", "error", "in_band", "margin"),
        trials,
        Forecast.Trial::slot,
        each ->
            OutputTable.row(
                each.requests(),
                each.lateShare(),
                round(each.serverHours()),
                round(each.fixedHours()),
                each.error(),
                each.inBand(),
                round(each.margin())));
  }

  private static <T> OutputTable table(
      Timeline timeline,
      String name,
      List<String> columns,
      List<T> items,
      ToIntFunction<T> slot,
      Function<T, List<@Nullable Object>> cells) {
    int labels = timeline.start().isPresent() ? 2 : 1;
    List<String> header = new ArrayList<>(List.of("slot", "time").subList(0, labels));
    header.addAll(columns);
    return OutputTable.of(
        name,
        header,
        items,
        item -> {
          int at = slot.applyAsInt(item);
          List<@Nullable Object> row =
              new ArrayList<>(
                  OutputTable.row(timeline.number(at), timeline.time(at)).subList(0, labels));
          row.addAll(cells.apply(item));
          return row;
        });
  }

  private static double round(double value) {
    return Math.rint(value * 100) / 100;
  }
}
