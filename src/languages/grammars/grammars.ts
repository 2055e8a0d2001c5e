import type { Traits } from "../traits.ts";

/** A language that has a tree-sitter grammar and no rules. */
export interface Grammar {
  /** The name of its WebAssembly file. */
  name: string;
  paths: RegExp;
  /** Node types. */
  imports?: RegExp;
  declarations: RegExp;
  /** Matches a declaration's tokens up to its name, joined by spaces, if only the repository can use it. */
  isPrivate: RegExp;
  /** Matches the tokens of a statement that prints, joined by spaces. */
  logs: RegExp;
  /** Names, and node types in angle brackets, whose presence means that a declaration can be reached without naming it. */
  reflection?: RegExp;
  traits?: Traits;
}

export const grammars: Grammar[] = [
  {
    name: "go",
    paths: /\.go$/,
    imports: /^import_declaration$/,
    declarations: /^(function|method|type|const|var)_declaration$/,
    isPrivate: /(^| )(?!(main|init)$)[a-z]\w*$/,
    logs: /^((fmt|log) \. Print(ln|f)?|print(ln)?) \(/,
    traits: { importsOnlyBindNames: true, importsByPath: true, refusesUnusedNames: true, isPrivateToFolder: true },
  },
  {
    name: "rust",
    paths: /\.rs$/,
    imports: /^(use_declaration|extern_crate_declaration)$/,
    declarations: /^(function|struct|enum|const|static|type|trait|mod|impl)_item$/,
    isPrivate: /^(?!(# )?(pub|extern|impl|mod) |.* main$)/,
    logs: /^(e?print(ln)?|dbg) ! \(/,
  },
  {
    name: "java",
    paths: /\.java$/,
    imports: /^import_declaration$/,
    declarations: /^(class|interface|enum|record|method|field|constructor)_declaration$/,
    isPrivate: /^(?!.*(@|(read|write)(Object|Resolve|Replace)|serial))(.* )?private /,
    logs: /^System \. (out|err) \. print(ln|f)? \(/,
    reflection: /^getDeclared(Method|Field)s?$/,
    traits: { importsOnlyBindNames: true },
  },
  {
    name: "c-sharp",
    paths: /\.cs$/,
    imports: /^using_directive$/,
    declarations: /^(class|interface|enum|record|struct|method|field|property|constructor)_declaration$/,
    isPrivate: /^(?!\[|.* (Main|partial)\b)(.* )?private /,
    logs: /^(System \. )?(Console|Debug) \. Write(Line)? \(/,
    reflection: /^(BindingFlags|UnityEngine|MonoBehaviour)$/,
  },
  {
    name: "ruby",
    paths: /\.(rb|rake)$/,
    declarations: /^(method|singleton_method|class|module)$/,
    isPrivate: /^private def (?!initialize|method_missing|respond_to_missing)/,
    logs: /^(puts|pp?|print) (?![.[])/,
    reflection: /^(send|__send__|method|instance_eval|<superclass>|include|prepend)$/,
  },
  {
    name: "cpp",
    paths: /\.(c|cc|cpp|cxx|h|hh|hpp|hxx)$/,
    imports: /^(preproc_include|using_declaration)$/,
    declarations: /^(function_definition|(class|struct)_specifier)$/,
    isPrivate: /^(?!.*(__attribute__|\[\[| inline ))static /,
    logs: /^((std :: )?(printf|puts) \(|fprintf \( stderr ,|(std :: )?(cout|cerr) <<)/,
    reflection: /^<preproc_function_def>$/,
  },
  {
    name: "php",
    paths: /\.php$/,
    imports: /^namespace_use_declaration$/,
    declarations: /^(function_definition|(class|interface|trait|method|property)_declaration)$/,
    isPrivate: /^(?!#\[|.* __)(.* )?private /,
    logs: /^(var_dump|print_r|dump) \(/,
    reflection: /^(call_user_func\w*|method_exists|Reflection\w+|<call by variable>)$/,
    traits: { importsOnlyBindNames: true, ignoresCase: true, openingTag: "<?php " },
  },
  {
    name: "bash",
    paths: /\.(sh|bash)$/,
    declarations: /^function_definition$/,
    isPrivate: /(^| )_\w+$/,
    // Standard output is a shell function's result, so only what goes to standard error is a log.
    logs: /^(echo|printf) [^>]* >& 2$/,
    reflection: /^(eval|<call by variable>)$/,
  },
];
