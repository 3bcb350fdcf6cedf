package dev.headroom.app.io.internal.kubernetes;

import com.google.common.collect.Iterables;
import dev.headroom.app.io.KubernetesImport;
import dev.headroom.app.model.Immovable;
import dev.headroom.app.model.PlacementProblem;
import dev.headroom.app.model.Rule;
import dev.headroom.app.model.Unmodelled;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.internal.reading.Ledger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the objects behind a {@link KubernetesImport}, and says what it could not use. */
public final class KubernetesReader {
  /** The command whose output holds all that the import uses. */
  public static final String COMMAND = "kubectl get nodes,namespaces,pods,pdb,pv,pvc -A -o json";

  private static final Logger LOG = LoggerFactory.getLogger(KubernetesReader.class);
  private static final int EXAMPLES = 3;

  private final Snapshot snapshot = new Snapshot();
  private final List<String> notes = new ArrayList<>();

  private KubernetesReader() {}

  /** Reads files and folders that together hold a cluster's objects, in any order. */
  public static KubernetesImport read(List<Path> paths, Inputs inputs) {
    KubernetesReader reader = new KubernetesReader();
    paths.stream().filter(Files::isDirectory).forEach(Ledger.of(inputs)::folder);
    for (Path path :
        paths.stream().flatMap(given -> ObjectFiles.below(given).stream()).distinct().toList()) {
      ObjectFiles.read(inputs.open(path), reader.snapshot);
      LOG.debug(
          "Read {}: {} nodes and {} pods so far",
          path,
          reader.snapshot.nodes.size(),
          reader.snapshot.pods.size());
    }
    if (reader.snapshot.nodes.isEmpty()) {
      throw new InputException(
          "No nodes are listed in " + paths + ". Give the output of " + COMMAND + ".");
    }
    return reader.translate();
  }

  private KubernetesImport translate() {
    List<KubernetesPod> pods = new ArrayList<>(snapshot.pods.values());
    noteWhatIsAbsent(pods);
    snapshot.unused.forEach(
        (kind, count) -> notes.add("Not used: " + count + " objects of kind '" + kind + "'."));
    leaveOut(pods, pod -> pod.phase() == KubernetesPod.Phase.FINISHED, "finished pods");
    leaveOut(
        pods, pod -> pod.phase() == KubernetesPod.Phase.GATED, "pods behind a scheduling gate");
    leaveOut(
        pods,
        pod -> pod.template().resident() && pod.node().isEmpty(),
        "DaemonSet and terminating pods that have no node");
    note(
        "Not ready, so nothing starts there: nodes",
        snapshot.nodes.values().stream().filter(node -> !node.ready()).map(KubernetesNode::name));
    note(
        "Counted as lost: pods on nodes that are not listed",
        pods.stream()
            .filter(pod -> !pod.node().isEmpty() && !snapshot.nodes.containsKey(pod.node()))
            .map(KubernetesPod::name));
    note(
        "Not modelled: preferences, by which the scheduler chooses among lawful nodes",
        pods.stream()
            .map(KubernetesPod::template)
            .filter(PodTemplate::hasPreferences)
            .map(PodTemplate::workload));
    PlacementProblem problem = Translation.of(snapshot, pods);
    LOG.debug(
        "Made {} applications and {} rules", problem.applications().size(), problem.rules().size());
    noteRules(problem.rules());
    return new KubernetesImport(problem, notes);
  }

  private void noteWhatIsAbsent(List<KubernetesPod> pods) {
    if (pods.isEmpty()) {
      notes.add("No pods are listed. Add the output of kubectl get pods -A -o json.");
      return;
    }
    if (snapshot.budgets.isEmpty() && !snapshot.hasListOf("PodDisruptionBudget")) {
      notes.add(
          "No disruption budgets are listed, so plans keep none. If the cluster has any, add the output of kubectl get pdb -A -o json.");
    }
    // Only a cluster-info dump has a list of replication controllers beside one of events.
    if (snapshot.hasListOf("ReplicationController")
        && snapshot.hasListOf("Event")
        && pods.stream().map(pod -> pod.identity().namespace()).distinct().count() <= 2) {
      notes.add(
          "This dump may lack namespaces, and the room that their pods take. kubectl cluster-info dump covers all only with --all-namespaces.");
    }
  }

  private void noteRules(List<Rule> rules) {
    Map<String, List<String>> applications = new TreeMap<>();
    for (Rule rule : rules) {
      if (rule instanceof Unmodelled unmodelled) {
        applications
            .computeIfAbsent("Not modelled: " + unmodelled.description(), key -> new ArrayList<>())
            .add(unmodelled.application());
      } else if (rule instanceof Immovable immovable) {
        applications
            .computeIfAbsent("Never moved, because " + immovable.cause(), key -> new ArrayList<>())
            .add(immovable.application());
      }
    }
    applications.forEach((what, names) -> note(what, names.stream()));
    if (applications.containsKey("Not modelled: " + Volumes.MISSING)) {
      notes.add(
          "Plans may start pods out of reach of their volumes. Add the output of kubectl get pv,pvc -A -o json.");
    }
  }

  private void leaveOut(List<KubernetesPod> pods, Predicate<KubernetesPod> unwanted, String what) {
    note("Left out: " + what, pods.stream().filter(unwanted).map(KubernetesPod::name));
    pods.removeIf(unwanted);
  }

  private void note(String what, Stream<String> concerned) {
    List<String> names = concerned.distinct().toList();
    if (!names.isEmpty()) {
      String more = names.size() > EXAMPLES ? " and " + (names.size() - EXAMPLES) + " more" : "";
      notes.add(what + " (" + String.join(", ", Iterables.limit(names, EXAMPLES)) + more + ").");
    }
  }
}
