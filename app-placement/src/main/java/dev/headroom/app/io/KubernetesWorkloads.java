package dev.headroom.app.io;

import static java.util.Objects.requireNonNull;

import dev.headroom.app.model.Application;
import dev.headroom.app.model.Instance;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Restriction;
import dev.headroom.common.solve.FixedPoint;
import dev.headroom.frontend.document.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Groups pods into applications: one for each controller and each way in which its pods differ. */
final class KubernetesWorkloads {
  /** All that must agree for pods to be instances of one application. */
  private record Shape(
      String workload,
      boolean staysPut,
      Map<String, Double> requests,
      Map<String, String> nodeSelector,
      BitSet acceptedNodes,
      Set<String> hostPorts) {}

  private record Group(String name, Shape shape, List<KubernetesPod> pods) {
    List<String> boundNodes() {
      return pods.stream().map(KubernetesPod::node).filter(node -> !node.isEmpty()).toList();
    }
  }

  private final List<KubernetesNode> nodes;
  private final List<Group> groups = new ArrayList<>();
  private final Set<String> resources = new TreeSet<>();

  KubernetesWorkloads(List<KubernetesNode> nodes, List<KubernetesPod> pods) {
    this.nodes = nodes;
    Set<String> names = new HashSet<>();
    pods.stream()
        .collect(Collectors.groupingBy(this::shape, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (shape, alike) -> {
              String name = shape.workload();
              for (int variant = 2; !names.add(name); variant++) {
                name = shape.workload() + "#" + variant;
              }
              groups.add(new Group(name, shape, alike));
              resources.addAll(shape.requests().keySet());
            });
    resources.removeAll(Set.of("cpu", "memory"));
  }

  /** Returns the resources that pods request besides CPU and memory. */
  Set<String> resources() {
    return resources;
  }

  PlacementProblem problem() {
    List<Application> applications = new ArrayList<>();
    List<Instance> placement = new ArrayList<>();
    List<Restriction> restrictions = new ArrayList<>();
    for (Group group : groups) {
      Set<String> hosts = Set.copyOf(group.boundNodes());
      // Selectors and taints bind at scheduling only, so a pod may stay where it is.
      Predicate<KubernetesNode> selected =
          node -> node.labels().entrySet().containsAll(group.shape().nodeSelector().entrySet());
      boolean selectorHolds =
          nodes.stream().filter(node -> hosts.contains(node.name())).allMatch(selected);
      applications.add(
          application(
              group,
              selectorHolds ? KubernetesNode.joined(group.shape().nodeSelector()) : Set.of()));
      group.boundNodes().forEach(node -> placement.add(Instance.of(group.name(), node)));
      Map<Boolean, List<Integer>> byAllowed =
          IntStream.range(0, nodes.size())
              .boxed()
              .collect(
                  Collectors.partitioningBy(
                      index ->
                          group.shape().staysPut()
                              || hosts.contains(nodes.get(index).name())
                              || (group.shape().acceptedNodes().get(index)
                                  && (selectorHolds || selected.test(nodes.get(index))))));
      int allowed = requireNonNull(byAllowed.get(true)).size();
      boolean listAllowed = allowed > 0 && 2 * allowed < nodes.size();
      requireNonNull(byAllowed.get(listAllowed))
          .forEach(
              index ->
                  restrictions.add(
                      Restriction.of(group.name(), nodes.get(index).name(), listAllowed)));
    }
    return new PlacementProblem(
        nodes.stream().map(node -> node.toMachine(resources)).toList(),
        applications,
        placement,
        restrictions);
  }

  private Shape shape(KubernetesPod pod) {
    BitSet accepted = new BitSet();
    for (int index = 0; !pod.staysPut() && index < nodes.size(); index++) {
      accepted.set(index, pod.accepts(nodes.get(index)));
    }
    return new Shape(
        pod.workload(),
        pod.staysPut(),
        pod.requests(),
        pod.nodeSelector(),
        accepted,
        pod.hostPorts());
  }

  /** Running pods must keep running. A pending pod is demand, if it requests any CPU. */
  private Application application(Group group, Set<String> requires) {
    Map<String, Double> requests = new TreeMap<>(group.shape().requests());
    double cpu = requests.getOrDefault("cpu", 0.0);
    double memory = requests.getOrDefault("memory", 0.0);
    requests.keySet().retainAll(resources);
    int count = group.pods().size();
    boolean pinned = group.shape().staysPut();
    Set<String> avoid = avoided(group);
    int perMachine = avoid.remove(group.name()) ? 1 : count;
    double demand =
        pinned ? 0 : FixedPoint.decimal(cpu).multiply(BigDecimal.valueOf(count)).doubleValue();
    int fewest = cpu > 0 ? group.boundNodes().size() : count;
    return new Application(
        group.name(),
        demand,
        memory,
        pinned ? 0 : fewest,
        OptionalInt.of(count),
        perMachine,
        cpu > 0 ? OptionalDouble.of(cpu) : OptionalDouble.empty(),
        cpu,
        1,
        requires,
        0,
        avoid,
        pinned,
        requests);
  }

  private Set<String> avoided(Group group) {
    Set<String> avoided = new TreeSet<>();
    KubernetesPod pod = group.pods().get(0);
    List<Node> terms = pod.antiAffinity();
    if (terms.isEmpty() && group.shape().hostPorts().isEmpty()) {
      return avoided;
    }
    for (Group other : groups) {
      if (!Collections.disjoint(group.shape().hostPorts(), other.shape().hostPorts())
          || terms.stream()
              .anyMatch(
                  term ->
                      other.pods().stream()
                          .anyMatch(candidate -> pod.selectsBy(term, candidate)))) {
        avoided.add(other.name());
      }
    }
    return avoided;
  }
}
