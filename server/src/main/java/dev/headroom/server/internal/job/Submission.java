package dev.headroom.server.internal.job;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import dev.headroom.frontend.input.InputException;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.frontend.input.Spelling;
import dev.headroom.frontend.internal.reading.Settings;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Choices;
import dev.headroom.server.internal.catalog.Argument;
import dev.headroom.server.internal.catalog.Verb;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.store.Folders;
import dev.headroom.server.internal.store.TableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Turns what a client posts into the words of a command line.
 *
 * <p>No text of the client's becomes a path as it is. Files arrive in a folder for each argument,
 * under plain names, and an option that takes a file can name only one of those, or another job.
 */
final class Submission {
  /** Options are held in the server's memory, so they are kept small. Tables are not held. */
  static final int MOST_OPTION_CHARACTERS = 1 << 16;

  /** Finds the output of a job that is done. */
  interface Outputs {
    Path of(String id) throws IOException;
  }

  private final Verb verb;
  private final JobFolder folder;
  private final Outputs outputs;
  private final Map<Argument, List<String>> values = new LinkedHashMap<>();

  /** The arguments whose folder holds tables by name, and those whose folder holds uploads. */
  private final Set<Argument> tabled = new HashSet<>();

  private final Set<Argument> uploaded = new HashSet<>();

  /** The uploads that an option has taken, which are therefore not the scenario. */
  private final Set<String> taken = new HashSet<>();

  private int characters;

  Submission(Verb verb, JobFolder folder, Outputs outputs) {
    this.verb = verb;
    this.folder = folder;
    this.outputs = outputs;
  }

  Verb verb() {
    return verb;
  }

  /** Returns the argument of this name, or refuses the request. */
  Argument argument(String name) {
    Optional<Argument> argument = verb.argument(name);
    if (argument.isPresent()) {
      return argument.get();
    } else if (name.equals(Argument.SCENARIO)) {
      throw new Problem(400, verb.name() + " reads no scenario.", "Send only options.");
    }
    throw new Problem(
        400,
        "A job of " + verb.name() + " has no option " + InputException.quote(name) + ".",
        verb.output().contains(name)
            ? "Leave it out: the server keeps the result and the files."
            : Spelling.advice(name, verb.arguments().stream().map(Argument::name).toList()));
  }

  /** Adds one value of an argument. For a map it is KEY=VALUE. */
  void add(Argument argument, String value) throws IOException {
    characters += value.length() + 1;
    if (characters > MOST_OPTION_CHARACTERS) {
      throw optionsTooLong();
    } else if (CharMatcher.javaIsoControl().matchesAnyOf(value)) {
      throw new Problem(
          400, "The option " + argument.name() + " holds a control character.", "Remove it.");
    } else if (argument.takesFiles() && Job.isId(value)) {
      Path output = outputs.of(value);
      Path copy = Files.createDirectories(tables(argument));
      for (String name : Folders.names(output)) {
        if (!name.equals("report.html")) {
          Files.copy(output.resolve(name), TableFiles.newFile(copy, name));
        }
      }
    } else {
      values.computeIfAbsent(argument, key -> new ArrayList<>()).add(value);
    }
  }

  static Problem optionsTooLong() {
    return new Problem(
        413,
        "The options are over the limit of " + MOST_OPTION_CHARACTERS + " characters.",
        "Send tables as the scenario or as files.");
  }

  /** Returns the folder for an argument's tables. */
  Path tables(Argument argument) {
    tabled.add(argument);
    return folder.in(argument.name());
  }

  /** Returns the place for an upload. */
  Path upload(Argument argument, String name) throws IOException {
    uploaded.add(argument);
    return TableFiles.newFile(Files.createDirectories(folder.in(argument.name())), name);
  }

  /** Returns the verb and its arguments. */
  List<String> words() throws IOException {
    List<String> words = new ArrayList<>(List.of(verb.name()));
    if (verb.output().contains("out")) {
      words.add("--out=" + JobFolder.OUT);
    } else if (verb.output().contains("json")) {
      words.add("--json");
    }
    Map<Argument, List<String>> resolved = new HashMap<>();
    // The scenario comes first in the verb's list, and is what the others leave of the uploads.
    for (Argument argument : Lists.reverse(verb.arguments())) {
      if (argument.label().equals("SCENARIO") && !values.containsKey(argument)) {
        takeWorkbook(argument, resolved);
      }
      resolved.put(argument, resolve(argument));
    }
    List<String> parameters = new ArrayList<>();
    for (Argument argument : verb.arguments()) {
      for (String value : requireNonNull(resolved.get(argument))) {
        if (argument.positional()) {
          parameters.add(value);
        } else if (argument.type() != Argument.Type.BOOLEAN) {
          words.add("--" + argument.name() + "=" + value);
        } else if (flag(argument, value)) {
          words.add("--" + argument.name());
        }
      }
    }
    words.add("--");
    words.addAll(parameters);
    return words;
  }

