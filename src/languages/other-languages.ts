import { posix } from "node:path";
import type { SourceFile } from "./source/source-tree.ts";

// An extension that data files use as often as code does, such as `.d` or `.v`, is left out.
const extensionsByLanguage: Record<string, string> = {
  Ada: "ada adb ads",
  Apex: "apex trigger",
  Assembly: "asm s",
  Astro: "astro",
  Batch: "bat cmd",
  C: "c",
  "C or C++ headers": "h",
  "C#": "cs csx",
  "C++": "cpp cc cxx hpp hh hxx ino",
  Clojure: "clj cljs cljc",
  COBOL: "cob cbl",
  CoffeeScript: "coffee",
  Crystal: "cr",
  CUDA: "cu cuh",
  Cython: "pyx pxd",
  Dart: "dart",
  Elixir: "ex exs",
  Elm: "elm",
  "Ember components": "gjs gts",
  Erlang: "erl hrl",
  "F#": "fs fsi fsx",
  Fortran: "f f77 f90 f95 f03",
  GDScript: "gd",
  Gleam: "gleam",
  Go: "go",
  Groovy: "groovy",
  Haskell: "hs lhs",
  Haxe: "hx",
  Java: "java",
  Julia: "jl",
  "Jupyter notebooks": "ipynb",
  Kotlin: "kt kts",
  Lisp: "lisp el scm rkt",
  Lua: "lua luau",
  Marko: "marko",
  Mojo: "mojo",
  Nim: "nim",
  Nix: "nix",
  "Objective-C or MATLAB": "m",
  "Objective-C++": "mm",
  OCaml: "ml mli",
  Odin: "odin",
  Pascal: "pas dpr",
  Perl: "pl pm",
  PHP: "php phtml",
  PowerShell: "ps1 psm1",
  PureScript: "purs",
  QML: "qml",
  R: "r",
  Razor: "razor cshtml",
  Ruby: "rb rake",
  Rust: "rs",
  Scala: "scala",
  Shaders: "glsl hlsl wgsl vert frag metal",
  Shell: "sh bash zsh ksh fish",
  Solidity: "sol",
  Svelte: "svelte",
  Swift: "swift",
  SystemVerilog: "sv svh",
  Tcl: "tcl",
  Terraform: "tf",
  VHDL: "vhd vhdl",
  "Vim script": "vim",
  "Visual Basic": "vb vbs bas",
  Vue: "vue",
  Zig: "zig",
};

const languageByExtension = new Map(
  Object.entries(extensionsByLanguage).flatMap(([language, extensions]) =>
    extensions.split(" ").map((extension) => [`.${extension}`, language]),
  ),
);

/** The name of the file's programming language, if that has no rules. Data, prose, markup and styles are not one. */
export function otherLanguageOf({ path, text }: SourceFile): string | undefined {
  const extension = posix.extname(path).toLowerCase();
  if (extension !== "") return languageByExtension.get(extension);

  if (!text.startsWith("#!")) return undefined;
  return /^#!.*\b(ba|da|z|k|fi)?sh\b/.test(text) ? "Shell" : "Scripts without an extension";
}
