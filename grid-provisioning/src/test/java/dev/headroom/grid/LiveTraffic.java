package dev.headroom.grid;

import dev.headroom.grid.model.Amount;
import dev.headroom.grid.model.ControllerState;
import dev.headroom.grid.model.Decision;
import dev.headroom.grid.model.Price;
import dev.headroom.grid.model.Request;
import dev.headroom.grid.model.Resource;
import dev.headroom.grid.model.Submission;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/** An endless, seeded stream of every kind of call, which overloads a small cluster. */
final class LiveTraffic {
  /** A call, with the request or job that it names. */
  record Call(String kind, String name, Function<ProvisioningController, Decision> on) {}

  final List<Resource> resources = new ArrayList<>();
  final Site site;
  private final SplittableRandom random;
  private final boolean devices;
  private final boolean failures;
  private int serial;
  private List<ControllerState.Admitted> admitted = List.of();

  /** With devices there are no jobs, and without failures no resource is removed either. */
  LiveTraffic(long seed, boolean devices, boolean failures) {
    random = new SplittableRandom(seed);
    this.devices = devices;
    this.failures = failures;
    for (int i = 0; i < 6; i++) {
      resources.add(newResource());
    }
    site = new Site(resources, Optional.of("gpu").filter(type -> devices));
  }

  /** Takes the controller's state after a call, for the next call to choose a request from. */
  ControllerState look(ProvisioningController controller) {
    ControllerState state = controller.snapshot();
    admitted = state.admitted();
    return state;
  }

  Call next(double now, ProvisioningController controller) {
    int dice = random.nextInt(200);
    if (dice < 100) {
      return request(now);
    } else if (dice < 120 && !devices) {
      return job(now);
    } else if (dice < 180 && !admitted.isEmpty()) {
      Request request = any(admitted).request();
      double end = dice % 8 == 0 ? Request.NO_END : request.end() + random.nextInt(40);
      return dice < 155 && request.end() != Request.NO_END
          ? new Call("extend", request.name(), its -> its.extend(now, request.name(), end))
          : new Call("release", request.name(), its -> its.release(now, request.name()));
    } else if (dice < 185 && !controller.waiting().isEmpty()) {
      String job = any(controller.waiting());
      return new Call("release", job, its -> its.release(now, job));
    } else if (dice >= 196 && failures) {
      return changeResources(now);
    }
    return new Call("other", "", its -> dice % 2 == 0 ? its.reoptimize(now) : its.advance(now));
  }

  private Call request(double now) {
    String name = "q" + serial++;
    double start = now + (random.nextInt(5) == 0 ? random.nextInt(40) : 0);
    double end = random.nextInt(12) == 0 ? Request.NO_END : start + random.nextInt(1, 50);
    Request plain = Request.of(name, start, end, levels()).withBooked(now);
    Request request =
        switch (random.nextInt(10)) {
          case 0 -> plain.withSplittable(true);
          case 1 -> plain.withWorker(plain.minimum());
          case 2 -> plain.withMaxMoves(random.nextInt(2));
          case 3 -> plain.withResources(List.of(any(resources).name(), any(resources).name()));
          case 4 -> plain.withResources(any(resources).labels());
          default -> plain;
        };
    List<Price> prices =
        switch (random.nextInt(8)) {
          case 0, 1 -> List.of(Price.of(name, random.nextInt(3, 11)));
          case 2 -> List.of(Price.of(name, 4).withResource(any(resources).name()));
          default -> List.of();
        };
    return new Call("request", name, its -> its.request(now, request, prices));
  }

  private Call job(double now) {
    Submission plain =
        Submission.of("j" + serial++, levels())
            .withEstimate(random.nextInt(5, 30))
            .withOwner("owner" + random.nextInt(4));
    Submission job = random.nextBoolean() ? plain.withDeadline(now + random.nextInt(90)) : plain;
    return new Call("submit", job.name(), its -> its.submit(now, job));
  }

  private Call changeResources(double now) {
    int dice = random.nextInt(4);
    Resource resource = dice == 0 ? newResource() : any(resources);
    if (dice == 0) {
      resources.add(resource);
      site.capacities.put(resource.name(), resource.capacity());
      return new Call("add", "", its -> its.addResource(now, resource));
    } else if (dice == 1 && resources.size() > 4) {
      resources.remove(resource);
      site.capacities.put(resource.name(), Amount.of(0));
      return new Call("remove", "", its -> its.removeResource(now, resource.name()));
    }
    Amount capacity =
        dice == 2 ? resource.capacity() : amount(random.nextInt(16), random.nextInt(4));
    site.capacities.put(resource.name(), capacity);
    return new Call("resize", "", its -> its.degrade(now, resource.name(), capacity));
  }

  private Resource newResource() {
    return Resource.of("r" + serial++, amount(random.nextInt(12, 32), random.nextInt(2, 6)))
        .withPrice(random.nextInt(1, 3))
        .withLabels(List.of("model" + random.nextInt(3)));
  }

  private List<Amount> levels() {
    int cpu = random.nextInt(1, 6);
    double gpu = any(List.of(0.0, 0.25, 0.5, 1.0));
    return random.nextBoolean()
        ? List.of(amount(cpu, gpu))
        : List.of(amount(cpu, gpu), amount(2 * cpu, 2 * gpu));
  }

  private static Amount amount(double cpu, double gpu) {
    return Amount.of(Map.of("cpu", cpu, "gpu", gpu));
  }

  private <T> T any(List<T> some) {
    return some.get(random.nextInt(some.size()));
  }
}
