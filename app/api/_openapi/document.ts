import { USER_HEADER } from "@/browser/api/user-header";
import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { CALLS, type Call, type Reply } from "./calls";
import { REPLIES } from "./replies";

const COMPONENTS = "#/components/schemas/";

export function openApiDocument(): object {
  const paths: Record<string, object> = {};
  for (const [line, call] of Object.entries(CALLS)) {
    const [method = "", path = ""] = line.split(" ");
    paths[path] = { ...paths[path], [method.toLowerCase()]: operationOf(path, call) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Commonplace", version: "1", license: { name: "MIT", identifier: "MIT" } },
    servers: [{ url: "/api/v1" }],
    security: [{ token: [] }, { cookie: [] }],
    paths,
    components: {
      schemas: replySchemas(),
      parameters: {
        User: {
          name: USER_HEADER,
          in: "header",
          description: "With it, the call answers 401 unless this is the id of whoever is logged in.",
          schema: { type: "string" },
        },
      },
      responses: { Failure: { description: "A refusal or a fault", content: contentOf("Failure") } },
      securitySchemes: {
        token: { type: "http", scheme: "bearer" },
        cookie: {
          type: "apiKey",
          in: "cookie",
          name: "commonplace_log_in",
          description:
            "Under https its name begins with `__Host-`. A write also needs the site's own Origin header.",
        },
      },
    },
  };
}

function operationOf(path: string, { summary, query = [], body, form, fields, replies, open }: Call): object {
  const inPath = [...path.matchAll(/{(\w+)}/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string" },
  }));
  const inQuery = query
    .flatMap((input) => Object.entries(inputSchema(input).properties ?? {}))
    .map(([name, schema]) => ({ name, in: "query", schema }));
  const responses = Object.entries(replies).map(([status, reply]): [string, object] => [
    status,
    { description: STATUS_CODES[status], content: contentOf(reply) },
  ]);
  return {
    operationId: summary
      .toLowerCase()
      .replace(/ (?:an? |the )?(\w)/g, (_word, first: string) => first.toUpperCase()),
    summary,
    security: open ? [] : undefined,
    parameters: [...inPath, ...inQuery, ...(open ? [] : [{ $ref: "#/components/parameters/User" }])],
    requestBody: (body ?? fields) && {
      required: true,
      content: !body
        ? { "application/x-www-form-urlencoded": fields && { schema: inputSchema(fields) } }
        : body === "file"
          ? contentOf("application/octet-stream")
          : {
              "application/json": { schema: inputSchema(body) },
              "multipart/form-data": form && { schema: inputSchema(form) },
            },
    },
    responses: { ...Object.fromEntries(responses), default: { $ref: "#/components/responses/Failure" } },
  };
}

function contentOf(reply: Reply): object | undefined {
  if (!reply) return undefined;
  return reply in REPLIES
    ? { "application/json": { schema: { $ref: COMPONENTS + reply } } }
    : { [reply]: {} };
}

function inputSchema(input: z.ZodType): z.core.JSONSchema.BaseSchema {
  return { ...z.toJSONSchema(input, { io: "input" }), $schema: undefined };
}

function replySchemas(): object {
  const named = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(REPLIES)) named.add(schema, { id });
  // As inputs they allow further fields, which a later release may add.
  const { schemas } = z.toJSONSchema(named, { io: "input", uri: (id) => COMPONENTS + id });
  return Object.fromEntries(
    Object.entries(schemas).map(([id, schema]) => [id, { ...schema, $schema: undefined, $id: undefined }]),
  );
}
