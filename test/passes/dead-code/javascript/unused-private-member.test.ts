import { unusedPrivateMember } from "../../../../src/passes/dead-code/javascript/unused-private-member.ts";
import { typed } from "../../../support/javascript-cases.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unusedPrivateMember, {
  ignores: {
    "a brand check": "export class Job {\n  #mark;\n  static is(x) {\n    return #mark in x;\n  }\n}\n",
    "a method that a test reaches": typed("export class Job {\n  private retry() {}\n\n  run() {}\n}\n", {
      "a.test.ts": "(job as any).retry();",
    }),
    "a method that a test spies on": typed("export class Job {\n  private retry() {}\n\n  run() {}\n}\n", {
      "a.test.ts": 'spyOn(job, "retry");',
    }),
    "a method that a template names": typed("export class Job {\n  private retry() {}\n\n  run() {}\n}\n", {
      "job.html": '<a (click)="retry()">',
    }),
    "a destructured member": typed(
      "export class Job {\n  private static size = 1;\n  run() {\n    const { size } = Job;\n  }\n}\n",
    ),
    "a decorated class": typed("@Component()\nexport class Job {\n  private retry() {}\n\n  run() {}\n}\n"),
    "a serialisation hook": typed("export class Job {\n  private toJSON() {}\n\n  run() {}\n}\n"),
    "a private constructor": typed("export class Job {\n  private constructor() {}\n\n  run() {}\n}\n"),
  },
  reports: {
    "a static field that shows when enumerated": typed(
      "export class Job {\n  private static kind = 1;\n  static all = Object.keys(Job);\n}\n",
    ),
    "an initialiser with an effect": "export class Job {\n  #timer = start();\n\n  run() {}\n}\n",
    "a field that shows when serialised": typed("export class Job {\n  private version = 2;\n\n  run() {}\n}\n"),
    "a method that a computed name may reach": typed(
      "export class Job {\n  private onStop() {}\n  emit(name) {\n    this[name]();\n  }\n\n  run() {}\n}\n",
    ),
    "a method that another file may compute": typed("export class Job {\n  private onStop() {}\n\n  run() {}\n}\n", {
      "src/bus.ts": "export const call = (target: any, name) => target[name]();",
    }),
    "a method that a base class may call": typed(
      "export class Job extends Writable {\n  private _write() {}\n\n  run() {}\n}\n",
    ),
  },
  fixes: {
    "methods that only call each other": {
      code: "export class Job {\n  #a() {\n    this.#b();\n  }\n  #b() {\n    this.#a();\n  }\n\n  run() {}\n}\n",
      output: "export class Job {\n  run() {}\n}\n",
    },
    "an accessor pair": {
      code: "export class Job {\n  get #x() {}\n  set #x(value) {}\n\n  run() {}\n}\n",
      output: "export class Job {\n  run() {}\n}\n",
    },
    "a private method": {
      ...typed("export class Job {\n  /** Retries. */\n  private retry() {}\n\n  run() {}\n}\n"),
      output: "export class Job {\n  run() {}\n}\n",
    },
    "the last member": { code: "export class Job {\n  #size = 1;\n}\n", output: "export class Job {}\n" },
  },
});
