import { anyOf } from "../../../../utils/any-of.ts";
import { nameSet } from "../../../../utils/name-set.ts";
import type { Packages } from "../resolve/packages.ts";
import type { EffectLevel } from "./top-level-effect.ts";

/** Well-known packages that change nothing outside themselves when they load. `@scope/` stands for a whole scope. */
const inertPackages = nameSet(`
  @anthropic-ai/sdk @aws-sdk/ @emotion/ @heroicons/ @modelcontextprotocol/sdk @mui/ @octokit/ @radix-ui/
  @reduxjs/toolkit @sinclair/typebox @tanstack/ @types/ ajv async axios bcrypt bcryptjs body-parser chalk cheerio
  chokidar class-variance-authority classnames clsx commander compression cookie cookie-parser cors cross-spawn
  date-fns dayjs debug deepmerge dotenv eventemitter3 execa express express-rate-limit fast-deep-equal fast-glob
  fastify framer-motion glob globby graphql helmet hono immer immutable ioredis joi jose js-yaml jsonwebtoken kleur
  koa lodash lodash-es lru-cache lucide-react luxon marked mime mime-types minimatch minimist mkdirp moment mongodb
  morgan ms multer mysql2 nanoid next node-fetch nodemailer openai p-limit p-queue pg picocolors picomatch pino preact
  prop-types qs ramda react react-dom react-hook-form react-icons react-redux react-router react-router-dom redis
  redux rimraf rxjs semver solid-js styled-components superagent swr tailwind-merge tslib typescript underscore uuid
  valibot validator vue winston ws yaml yargs yup zod zustand
`);

const actingModule = anyOf({
  namedForActing: /polyfill|(^|[/-])(shims?|register|auto|global|patch|setup|instrument)($|[/.-])/,
  knownToAct:
    /^(dotenv\/config|reflect-metadata|core-js|regenerator-runtime|zone\.js|colors|should|express-async-errors|isomorphic-fetch|whatwg-fetch|server-only|client-only|newrelic|dd-trace)($|\/)/,
  locale: /^(moment|dayjs)\/locale\//,
  rxjsPatch: /^rxjs\/(add\/|Rx$)/,
  nativeBinding: /-crt$/,
  preactHook: /^preact\/(debug|devtools|compat)/,
});

// Loading `domain` patches every event emitter, and `node:test` may start the test runner.
const actingBuiltin = /^(node:)?domain$|^node:test$/;

export function builtinEffect(specifier: string): EffectLevel {
  return actingBuiltin.test(specifier) ? "possible" : "none";
}

export function packageEffect(packages: Packages, from: string, specifier: string, name: string): EffectLevel {
  if (actingModule.test(specifier) || isStylesheet(specifier)) return "evident";
  if (inertPackages.has(name) || inertPackages.has(name.replace(/\/.*/, "/")) || name.startsWith("lodash."))
    return "none";

  const sideEffects = packages.readInstalled(from, `${name}/package.json`)?.json.sideEffects;
  return sideEffects === false || (Array.isArray(sideEffects) && sideEffects.length === 0) ? "none" : "possible";
}

/** For tracked files that are not JavaScript. A bundler adds a stylesheet to the page when it is imported. */
export function assetEffect(path: string): EffectLevel {
  if (isStylesheet(path)) return /\.module\.\w+$/.test(path) ? "possible" : "evident";
  return /\.(json|svg|png|jpe?g|gif|webp|avif|txt)$/.test(path) ? "none" : "possible";
}

function isStylesheet(path: string): boolean {
  return /\.(css|s[ac]ss|less|styl)$/.test(path);
}
