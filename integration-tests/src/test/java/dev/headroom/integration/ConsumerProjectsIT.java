package dev.headroom.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A Maven project for each engine, with that one dependency and the first snippet of its page. */
@DisabledOnOs(OS.WINDOWS)
@Thorough
class ConsumerProjectsIT {
  private static final String VERSION = System.getProperty("headroom.version");
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>org.example</groupId>
        <artifactId>%s</artifactId>
        <version>1</version>
        <properties><maven.compiler.release>17</maven.compiler.release></properties>
        %s
      </project>
      """;
  private static final String DEPENDENCY =
      """
      <dependencies><dependency>
        <groupId>dev.headroom</groupId><artifactId>%s</artifactId><version>%s</version>
      </dependency></dependencies>
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void buildTheProjects() throws Exception {
    for (Engine engine : Engine.values()) {
      Path sources = Files.createDirectories(folder.resolve(engine.module + "/src/main/java"));
      Files.writeString(sources.resolve("Snippet.java"), Page.of(engine).programs().get(0));
      Files.writeString(
          folder.resolve(engine.module).resolve("pom.xml"),
          POM.formatted("uses-" + engine.module, DEPENDENCY.formatted(engine.module, VERSION)));
    }
    String modules =
        Arrays.stream(Engine.values())
            .map(engine -> "<module>" + engine.module + "</module>")
            .collect(Collectors.joining("", "<packaging>pom</packaging><modules>", "</modules>"));
    Files.writeString(folder.resolve("pom.xml"), POM.formatted("consumers", modules));
    Files.writeString(
        Files.createDirectory(folder.resolve(".mvn")).resolve("jvm.config"), Run.QUICK_START);
    Run.process(
            folder,
            Path.of(System.getProperty("maven.home"), "bin", "mvn"),
            "-B",
            "-q",
            "-Dmaven.repo.local=" + repositoryWithThisBuild(),
            "org.apache.maven.plugins:maven-compiler-plugin:3.14.0:compile",
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
            "-Dmdep.outputFile=libraries.txt")
        .exits(0);
  }

  /** Returns a view of the local repository in which this build stands for any installed one. */
  private static Path repositoryWithThisBuild() throws IOException {
    Path repository = Files.createDirectory(folder.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("maven.repository")))) {
      for (Path group : groups.filter(group -> !group.endsWith("dev")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    install(repository, Engine.ROOT.resolve("pom.xml"), "headroom", ".pom");
    Stream<String> engines = Arrays.stream(Engine.values()).map(engine -> engine.module);
    for (String module :
        Stream.concat(Stream.of("common", "frontend", "server"), engines).toList()) {
      Path project = Engine.ROOT.resolve(module);
      install(repository, project.resolve("pom.xml"), module, ".pom");
      install(
          repository, project.resolve("target/" + module + "-" + VERSION + ".jar"), module, ".jar");
    }
    return repository;
  }

  private static void install(Path repository, Path file, String artifact, String extension)
      throws IOException {
    Path home = repository.resolve("dev/headroom").resolve(artifact).resolve(VERSION);
    Files.copy(file, Files.createDirectories(home).resolve(artifact + "-" + VERSION + extension));
  }

  private static String name(Path jar) {
    return jar.getFileName().toString();
  }

  @ParameterizedTest
  @EnumSource
  void oneDependencyBringsTheEngineAndNoFrontEnd(Engine engine) throws Exception {
    Path project = folder.resolve(engine.module);
    String libraries = Files.readString(project.resolve("libraries.txt"));
    List<Path> jars = Arrays.stream(libraries.split(File.pathSeparator)).map(Path::of).toList();
    assertThat(
            jars.stream()
                .filter(jar -> jar.toString().contains("/dev/headroom/"))
                .map(ConsumerProjectsIT::name))
        .containsExactlyInAnyOrder(
            engine.module + "-" + VERSION + ".jar", "common-" + VERSION + ".jar");
    assertThat(jars.stream().map(ConsumerProjectsIT::name))
        .noneMatch(jar -> jar.matches("(logback|picocli|jackson|fastcsv|fastexcel|echarts).*"));

    String path = "target/classes" + File.pathSeparator + libraries;
    assertThat(
            Run.process(project, Run.java(), Run.QUICK_START, "-cp", path, "Snippet")
                .exits(0)
                .out())
        .contains("true");
  }
}
