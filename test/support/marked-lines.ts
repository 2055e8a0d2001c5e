/** A fix case from code in which each line that must go ends in `«`. */
export function marked(code: string, rest: { path?: string; files?: Record<string, string> } = {}) {
  return { ...rest, code: code.replace(/«$/gm, ""), output: code.replace(/^.*«\n/gm, "") };
}
