/** How the project's formatter lays a file out. Where there is none, edits follow Prettier's defaults if they can. */
export interface Layout {
  isEnforced: boolean;
  /** Lines up to this long stay whole. */
  width: number;
  /** Longer lines are broken. It exceeds `width` when the settings live in a package that cannot be read. */
  maxWidth: number;
  tabWidth: number;
}

export function fits(layout: Layout, line: string): boolean {
  return columns(layout, line) <= layout.width;
}

export function overflows(layout: Layout, line: string): boolean {
  return columns(layout, line) > layout.maxWidth;
}

function columns({ tabWidth }: Layout, line: string): number {
  return [...line.replaceAll("\t", " ".repeat(tabWidth))].length;
}
