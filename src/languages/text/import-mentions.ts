// These read imports with patterns and not with a parser, so that they also work on components, configs and generated
// code. They may name a little too much, such as an import in a comment.

const scriptImport = /(?:\b(?:from|import|require|extends?)\b["']?\s*[(:=]?\s*|<reference\s+path=)["']([^"'\s]+)["']/g;
const extendsList = /\bextends["']?\s*:\s*(?:\[([^\]]*)\]|((?:\s*(?:- )?\.\.?\/\S+)+))/g;
const pythonImport = /^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|.*)/gm;

/** What a script, a component or a config imports or extends, as it is written there. */
export function mentionedSpecifiers(text: string): string[] {
  const single = [...text.matchAll(scriptImport)].map(([, specifier = ""]) => specifier);
  const listed = [...text.matchAll(extendsList)].flatMap(
    ([, inBrackets, inYaml = ""]) => (inBrackets ?? inYaml).match(/[^\s"',-][^\s"',]*/g) ?? [],
  );
  return [...new Set([...single, ...listed])];
}

/** The dotted names that Python code imports. `from a import b` gives `a.b`, since `b` may be a module. */
export function mentionedModules(text: string): string[] {
  return [...text.matchAll(pythonImport)].flatMap(([, from, list = ""]) => {
    const items = list.replace(/#.*/g, "").split(",");
    const names = items.flatMap((item) => /[\w.]+/.exec(item)?.[0] ?? []);
    if (from === undefined) return names;

    return [from, ...names.map((name) => (from.endsWith(".") ? from + name : `${from}.${name}`))];
  });
}
