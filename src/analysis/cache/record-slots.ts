import type { ProjectIndex } from "../../languages/project-index.ts";
import type { Rule } from "../rule.ts";

/**
 * Names the places in a file's record where each rule keeps its findings and each index its facts. Two that shared a
 * place would take each other's results for their own, so the second to ask for it is refused.
 */
export class RecordSlots {
  private readonly taken = new Set<string>();
  private readonly names = new Map<Rule | ProjectIndex, string>();

  ofRule(rule: Rule): string {
    return this.names.get(rule) ?? this.claim(rule, "rules", rule.variant ? `${rule.id}:${rule.variant}` : rule.id);
  }

  ofIndex(index: ProjectIndex): string {
    return this.names.get(index) ?? this.claim(index, "indexes", index.name);
  }

  private claim(owner: Rule | ProjectIndex, kind: "rules" | "indexes", name: string): string {
    const language = owner.language.name;
    const slot = `${language} ${kind} ${name}`;
    if (this.taken.has(slot)) throw new Error(`Two ${language} ${kind} are named ${name}`);

    this.taken.add(slot);
    this.names.set(owner, name);
    return name;
  }
}
