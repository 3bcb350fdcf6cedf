package dev.headroom.grid;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Lists;
import dev.headroom.frontend.table.Scenario;
import dev.headroom.grid.check.ProvisioningChecker;
import dev.headroom.grid.io.ProvisioningTables;
import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.ProvisioningPlan;
import dev.headroom.grid.model.ProvisioningProblem;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FragmentationTest {
  private static final ProvisioningOptions OPTIONS = ProvisioningOptions.defaults();

  @Test
  void doesNotStrandGpusByUsingUpTheirCores() {
    for (int count : new int[] {2, 40}) {
      List<Request> pods = new ArrayList<>();
      for (int i = 0; i < 2 * count; i++) {
        pods.add(i < count ? pod(i, 1000, 8, 1) : pod(i, 1000, 4, 3));
      }
      assertThat(replay(ProvisioningProblem.of(nodes(count, 16, 4), pods)).rejected()).isEmpty();
    }
  }

  @Test
  void keepsTheGapOnADeviceThatEarlierRequestsWouldFill() {
    // The tightest device for 0.2 has 0.25 free, which the next request needs.
    double[] shares = {0.25, 0.25, 0.25, 0.2, 0.25, 0.8};
    List<Request> pods =
        IntStream.range(0, shares.length).mapToObj(i -> pod(i, 1000, 1, shares[i])).toList();
    ProvisioningProblem problem = ProvisioningProblem.of(nodes(1, 100, 2), pods).withDevices("gpu");
    assertThat(replay(problem).rejected()).isEmpty();
  }

  @Test
  void leavesEachGapToTheShareThatTheBestPackingPutsThere() {
    // The best packing takes 95 devices. With each 0.23 beside a 0.65, it takes 100.
    double[] round = {0.65, 0.23, 0.32, 0.32};
    List<Request> pods =
        IntStream.range(0, 240).mapToObj(i -> pod(i, 1000, 1, round[i % 4])).toList();
    ProvisioningProblem problem =
        ProvisioningProblem.of(nodes(49, 100, 2), pods).withDevices("gpu");
    assertThat(replay(problem).rejected()).isEmpty();
  }

  @Test
  void doesNotPinALongRequestToAHostTooSmallForItsTop() {
    List<Resource> nodes = List.of(nodes(1, 64, 8).get(0), nodes(2, 64, 2).get(1));
    Request brief = pod(0, 10, 1, 6);
    List<Amount> levels = List.of(pod(1, 2, 1, 2).top(), pod(1, 2, 1, 8).top());
    Request lasting = Request.of("lasting", 1, 1000, levels).withMaxMoves(0);
    assertThat(replay(ProvisioningProblem.of(nodes, List.of(brief, lasting))).objective())
        .isEqualTo(6 * 10 + 2 * 9 + 8 * 990);
  }

  @Test
  void aResumedControllerRemembersTheMix() {
    SplittableRandom random = new SplittableRandom(1);
    ProvisioningController original = ProvisioningController.of(nodes(30, 32, 4), OPTIONS, "gpu");
    ProvisioningController resumed = ProvisioningController.resume(original.snapshot());
    double[] gpus = {0, 0.25, 0.3, 0.7, 1, 2};
    for (int i = 0; i < trials(300, 1200); i++) {
      Request pod =
          pod(i, i + random.nextInt(1, 250), random.nextInt(1, 12), gpus[random.nextInt(6)]);
      assertThat(resumed.request(i, pod)).isEqualTo(original.request(i, pod));
      if (i % 97 == 0) {
        resumed = ProvisioningController.resume(resumed.snapshot());
      }
    }
  }

  @Test
  void allocatesAsManyOfAlibabasGpusAsThePaperOnFgd() {
    String folder = System.getenv("HEADROOM_DATA");
    assumeTrue(folder != null, "HEADROOM_DATA is not set");
    for (String trace : List.of("multigpu50", "gpushare100").subList(0, trials(1, 2))) {
      ProvisioningProblem whole =
          ProvisioningTables.readProblem(Scenario.open(Path.of(folder, "gpu", trace)));
      int thinning = trials(6, 1);
      List<Resource> nodes =
          Lists.partition(whole.resources(), thinning).stream().map(some -> some.get(0)).toList();
      List<Request> pods = whole.requests().subList(0, whole.requests().size() / thinning);
      double allocated =
          replay(ProvisioningProblem.of(nodes, pods).withDevices("gpu")).allocations().stream()
              .mapToDouble(row -> row.amount().get("gpu"))
              .sum();
      assertThat(allocated / nodes.stream().mapToDouble(node -> node.capacity().get("gpu")).sum())
          .isBetween(trace.equals("multigpu50") ? 0.9718 : 0.879, 1.0);
    }
  }

  private static ProvisioningPlan replay(ProvisioningProblem problem) {
    ProvisioningPlan plan = GridProvisioning.solve(problem, OPTIONS);
    assertThat(ProvisioningChecker.check(problem, OPTIONS, plan).violations()).isEmpty();
    return plan;
  }

  private static List<Resource> nodes(int count, double cores, double gpus) {
    Amount capacity = Amount.of(Map.of("cpu", cores, "gpu", gpus));
    return IntStream.range(0, count)
        .mapToObj(i -> Resource.of("n" + i, capacity).withPrice(Amount.of(Map.of("gpu", 1.0))))
        .toList();
  }

  private static Request pod(int start, double end, double cores, double gpus) {
    return Request.of(
            "p" + start, start, end, List.of(Amount.of(Map.of("cpu", cores, "gpu", gpus))))
        .withMaxMoves(0);
  }
}
