// The count, and the counts by length.

import { Asker } from "./api.js";
import { byId, make, say } from "./dom.js";
import { MOST_DIGITS, number } from "./text.js";

/** @import {Source} from "./api.js" */

const body = byId("counts-body", HTMLElement);
const asker = new Asker(body);

export function cancelCounts() {
  asker.cancel();
}

/** @param {Source} source */
export async function showCounts(source) {
  const reply = await asker.ask("counts", { source });
  if (!reply) return;
  if (reply.fault) return body.replaceChildren(make("div", "message", say("error", reply.fault.message)));
  const { total, byLength, hasMore } = reply.answer;
  const headline = make(
    "p",
    "total",
    total === null ? "Infinitely many" : number(total),
    total === "1" ? " word" : " words",
  );
  const largest = Math.max(...byLength.map(({ count }) => magnitude(count)));
  const rows = byLength.map(({ length, count }) => {
    const bar = make("div", "bar");
    bar.style.width = `${(100 * magnitude(count)) / largest}%`;
    return make("tr", "", make("th", "", String(length)), make("td", "", number(count)), make("td", "", bar));
  });
  if (hasMore) rows.push(make("tr", "", make("th", "", "⋮"), make("td", ""), make("td", "")));
  const titles = make("tr", "", ...["length", "words", "log scale"].map((title) => make("th", "", title)));
  const table = make("table", "", make("thead", "", titles), make("tbody", "", ...rows));
  const exact = total !== null && total.length > MOST_DIGITS ? make("p", "exact", total) : "";
  body.replaceChildren(headline, exact, ...(rows.length > 0 ? [table] : []));
}

/**
 * A logarithm, raised so that a count of 1 still has a bar.
 * @param {string} digits
 * @returns {number}
 */
function magnitude(digits) {
  return Math.log10(2 * Number(digits.slice(0, 9))) + Math.max(0, digits.length - 9);
}
