/** `starts`, and all that `next` leads to from them. */
export function reachable(starts: Iterable<string>, next: (path: string) => Iterable<string>): Set<string> {
  const reached = new Set(starts);
  for (const path of reached) {
    for (const other of next(path)) reached.add(other);
  }
  return reached;
}
