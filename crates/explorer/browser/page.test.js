// The page in Chromium, held against the command. Every test also fails on a console error or an outside request.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";

import { launch, open, serve, settled, wordwalk } from "./harness.js";

const EMAIL = String.raw`[a-z]+@[a-z]+\.(com|org)`;

let server, browser;
before(async () => ([server, browser] = [await serve(), await launch()]));
after(async () => {
  server?.stop();
  await browser?.close();
});

/** A test on a page of its own, paused at the first word unless `fields` say otherwise. */
function onPage(name, { fields = { word: 0 }, settings = {}, args }, body) {
  test(name, async (context) => {
    const own = args && (await serve(...args(context)));
    context.after(() => own?.stop());
    const { page, problems } = await open(browser, (own ?? server).address, fields, settings);
    context.after(() => page.context().close());
    await body(page);
    assert.deepEqual(problems, []);
  });
}

async function type(page, field, text) {
  await page.fill(field, "");
  await page.locator(field).pressSequentially(text);
  await page.keyboard.press("Escape");
  await settled(page);
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

async function jump(page, word) {
  await press(page, "j", ...String(word), "Enter");
}

const lettersOf = (page, selector) =>
  page.$$eval(`.row.active ${selector}`, (tiles) => tiles.map((tile) => tile.dataset.letter).join(""));
const shownWord = (page) => lettersOf(page, ".word > .tile");
const position = (page) => page.inputValue("#position");
const litArrows = (page) => page.$$eval(".arrow.lit text", (labels) => labels.map((label) => label.textContent).sort());
const listed = (page, kind) => page.locator(`#${kind} li > :first-child`).allTextContents();
const asShown = (word) => (word === "" ? "the empty word" : word.replaceAll(" ", "␣"));

for (const [pattern, order] of [
  ["a*b*", "walk"],
  ["xa*|yb*c|z+", "walk"],
  ["[0-2]{4}", "gray"],
  ["(é|𝔸 )*", "shortlex"],
]) {
  onPage(`stepping through ${pattern} in ${order} order gives the command's words and scripts`, {}, async (page) => {
    await page.check(`input[value=${order}]`);
    await type(page, "#pattern", pattern);
    const [words, scripts] = ["words", "edits"].map((name) =>
      wordwalk(name, pattern, "--order", order, "--limit", "56"),
    );
    for (const [index, { part, push_left, push_right, pop_left, pop_right }] of scripts.entries()) {
      const shown = await page.$eval(".row.active", (row) => {
        const letters = (selector) => [...row.querySelectorAll(selector)].map((tile) => tile.dataset.letter).join("");
        return [".word > .tile", ".pushed.left", ".pushed.right"]
          .map(letters)
          .concat(row.querySelector(".part").textContent);
      });
      assert.deepEqual(shown, [words[index], push_left, push_right, `Part ${part}`], `word ${index}`);
      if (pop_left + pop_right < 5) assert.equal([...(await lettersOf(page, ".popped"))].length, pop_left + pop_right);
      await press(page, "ArrowRight");
    }
    await press(page, ...Array(8).fill("ArrowLeft"));
    assert.equal(await shownWord(page), words[48]);
  });
}

onPage(
  "a jump lands on the command's word, however far",
  { fields: { pattern: EMAIL, word: 0 }, settings: { viewport: { width: 1600, height: 900 } } },
  async (page) => {
    for (const word of ["777", "100000000000000000003"]) {
      await jump(page, word);
      assert.deepEqual(
        [await shownWord(page)],
        wordwalk("words", EMAIL, "--order", "walk", "--skip", word, "--limit", "1"),
      );
      assert.match(await page.textContent(".script"), /^\d+ edits/);
    }
  },
);

onPage("a finite walk plays to its end and stops", { fields: { pattern: "[ab]{3}", word: 0 } }, async (page) => {
  assert.match(await page.textContent("#walk-note"), /walk is shortlex/);
  await press(page, ..."+++++", " ");
  await page.waitForSelector("#next[aria-disabled=true]");
  assert.deepEqual(
    [await position(page), await page.textContent("#play"), await page.textContent("#rate")],
    ["7", "Play", "32/s"],
  );
  await jump(page, 80);
  assert.match(await page.textContent("#walk-message"), /ends before word 80/);
  assert.equal(await shownWord(page), "bbb");
});

onPage("the walk plays until it is paused, whatever is typed on the way", { fields: {} }, async (page) => {
  await type(page, "#pattern", "x");
  await type(page, "#pattern", "x*");
  await page.waitForFunction(() => Number(document.querySelector("#position").value) >= 2);
  await page.click("#play");
  await page.waitForURL(new RegExp(`word=${await position(page)}$`));
});

for (const [reducedMotion, moves] of [
  ["reduce", false],
  ["no-preference", true],
]) {
  onPage(`with motion set to ${reducedMotion}`, { fields: {}, settings: { reducedMotion } }, async (page) => {
    assert.equal(await page.textContent("#play"), moves ? "Pause" : "Play");
    const animations = await page.evaluate(() => {
      document.querySelector("#next").click();
      return document.querySelector("#rows").getAnimations({ subtree: true }).length;
    });
    assert.equal(animations > 0, moves);
  });
}

onPage("a long word folds in the middle", { fields: { pattern: "x-{500}y", word: 0 } }, async (page) => {
  const word = await shownWord(page);
  assert.match(word, /^x-+y$/);
  assert.equal(await page.textContent(".fold"), `${502 - word.length} more`);
});

onPage("the run is lit, and so are a reason's loops", { fields: { pattern: "xa*|yb*", word: 0 } }, async (page) => {
  await jump(page, wordwalk("words", "xa*|yb*", "--limit", "20").indexOf("ybb"));
  assert.deepEqual(await litArrows(page), ["b", "y"]);
  assert.equal(await page.locator(".row").count(), 2);
  await page.getByText("keep parts 0 and 1 apart").hover();
  assert.deepEqual(await litArrows(page), ["a", "b"]);
  await page.hover("h1");
  assert.deepEqual(await litArrows(page), ["b", "y"]);
});

onPage("on a*b* shortlex climbs and the two others stay flat", {}, async (page) => {
  const longest = [];
  for (const order of ["shortlex", "walk", "gray"]) {
    const scripts = wordwalk("edits", "a*b*", "--order", order, "--limit", "1000");
    longest.push(Math.max(...scripts.map((s) => s.pop_left + s.pop_right + s.push_left.length + s.push_right.length)));
    const [{ distance_bound: bound }] = wordwalk("analyze", "a*b*", "--order", order);
    const caption = await page.textContent(`[data-order=${order}] figcaption`);
    assert.match(
      caption,
      new RegExp(`longest ${longest.at(-1)} .* ${bound === null ? "no bound" : `bound ${bound}\\b`}`),
    );
  }
  assert.ok(longest[0] > 4 * Math.max(longest[1], longest[2]), String(longest));
});

onPage("an error is underlined in place, and goes when it is mended", {}, async (page) => {
  await type(page, "#pattern", "𝔸b[z-a]c");
  assert.equal(await page.textContent("#language mark"), "z-a");
  assert.equal(await page.locator("#pattern-message .error").count(), 1);
  await type(page, "#pattern", "ab");
  assert.equal(await page.locator("#language :is(mark, .error), #results[inert]").count(), 0);
});

onPage("the dialect changes the meaning", { fields: { pattern: "a+b", word: 0 } }, async (page) => {
  assert.equal(await page.textContent(".total"), "Infinitely many words");
  await page.selectOption("#syntax", "formal");
  await settled(page);
  assert.equal(await page.textContent(".total"), "2 words");
});

onPage("a pattern with two readings offers the other", { fields: { pattern: "a++a", word: 0 } }, async (page) => {
  assert.equal(await page.textContent(".total"), "Infinitely many words");
  await page.getByRole("button", { name: "Read it as PCRE" }).click();
  await settled(page);
  assert.deepEqual([await page.inputValue("#syntax"), await page.textContent(".total")], ["pcre", "0 words"]);
});

onPage("every example loads, and the figure has its parts", {}, async (page) => {
  const verdicts = [];
  for (const chip of await page.locator("#examples .chip").all()) {
    await chip.click();
    await settled(page);
    assert.deepEqual(await page.locator(".error").allTextContents(), [], await chip.textContent());
    verdicts.push(await page.textContent("#verdict"));
  }
  assert.deepEqual(verdicts.slice(0, 6), ["One part", "One part", "One part", "2 parts", "One part", "One part"]);
  assert.ok(verdicts.length > 8);
});

onPage("reload and Back keep the state", {}, async (page) => {
  const state = async () => [
    await page.inputValue("#pattern"),
    await page.inputValue("#test"),
    await position(page),
    await shownWord(page),
  ];
  await type(page, "#pattern", "[#&%+]*=");
  await type(page, "#test", "a b");
  await jump(page, 123);
  await page.waitForURL(/word=123/);
  const earlier = await state();
  await page.reload();
  await settled(page);
  assert.deepEqual(await state(), earlier);
  await page.getByRole("button", { name: "colour" }).click();
  await page.goBack();
  await page.waitForFunction((pattern) => document.querySelector("#pattern").value === pattern, earlier[0]);
  await settled(page);
  assert.deepEqual(await state(), earlier);
});

onPage(
  "counts and cases are the command's, and copy",
  { fields: { pattern: "[a-c]{1,3}!?", word: 0 }, settings: { permissions: ["clipboard-read", "clipboard-write"] } },
  async (page) => {
    const pattern = "[a-c]{1,3}!?";
    assert.equal(await page.textContent(".total"), "78 words");
    assert.deepEqual(await page.locator("tbody td:nth-child(2)").allTextContents(), ["3", "12", "36", "27"]);
    for (const kind of ["cover", "misses"]) {
      const words = wordwalk(kind, pattern);
      assert.deepEqual(await listed(page, kind), words.map(asShown));
      await page.getByRole("button", { name: `Copy the ${kind}, one a line` }).click();
      await page.locator(`#${kind}`).getByText("Copied").waitFor();
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `${words.join("\n")}\n`);
    }
    const samples = await listed(page, "samples");
    assert.ok(samples.length > 0 && samples.every((word) => new RegExp(`^${pattern}$`).test(word)));
    await page.click("#redraw");
    await settled(page);
    assert.notDeepEqual(await listed(page, "samples"), samples);
  },
);

