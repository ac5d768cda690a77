// The walk, held against the command.

import assert from "node:assert/strict";

import { onPage, settled, wordwalk } from "./harness.js";
import {
  back,
  click,
  EMAIL,
  faded,
  hold,
  jump,
  lettersOf,
  litArrows,
  position,
  press,
  shownWord,
  type,
} from "./steps.js";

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
  await page.waitForURL((url) => !url.hash.includes("playing"));
  assert.ok(page.url().endsWith(`word=${await position(page)}`));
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

for (const width of [400, 1280]) {
  const fields = { pattern: "[01]{30}", order: "gray", word: 1000000 };
  onPage(
    `tiles shrink to fit ${width} pixels`,
    { fields, settings: { viewport: { width, height: 900 } } },
    async (page) => {
      const [word] = wordwalk("words", "[01]{30}", "--order", "gray", "--skip", "1000000", "--limit", "1");
      assert.deepEqual([await shownWord(page), await page.locator(".fold").count()], [word, 0]);
      const [track, tiles] = [await page.locator(".track").boundingBox(), await page.locator(".word").boundingBox()];
      assert.ok(tiles.width <= track.width);
    },
  );
}

onPage(
  "the whole word can be selected as it is",
  { fields: { pattern: "x{300}  \\ty{300}", word: 0 } },
  async (page) => {
    await page.click("#word-text code");
    assert.equal(await page.evaluate(() => String(getSelection())), `${"x".repeat(300)}  \t${"y".repeat(300)}`);
  },
);

onPage("after a click the keys are the walk's, and after Tab the control's", {}, async (page) => {
  await click(page, "e-mail");
  await press(page, "ArrowRight", "ArrowRight");
  await page.click("#order-gray");
  await settled(page);
  await press(page, "ArrowRight");
  assert.deepEqual([await position(page), await page.isChecked("#order-gray")], ["3", true]);
  await click(page, "date");
  await press(page, " ");
  assert.equal(await page.textContent("#play"), "Pause");
  await press(page, " ");
  await page.focus("#examples .chip >> nth=0");
  await press(page, "Tab", " ");
  assert.deepEqual([await page.inputValue("#pattern"), await page.textContent("#play")], ["a*b*", "Play"]);
});

onPage("during a slow jump the old word fades, and Play goes on from the new", {}, async (page) => {
  const release = await hold(page, "walk");
  for (const key of ["j", ..."5000", "Enter", " "]) await page.keyboard.press(key);
  await faded(page, "#rows");
  await faded(page, "#word-text");
  assert.equal(await position(page), "5000");
  await release();
  await page.waitForFunction(() => Number(document.querySelector("#position").value) > 5000);
});

onPage(
  "a playing walk keeps its place over a reload and a change of order",
  { fields: { word: 700 } },
  async (page) => {
    await press(page, " ");
    await page.waitForURL(/playing=true&word=70[1-9]/);
    await page.reload();
    await settled(page);
    assert.equal(await page.textContent("#play"), "Pause");
    await page.click("#order-gray");
    await settled(page);
    assert.ok(Number(await position(page)) > 700);
  },
);

onPage("a jump is a step for Back", {}, async (page) => {
  await jump(page, 100);
  await jump(page, 200);
  await back(page);
  assert.equal(await position(page), "100");
  await back(page);
  assert.equal(await position(page), "0");
});

onPage("an address past the last word gets a message", { fields: { pattern: "[ab]", word: 500 } }, async (page) => {
  assert.deepEqual(
    [await page.textContent("#walk-message"), await shownWord(page)],
    ["The walk ends before word 500", "a"],
  );
});

onPage("in every order a word has the colour of its loops", { fields: { pattern: "a*|b*", word: 0 } }, async (page) => {
  for (const order of ["shortlex", "gray", "walk"]) {
    await page.click(`#order-${order}`);
    const colours = new Set();
    for (const word of ["aa", "bb"]) {
      await jump(page, wordwalk("words", "a*|b*", "--order", order, "--limit", "20").indexOf(word));
      const colour = await page.$eval(".row.active", (row) => row.style.getPropertyValue("--part"));
      assert.equal(colour, await page.getAttribute("#diagram .end circle >> nth=0", "fill"), `${word} in ${order}`);
      colours.add(colour);
    }
    assert.equal(colours.size, 2);
  }
});

onPage(
  "substitutions are the command's, with the changed tiles lit",
  { fields: { pattern: "x(0*10*1)*0*y", order: "substitute", word: 45 } },
  async (page) => {
    const words = wordwalk("words", "x(0*10*1)*0*y", "--edits", "substitute", "--limit", "70");
    for (let index = 45; index < 70; index++) {
      const [old, word] = [words[index - 1], words[index]];
      const changed = (text) => [...text].filter((_, place) => old[place] !== word[place]).join("");
      const expected = old.length === word.length ? [word, changed(word), changed(old)] : [word, word, ""];
      assert.deepEqual(
        [await shownWord(page), await lettersOf(page, ".pushed"), await lettersOf(page, ".popped")],
        expected,
      );
      await press(page, "ArrowRight");
    }
    assert.match(await page.textContent("[data-order=substitute] figcaption"), /longest 2 /);
    await page.fill("#pattern", "-{300}[ab]-{300}");
    await settled(page);
    await press(page, "Escape", "ArrowRight");
    assert.equal(await lettersOf(page, ".pushed"), "b", "a fold opens around the change");
  },
);
