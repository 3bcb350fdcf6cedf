package dev.headroom.iptv.io.internal.aws;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import dev.headroom.iptv.io.internal.Shift;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Writes shifts as requests to {@code BatchPutScheduledUpdateGroupAction}.
 *
 * <p>Each action runs once, at a time in UTC, so that summer time can neither skip nor repeat it.
 * It sets only the minimum, and leaves the rest to the group's own policies. It is named after its
 * time, so that sending it again replaces it, and the next day's replace none of today's.
 */
public final class ScheduledActions {
  /** The most actions that one call takes. */
  private static final int PER_CALL = 50;

  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("'headroom-'uuuuMMdd'T'HHmm'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private ScheduledActions() {}

  /** Returns the body of each call, as the AWS CLI takes it with {@code --cli-input-json}. */
  public static List<Map<String, Object>> calls(String group, List<Shift> shifts) {
    return Lists.partition(shifts, PER_CALL).stream()
        .<Map<String, Object>>map(
            part ->
                ImmutableMap.of(
                    "AutoScalingGroupName",
                    group,
                    "ScheduledUpdateGroupActions",
                    part.stream().map(ScheduledActions::action).toList()))
        .toList();
  }

  private static Map<String, Object> action(Shift shift) {
    return ImmutableMap.of(
        "ScheduledActionName", NAME.format(shift.start()),
        "StartTime", shift.start().toString(),
        "MinSize", shift.servers());
  }
}
