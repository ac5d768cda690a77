// The panels under the walk.

import assert from "node:assert/strict";

import { onPage, settled, wordwalk } from "./harness.js";
import { asShown, button, click, clipboard, hold, listed, MAY_COPY, shownWord, type } from "./steps.js";

onPage(
  "counts and cases are the command's, and copy",
  { fields: { pattern: "[a-c]{1,3}!?", word: 0 }, settings: MAY_COPY },
  async (page) => {
    const pattern = "[a-c]{1,3}!?";
    assert.equal(await page.textContent(".total"), "78 words");
    assert.deepEqual(await page.locator("tbody td:nth-child(2)").allTextContents(), ["3", "12", "36", "27"]);
    const rows = wordwalk("table", pattern);
    assert.deepEqual(
      await page.locator("#table li > :nth-child(2)").allTextContents(),
      rows.map(({ word }) => asShown(word)),
    );
    assert.deepEqual(
      await listed(page, "table"),
      rows.map(({ matches }) => (matches ? "match" : "fail")),
    );
    await button(page, "Copy the table, as JSON").click();
    await page.locator("#table").getByText("Copied").waitFor();
    assert.deepEqual(JSON.parse(await clipboard(page)), rows);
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
    assert.deepEqual(await page.locator("dd:not(.difference) code").allTextContents(), ["x 0", "xx", "xx0"]);
    await type(page, "#other", "x[9-0]");
    assert.equal(await page.textContent("#other >> .. >> mark"), "9-0");
  },
);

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

onPage(
  "a copy button waits for the pattern that is typed",
  { fields: { pattern: "old", word: 0 }, settings: MAY_COPY },
  async (page) => {
    const release = await hold(page, "overview");
    await page.fill("#pattern", "new");
    await button(page, "Copy the samples, one a line").click();
    await page.locator("#samples").getByText("Waiting").waitFor();
    await release();
    await page.locator("#samples").getByText("Copied").waitFor();
    assert.equal(await clipboard(page), "new\n");
  },
);

onPage(
  "letters stand in the word's own order, and a witness copies exactly",
  { fields: { pattern: "[א-ת]{2}[0-9]", other: "[0-9][א-ת]{2}|\\t  ", word: 0 }, settings: MAY_COPY },
  async (page) => {
    const lefts = await page.$eval("dd code", (code) => {
      const text = [...code.childNodes].find((node) => node.length === 3);
      return [0, 1, 2].map((place) => {
        const range = new Range();
        range.setStart(text, place);
        range.setEnd(text, place + 1);
        return range.getBoundingClientRect().left;
      });
    });
    assert.ok(lefts[0] < lefts[1] && lefts[1] < lefts[2], String(lefts));
    await button(page, "Copy the word that is only in the second").click();
    await page.getByText("Copied").waitFor();
    assert.equal(await clipboard(page), "\t  ");
  },
);

onPage("different words look different, and ordinary text stays whole", {}, async (page) => {
  const long = ["a", "b"].flatMap((one) => ["c", "d"].map((other) => ["", one, other, ""].join("-".repeat(90))));
  const odd = [
    "a b",
    "a  b",
    "a␣b",
    "a\tb",
    "a\\tb",
    "atabb",
    "a\u3164b",
    "ab",
    "a\u200Db",
    "é",
    "e\u0301",
    "K",
    "\u212A",
  ];
  const words = [...odd, ...long, "नमस्ते"];
  const looks = await page.evaluate(async (words) => {
    const { abridged } = await import(new URL("text.js", location.href));
    return abridged(words).map((element) => {
      element.querySelectorAll(".stand-in").forEach((badge) => badge.replaceWith(`⟦${badge.dataset.name}⟧`));
      return element.textContent.normalize().replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, "");
    });
  }, words);
  assert.equal(new Set(looks).size, words.length, looks.join("\n"));
  assert.ok(looks.every((look) => look.length < 120));
  assert.equal(looks.at(-1), "नमस्ते");
});

onPage("a count names its letters", { fields: { pattern: ".", word: 0 } }, async (page) => {
  assert.match(await page.textContent("#counts-body"), /^95 wordsOver printable ASCII\. It also matches é/);
  await click(page, "List all of Unicode");
  assert.match(await page.textContent("#counts-body"), /^1,112,063 wordsOver all of Unicode/);
});

onPage("every length can be reached", { fields: { pattern: "a|a{200}", word: 0 } }, async (page) => {
  const lengths = async () => (await page.locator("tbody th").allTextContents()).join();
  assert.deepEqual([await lengths(), await page.isVisible("#longer")], ["1,200", false]);
  await type(page, "#pattern", "x{1,14}|x{900}");
  await click(page, "Longer");
  assert.equal(await lengths(), "13,14,900");
  await type(page, "#from-length", "15");
  assert.equal(await lengths(), "900");
});

onPage(
  "a comparison and a test go by the meaning, and say where it hangs on the dialect",
  { fields: { pattern: "\\d+", other: "[0-9]+", test: "٣", word: 0 } },
  async (page) => {
    assert.match(await page.textContent("#other-message"), /^A superset.*hangs on the dialect/);
    assert.match(await page.textContent("#test-message"), /^It matches.*hangs on the dialect/);
    await button(page.locator("#other-message"), "Read it as PCRE (PHP)").click();
    await settled(page);
    assert.match(await page.textContent("#other-message"), /^Equal/);
    assert.match(await page.textContent("#test-message"), /^It fails/);
  },
);

onPage(
  "each difference comes back as a pattern",
  { fields: { pattern: "[a-f]+", other: "[a-z]{1,2}", word: 0 }, settings: MAY_COPY },
  async (page) => {
    const [left, right] = await page.locator("dd.difference code").allTextContents();
    assert.equal(wordwalk("compare", left, "--with", "[a-f]{3,}")[0].relation, "equal");
    assert.equal(wordwalk("compare", "[a-z]{1,2}", "--not", "[a-f]+", "--with", right)[0].relation, "equal");
    await button(page, "Copy the pattern of what is only in the second").click();
    await page.getByText("Copied").waitFor();
    assert.equal(await clipboard(page), right);
  },
);
