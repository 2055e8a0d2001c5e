import type { Files } from "../setup/folder.ts";

// Each linter gets its rules that remove unused or needless code, and none that only restyle or rename.
const sharedRules = {
  "no-debugger": "warn",
  "no-else-return": "warn",
  "no-extra-boolean-cast": "warn",
  "no-unneeded-ternary": "warn",
  "no-unused-labels": "warn",
  "no-useless-computed-key": "warn",
  "no-useless-rename": "warn",
  "no-useless-return": "warn",
};

const eslintConfig = `import parser from "@typescript-eslint/parser";
import unusedImports from "eslint-plugin-unused-imports";

export default [{
  files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
  languageOptions: { parser, parserOptions: { ecmaFeatures: { jsx: true } } },
  linterOptions: { reportUnusedDisableDirectives: "off" },
  plugins: { "unused-imports": unusedImports },
  rules: ${JSON.stringify({ ...sharedRules, "unused-imports/no-unused-imports": "warn" })},
}];
`;

const oxlintConfig = {
  categories: { correctness: "off" },
  rules: {
    ...sharedRules,
    "no-unused-vars": ["warn", { args: "none", caughtErrors: "none", ignoreRestSiblings: true }],
    "no-useless-constructor": "warn",
    "typescript/no-useless-empty-export": "warn",
    "unicorn/no-useless-fallback-in-spread": "warn",
    "unicorn/no-useless-promise-resolve-reject": "warn",
    "unicorn/no-useless-spread": "warn",
    "unicorn/no-useless-switch-case": "warn",
  },
};

export const peerConfigs: Files = { "eslint.config.mjs": eslintConfig, "oxlint.json": JSON.stringify(oxlintConfig) };

export const biomeRules = [
  "complexity/noExtraBooleanCast",
  "complexity/noUselessCatch",
  "complexity/noUselessConstructor",
  "complexity/noUselessContinue",
  "complexity/noUselessEmptyExport",
  "complexity/noUselessLoneBlockStatements",
  "complexity/noUselessRename",
  "complexity/noUselessSwitchCase",
  "complexity/noUselessTernary",
  "correctness/noUnusedImports",
  "correctness/noUnusedLabels",
  "correctness/noUnusedPrivateClassMembers",
  "style/noUselessElse",
  "suspicious/noDebugger",
];
