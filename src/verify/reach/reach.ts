import { mkdtemp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { supportOf } from "../../languages/known-languages.ts";
import { encodeText } from "../../languages/source/encoding.ts";
import { ancestors, type Code } from "../../languages/syntax/code.ts";
import { isFunction } from "../../languages/syntax/kinds.ts";
import { loaded, type Marker, markersIn } from "../../languages/syntax/markers.ts";
import type { View } from "../../languages/syntax/view.ts";
import { shortHash } from "../../utils/hash.ts";
import type { CheckSuite } from "../checks/check-suite.ts";

// Tests that pass say nothing of code that they never run. To learn what they run, slopfix puts a marker in each block
// of the files that an agent may rewrite, and runs the tests once. Markers work under any test runner, whereas a
// coverage tool would have to be installed and set up for each.

export interface MeasuredMarker extends Marker {
  /** Undefined for code that has changed since it was measured, or never was. */
  wasExecuted: boolean | undefined;
}

/** Which code the passing tests execute. What is known of a function holds for as long as its code stays the same. */
export class Reach {
  private readonly checkSuite: CheckSuite | undefined;
  private readonly scratchDir: string;
  private readonly executed = new Map<string, boolean>();

  constructor(checkSuite: CheckSuite | undefined, scratchDir: string) {
    // A marker cannot tell which test ran it, and a test that fails anyway would not notice a bad edit.
    this.checkSuite = checkSuite?.baseline.hasTests && !checkSuite.baseline.tests?.failed ? checkSuite : undefined;
    this.scratchDir = scratchDir;
  }

  markersOf(view: View): MeasuredMarker[] {
    return keyedMarkers(view).map(({ marker, key }) => ({ ...marker, wasExecuted: this.executed.get(key) }));
  }

  isLoaded({ file }: View): boolean | undefined {
    return this.executed.get(file.path);
  }

  /** Runs the tests once, with markers in these files of `commit`. */
  async measure(commit: string, views: View[]): Promise<void> {
    if (views.length === 0) return;

    const hits = this.checkSuite ? await this.run(this.checkSuite, commit, views) : new Set<string>();
    for (const [fileNumber, view] of views.entries()) {
      this.executed.set(view.file.path, hits.has(`${fileNumber} ${loaded}`));
      for (const [index, { key }] of keyedMarkers(view).entries()) {
        this.executed.set(key, hits.has(`${fileNumber} ${index}`));
      }
    }
  }

  private async run(checkSuite: CheckSuite, commit: string, views: View[]): Promise<Set<string>> {
    const hitsPath = join(await mkdtemp(join(this.scratchDir, "reach-")), "hits");
    await writeFile(hitsPath, "");

    const marked = views.map((view, fileNumber): [string, Buffer] => {
      const instrumenter = supportOf(view.file.path)?.instrumenter;
      const text = instrumenter?.withMarkers(view, markersIn(view), { fileNumber, hitsPath }) ?? view.file.text;
      return [view.file.path, encodeText({ text, hasBom: view.file.hasBom })];
    });
    const { regressions, tests } = await checkSuite.testWith(commit, new Map(marked), {});
    if (regressions.length > 0 || tests?.failed) return new Set();
    return new Set((await readFile(hitsPath, "utf8")).split("\n"));
  }
}

/** A marker is known by its outermost function, or else its top-level statement, and its place in that. */
function keyedMarkers(view: View): { marker: Marker; key: string }[] {
  const homes = new Map<Code, { key: string; markers: number }>();
  const twins = new Map<string, number>();

  return markersIn(view).map((marker) => {
    const chain = [marker.node, ...ancestors(marker.node)];
    const node = chain.findLast(isFunction) ?? chain.at(-2) ?? marker.node;
    let home = homes.get(node);
    if (!home) {
      const owner = view.declarations.findLast((each) => !each.isLocal && chain.includes(each.node));
      const hash = shortHash(view.file.path, owner?.key ?? "", node.form);
      twins.set(hash, (twins.get(hash) ?? 0) + 1);
      home = { key: `${hash} ${twins.get(hash)}`, markers: 0 };
      homes.set(node, home);
    }
    return { marker, key: `${home.key} ${home.markers++}` };
  });
}
