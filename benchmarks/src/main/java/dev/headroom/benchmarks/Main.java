package dev.headroom.benchmarks;

import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Runs benchmarks and prints a Markdown table. Arguments: {@code --quick}, {@code --list}, and the
 * beginnings of the names to run.
 */
public final class Main {
  private static final String IN_THIS_JVM = "--in-this-jvm";

  private Main() {}

  /** Exits with 1 if a benchmark fails, and with 2 if no name matches. */
  public static void main(String[] arguments) throws Exception {
    List<String> names = new ArrayList<>(List.of(arguments));
    boolean quick = names.remove("--quick");
    boolean list = names.remove("--list");
    boolean inThisJvm = names.remove(IN_THIS_JVM);
    List<Benchmark> chosen = all();
    chosen.removeIf(
        benchmark ->
            !names.isEmpty()
                && names.stream()
                    .noneMatch(
                        inThisJvm ? benchmark.name()::equals : benchmark.name()::startsWith));
    if (chosen.isEmpty()) {
      System.err.println("No benchmark begins with " + names + ". See their names with --list.");
      System.exit(2);
    } else if (list) {
      chosen.forEach(benchmark -> System.out.println(benchmark.name()));
    } else if (inThisJvm) {
      // The logging back end takes longer to start than the quickest solves, and is the host's.
      LoggerFactory.getLogger(Main.class).debug("running {}", names);
      chosen.get(0).body().run(new Trial(chosen.get(0).name(), quick));
      System.exit(0);
    } else {
      System.out.println("| benchmark | figure | Headroom | beside | target |");
      System.out.println("|---|---|---|---|---|");
      boolean passed = true;
      for (Benchmark benchmark : chosen) {
        passed &= fork(benchmark, quick);
      }
      System.exit(passed ? 0 : 1);
    }
  }

  private static List<Benchmark> all() throws IOException, ReflectiveOperationException {
    List<Class<?>> suites =
        ClassPath.from(Main.class.getClassLoader())
            .getTopLevelClassesRecursive(Main.class.getPackageName())
            .stream()
            .<Class<?>>map(ClassPath.ClassInfo::load)
            .filter(type -> Suite.class.isAssignableFrom(type) && !type.isInterface())
            .sorted(Comparator.comparing(Class::getName))
            .toList();
    List<Benchmark> benchmarks = new ArrayList<>();
    for (Class<?> suite : suites) {
      benchmarks.addAll(suite.asSubclass(Suite.class).getConstructor().newInstance().benchmarks());
    }
    return benchmarks;
  }

  private static boolean fork(Benchmark benchmark, boolean quick)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx" + benchmark.heap());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(IN_THIS_JVM, benchmark.name()));
    if (quick) {
      command.add("--quick");
    }
    int exit = new ProcessBuilder(command).inheritIO().start().waitFor();
    if (exit != 0) {
      new Trial(benchmark.name(), quick).record("failed", "exit code " + exit, "", "");
    }
    return exit == 0;
  }
}
