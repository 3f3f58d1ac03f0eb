import js from "@eslint/js";
import tseslint from "typescript-eslint";

/** The folders of src/. Each may import only those before it. */
const LAYERS = ["math", "problem", "field", "rules", "design", "search", "verify", "jobs", "node"];
const NOT_NODE = { regex: "^node:", message: "All but src/node runs in a browser too." };

const importing = (...patterns) => ({ "@typescript-eslint/no-restricted-imports": ["error", { patterns }] });

export default tseslint.config(
  { ignores: ["dist", "out", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["{src,workers,viz,benchmarks}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  ...LAYERS.slice(0, -1).map((layer, i) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: importing(NOT_NODE, {
      regex: `^(\\.\\./)+(src/)?(${[...LAYERS.slice(i + 1), "viz", "workers"].join("|")})/`,
      message: `Imports point one way: ${LAYERS.join(" → ")}.`,
    }),
  })),
  {
    files: ["src/{field,rules,design,search,verify,jobs,node}/**/*.ts"],
    ignores: ["src/rules/codes/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "Literal[value=/^(aci|ec2|aashto)/]",
          message: "Ask the code for the rule: only its own folder knows its name.",
        },
      ],
    },
  },
  {
    files: ["viz/**/*.ts"],
    rules: importing(NOT_NODE, { regex: "/src/node/", allowTypeImports: true, message: NOT_NODE.message }),
  },
  {
    files: ["**/*.{js,mjs}"],
    languageOptions: { globals: { console: "readonly", process: "readonly", Buffer: "readonly", URL: "readonly" } },
  },
);
