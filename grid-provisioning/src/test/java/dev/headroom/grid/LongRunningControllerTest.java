package dev.headroom.grid;

import static dev.headroom.grid.Trials.trials;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.grid.io.ControllerStates;
import dev.headroom.grid.model.Adjustment;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.ProvisioningAlgorithm;
import dev.headroom.grid.model.ProvisioningOptions;
import dev.headroom.grid.model.QueueAlgorithm;
import dev.headroom.grid.model.QueueOptions;
import dev.headroom.grid.model.QueueState;
import dev.headroom.grid.model.Rejection;
import dev.headroom.grid.model.Submission;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every feature of the live controller at once, under seeded traffic. */
class LongRunningControllerTest {
  private static final List<ProvisioningAlgorithm> OTHERS =
      List.of(
          ProvisioningAlgorithm.CLASSIC, ProvisioningAlgorithm.LOH, ProvisioningAlgorithm.LOH_GOH);

  @TempDir Path folder;

  @Test
  void aControllerResumedAtAnyPointDecidesAsTheOriginal() {
    for (int seed = 0; seed < trials(2, 16); seed++) {
      Run run = new Run(seed, seed % 2 == 0, seed % 3 != 0);
      ProvisioningController resumed = ProvisioningController.resume(run.controller.snapshot());
      for (int step = 0; step < trials(150, 300); step++) {
        LiveTraffic.Call call = run.next();
        Decision decision = run.carryOut(call);
        assertThat(call.on().apply(resumed)).as("seed %d, %s", seed, call).isEqualTo(decision);
        if (step % 7 != 0) {
          continue;
        }
        ControllerState state = resumed.snapshot();
        if (step % 140 == 0) {
          ControllerStates.save(state, folder.resolve("state.json"));
          state = ControllerStates.load(folder.resolve("state.json"));
          assertThat(state).as("seed %d", seed).isEqualTo(run.controller.snapshot());
        }
        resumed = ProvisioningController.resume(state);
      }
    }
  }

  @Test
  void withoutFailuresNoReservationOrDeadlineIsBroken() {
    int deadlines = 0;
    int refusedExtensions = 0;
    // Refused extensions are rare, so the seeds go on until there has been one.
    for (int seed = 0; seed < (refusedExtensions == 0 ? 60 : trials(2, 8)); seed++) {
      Run run = new Run(seed, seed % 4 == 0, false);
      for (int step = 0; step < 300; step++) {
        LiveTraffic.Call call = run.next();
        Submission job = run.jobs.get(call.name());
        Decision decision = run.carryOut(call);
        assertThat(decision.rejected())
            .as("seed %d, %s", seed, call)
            .extracting(Rejection::request)
            .isSubsetOf(call.name());
        refusedExtensions += call.kind().equals("extend") ? decision.rejected().size() : 0;
        if (call.kind().equals("finish") && job.deadline().isPresent()) {
          assertThat(decision.time()).isLessThanOrEqualTo(job.deadline().getAsDouble() + 1e-6);
          deadlines++;
        }
      }
    }
    assertThat(deadlines).isPositive();
    assertThat(refusedExtensions).isPositive();
  }

  /** A controller and its caller, whose jobs take the whole of their estimate, or less or more. */
  private static final class Run {
    private record Progress(double left, double since, double speed) {
      double end() {
        return speed == 0 ? Double.POSITIVE_INFINITY : since + left / speed;
      }
    }

    final LiveTraffic traffic;
    final ProvisioningController controller;
    final Map<String, Submission> jobs = new HashMap<>();
    private final Map<String, Progress> progress = new TreeMap<>();
    private double now;

    Run(int seed, boolean devices, boolean failures) {
      traffic = new LiveTraffic(seed, devices, failures);
      ProvisioningOptions options =
          ProvisioningOptions.defaults()
              .withSeed(seed)
              .withAlgorithm(
                  seed % 8 < 5 ? ProvisioningAlgorithm.ADAPTIVE : OTHERS.get(seed / 4 % 3));
      QueueAlgorithm order = List.of(QueueAlgorithm.values()).get(seed % 5 % 3);
      controller =
          devices
              ? ProvisioningController.of(traffic.resources, options, "gpu")
              : ProvisioningController.of(
                  traffic.resources, options, QueueOptions.defaults().withAlgorithm(order));
    }

    LiveTraffic.Call next() {
      double due = controller.nextDue().orElse(Double.POSITIVE_INFINITY);
      double soon = Math.min(due, Math.floor(2 * now + 1) / 2);
      Map.Entry<String, Progress> first =
          progress.entrySet().stream()
              .min((one, other) -> Double.compare(one.getValue().end(), other.getValue().end()))
              .filter(entry -> entry.getValue().end() <= soon)
              .orElse(null);
      if (first != null) {
        double time = first.getValue().end();
        String job = first.getKey();
        return new LiveTraffic.Call("finish", job, its -> its.finish(time, job));
      }
      return traffic.next(soon, controller);
    }

    Decision carryOut(LiveTraffic.Call call) {
      Decision decision = call.on().apply(controller);
      now = decision.time();
      traffic.site.carryOut(decision);
      jobs.clear();
      for (QueueState.Entry entry : traffic.look(controller).jobs().queue().jobs()) {
        Submission job = entry.submission();
        jobs.put(job.name(), job);
        double share = job.deadline().isPresent() ? 1 : 0.5 * (1 + job.name().hashCode() % 3);
        progress.putIfAbsent(job.name(), new Progress(share * job.estimate().orElse(0), now, 0));
      }
      progress.keySet().retainAll(jobs.keySet());
      for (Adjustment step : decision.adjustments()) {
        progress.computeIfPresent(step.request(), (name, before) -> after(step, before));
      }
      return decision;
    }

    private Progress after(Adjustment step, Progress before) {
      Submission job = jobs.get(step.request());
      return new Progress(
          before.left() - before.speed() * (now - before.since()),
          now,
          step.to().isEmpty() ? 0 : job.speed(job.levels().indexOf(step.to().get(0).amount())));
    }
  }
}
