// Every test on the page of `wordwalk explore`, and those of the command's options.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { hostWith, onPage, serve, settled } from "./harness.js";
import { shownWord, total, type } from "./steps.js";
import "./language.js";
import "./panels.js";
import "./walk.js";

hostWith(serve);

onPage(
  "the command's options hold for typed patterns",
  { args: () => [".", "--alphabet", "a-c", "--not", "b.*"] },
  async (page) => {
    assert.deepEqual([await page.inputValue("#pattern"), await page.textContent(".total")], [".", "2 words"]);
    await type(page, "#pattern", "..");
    assert.equal(await page.textContent(".total"), "6 words");
    assert.match(await page.textContent("#pattern-message"), /--not/);
    assert.equal(await page.inputValue("#alphabet"), "a-c");
    await type(page, "#alphabet", "a-d");
    assert.equal(await total(page), "12 words");
  },
);

function wordList(context) {
  const folder = mkdtempSync(join(tmpdir(), "wordwalk-"));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "fruit.list"), "pear\nfig\n");
  return ["--file", join(folder, "fruit.list")];
}

onPage(
  "a file is shown, and stays one click away",
  { args: wordList, settings: { viewport: { width: 400, height: 800 } } },
  async (page) => {
    assert.equal(await shownWord(page), "fig");
    const [needed, given] = await page.$eval("#pattern", (field) => [field.scrollHeight, field.clientHeight]);
    assert.ok(needed <= given, "the placeholder fits");
    await type(page, "#pattern", "q");
    await page.getByRole("button", { name: "fruit.list" }).click();
    await settled(page);
    assert.equal(await shownWord(page), "fig");
  },
);
