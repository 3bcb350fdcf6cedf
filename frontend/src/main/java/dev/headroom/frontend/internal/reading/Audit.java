package dev.headroom.frontend.internal.reading;

import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.internal.reading.Account.Read;
import dev.headroom.frontend.internal.reading.Account.Unread;
import dev.headroom.frontend.internal.schema.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Compares what the user gave with what the readers took, and warns of rules left unread. */
public final class Audit {
  private final Ledger ledger;
  private final Lookalikes lookalikes;

  /** For each opened file as it is named in messages, the one path of that file. */
  private final Map<String, Path> identities = new HashMap<>();

  private final Set<Path> opened = new HashSet<>();
  private final Set<Path> filesWithScans = new HashSet<>();
  private final Map<String, List<Scan>> scansByPlace = new LinkedHashMap<>();

  private Audit(Ledger ledger) {
    this.ledger = ledger;
    lookalikes = new Lookalikes(ledger);
    ledger.files.forEach(file -> identities.put(file.toString(), Ledger.identity(file)));
    opened.addAll(identities.values());
    for (Scan scan : ledger.scans.values()) {
      scansByPlace.computeIfAbsent(place(scan.origin()), key -> new ArrayList<>()).add(scan);
      filesWithScans.add(identities.get(fileOf(scan.origin())));
    }
  }

  /**
   * Returns the account so far, and warns of each lookalike in it.
   *
   * @param strict whether a lookalike, or content that a reader had to leave out, is an error
   */
  public static Account of(Ledger ledger, boolean strict) {
    Account account = new Audit(ledger).account();
    List<String> doubts = new ArrayList<>();
    account.unread().stream()
        .filter(item -> !item.looksLike().isEmpty())
        .forEach(item -> doubts.add(item.warning()));
    if (!strict) {
      doubts.forEach(ledger.inputs::warn);
      return account;
    }
    doubts.addAll(ledger.losses);
    ledger.refusals.forEach(
        (table, error) -> {
          if (!ledger.fitting.contains(table) && !ledger.settings().allowsUnread(table)) {
            doubts.add(error);
          }
        });
    if (!doubts.isEmpty()) {
      doubts.add(
          "--strict stops at what may be a rule and is not read. If a file, sheet or column is"
              + " none, give --allow-unread NAME.");
      throw new InputException(String.join("\n", doubts));
    }
    return account;
  }

  private Account account() {
    List<Unread> unread = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Stream.concat(
            ledger.folders.stream().flatMap(folder -> FolderListing.of(folder).stream()),
            ledger.parts.stream())
        .filter(entry -> !entry.name().equalsIgnoreCase(Schema.GUIDE) && !isRead(entry))
        .filter(entry -> seen.add(place(entry.origin())))
        .forEach(entry -> unread.add(lookalikes.of(entry)));
    scansByPlace.values().forEach(scans -> unread.addAll(unreadColumns(scans)));
    unread.addAll(ledger.attributes);
    unread.sort(Comparator.comparing(item -> item.looksLike().isEmpty()));
    return new Account(
        ledger.scans.values().stream().map(this::read).toList(),
        ledger.files.stream()
            .filter(file -> !filesWithScans.contains(Ledger.identity(file)))
            .filter(file -> !ledger.triedAsTable.contains(Ledger.identity(file)))
            .map(Path::toString)
            .toList(),
        unread,
        ledger.settings().inForce());
  }

  private Read read(Scan scan) {
    return new Read(
        scan.table(),
        scan.origin(),
        scan.ofPlan(),
        scan.rows(),
        scan.filtered(),
        List.copyOf(ledger.skipped.get(scan.origin())));
  }

  private boolean isRead(Entry entry) {
    Path file = Ledger.identity(entry.file());
    if (ledger.plans.stream().anyMatch(plan -> isPlansOwn(file, plan))) {
      return true;
    }
    return switch (entry.kind()) {
      case FOLDER -> opened.stream().anyMatch(each -> each.startsWith(file));
      case FILE ->
          filesWithScans.contains(file)
              || (opened.contains(file) && !ledger.triedAsTable.contains(file));
      case SHEET, KEY -> scansByPlace.containsKey(place(entry.origin()));
    };
  }

  /** A plan that shares its folder or file with the scenario does not excuse the scenario. */
  private boolean isPlansOwn(Path file, Path plan) {
    return file.startsWith(plan)
        && ledger.folders.stream().noneMatch(folder -> Ledger.identity(folder).startsWith(plan));
  }

  /** One export may serve as several tables. A column is unread if none of them took it. */
  private List<Unread> unreadColumns(List<Scan> scans) {
    if (scans.stream().allMatch(Scan::ofPlan)) {
      return List.of();
    }
    return scans.get(0).unread().stream()
        .filter(header -> scans.stream().allMatch(scan -> scan.unread().contains(header)))
        .map(header -> lookalikes.of(header, scans))
        .toList();
  }

  /** Returns an origin in a form that does not depend on how its file was named. */
  private String place(String origin) {
    String file = fileOf(origin);
    return identities.containsKey(file)
        ? identities.get(file) + origin.substring(file.length())
        : origin;
  }

  private String fileOf(String origin) {
    String file = origin;
    while (!identities.containsKey(file) && file.contains(", ")) {
      file = file.substring(0, file.lastIndexOf(", "));
    }
    return file;
  }
}
