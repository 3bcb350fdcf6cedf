package dev.headroom.frontend.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one pass over a file, in constant memory, tells before it is parsed.
 *
 * @param charset its encoding
 * @param firstLongLine the first line over the limit on length, or 0
 */
record TextSurvey(Charset charset, long firstLongLine) {
  private static final int BUFFER = 1 << 16;
  private static final int SAMPLE = 256;
  private static final Pattern XML_ENCODING =
      Pattern.compile("^<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w.-]*)");

  static TextSurvey of(InputFile file, Inputs inputs) throws IOException {
    byte[] head;
    try (InputStream in = file.bytes()) {
      head = in.readNBytes(SAMPLE);
    }
    Charset charset = unicodeForm(head);
    Pass pass = new Pass(file, charset);
    if (pass.invalidLine > 0 && charset.equals(UTF_8)) {
      Optional<Charset> stated = inputs.encoding().or(() -> declaredByXml(head));
      if (stated.isEmpty() && pass.beyondAscii) {
        throw notIn(charset, file, pass);
      }
      charset = stated.orElse(Charset.forName("windows-1252"));
      if (stated.isEmpty()) {
        inputs.warn(
            file.path()
                + ", line "
                + pass.invalidLine
                + ": not UTF-8, so the file is read as Windows-1252. If names look wrong, give"
                + " --encoding.");
      }
      pass = new Pass(file, charset);
    }
    if (pass.invalidLine > 0) {
      throw notIn(charset, file, pass);
    }
    return new TextSurvey(charset, pass.firstLongLine);
  }

  private static InputException notIn(Charset charset, InputFile file, Pass pass) {
    return file.error(
        pass.invalidLine,
        "the text is not valid "
            + charset
            + ". Save the file as UTF-8, or name its encoding with --encoding.");
  }

  /** Tells the forms of Unicode apart by their byte-order mark, or by where their zeros fall. */
  private static Charset unicodeForm(byte[] head) {
    if (head.length < 4) {
      return UTF_8;
    }
    int first = ByteBuffer.wrap(head).getInt();
    if (first == 0xFFFE0000 || first == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    if (first >>> 16 == 0xFFFE || first >>> 16 == 0xFEFF) {
      return StandardCharsets.UTF_16;
    }
    if (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }

  private static Optional<Charset> declaredByXml(byte[] head) {
    Matcher declared = XML_ENCODING.matcher(new String(head, StandardCharsets.ISO_8859_1));
    return declared.find() && Charset.isSupported(declared.group(1))
        ? Optional.of(Charset.forName(declared.group(1)))
        : Optional.empty();
  }

  /** Decodes the file up to its first invalid byte, and refuses it at a limit. */
  private static final class Pass {
    private final InputFile file;
    private long line = 1;
    private long lineLength;
    private char previous;
    private long firstLongLine;
    private long invalidLine;
    private boolean beyondAscii;

    Pass(InputFile file, Charset charset) throws IOException {
      this.file = file;
      CharsetDecoder decoder = charset.newDecoder();
      ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
      char[] chars = new char[2 * BUFFER];
      byte[] chunk = new byte[BUFFER];
      long total = 0;
      try (InputStream in = file.bytes()) {
        for (boolean ended = false; !ended && invalidLine == 0; ) {
          int read = in.readNBytes(chunk, 0, bytes.remaining());
          ended = read == 0;
          total += read;
          file.checkDecompressed(total);
          CharBuffer decoded = CharBuffer.wrap(chars);
          CoderResult result = decoder.decode(bytes.put(chunk, 0, read).flip(), decoded, ended);
          bytes.compact();
          count(chars, decoded.position());
          if (result.isError()) {
            invalidLine = line;
          }
        }
      }
    }

    private void count(char[] chars, int length) {
      for (int i = 0; i < length; i++) {
        char next = chars[i];
        if (next == '\n' || next == '\r') {
          line += next == '\n' && previous == '\r' ? 0 : 1;
          lineLength = 0;
        } else if (next == 0 && !file.gzipped()) {
          throw file.error(line, "this is binary data, not text. Save it as CSV or .xlsx.");
        } else {
          lineLength++;
          beyondAscii |= next > Byte.MAX_VALUE;
        }
        previous = next;
      }
      if (lineLength > Limits.ROW_CHARACTERS && firstLongLine == 0) {
        firstLongLine = line;
      }
      if (line > Limits.LINES) {
        throw file.error(line, "the file is over the limit of 200 million lines. Split the data.");
      }
    }
  }
}
