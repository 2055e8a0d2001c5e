const abbreviations: Record<string, string> = {
  app: "application",
  arg: "argument",
  arr: "array",
  attr: "attribute",
  auth: "authentication",
  avg: "average",
  buf: "buffer",
  calc: "calculate",
  cfg: "configure",
  cmd: "command",
  config: "configure",
  configuration: "configure",
  conn: "connection",
  counter: "count",
  ctx: "context",
  db: "database",
  dep: "dependency",
  dict: "dictionary",
  dir: "directory",
  doc: "document",
  env: "environment",
  err: "error",
  func: "function",
  idx: "index",
  info: "information",
  init: "initialize",
  initialise: "initialize",
  len: "length",
  max: "maximum",
  min: "minimum",
  msg: "message",
  num: "number",
  obj: "object",
  opt: "option",
  param: "parameter",
  prop: "property",
  req: "request",
  stat: "statistic",
  str: "string",
  util: "utility",
  val: "value",
  var: "variable",
  zero: "0",
};

/** The stems of the words in prose or code, in order. Identifiers are split, so `userIds` and "user ID" agree. */
export function stemsOf(text: string): string[] {
  const joined = text.replace(/'s\b|\(s\)/g, "").replace(/\b(set|clean|look|shut) (up|down)\b/gi, "$1$2");
  const words = joined.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+(\.\d+)?/gu) ?? [];
  return words.map((word) => stem(word.toLowerCase()));
}

export function vocabulary(words: string): ReadonlySet<string> {
  return new Set(stemsOf(words));
}

function stem(word: string): string {
  const singular = word.replace(/(?<=..)ies$/, "y").replace(/(?<=.[^siu])s$/, "");
  const full = Object.hasOwn(abbreviations, singular) ? (abbreviations[singular] ?? singular) : singular;
  return full
    .replace(/(?<=..)ied$/, "y")
    .replace(/(?<=.{3})(ing|ed|e)$/, "")
    .replace(/([a-z])\1$/, "$1");
}
