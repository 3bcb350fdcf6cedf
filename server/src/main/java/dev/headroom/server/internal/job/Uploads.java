package dev.headroom.server.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import dev.headroom.frontend.input.InputFile;
import dev.headroom.server.internal.catalog.Argument;
import dev.headroom.server.internal.catalog.Verb;
import dev.headroom.server.internal.http.Problem;
import dev.headroom.server.internal.store.TableFiles;
import io.javalin.http.Context;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a form: its files into the job's folder, and its other fields as options. */
final class Uploads {
  private static final String JETTY_CONFIGURATION = "org.eclipse.jetty.multipartConfig";

  /** Larger parts wait on disk, in the job's folder. */
  private static final int BYTES_IN_MEMORY = 1 << 14;

  private static final Set<String> WORKBOOKS = Set.of("xlsx", "xlsm");
  private static final Set<String> DOCUMENTS = Set.of("json", "yaml", "yml");
  private static final Set<String> DELIMITED = Set.of("csv", "tsv", "tab", "txt");

  private Uploads() {}

  static void read(Context ctx, long maxBytes, JobFolder folder, Submission job)
      throws IOException {
    Collection<Part> parts = parts(ctx, maxBytes, folder);
    try {
      if (parts.size() > TableFiles.MOST_FILES) {
        throw new Problem(
            413,
            "The form has over " + TableFiles.MOST_FILES + " parts.",
            "Send only the files that are read.");
      }
      for (Part part : parts) {
        read(part, job);
      }
    } finally {
      for (Part part : parts) {
        part.delete();
      }
    }
  }

  private static Collection<Part> parts(Context ctx, long maxBytes, JobFolder folder) {
    ctx.req()
        .setAttribute(
            JETTY_CONFIGURATION,
            new MultipartConfigElement(
                folder.path().toString(), maxBytes, maxBytes, BYTES_IN_MEMORY));
    try {
      return ctx.req().getParts();
    } catch (IOException | ServletException | RuntimeException e) {
      String reason = String.valueOf(Throwables.getRootCause(e).getMessage());
      if (reason.contains("exceeded") || reason.contains("too many")) {
        throw new Problem(
            413,
            "The form is over the limits of "
                + maxBytes
                + " bytes and "
                + TableFiles.MOST_FILES
                + " parts.",
            "Gzip the files, or raise the server's --max-body.");
      } else if (reason.contains("No space")) {
        throw JobQueue.cannotStore(new IOException(e));
      }
      throw new Problem(
          400, "The form cannot be read (" + reason + ").", "Send it again, as curl -F does.");
    }
  }

  private static void read(Part part, Submission job) throws IOException {
    String field = String.valueOf(part.getName());
    String name = part.getSubmittedFileName();
    try (InputStream in = part.getInputStream()) {
      if (name == null || field.equals("options")) {
        if (part.getSize() > Submission.MOST_OPTION_CHARACTERS) {
          throw Submission.optionsTooLong();
        }
        String text = new String(in.readAllBytes(), UTF_8);
        if (field.equals("options")) {
          JsonBody.readOptions(text, job);
        } else {
          job.add(job.argument(field), text);
        }
      } else if (!name.isEmpty() || part.getSize() > 0) {
        Files.copy(in, place(field, name, job));
      }
    }
  }

  /**
   * A field may be named after an option that takes files, or after the table that its file holds.
   */
  private static Path place(String field, String name, Submission job) throws IOException {
    Optional<Argument> option = job.verb().argument(field).filter(Argument::takesFiles);
    if (option.isPresent()) {
      return job.upload(option.get(), name);
    }
    String ending = name.replaceFirst("(?is)^.*?((\\.\\w+)?(\\.gz)?)$", "$1");
    return job.upload(
        job.argument(Argument.SCENARIO),
        job.verb()
            .table(field)
            .map(table -> table + (ending.isEmpty() ? ".csv" : ending))
            .orElse(name));
  }

  /**
   * Returns the uploads that an argument stands for, or nothing if it is their whole folder. A
   * workbook, a document or a log is a scenario by itself; files named after tables are one
   * together.
   */
  static Optional<List<String>> meant(Verb verb, Argument argument, List<String> files) {
    if (argument.shape() == Argument.Shape.LIST) {
      return Optional.of(files);
    } else if (argument.label().equals("FILE") && files.size() > 1) {
      throw new Problem(
          400,
          verb.name()
              + " reads one file as "
              + argument.name()
              + ", but "
              + files.size()
              + " were sent.",
          "Send each further one under its option's name, or name the main one in the field "
              + argument.name()
              + ".");
    }
    // Other files, such as calendars, are read only if a cell names them.
    List<String> candidates =
        files.size() == 1 ? files : files.stream().filter(Uploads::isTable).toList();
    if (candidates.size() != 1) {
      return Optional.empty();
    }
    String file = candidates.get(0);
    boolean oneOfAFolder =
        switch (argument.label()) {
          case "DIR" -> !is(file, WORKBOOKS);
          case "SCENARIO" ->
              (is(file, DELIMITED) || is(file, DOCUMENTS))
                  && verb.table(InputFile.stem(Path.of(file))).isPresent();
          default -> false;
        };
    return oneOfAFolder ? Optional.empty() : Optional.of(candidates);
  }

  static boolean isWorkbook(String file) {
    return is(file, WORKBOOKS);
  }

  static boolean isTable(String file) {
    return is(file, WORKBOOKS) || is(file, DOCUMENTS) || is(file, DELIMITED);
  }

  private static boolean is(String file, Set<String> endings) {
    return endings.contains(InputFile.extension(Path.of(file)));
  }
}
