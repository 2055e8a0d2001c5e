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
