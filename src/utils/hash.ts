import { hash } from "node:crypto";

export function shortHash(...parts: string[]): string {
  return hash("sha256", parts.join("\0")).slice(0, 12);
}
