/** `body` as the inside of an exported function. */
export function inFunction(body: string) {
  return `export async function run(a, b) {\n${body.replace(/^(?=.)/gm, "  ")}\n}\n`;
}

export function rewrites(before: string, after: string) {
  return { code: inFunction(before), output: inFunction(after) };
}

export function typed(code: string, files?: Record<string, string>) {
  return { code, path: "src/module.ts", files };
}

export function prettierAt(printWidth: number) {
  return { ".prettierrc": JSON.stringify({ printWidth }) };
}
