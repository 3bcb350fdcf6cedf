package dev.headroom.app.internal.sim;

import dev.headroom.app.model.Cycle;
import dev.headroom.app.model.DemandDistribution;
import dev.headroom.app.model.DemandPattern;
import dev.headroom.app.model.Workload;
import dev.headroom.common.solve.InvalidProblemException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The experiments behind Figures 6 to 12 of Tang, Steinder, Spreitzer and Pacifici (2007). */
public enum PaperFigure {
  SCALABILITY(6, "machines"),
  ADDED_APPLICATIONS(7, "applications added"),
  VARY_TWO(8, "machines"),
  POWER_LAW(9, "machines"),
  VARY_ALL(10, "machines"),
  MEMORY_LOAD(11, "memory load"),
  CPU_LOAD(12, "cpu load");

  /** The share served that the paper's text reports for Figure 6, at every size. */
  public static final double PUBLISHED_SERVED = 0.946;

  /** The changes that the paper's text reports for the last application of Figure 7. */
  public static final double PUBLISHED_LAST_CHANGES = 1.6;

  private final int number;
  private final String axis;

  PaperFigure(int number, String axis) {
    this.number = number;
    this.axis = axis;
  }

  /** Returns the figure with this number in the paper. */
  public static PaperFigure numbered(int number) {
    return Arrays.stream(values())
        .filter(figure -> figure.number == number)
        .findAny()
        .orElseThrow(
            () ->
                new InvalidProblemException(
                    "There is no experiment for figure " + number + ". Give 6 to 12."));
  }

  /** Returns its number in the paper. */
  public int number() {
    return number;
  }

  /** Returns what it varies. */
  public String axis() {
    return axis;
  }

  /** Returns a workload for each of its points; for Figure 7 one, whose cycles are the points. */
  public List<Workload> workloads() {
    Workload roomy = Workload.of(100).withCpuLoad(0.9).withMemoryLoad(0.4);
    return switch (this) {
      case SCALABILITY ->
          IntStream.rangeClosed(0, 7)
              .mapToObj(thousands -> Workload.of(Math.max(100, 1000 * thousands)))
              .toList();
      case ADDED_APPLICATIONS -> List.of(roomy.withPattern(DemandPattern.ADD_APPS));
      case VARY_TWO -> ten(step -> Workload.of(10 * step).withPattern(DemandPattern.VARY_TWO));
      case POWER_LAW ->
          ten(
              step ->
                  Workload.of(10 * step)
                      .withDistribution(DemandDistribution.POWER_LAW)
                      .withPattern(DemandPattern.VARY_ALL));
      case VARY_ALL ->
          ten(
              step ->
                  Workload.of(10 * step)
                      .withCpuLoad(0.9)
                      .withMemoryLoad(0.6)
                      .withPattern(DemandPattern.VARY_ALL));
      case MEMORY_LOAD -> ten(step -> roomy.withMemoryLoad(step / 10.0));
      case CPU_LOAD -> ten(step -> roomy.withCpuLoad(step / 10.0));
    };
  }

  /** Returns the point on its axis to which a cycle of one of its workloads belongs. */
  public double point(Workload workload, Cycle cycle) {
    return switch (this) {
      case ADDED_APPLICATIONS -> cycle.number();
      case MEMORY_LOAD -> workload.memoryLoad();
      case CPU_LOAD -> workload.cpuLoad();
      default -> workload.machines();
    };
  }

  private static List<Workload> ten(IntFunction<Workload> workload) {
    return IntStream.rangeClosed(1, 10).mapToObj(workload).toList();
  }
}
