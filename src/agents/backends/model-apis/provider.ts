import { z } from "zod";
import type { Usage } from "../../budget/prices.ts";
import type { ToolCall, ToolResult, ToolSpec } from "../tools/tool.ts";

interface Prompt {
  instructions: string;
  task: string;
  tools: ToolSpec[];
}

export interface Reply {
  stop: "done" | "cut-off" | "refused";
  text: string;
  calls: ToolCall[];
  /** Undefined when the server does not count. */
  usage: Usage | undefined;
}

/** One task's history, in a provider's own format. */
export interface Conversation {
  /** Makes one request. The reply joins the history; a request that throws leaves the history as it was. */
  send(maxOutputTokens: number, signal: AbortSignal): Promise<Reply>;
  addResults(results: ToolResult[]): void;
  addText(text: string): void;
}

export type Provider = (prompt: Prompt) => Conversation;

export const tokenCount = z
  .number()
  .nonnegative()
  .nullish()
  .transform((count) => count ?? 0);

/** Retries are made one level up, where each is paid for. A redirect would carry the key to another server. */
export const clientOptions = { maxRetries: 0, logLevel: "off", fetchOptions: { redirect: "manual" } } as const;
