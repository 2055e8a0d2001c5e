import { nameSet } from "../../../utils/name-set.ts";
import { textOf } from "../../source/span.ts";
import { fieldOf, type SyntaxNode } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { qualifiedName } from "../scopes/imports.ts";
import { scopesOf, soleBinding } from "../scopes/scopes.ts";
import { basesOf, bodyOf, decoratorsOf, fieldText, isBareString } from "../syntax/syntax.ts";
import { builtinTypeOf } from "./value-types.ts";

const plainDecorators = nameSet(`
  staticmethod classmethod property abc.abstractmethod contextlib.contextmanager contextlib.asynccontextmanager
  dataclasses.dataclass enum.unique functools.cache functools.cached_property functools.lru_cache
  functools.total_ordering typing.final typing.runtime_checkable
`);
const plainConstructors = nameSet(`
  bytes dict float frozenset int len list max min object range set sorted str tuple collections.Counter
  collections.OrderedDict collections.defaultdict collections.deque collections.namedtuple contextvars.ContextVar
  dataclasses.field datetime.timedelta decimal.Decimal enum.auto functools.partial logging.getLogger os.environ.get
  os.getenv os.path.abspath os.path.dirname os.path.join pathlib.Path pydantic.Field re.compile re.escape str.maketrans
  struct.Struct threading.Lock threading.RLock threading.local typing.NewType typing.ParamSpec typing.TypeVar
`);
const plainBases =
  /^(object|dict|list|set|tuple|str|int|float|[A-Za-z]*(Error|Exception|Warning)|(abc|collections|enum|typing|typing_extensions)\.[\w.]+|pydantic\.BaseModel)$/;
const actions = nameSet(`
  raise_statement assert_statement with_statement while_statement print_statement await list_splat named_expression
`);

/** Whether running a statement at import time can do more than bind names in its module. */
export function actsOnLoad(file: PyFile, node: SyntaxNode): boolean {
  if (actsItself(file, node)) return true;

  const runsLater = node.type === "function_definition" || node.type === "lambda";
  const isSkipped =
    node.type === "if_statement" && /^(__name__ ==|\S*TYPE_CHECKING$)/.test(fieldText(file, node, "condition"));
  const idle = runsLater ? "body" : isSkipped ? "consequence" : "";
  return node.children.some((child) => child.field !== idle && actsOnLoad(file, child));
}

/** Whether the class and all of its ancestors are in plain sight, so that nothing hidden registers or calls into it. */
export function hasPlainAncestry(file: PyFile, definition: SyntaxNode): boolean {
  return basesOf(definition).every((base) => {
    const name = base.type === "subscript" ? fieldOf(base, "value") : base;
    const parent = name && soleBinding(scopesOf(file).variableOf(name))?.node.parent;
    if (parent?.type !== "class_definition")
      return (
        plainBases.test(qualifiedName(file, name) ?? "") ||
        /^total=|^metaclass=(abc\.)?ABCMeta$/.test(textOf(file, base))
      );

    const hasHook = bodyOf(parent).some((member) => textOf(file, member).includes("__init_subclass__"));
    const isPlain = !hasHook && decoratorsOf(parent).every((each) => isPlainDecorator(file, each));
    return isPlain && parent.start < definition.start && hasPlainAncestry(file, parent);
  });
}

export function isPlainDecorator(file: PyFile, decorator: SyntaxNode | undefined): boolean {
  const name = decorator?.type === "call" ? fieldOf(decorator, "function") : decorator;
  return plainDecorators.has(qualifiedName(file, name) ?? "");
}

function actsItself(file: PyFile, node: SyntaxNode): boolean {
  switch (node.type) {
    case "call":
      return !isPlainCall(file, node);
    case "decorator":
      return !isPlainDecorator(file, node.children[1]) && !/^@\w+\.(setter|deleter)$/.test(textOf(file, node));
    case "class_definition":
      return !hasPlainAncestry(file, node);
    case "assignment":
      return /[.[]/.test(fieldText(file, node, "left"));
    case "augmented_assignment":
      return fieldText(file, node, "left") !== "__all__";
    case "expression_statement":
      return !isBareString(node) && !/assignment|call|ellipsis/.test(node.children[0]?.type ?? "");
    case "delete_statement":
      return /[.[]/.test(textOf(file, node));
    default:
      return node.isNamed && actions.has(node.type);
  }
}

function isPlainCall(file: PyFile, call: SyntaxNode): boolean {
  const callee = fieldOf(call, "function");
  const isTextMethod = callee !== undefined && builtinTypeOf(file, fieldOf(callee, "object")) === "text";
  return isTextMethod || plainConstructors.has(qualifiedName(file, callee) ?? "") || isPlainDecorator(file, call);
}
