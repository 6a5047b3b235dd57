import { builtinModules } from "node:module";
import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const next = ["next", "next/*", "next-auth", "next-auth/*"];
const react = ["react", "react/*", "react-dom", "react-dom/*"];
const storage = ["drizzle-orm", "drizzle-orm/*", "pg"];
const node = ["node:*", ...builtinModules.map((name) => `/${name}`)];
const privileged = ["**/job-scope", "**/administration"];

/** What each folder may import of the others. */
const MAY_IMPORT = {
  core: [],
  browser: ["core"],
  ui: ["browser", "core"],
  device: ["ui", "browser", "core"],
  runtime: [],
  db: ["core", "runtime"],
  domain: ["core", "db", "runtime"],
  app: ["ui", "browser", "domain", "core", "runtime"],
  server: ["domain", "core", "db", "runtime"],
};

/** The readers of users' files. In a browser, `device/importer` stands in for what they use of Node's. */
const NODE_IN_CORE = [
  "core/formats/{files,importing,parsing,readers,recognising}/**",
  "core/formats/source.ts",
];

/** Moves between pages go through `ui/navigation`, which one file puts Next's router behind. */
const NEXT_ROUTER = [
  { name: "next/link" },
  { name: "next/navigation", allowImportNames: ["redirect", "unstable_rethrow"] },
].map((path) => ({ ...path, message: "Use ui/navigation." }));

function importsOf(folder, packages, { files = [`${folder}/**`], paths = [] } = {}) {
  const others = Object.keys(MAY_IMPORT).filter((name) => ![folder, ...MAY_IMPORT[folder]].includes(name));
  const message = "Imports run one way: see docs/architecture.md.";
  const patterns = [{ regex: `^(@/|(\\.\\./)+)(${others.join("|")})(/|$)`, message }];
  if (packages.length > 0) patterns.push({ group: packages, message });
  return { files, rules: { "no-restricted-imports": ["error", { patterns, paths }] } };
}

export default defineConfig(
  globalIgnores(["**/.next", "dist", "test-results", "next-env.d.ts"]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["{app,browser,core,db,device,domain,runtime,server,ui}/**/*.{ts,tsx}"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "no-console": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/switch-exhaustiveness-check": "error",
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "TSAsExpression[typeAnnotation.typeName.name='Scope']",
          message: "Only a valid log-in makes a Scope.",
        },
      ],
    },
  },
  { files: ["domain/accounts/{log-ins,job-scope}.ts"], rules: { "no-restricted-syntax": "off" } },
  // tsc knows Node's globals, and checks these files.
  { files: ["scripts/**", "server/bin.js"], rules: { "no-undef": "off" } },
  // Playwright sets a fixture up when a test names it, whether or not the test reads it.
  {
    files: ["{e2e,drills}/**"],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_$" }] },
  },
  { files: ["{app,device,ui}/**"], extends: [reactHooks.configs.flat.recommended] },
  importsOf("core", [...next, ...react, ...storage, ...node]),
  importsOf("core", [...next, ...react, ...storage], { files: NODE_IN_CORE }),
  importsOf("browser", [...next, ...react, ...storage, ...node]),
  importsOf("ui", [...next, ...storage, ...node]),
  importsOf("device", [...next, ...storage, ...node]),
  importsOf("device", [...next, ...storage, "node:*"], { files: ["device/importer/**"] }),
  importsOf("runtime", [...next, ...react, ...storage]),
  importsOf("db", [...next, ...react]),
  importsOf("domain", [...next, ...react]),
  importsOf("server", []),
  // The one place where the command meets the app.
  { files: ["server/next-app.ts"], rules: { "no-restricted-imports": "off" } },
  importsOf("app", [...privileged, ...storage, "next-auth"], {
    files: ["app/**"],
    paths: NEXT_ROUTER,
  }),
  importsOf("app", [...privileged, ...storage], { files: ["app/_session/**"], paths: NEXT_ROUTER }),
  importsOf("app", [...privileged, ...storage, "next-auth"], { files: ["app/_navigation/**"] }),
  {
    files: ["{core,browser,device,ui}/**"],
    ignores: [...NODE_IN_CORE, "device/importer/**"],
    rules: { "no-restricted-globals": ["error", "Buffer", "process", "global", "setImmediate"] },
  },
);
