import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { temporaryFolder } from "../support/repository.ts";
import { offline, sloppy, sloppyRepository } from "../support/sloppy.ts";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

const hostileName = `"><img src=x onerror=document.title=1>.js`;
const hostileLine = `const page = "</pre></script><img src=x onerror='document.title=1'>";`;
const files = {
  [hostileName]: `${hostileLine}\ndebugger;\nexport { page };\n`,
  "z.js": "export const run = (text) => eval(text);\n",
};

// CI installs Chromium, so there a missing browser is a failure.
describe.skipIf(!executablePath && !process.env.CI)("in a browser", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
    });
  });
  afterAll(() => browser.close());

  async function open(path: string) {
    const page = await browser.newPage();
    const requests: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(path).href);

    expect(requests).toHaveLength(1);
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.title()).toMatch(/^slopfix: /);
    return page;
  }

  test("the scan page keeps markup as text, filters findings, and shows the trend in light and dark", async () => {
    const repository = sloppyRepository([], files);
    const path = join(temporaryFolder(), "report.html");
    const args = ["scan", "--format", "html", "--output", path, "--history", ".git/history.json"];
    await repository.slopfix(args);
    repository.commit({ "a.js": sloppy("a") });
    await repository.slopfix(args);

    const page = await open(path);
    const visible = () => page.locator("#items details:visible code").allTextContents();
    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");

    expect(await page.locator("#trend circle").count()).toBe(2);
    await page.getByLabel("Rule", { exact: false }).first().selectOption("debugger-statement");
    expect(await visible()).toEqual([`${hostileName}:2`, "a.js:2"]);
    expect(await page.locator("#items details:visible pre").first().textContent()).toContain(hostileLine);

    await page.locator('#treemap a[data-file="z.js"]').click();
    expect(await visible()).toEqual(["z.js:1"]);

    expect(await background()).toBe("rgb(255, 255, 255)");
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).toBe("rgb(20, 23, 26)");
  });

  test("the run page shows each fix with its diff and evidence", async () => {
    const path = join(temporaryFolder(), "run.html");
    await sloppyRepository(["a"], files).slopfix(["run", "--html", path, ...offline("grep -q debugger a.js")]);

    const page = await open(path);
    await page.locator("select[name=status]").selectOption("committed");
    await page.locator("#items details:visible summary").click();

    const fix = await page.locator("#items details:visible").innerText();
    for (const text of [hostileName, hostileLine, "-debugger;", "a static rule's preconditions held"])
      expect(fix).toContain(text);
  });
});
