import { nameSet } from "../../../utils/name-set.ts";

/** Modules whose distribution's name does not hold theirs, and the well-known distributions that bring them along. */
const providers: Record<string, string> = {
  pil: "pillow",
  bs4: "beautifulsoup4",
  cv2: "opencv",
  sklearn: "scikit",
  skimage: "scikit",
  attr: "attrs",
  fitz: "pymupdf",
  crypto: "pycryptodome pycrypto",
  cryptodome: "pycryptodomex",
  git: "gitpython",
  gi: "pygobject",
  dns: "dnspython",
  mysqldb: "mysqlclient",
  rest_framework: "djangorestframework",
  pkg_resources: "setuptools",
  mpl_toolkits: "matplotlib",
  pylab: "matplotlib",
  bson: "pymongo motor",
  gridfs: "pymongo motor",
  grpc: "grpcio",
  google: "protobuf",
  googleapiclient: "google",
  _pytest: "pytest",
  starlette: "fastapi",
  pydantic: "fastapi",
  werkzeug: "flask",
  jinja2: "flask sphinx",
  markupsafe: "flask jinja2",
  itsdangerous: "flask",
  click: "flask typer",
  botocore: "boto3",
  urllib3: "requests",
  asgiref: "django",
  kombu: "celery",
  docutils: "sphinx",
  numpy: "pandas scipy",
};

/** Libraries that are of use only when imported: no command, no plugin, and no other library's optional back end. */
const importOnly = nameSet(`
  aiofiles anthropic arrow attrs beautifulsoup4 cachetools click colorama httpx humanize loguru marshmallow
  more_itertools networkx openai pandas pendulum python_dateutil pyyaml requests seaborn scikit_learn structlog sympy
  tenacity termcolor toml toolz tqdm typer
`);

function normalizeName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "_");
}

/** Errs towards yes: `python-dateutil` may provide `dateutil`, and `PyYAML` `yaml`. */
export function mayProvide(distribution: string, module: string): boolean {
  const name = normalizeName(distribution);
  const wanted = normalizeName(module);
  const known = Object.hasOwn(providers, wanted) ? (providers[wanted]?.split(" ") ?? []) : [];

  const holdsName = name.replaceAll("_", "").includes(wanted.replaceAll("_", ""));
  return holdsName || wanted.startsWith(`${name}_`) || known.some((each) => name.startsWith(each));
}

export function isOnlyUsefulImported(distribution: string): boolean {
  return importOnly.has(normalizeName(distribution));
}
