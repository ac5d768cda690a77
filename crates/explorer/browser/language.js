// Choosing a language: patterns, settings, examples, files and the address.

import assert from "node:assert/strict";

import { onPage, settled } from "./harness.js";
import {
  asShown,
  back,
  button,
  click,
  EMAIL,
  faded,
  hold,
  jump,
  listed,
  position,
  shownWord,
  total,
  type,
} from "./steps.js";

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
  await back(page);
  assert.deepEqual(await state(), earlier);
});

onPage("markup and quotes stay text", {}, async (page) => {
  const text = `<script>alert("'&amp;')</script><img src=x onerror=alert(1)>`;
  const literal = text.replace(/[().]/g, "\\$&");
  await page.fill("#test", text);
  await page.fill("#other", `${literal}!`);
  await page.fill("#pattern", `${literal}|x(<script>")*|y(<script>")*z`);
  await settled(page);
  assert.ok((await listed(page, "samples")).includes(asShown(text)));
  assert.match(await page.textContent("#diagram"), /common loop <script>"/);
  assert.match(await page.textContent("#reasons"), /<script>/);
  await page.fill("#pattern", `${text}(`);
  await settled(page);
  assert.equal(await page.locator("main :is(script, img)").count(), 0);
});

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
  "flags, search and the letters are controls, and survive a reload",
  { fields: { pattern: "a.", word: 0 } },
  async (page) => {
    assert.ok(await page.isHidden("#flags"));
    await click(page, "Options");
    await type(page, "#flags", "i");
    assert.equal(await total(page), "190 words");
    await type(page, "#alphabet", "aAb");
    assert.equal(await total(page), "6 words");
    await page.check("#search");
    await page.waitForURL(/search=true/);
    await page.reload();
    await settled(page);
    assert.deepEqual([await page.inputValue("#flags"), await total(page)], ["i", "Infinitely many words"]);
    await type(page, "#flags", "7");
    assert.match(await page.textContent("#pattern-message .error"), /^Flags: /);
  },
);

for (const [fields, name, count] of [
  [{ pattern: "^[😀😁]$", syntax: "js" }, "Use the flag u", "2 words"],
  [{ pattern: "[^\\x00-\\x{10FFFD}]" }, "List all of Unicode", "2 words"],
  [{ pattern: "a(?=b)" }, "Search for it", "Infinitely many words"],
]) {
  onPage(
    `the note on ${fields.pattern} has its remedy as a button`,
    { fields: { ...fields, word: 0 } },
    async (page) => {
      assert.equal(await total(page), "0 words");
      await button(page.locator("#pattern-message"), name).click();
      await settled(page);
      assert.deepEqual([await total(page), await page.textContent("#pattern-message")], [count, ""]);
    },
  );
}

onPage("an example's dialect goes with it, and so does its mark", {}, async (page) => {
  const marked = () => page.locator("#examples [aria-pressed=true]").allTextContents();
  await click(page, "a* + b*");
  assert.deepEqual([await marked(), await page.inputValue("#syntax")], [["a* + b*"], "formal"]);
  await type(page, "#pattern", "a*|b*");
  assert.deepEqual([await marked(), await page.textContent("#verdict")], [[], "2 parts"]);
  await type(page, "#pattern", "(a+b)*");
  assert.deepEqual(await marked(), []);
  await click(page, "Read it as Textbook");
  assert.deepEqual(await marked(), ["(a+b)*"]);
  await type(page, "#pattern", "x+y");
  assert.equal(await total(page), "2 words", "a dialect that was chosen stays");
});

onPage(
  "under an error no panel shows an older pattern than the others",
  { fields: { pattern: "a", word: 0 } },
  async (page) => {
    await hold(page, "counts");
    await page.fill("#pattern", "b|c");
    await page.waitForFunction(() => document.querySelector("#word-text").textContent === "b");
    await faded(page, ".total");
    await page.fill("#pattern", "b|c(");
    await settled(page);
    await faded(page, "#rows");
    assert.deepEqual([await page.isVisible(".total"), await page.isVisible("#word-text")], [false, true]);
  },
);

onPage("a pattern whose DFA is too large still walks, counts, tests and samples", {}, async (page) => {
  await page.fill("#pattern", "(a|b)*a(a|b){40}");
  await type(page, "#test", `ba${"b".repeat(40)}`);
  assert.match(await page.textContent("#diagram"), /too large to build/);
  assert.match(await shownWord(page), /^[ab]*a[ab]{40}$/);
  assert.equal(await page.textContent("tbody tr"), `41${(2 ** 40).toLocaleString("en")}`);
  assert.equal(await page.textContent("#test-message"), "It matches");
  const samples = await listed(page, "samples");
  assert.ok(samples.length > 0 && samples.every((word) => /^[ab]*a[ab]{40}$/.test(word)), String(samples));
});

onPage("a file is opened or dropped, and only its name and content are sent", {}, async (page) => {
  await page.setInputFiles("#picker", {
    name: "fruit.list",
    mimeType: "text/plain",
    buffer: Buffer.from("pear\nfigé\n"),
  });
  await button(page, "fruit.list").waitFor();
  await page.reload();
  await settled(page);
  assert.deepEqual([await shownWord(page), await total(page)], ["figé", "2 words"]);
  const { file } = await page.evaluate(() => globalThis.questions.at(-1).source);
  assert.deepEqual(file, { name: "fruit.list", content: Buffer.from("pear\nfigé\n").toString("base64") });

  const drop = async (name, content) => {
    await page.evaluate(
      ([name, content]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], name));
        dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
      },
      [name, content],
    );
    await page.locator("#language").getByText(name).first().waitFor();
    await settled(page);
  };
  await drop("loop.att", "0\t1\ta\ta\n1\t1\tb\tb\n1\n");
  assert.deepEqual([await shownWord(page), await total(page)], ["a", "Infinitely many words"]);
  await drop("broken.jff", "<structure>");
  assert.match(await page.textContent("#pattern-message .error"), /broken\.jff: /i);
  await drop("huge.list", "a".repeat(700001));
  assert.match(await page.textContent("#pattern-message .error"), /more than 700 kB/);
  await click(page, "fruit.list");
  assert.equal(await total(page), "2 words");
});

onPage("an address that names a file which is not here says so", { fields: { file: "gone.list" } }, async (page) => {
  assert.match(await page.textContent("#pattern-message .error"), /gone\.list; open it again/);
});

onPage("a literal is read as it is pasted, or with one click", {}, async (page) => {
  await page.fill("#pattern", "/^[a-f0-9]{6}$/i");
  await settled(page);
  assert.equal(await total(page), "113,379,904 words");
  await type(page, "#pattern", "/a/i");
  await click(page, "Read it as a literal");
  assert.deepEqual([await total(page), await page.isChecked("#delimited")], ["2 words", true]);
});
