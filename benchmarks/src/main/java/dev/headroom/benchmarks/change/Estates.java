package dev.headroom.benchmarks.change;

import dev.headroom.change.model.Application;
import dev.headroom.change.model.Executor;
import dev.headroom.change.model.ScheduleProblem;
import dev.headroom.change.model.WeeklyWindow;
import dev.headroom.change.model.Window;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Estates with arrival rates. */
final class Estates {
  private static final int APPLICATIONS = 200;
  private static final int EXECUTORS = 20;

  /** What a large estate is short of. */
  enum Shape {
    /** Few shared servers, so the executors run short. */
    SPARSE(600, 2, true),
    /** Servers and executors run short together. */
    MIXED(110, 3, true),
    /** Conflicts so dense that independent sets are smaller than the staff; no windows. */
    DENSE(1_500, 20, false);

    private final int servers;
    private final int serversEach;
    private final boolean windows;

    Shape(int servers, int serversEach, boolean windows) {
      this.servers = servers;
      this.serversEach = serversEach;
      this.windows = windows;
    }
  }

  private Estates() {}

  /** Returns the system of figure 1 of Muthusamy et al., with the windows of their section V. */
  static ScheduleProblem figureOne() {
    List<List<String>> servers =
        List.of(List.of("s1"), List.of("s1", "s2"), List.of("s2"), List.of("s3"));
    int[] closes = {8, 10, 12, 16};
    List<Application> applications = new ArrayList<>();
    for (int index = 0; index < closes.length; index++) {
      Window window =
          WeeklyWindow.daily(
              LocalTime.of(2 * index, 0), LocalTime.of(closes[index], 0), ZoneOffset.UTC);
      applications.add(
          Application.of("a" + (index + 1), servers.get(index))
              .withWindows(List.of(window))
              .withRate(1)
              .withDuration(Duration.ofHours(index + 1)));
    }
    return ScheduleProblem.of(
        applications,
        List.of(
            Executor.of("e1", List.of("a1", "a2", "a3")), Executor.of("e2", List.of("a3", "a4"))),
        List.of());
  }

  /**
   * Returns a random estate whose rates are lower where servers are crowded, so no one server
   * binds.
   */
  static ScheduleProblem large(Shape shape, long seed) {
    Random random = new Random(seed);
    List<int[]> servers =
        Stream.generate(
                () -> random.ints(0, shape.servers).distinct().limit(shape.serversEach).toArray())
            .limit(APPLICATIONS)
            .toList();
    int[] tenants = new int[shape.servers];
    servers.stream().flatMapToInt(Arrays::stream).forEach(server -> tenants[server]++);
    List<Application> applications = new ArrayList<>();
    List<List<String>> skills =
        Stream.<List<String>>generate(ArrayList::new).limit(EXECUTORS).toList();
    for (int[] own : servers) {
      String name = "app-" + applications.size();
      int crowd = Arrays.stream(own).map(server -> tenants[server]).max().orElseThrow();
      applications.add(
          Application.of(name, Arrays.stream(own).mapToObj(server -> "srv-" + server).toList())
              .withWindows(shape.windows ? windows(random) : List.of())
              .withRate((2 + random.nextDouble()) / Math.max(crowd, 4))
              .withDuration(Duration.ofHours(1)));
      random.ints(2 + random.nextInt(3), 0, EXECUTORS).forEach(who -> skills.get(who).add(name));
    }
    return ScheduleProblem.of(
        applications,
        IntStream.range(0, EXECUTORS)
            .mapToObj(who -> Executor.of("team-" + who, skills.get(who)))
            .toList(),
        List.of());
  }

  /** Returns other hours for each night of the week. */
  private static List<Window> windows(Random random) {
    return Arrays.stream(DayOfWeek.values())
        .<Window>map(
            day ->
                new WeeklyWindow(
                    Set.of(day),
                    LocalTime.of(17, 0).plusMinutes(30L * random.nextInt(10)),
                    LocalTime.of(4, 0).plusMinutes(30L * random.nextInt(10)),
                    ZoneOffset.UTC))
        .toList();
  }
}
