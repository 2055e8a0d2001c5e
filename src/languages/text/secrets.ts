import { shortHash } from "../../utils/hash.ts";
import type { Span } from "../source/span.ts";

export interface Secret extends Span {
  /** A noun phrase, such as "GitHub token". */
  kind: string;
}

interface Shape {
  kind: string;
  /** The first group, if there is one, is the secret itself. */
  pattern: RegExp;
  /** Tells a credential from a sample or a name. What fails is not reported, but is still masked. */
  isReal(value: string): boolean;
}

const privateKey = "private key";
const keyLine = /[A-Za-z0-9+/=]{16,}/g;
const sampleWords = /example|sample|dummy|fake|mock|placeholder|change.?me|your|redacted|xxxx|abcdef|12345|0000/i;
export const placeholderPrefix = "SLOPFIX_SECRET_";

export const secretPlaceholder = /SLOPFIX_SECRET_[0-9a-f]{12}/g;

const shapes: Shape[] = [
  {
    kind: privateKey,
    // The gaps allow for quotes, escapes, headers and line numbers between the lines of the key.
    pattern:
      /-----BEGIN [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,6}-----(?:(?:(?!-----)[\s\S]){0,100}?[A-Za-z0-9+/=]{40,})+(?:(?:(?!-----)[\s\S]){0,100}-----END [A-Z ]{1,40}-----)?/dg,
    isReal: (value) => value.length > 110,
  },
  token("Anthropic API key", /\bsk-ant-[\w-]{24,}/dg),
  token("OpenRouter API key", /\bsk-or-v1-[0-9a-f]{40,}/dg),
  token("OpenAI API key", /(?<![\w-])sk-(?:(?:proj|svcacct|admin)-[\w-]{24,}|[A-Za-z0-9]{32,})/dg),
  token("GitHub token", /\b(?:gh[pousr]_[A-Za-z0-9]{30,}|github_pat_\w{40,})/dg),
  token("GitLab token", /\bglpat-[\w-]{20,}/dg),
  token("AWS access key", /\b(?:AKIA|ASIA)[A-Z0-9]{16}\b/dg),
  token("Google API key", /\b(?:AIza[\w-]{35}|GOCSPX-[\w-]{28})(?![\w-])/dg),
  token("Slack token", /\bx(?:ox[abeprs]|app)-[A-Za-z0-9-]{20,}/dg),
  token("Slack webhook", /hooks\.slack\.com\/services\/(T\w+\/B\w+\/\w{20,})/dg),
  token("Stripe key", /\b(?:[sr]k_live|whsec)_[A-Za-z0-9]{20,}/dg),
  unreported("Stripe test key", /\b[sr]k_test_[A-Za-z0-9]{20,}/dg),
  token("npm token", /\bnpm_[A-Za-z0-9]{36}\b/dg),
  token("PyPI token", /\bpypi-AgE[\w-]{50,}/dg),
  token("Hugging Face token", /\bhf_[A-Za-z0-9]{34}\b/dg),
  token("Groq API key", /\bgsk_[A-Za-z0-9]{48,}/dg),
  token("SendGrid key", /\bSG\.[\w-]{22}\.[\w-]{43}/dg),
  // Most that are committed are a client's public key, or have expired.
  unreported("JSON web token", /(?<![\w-])eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{20,}/dg),
  {
    kind: "password in a URL",
    pattern: /:\/\/[^\s:/@"'`]{0,100}:([^\s/@"'`${}<>\\]{3,200})@/dg,
    isReal: (value) => looksRandom(value, 10) && !/pass|secret|%s/i.test(value),
  },
  unreported("bearer token", /\b(?:Bearer|Basic) ((?=[\w.~+/-]{0,40}\d)[\w.~+/-]{24,}=*)/dg),
  {
    kind: "hard-coded credential",
    // People choose passwords, so these need not look random.
    pattern: /passw(?:or)?d["']?(?:: ?(?:str|string))? ?[:=] ?["']([^\s"'`{}<>\\$%/]{8,19})["']/dgi,
    isReal: (value) =>
      [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(value)) && !sampleWords.test(value) && !/test/i.test(value),
  },
  {
    kind: "hard-coded credential",
    pattern: /^(?:export )?\w{0,60}(?:SECRET|PASSWORD|TOKEN|(?:API|SECRET)_KEY)=([\w+/-]{20,500}=*)$/dgm,
    isReal: (value) => looksRandom(value, 20) && !/test|^0x|^phc_|^pk_/i.test(value),
  },
  {
    kind: "hard-coded credential",
    pattern:
      /(?:secret|passw(?:or)?d|token|(?:api|access|secret|private|auth|signing|encryption)[_-]?key)["'\]]{0,2}(?:: ?(?:str|string))?[ \t]{0,20}(?::=|=>|[:=])[ \t]{0,20}["'`]((?=[^\s"'`]{0,200}[\d!@#%^&*])[^\s"'`{}<>\\]{6,500})["'`]/dgi,
    isReal: (value) => looksRandom(value, 20) && !/test|^0x|^phc_|^pk[_.]|:\/\//i.test(value),
  },
  unreported("password", /(?:passw(?:or)?d|secret)["']? ?[:=] ?["']([\w.-]{8,200})["']/dgi),
  unreported(
    "variable's value",
    /(?:SECRET|PASSWORD|TOKEN|_KEY)(?:=|: )((?=[\w+/.-]{0,40}\d)[\w+/-]{12,}=*)(?![\w.([])/dg,
  ),
];

/** Credentials that are very likely real, in order and without overlaps. */
export function findSecrets(text: string): Secret[] {
  return candidatesIn(text)
    .filter(({ start, end, shape }) => shape.isReal(text.slice(start, end)))
    .map(({ start, end, shape }) => ({ start, end, kind: shape.kind }));
}

/**
 * Replaces whatever may be a credential with a placeholder that depends on its value alone. Lines keep their
 * numbers. `originals` is given the value behind each placeholder.
 */
export function maskSecrets(text: string, originals?: Map<string, string>): string {
  const hide = (value: string): string => {
    const placeholder = placeholderFor(value);
    originals?.set(placeholder, value);
    return placeholder;
  };

  let masked = "";
  let position = 0;
  for (const { start, end, shape } of candidatesIn(text)) {
    const value = text.slice(start, end);
    masked += text.slice(position, start) + (shape.kind === privateKey ? value.replace(keyLine, hide) : hide(value));
    position = end;
  }
  return masked + text.slice(position);
}

export function placeholderFor(value: string): string {
  return placeholderPrefix + shortHash("secret", value);
}

function candidatesIn(text: string): (Span & { shape: Shape })[] {
  const matches = shapes.flatMap((shape) =>
    Array.from(text.matchAll(shape.pattern), ({ indices }) => {
      const [start, end] = indices?.[1] ?? indices?.[0] ?? [0, 0];
      return { start, end, shape };
    }),
  );

  let covered = 0;
  return matches
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      if (start < covered || text.slice(start, end).includes(placeholderPrefix)) return false;
      covered = end;
      return true;
    });
}

function token(kind: string, pattern: RegExp): Shape {
  return { kind, pattern, isReal: (value) => new Set(value).size >= 10 && !sampleWords.test(value) };
}

function unreported(kind: string, pattern: RegExp): Shape {
  return { kind, pattern, isReal: () => false };
}

/** Words and numbers keep to one class of character for long runs; generated secrets keep switching. */
function looksRandom(value: string, shortest: number): boolean {
  if (value.length < shortest || sampleWords.test(value)) return false;

  const runs = value.match(/[A-Z]?[a-z]+|[A-Z]+|\d+/g) ?? [];
  return runs.length >= value.length / 3.2 && new Set(value).size >= 9;
}
