import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const framework = ["next", "next/*", "next-auth", "next-auth/*", "react", "react-dom"];
const storage = ["@/db/*", "drizzle-orm", "drizzle-orm/*", "pg"];
const layers = (...names) => names.flatMap((name) => [`@/${name}/*`, `../**/${name}/*`]);

function forbidImports(files, group, ignores = []) {
  const message = "Imports run one way: see docs/architecture.md.";
  return {
    files,
    ignores,
    rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
  };
}

export default defineConfig(
  globalIgnores(["**/.next", "dist", "test-results", "next-env.d.ts"]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["{app,db,domain,runtime,server}/**/*.{ts,tsx}", "proxy.ts"],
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
  { files: ["scripts/**", "domain/**/*.js"], rules: { "no-undef": "off" } },
  // Playwright sets a fixture up when a test names it, whether or not the test reads it.
  {
    files: ["{e2e,drills}/**"],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_$" }] },
  },
  { files: ["app/**"], extends: [reactHooks.configs.flat.recommended] },
  forbidImports(
    ["app/**", "proxy.ts"],
    [...layers("server"), "**/job-scope", "**/administration", ...storage, "next-auth"],
    ["app/_session/**"],
  ),
  forbidImports(["app/_session/**"], [...layers("server"), "**/job-scope", "**/administration", ...storage]),
  forbidImports(["server/**"], layers("app")),
  forbidImports(["domain/**"], [...layers("app", "server"), ...framework]),
  forbidImports(
    ["domain/text/**"],
    [...layers("app", "server", "runtime"), ...storage, ...framework, "node:*"],
  ),
  forbidImports(["db/**"], [...layers("app", "server", "domain"), ...framework]),
  forbidImports(["runtime/**"], [...layers("app", "server", "domain"), ...storage, ...framework]),
);
