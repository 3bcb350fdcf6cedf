package dev.headroom.server.internal.catalog;

import dev.headroom.frontend.internal.EngineMain;
import dev.headroom.frontend.internal.schema.Guide;
import dev.headroom.frontend.internal.schema.Schema;
import dev.headroom.frontend.internal.xlsx.WorkbookWriter;
import dev.headroom.frontend.table.OutputTable;
import dev.headroom.server.internal.http.Api;
import dev.headroom.server.internal.http.Bodies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** The route that gives an engine's example: the workbook that {@code init} writes. */
final class Example {
  private Example() {}

  static void addTo(Api api, EngineMain engine) {
    String path = "/v1/" + engine.name() + "/example.xlsx";
    api.get(path, ctx -> ctx.contentType(Bodies.WORKBOOK).result(workbook(engine)));

    ObjectNode part = Bodies.MAPPER.createObjectNode();
    ObjectNode operation = part.putObject("paths").putObject(path).putObject("get");
    operation
        .put("operationId", engine.name() + "-example")
        .put("summary", "A scenario to start from, with each column explained.");
    operation.putArray("tags").add(engine.name());
    operation
        .putObject("responses")
        .putObject("200")
        .put("description", "A workbook.")
        .putObject("content")
        .putObject(Bodies.WORKBOOK);
    api.describe(part);
  }

  private static byte[] workbook(EngineMain engine) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Schema schema = engine.schema();
    List<OutputTable> sheets = new ArrayList<>();
    sheets.add(
        Guide.sheet(
            schema, "headroom " + engine.name() + " " + schema.mainVerb() + " example.xlsx"));
    sheets.addAll(schema.example());
    WorkbookWriter.write(sheets, (table, column) -> Guide.note(schema, table, column), bytes);
    return bytes.toByteArray();
  }
}
