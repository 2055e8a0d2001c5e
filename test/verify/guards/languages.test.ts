import { describe, expect, test } from "vitest";
import { verdictOn } from "./harness.ts";

// Each has a comment, a log, a log with an effect, an unused private function, a used one and a public one.
const sources: Record<string, string> = {
  "a.go": `package a

import "fmt"

func idle() int { return 1 }
func used(n int) int { return n }
func Open(n int) int {
	// NARRATION
	fmt.Println("plain", n)
	fmt.Println("effect", used(n))
	return n + 1
}
func Offered() int { return 2 }
`,
  "a.rs": `fn idle() -> i32 { 1 }
fn used(n: i32) -> i32 { n }
pub fn open(n: i32) -> i32 {
    // NARRATION
    println!("plain {}", n);
    println!("effect {}", used(n));
    n + 1
}
pub fn Offered() -> i32 { 2 }
`,
  "A.java": `class A {
  private int idle() { return 1; }
  private int used(int n) { return n; }
  public int open(int n) {
    // NARRATION
    System.out.println("plain " + n);
    System.out.println("effect " + used(n));
    return n + 1;
  }
  public int Offered() { return 2; }
}
`,
  "A.cs": `class A {
  private int idle() { return 1; }
  private int used(int n) { return n; }
  public int Open(int n) {
    // NARRATION
    Console.WriteLine($"plain {n}");
    Console.WriteLine($"effect {used(n)}");
    return n + 1;
  }
  public int Offered() { return 2; }
}
`,
  "a.rb": `class A
  def open(n)
    # NARRATION
    puts "plain #{n}"
    puts "effect #{used}"
    n + 1
  end
  def Offered() 2 end

  private

  def idle() 1 end
  def used() 3 end
end
`,
  "a.c": `static int idle(void) { return 1; }
static int used(int n) { return n; }
int open(int n) {
  /* NARRATION */
  printf("plain %d\\n", n);
  printf("effect %d\\n", used(n));
  return n + 1;
}
int Offered(void) { return 2; }
`,
  "a.cpp": `static int idle() { return 1; }
static int used(int n) { return n; }
int open(int n) {
  // NARRATION
  std::cout << "plain " << n << std::endl;
  std::cout << "effect " << used(n) << std::endl;
  return n + 1;
}
int Offered() { return 2; }
`,
  "a.php": `<?php
class A {
  private function idle() { return 1; }
  private function used($n) { return $n; }
  public function open($n) {
    // NARRATION
    var_dump("plain", $n);
    var_dump("effect", $this->used($n));
    return $n + 1;
  }
  public function Offered() { return 2; }
}
`,
  "a.sh": `_idle() { echo 1; }
_used() { echo 3; }
open() {
  # NARRATION
  echo "plain $1" >&2
  echo "effect $(_used)" >&2
  echo $(($1 + 1))
}
Offered() { echo 2; }
`,
  "a.py": `def _idle(): return 1
def _used(n): return n
def open_it(n):
    # NARRATION
    print(f"plain {n}")
    print(f"effect {_used(n)}")
    return n + 1
def Offered(): return 2
`,
  "src/index.ts": `function idle(): number { return 1; }
function used(n: number): number { return n; }
export function open(n: number): number {
  // NARRATION
  console.log(\`plain \${n}\`);
  console.log(\`effect \${used(n)}\`);
  return n + 1;
}
export function Offered(): number { return 2; }
`,
};

describe.each(Object.entries(sources))("in %s", (path, source) => {
  const code = source.replace("NARRATION", "Add one to it");
  const lineWith = (word: string) => code.split(/(?<=\n)/).find((line) => line.includes(word))!;
  const without = (pass: Parameters<typeof verdictOn>[0], word: string, others = {}) =>
    verdictOn(pass, { [path]: code, ...others }, { [path]: [lineWith(word), ""] });

  test("a comment, a log and an unused private function each go by their shape", async () => {
    expect(await without("comments", "Add one")).toBe("shape: comments");
    expect(await without("debug", "plain")).toBe("shape: logs");
    expect(await without("dead-code", "idle")).toBe("shape: declarations");
  });

  test("the comments pass may change no token, not even in a string", async () => {
    expect(await verdictOn("comments", { [path]: code }, { [path]: ["+ 1", "- 1"] })).toMatch(/only remove comments/);
    expect(await verdictOn("comments", { [path]: code }, { [path]: ["plain", "plain "] })).toMatch(
      /only remove comments/,
    );
  });

  test("a log that calls the program's own code stays", async () => {
    expect(await without("debug", "effect")).toMatch(/without effects/);
  });

  test("used and public functions stay", async () => {
    const used = code.split(/(?<=\n)/).find((line) => line.includes("used") && !line.includes("effect"))!;
    expect(await verdictOn("dead-code", { [path]: code }, { [path]: [used, ""] })).toMatch(/without a declaration/);
    expect(await without("dead-code", "Offered")).toMatch(/public/);
  });

  test.skipIf(path.endsWith(".ts"))("a private function that another file names stays", async () => {
    expect(await without("dead-code", "idle", { "jobs.yml": "run: [idle, _idle]\n" })).toMatch(/jobs.yml uses/);
  });

  test("code under a marker stays", async () => {
    const marked = source.replace("NARRATION", "KEEP");
    expect(await verdictOn("debug", { [path]: marked }, { [path]: [lineWith("plain"), ""] })).toMatch(/marked/);
  });
});

describe("a Go import whose last word is not its name", () => {
  function verdictWithout(pass: Parameters<typeof verdictOn>[0], path: string, name: string, lines: string[]) {
    const parts = { import: `\t"${path}"\n`, log: `\tfmt.Println("DEBUG", ${name}.Limit)\n` };
    const code = `package a\n\nimport (\n\t"fmt"\n${parts.import})\n\nfunc Open() string {\n${parts.log}\treturn fmt.Sprint(1)\n}\n`;
    return verdictOn(pass, { "a.go": code }, { "a.go": lines.flatMap((line) => [parts[line], ""]) });
  }

  test.each([
    ["math/rand/v2", "rand"],
    ["gopkg.in/yaml.v3", "yaml"],
    ["github.com/nats-io/nats.go", "nats"],
    ["github.com/minio/minio-go/v7", "minio"],
    ["k8s.io/api/core/v1", "v1"],
  ])("such as %s goes with its last use, and neither goes alone", async (path, name) => {
    expect(await verdictWithout("debug", path, name, ["import", "log"])).toBe("shape: logs");
    expect(await verdictWithout("debug", path, name, ["log"])).toMatch(/leaves the import/);
    expect(await verdictWithout("dead-code", path, name, ["import"])).toMatch(/without a declaration/);
  });

  test("nor any word of its path is never taken for unused", async () => {
    expect(await verdictWithout("dead-code", "github.com/json-iterator/go", "jsoniter", ["import"])).toBe("rewrite");
  });
});

test.each([
  ["an import", "use App\\Cart as Basket;\n", "new basket()"],
  ["a private method", "  private function total() { return 1; }\n", "$this->TOTAL()"],
])("in PHP, %s that is named in another case is still in use", async (_, declaration, use) => {
  const [head, member] = declaration.startsWith("use") ? [declaration, ""] : ["", declaration];
  const verdictWith = (value: string) => {
    const code = `<?php\n${head}class A {\n  public function open() { return ${value}; }\n${member}}\n`;
    return verdictOn("dead-code", { "a.php": code }, { "a.php": [declaration, ""] });
  };

  expect(await verdictWith("2")).toBe("shape: declarations");
  expect(await verdictWith(use)).toMatch(/^rewrite$|may be used/);
});
