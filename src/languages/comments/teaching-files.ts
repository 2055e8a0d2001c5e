const teachingFolder =
  /(^|\/)_*(examples?|samples?|demos?|docs?|tutorials?|exercises?|templates?|snippets?|cookbook)_*\//i;
const teachingName = /(^|[/._-])(examples?|demo|tutorial)([._-][^/]*)?\.\w+$/i;

/** In examples and templates, narration, printed values and code to be uncommented are the content. */
export function isWrittenToTeach(path: string): boolean {
  return teachingFolder.test(path) || teachingName.test(path);
}
