import { nameSet } from "../../../utils/name-set.ts";
import { fullName, type ImportTarget } from "../scopes/imports.ts";
import { prefixesOf } from "./resolver.ts";
import { isStandardModule, topLevelOf } from "./standard-library.ts";

/** Imported for what loading them does: they print, patch, register a codec, a handler or an experimental class. */
const activeModules = nameSet(`
  this antigravity readline rlcompleter site encodings idlelib turtledemo __main__ _strptime tkinter.tix
  multiprocessing.dummy multiprocessing.synchronize sklearn.experimental sqlalchemy.dialects sqlalchemy.ext
  numpy.distutils urllib3.contrib PIL.ImageTk matplotlib.backends matplotlib.testing botocore.handlers
`);

/** Third-party modules, with all below them, that nobody imports for the sake of an effect. */
const inertPackages = nameSet(`
  PIL aiofiles aiohttp anthropic anyio attr attrs boto3 botocore bs4 cachetools click cryptography dateutil
  django.conf django.core.exceptions django.db django.http django.shortcuts django.urls django.utils django.views
  dotenv fastapi flask httpx jinja2 joblib jsonschema jwt loguru lxml markupsafe marshmallow matplotlib more_itertools
  mypy_extensions networkx numpy openai packaging pandas plotly polars psutil pydantic pydantic_settings pytest pytz
  redis requests rich scipy six sklearn sqlalchemy starlette structlog sympy tabulate tenacity toml tomli toolz torch
  tqdm typer typing_extensions urllib3 uvicorn websockets werkzeug yaml
  asyncpg flask_cors flask_login flask_sqlalchemy langchain_core openpyxl orjson psycopg2 pymongo rest_framework selenium
  streamlit transformers
`);

/** Standard modules that some platforms or builds lack, so that importing one can be a test. */
const optionalModules = nameSet(`
  bz2 ctypes curses dbm fcntl grp lzma msvcrt nt posix pty pwd resource sqlite3 ssl syslog termios tkinter tomllib tty
  winreg winsound zlib zoneinfo
`);

/** Standard packages whose submodules exist as attributes only once somebody has imported them. */
const lazyPackages = nameSet(`
  collections concurrent ctypes curses dbm distutils email html http importlib json logging multiprocessing tkinter
  unittest urllib wsgiref xml xmlrpc
`);

export function loadsQuietly(target: ImportTarget): boolean {
  const prefixes = prefixesOf(fullName(target));
  if (prefixes.some((prefix) => activeModules.has(prefix) || prefix.endsWith("ImagePlugin"))) return false;
  return isStandardModule(target.module) || prefixes.some((prefix) => inertPackages.has(prefix));
}

export function mayBeMissing(module: string): boolean {
  return !isStandardModule(module) || optionalModules.has(topLevelOf(module));
}

export function hasLazySubmodules(module: string): boolean {
  return !isStandardModule(module) || lazyPackages.has(topLevelOf(module));
}

/** Whether `from package import member` may load a module. By convention classes and constants start in upper case. */
export function mayNameSubmodule({ module, member }: ImportTarget): boolean {
  return member !== undefined && (module === "PIL" || module === "gi.repository" || !/^_*[A-Z*]/.test(member));
}