onPage(
  "a string is tested by the full meaning, and a pattern compared",
  { fields: { pattern: "x.[0-9]+", word: 0 } },
  async (page) => {
    await type(page, "#test", "xß12");
    assert.equal(await page.textContent("#test-message"), "It matches");
    await type(page, "#test", "xß1q2");
    assert.equal(await page.textContent("#test >> .. >> mark"), "q");
    assert.match(await page.textContent("#test-message"), /at character 4: expected \[0-9\] or the end/);
    await type(page, "#other", "xx[0-9]*");
    assert.match(await page.textContent("#other-message p"), /^Overlapping/);
    assert.deepEqual(await page.locator("dd").allTextContents(), ["x␣0", "xx", "xx0"]);
    await type(page, "#other", "x[9-0]");
    assert.equal(await page.textContent("#other >> .. >> mark"), "9-0");
  },
);

onPage("a pattern that blows up gets a message, and the page lives on", {}, async (page) => {
  await type(page, "#pattern", "(a|b)*a(a|b){40}");
  assert.match(await page.textContent("#pattern-message .error"), /needs more than/);
  await type(page, "#pattern", "ok");
  assert.equal(await shownWord(page), "ok");
});

onPage("markup and quotes stay text", {}, async (page) => {
  const text = `<script>alert("'&amp;')</script><img src=x onerror=alert(1)>`;
  const literal = text.replace(/[().]/g, "\\$&");
  await page.fill("#test", text);
  await page.fill("#other", `${literal}!`);
  await page.fill("#pattern", `${literal}|x(<script>")*|y(<script>")*z`);
  await settled(page);
  assert.ok((await listed(page, "cover")).includes(asShown(text)));
  assert.match(await page.textContent("#diagram"), /common loop <script>"/);
  assert.match(await page.textContent("#reasons"), /<script>/);
  await page.fill("#pattern", `${text}(`);
  await settled(page);
  assert.equal(await page.locator("main :is(script, img)").count(), 0);
});

onPage(
  "the empty language and a large DFA are told in words",
  { fields: { pattern: "a^b", word: 0 } },
  async (page) => {
    assert.match(await page.textContent("#diagram"), /The empty language/);
    assert.equal(await page.textContent(".total"), "0 words");
    assert.equal(await page.locator(".tile, .error").count(), 0);
    await page.fill("#pattern", "[ab]{4999}");
    await settled(page);
    assert.match(await page.textContent("#diagram"), /too large to draw\s+states: 5000/);
    assert.match(await shownWord(page), /^a+$/);
  },
);

for (const [width, colorScheme] of [
  [400, "dark"],
  [800, "light"],
  [1600, "dark"],
]) {
  const settings = { viewport: { width, height: 800 }, colorScheme };
  onPage(
    `at ${width} pixels nothing sticks out, and every control has a name`,
    { fields: { pattern: `${EMAIL}|[0-9]{40}`, word: 9999 }, settings },
    async (page) => {
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      const nameless = await page.$$eval("input, select, textarea, button", (controls) =>
        controls
          .filter(
            (control) =>
              !(control.ariaLabel || control.labels.length || (control.matches("button") && control.innerText)),
          )
          .map(({ id }) => id),
      );
      assert.deepEqual(nameless, []);
    },
  );
}

onPage(
  "the command's options hold for typed patterns",
  { args: () => [".", "--alphabet", "a-c", "--not", "b.*"] },
  async (page) => {
    assert.deepEqual([await page.inputValue("#pattern"), await page.textContent(".total")], [".", "2 words"]);
    await type(page, "#pattern", "..");
    assert.equal(await page.textContent(".total"), "6 words");
    assert.match(await page.textContent("#pattern-message"), /--alphabet/);
  },
);

function wordList(context) {
  const folder = mkdtempSync(join(tmpdir(), "wordwalk-"));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "fruit.list"), "pear\nfig\n");
  return ["--file", join(folder, "fruit.list")];
}

onPage("a file is shown, and stays one click away", { args: wordList }, async (page) => {
  assert.equal(await shownWord(page), "fig");
  await type(page, "#pattern", "q");
  await page.getByRole("button", { name: "fruit.list" }).click();
  await settled(page);
  assert.equal(await shownWord(page), "fig");
});
