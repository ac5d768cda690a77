// The count, and the counts by length.

import { Asker } from "./api.js";
import { byId, make, say } from "./dom.js";
import { noteLine } from "./settings.js";
import { abridged, MOST_DIGITS, number } from "./text.js";

/** @import {Counts, Subject} from "./api.js" */

const [body, pager] = [byId("counts-body", HTMLElement), byId("lengths", HTMLElement)];
const [fromField, longerButton] = [byId("from-length", HTMLInputElement), byId("longer", HTMLButtonElement)];
const asker = new Asker(body);

/** @type {Subject | null} */
let counted = null;

fromField.addEventListener("input", () => void showFromTyped());
longerButton.addEventListener("click", () => {
  fromField.value = longerButton.value;
  void showFromTyped();
});

export function cancelCounts() {
  counted = null;
  asker.cancel();
}

/** @param {Subject} subject */
export function showCounts(subject) {
  counted = subject;
  fromField.value = "";
  void showFromTyped();
}

async function showFromTyped() {
  const [subject, from] = [counted, fromField.value.replace(/[\s,_]/g, "")];
  const reply = subject && (await asker.ask("counts", { ...subject, from: from || "0" }));
  if (!reply) return;
  const next = reply.answer?.next ?? null;
  pager.hidden = from === "" && next === null && document.activeElement !== fromField;
  Object.assign(longerButton, { disabled: next === null, value: String(next) });
  if (reply.fault) return body.replaceChildren(make("div", "message", say("error", reply.fault.text)));
  const { total, unlisted, byLength } = reply.answer;
  const { source } = subject;
  const amount = total === null ? "Infinitely many" : number(total);
  const notes = [
    ...(source.alphabet ? [say("note", `over the letters [${source.alphabet}]`)] : []),
    ...(unlisted === null ? [] : [narrowing(unlisted)]),
    ...(source.unicode && !source.alphabet ? [say("note", "over all of Unicode")] : []),
    ...(from && byLength.length === 0 ? [say("note", "no word is that long")] : []),
  ];
  body.replaceChildren(
    make("p", "total", amount, total === "1" ? " word" : " words"),
    total !== null && total.length > MOST_DIGITS ? make("p", "exact", total) : "",
    make("div", "message", ...notes),
    byLength.length > 0 ? table(byLength) : "",
  );
}

/**
 * @param {string} unlisted
 * @returns {HTMLElement}
 */
function narrowing(unlisted) {
  const text = "over printable ASCII. It also matches ";
  const line = noteLine({ text, buttons: [{ setting: "unicode", value: true }] });
  line.firstChild?.after(...abridged([unlisted]));
  return line;
}

/**
 * @param {Counts["byLength"]} byLength
 * @returns {HTMLElement}
 */
function table(byLength) {
  const largest = Math.max(...byLength.map(({ count }) => magnitude(count)));
  const rows = byLength.map(({ length, count }) => {
    const bar = make("div", "bar");
    bar.style.width = `${(100 * magnitude(count)) / largest}%`;
    return make("tr", "", make("th", "", String(length)), make("td", "", number(count)), make("td", "", bar));
  });
  const titles = make("tr", "", ...["length", "words", "log scale"].map((title) => make("th", "", title)));
  return make("table", "", make("thead", "", titles), make("tbody", "", ...rows));
}

/**
 * A logarithm, raised so that a count of 1 still has a bar.
 * @param {string} digits
 * @returns {number}
 */
function magnitude(digits) {
  return Math.log10(2 * Number(digits.slice(0, 9))) + Math.max(0, digits.length - 9);
}