  /**
   * Makes the one workbook among several uploads the scenario, if the rest are none by themselves.
   * Those that are named after tables then replace its sheets.
   */
  private void takeWorkbook(Argument scenario, Map<Argument, List<String>> resolved)
      throws IOException {
    List<String> given = verb.argument("table").map(resolved::get).orElse(null);
    if (given == null || !uploaded.contains(scenario)) {
      return;
    }
    Set<String> tables = new HashSet<>();
    given.forEach(value -> tables.add(value.split("=", 2)[0].strip()));
    List<String> workbooks = new ArrayList<>();
    List<String> replacing = new ArrayList<>();
    for (String file : Folders.names(folder.in(scenario.name()))) {
      String stem = InputFile.stem(Path.of(file));
      Optional<String> table = verb.table(stem);
      if (taken.contains(file)) {
        continue;
      }
      if (Spelling.fold(stem).equals(Spelling.fold(Settings.TABLE))) {
        return;
      } else if (table.isPresent() && Uploads.isTable(file) && tables.add(table.get())) {
        replacing.add(table.get() + "=" + JobFolder.IN + "/" + scenario.name() + "/" + file);
      } else if (table.isEmpty() && Uploads.isWorkbook(file)) {
        workbooks.add(file);
      }
    }
    if (workbooks.size() == 1 && !tables.containsAll(verb.neededTables())) {
      add(scenario, workbooks.get(0));
      given.addAll(replacing);
    }
  }

  private static boolean flag(Argument argument, String value) {
    try {
      return Choices.flag(value);
    } catch (BadValue e) {
      throw Problem.ofInput(argument.name() + ": " + e.about(value));
    }
  }

  private List<String> resolve(Argument argument) throws IOException {
    List<String> resolved = new ArrayList<>();
    for (String value : values.getOrDefault(argument, List.of())) {
      int key = argument.shape() == Argument.Shape.MAP ? value.indexOf('=') + 1 : 0;
      resolved.add(
          argument.type() == Argument.Type.FILE
              ? value.substring(0, key) + named(argument, value.substring(key))
              : value);
    }
    String own = JobFolder.IN + "/" + argument.name();
    boolean chosen = argument.name().equals(Argument.SCENARIO) && !resolved.isEmpty();
    if (tabled.contains(argument) && !chosen) {
      resolved.add(own);
    } else if (uploaded.contains(argument) && !chosen) {
      List<String> files = new ArrayList<>(Folders.names(folder.in(argument.name())));
      if (argument.name().equals(Argument.SCENARIO)) {
        files.removeAll(taken);
      }
      Uploads.meant(verb, argument, files)
          .ifPresentOrElse(
              meant -> meant.forEach(file -> resolved.add(own + "/" + file)),
              () -> resolved.add(own));
    }
    if (resolved.isEmpty() && argument.required()) {
      throw new Problem(
          400,
          verb.name()
              + " needs "
              + InputException.quote(argument.name())
              + ". "
              + argument.description(),
          argument.takesFiles()
              ? "Give it as {TABLE: ROWS}, as uploads under that name, or as the id of a job that wrote it."
              : "Add it to the options.");
    }
    return resolved;
  }

  /** Returns the path of the scenario's file that a value names, as FILE or FILE#SHEET. */
  private String named(Argument argument, String value) throws IOException {
    List<String> files = Folders.names(folder.in(Argument.SCENARIO));
    for (String file : files) {
      if (value.equals(file)
          || (value.startsWith(file + "#") && CharMatcher.anyOf("/\\").matchesNoneOf(value))) {
        // A workbook may be the scenario, and lend one sheet to an option too.
        if (value.equals(file)) {
          taken.add(file);
        }
        return JobFolder.IN + "/" + Argument.SCENARIO + "/" + value;
      }
    }
    throw new Problem(
        400,
        argument.name() + ": " + InputException.quote(value) + " is none of this job's files.",
        "The server reads no paths. Upload the file and give its name"
            + (argument.takesFiles() ? ", or give a job's id." : "."));
  }
}
