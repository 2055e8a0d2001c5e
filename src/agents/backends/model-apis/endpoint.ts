import type { Settings } from "../../../config/schema.ts";
import { SlopfixError } from "../../../utils/errors.ts";

export interface Endpoint {
  /** The format to try first. */
  format: "messages" | "responses" | "chat";
  /** Undefined for a compatible server, which gets none of a vendor's credentials. */
  vendor: VendorName | undefined;
  url: string;
  model: string;
  key: string | undefined;
  /** The variable that the key comes from, or would. */
  keyVariable: string;
}

type VendorName = "anthropic" | "openai";

export const vendors = {
  anthropic: {
    keyVariable: "ANTHROPIC_API_KEY",
    urlVariable: "ANTHROPIC_BASE_URL",
    url: "https://api.anthropic.com",
    model: "claude-sonnet-5-5",
  },
  openai: {
    keyVariable: "OPENAI_API_KEY",
    urlVariable: "OPENAI_BASE_URL",
    url: "https://api.openai.com/v1",
    model: "gpt-6.1-sol",
  },
};

const vendorNames: VendorName[] = ["anthropic", "openai"];
const serverKeyVariable = "SLOPFIX_API_KEY";

export function chooseEndpoint(settings: Settings["agent"], env: NodeJS.ProcessEnv): Endpoint | undefined {
  const vendor = vendorNames.find((name) => name === settings.provider) ?? guessVendor(settings, env);
  if (vendor !== undefined) return vendorEndpoint(vendor, settings, env);
  if (settings.baseUrl === undefined) return undefined;

  if (settings.model === undefined) {
    throw new SlopfixError("--base-url needs --model, or --agent anthropic or openai for that vendor's default model.");
  }
  return {
    format: "chat",
    vendor,
    url: apiRoot("openai", parseUrl(settings.baseUrl, "--base-url")),
    model: settings.model,
    key: readKey(env, serverKeyVariable),
    keyVariable: serverKeyVariable,
  };
}

function guessVendor({ baseUrl, model = "" }: Settings["agent"], env: NodeJS.ProcessEnv): VendorName | undefined {
  if (baseUrl !== undefined) {
    const { origin } = parseUrl(baseUrl, "--base-url");
    return vendorNames.find((name) => new URL(vendors[name].url).origin === origin);
  }

  const withKey = vendorNames.filter((name) => env[vendors[name].keyVariable]?.trim());
  return /^(gpt-|o\d)/.test(model) && withKey.includes("openai") ? "openai" : withKey[0];
}

function vendorEndpoint(vendor: VendorName, settings: Settings["agent"], env: NodeJS.ProcessEnv): Endpoint {
  const defaults = vendors[vendor];
  const url = settings.baseUrl
    ? parseUrl(settings.baseUrl, "--base-url")
    : parseUrl(env[defaults.urlVariable] || defaults.url, defaults.urlVariable);
  const isVendors = url.origin === new URL(defaults.url).origin;
  const isOtherServer = settings.baseUrl !== undefined && !isVendors;

  const keyVariable = isOtherServer && env[serverKeyVariable] ? serverKeyVariable : defaults.keyVariable;
  const key = readKey(env, keyVariable);
  if (key === undefined && isVendors) {
    throw new SlopfixError(`The ${vendor} agent needs ${keyVariable}. Set it, or use --agent none.`);
  }

  const openaiFormat = isOtherServer ? "chat" : "responses";
  return {
    format: vendor === "anthropic" ? "messages" : openaiFormat,
    vendor,
    url: apiRoot(vendor, url),
    model: settings.model ?? defaults.model,
    key,
    keyVariable,
  };
}

function readKey(env: NodeJS.ProcessEnv, variable: string): string | undefined {
  const key = env[variable]?.trim() || undefined;
  if (key !== undefined && /[^\x20-\x7e]/.test(key)) {
    throw new SlopfixError(`${variable} holds characters that no key has. Copy the key again.`);
  }
  return key;
}

export function parseUrl(text: string, source: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url === undefined || !/^https?:$/.test(url.protocol)) {
    throw new SlopfixError(`${source} must be an http or https address, such as http://localhost:11434/v1.`);
  }
  if (url.username || url.password || url.search) {
    throw new SlopfixError(`${source} cannot hold a login or a query. Put the key in ${serverKeyVariable}.`);
  }
  return url;
}

/** Anthropic's SDK adds /v1 to the address and OpenAI's does not. Either spelling is accepted for both. */
export function apiRoot(sdk: VendorName, url: URL): string {
  const path = url.pathname.replace(/\/+$/, "");
  return url.origin + (sdk === "anthropic" ? path.replace(/\/v1$/, "") : path || "/v1");
}
