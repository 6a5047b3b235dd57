import dotenv from "dotenv";
import envPaths from "env-paths";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { packageRoot } from "./package-root";
import { StartupError } from "./startup-error";

const schema = z.object({
  PORT: wholeNumber(1, 65535).default(4000),
  HOST: z.string().default("127.0.0.1"),
  APP_URL: urlOf(["http", "https"])
    .refine(isOrigin, "must be an origin with no path, such as https://diary.example.com")
    .transform((url) => new URL(url).origin)
    .optional(),
  DATA_DIR: z
    .string()
    .transform((folder) => path.resolve(folder))
    .refine(isOutsidePackage, "must be outside the Commonplace folder, where an update could delete it")
    .default(envPaths("commonplace", { suffix: "" }).data),
  // Not parsed as a URL here: pg also takes forms with no host, for a Unix socket.
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must be a URL that starts with postgres:// or postgresql://")
    .optional(),
  POSTGRES_BIN: z
    .string()
    .transform((folder) => path.resolve(folder))
    .optional(),
  AUTH_SECRET: z.string().min(16, "must be at least 16 characters").optional(),
  SMTP_URL: urlOf(["smtp", "smtps"]).optional(),
  MAIL_FROM: z
    .string()
    .regex(/^[^\r\n]*[^\s@]@[^\s@][^\r\n]*$/, "must be an address, such as Diary <diary@example.com>")
    .optional(),
  MAILBOX_KEY: z.string().optional(),
  REGISTRATION: z.enum(["open", "closed"], "must be open or closed").default("open"),
  MAP_TILES_URL: urlOf(["http", "https"])
    .refine((url) => ["{z}", "{x}", "{y}"].every((part) => url.includes(part)), "must hold {z}, {x} and {y}")
    .refine((url) => /^[\w.:[\]-]+$/.test(new URL(url).host), "must name one host, with no {s}")
    .refine((url) => !/{(?![zxyr]})/.test(url), "may hold no other part in braces but {r}")
    .optional(),
  TRUST_PROXY: wholeNumber(0, 10).default(0),
});

export type Environment = z.infer<typeof schema> & { APP_URL: string };

export function readEnvironment(): Environment {
  const fromFile = existsSync(".env") ? dotenv.parse(readFileSync(".env")) : {};
  return parseEnvironment({ ...fromFile, ...process.env });
}

export function parseEnvironment(variables: Record<string, string | undefined>): Environment {
  const parsed = schema.safeParse(Object.fromEntries(Object.entries(variables).filter(([, value]) => value)));
  if (!parsed.success) {
    // Values are not repeated, since several hold a password.
    throw new StartupError(
      parsed.error.issues.map((issue) => `${issue.path.join()} ${issue.message}.`).join("\n"),
    );
  }
  return {
    ...parsed.data,
    APP_URL: parsed.data.APP_URL ?? new URL(`http://localhost:${parsed.data.PORT}`).origin,
  };
}

function wholeNumber(least: number, most: number): z.ZodType<number> {
  const message = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number(message).refine((n) => Number.isInteger(n) && n >= least && n <= most, message);
}

function urlOf(schemes: string[]): z.ZodString {
  const starts = schemes.map((scheme) => `${scheme}://`);
  return z.string().refine((url) => URL.canParse(url) && starts.some((start) => url.startsWith(start)), {
    error: `must be a URL that starts with ${starts.join(" or ")}`,
    abort: true,
  });
}

function isOrigin(url: string): boolean {
  const { href, origin } = new URL(url);
  return href === `${origin}/`;
}

function isOutsidePackage(folder: string): boolean {
  return !`${folder}${path.sep}`.startsWith(`${packageRoot}${path.sep}`);
}
