import { explicitAny } from "../../../../src/passes/report-only/javascript/explicit-any.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(explicitAny, {
  ignores: {
    "generic code": "function f<T>(a: T) { return a as any; }",
    "type-level uses": "type F = (...args: any[]) => any;",
    "a type guard": "function isA(a: any): a is A { return a.b; }",
    "the body behind overloads": "export function f(a: string): void;\nexport function f(a: any) {}",
    "a waived line": "// eslint-disable-next-line @typescript-eslint/no-explicit-any\nlet a: any;",
    "a caught error": "try { f(); } catch (e: any) { g(e); }",
    "what `double-cast` reports": "const a = b as any as A;",
    "a declaration file": { path: "src/a.d.ts", code: "declare const a: any;" },
  },
  reports: {
    "a function once": { code: "function f(a: any, b: any[]) { return (a as any).c; }", count: 1, message: "2 more" },
    "a promise of any": "async function f(): Promise<any> {}",
    "a parameter property": "class A { constructor(private a: any) {} }",
  },
});
