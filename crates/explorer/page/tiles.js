// The walk's rows: each part's word as tiles, with what its last script pushed and popped.

import { byId, make, prefersStillness } from "./dom.js";
import { counted, visible } from "./text.js";

/** @import {Folded, Step, Stretch} from "./api.js" */

const MOST_ROWS = 6;
/** The fold in a long word is about as wide as this many tiles. */
const FOLD_TILES = 3;

const [list, note] = [byId("rows", HTMLElement), byId("walk-note", HTMLElement)];

/**
 * Draws the words that the parts have after step `index` of a stretch.
 * @param {Stretch} stretch
 * @param {number} index
 * @param {number} parts How many rows to keep ready for parts that have not begun, unless the order has its own.
 * @param {number} duration Of the motion, in milliseconds.
 */
export function drawRows(stretch, index, parts, duration) {
  const step = stretch.steps[index];
  if (!step) return clearRows();
  const total = stretch.parts ?? parts;
  const crowding = total > MOST_ROWS ? `the latest ${MOST_ROWS} of ${counted(total, "part")}` : "";
  note.textContent = stretch.fallsBack ? "here walk is shortlex; gray gives short scripts" : crowding;
  /** @type {Map<number, Folded | null>} Those that changed last come last. */
  const words = new Map();
  for (let part = Math.min(total, MOST_ROWS) - 1; part >= 0; part--) words.set(part, null);
  for (const { part, word } of [...stretch.before, ...stretch.steps.slice(0, index + 1)]) {
    words.delete(part);
    words.set(part, word);
  }
  const shown = [...words].slice(-MOST_ROWS).sort(([one], [other]) => one - other);
  const rows = shown.map(([part, word]) => {
    const [isActive, track] = [part === step.part, make("div", "track")];
    const caption = make("div", "script", ...(isActive ? describe(step) : []));
    const row = make("div", isActive ? "row active" : "row", make("div", "part", `Part ${part}`), track, caption);
    row.style.setProperty("--part", colourOf(part));
    return { row, track, word, isActive };
  });
  list.replaceChildren(...rows.map(({ row }) => row));

  const pitch = parseFloat(getComputedStyle(list).getPropertyValue("--pitch"));
  const room = Math.max(FOLD_TILES + 2, Math.floor((rows[0]?.track.clientWidth ?? 0) / pitch) - 1);
  for (const { track, word, isActive } of rows) {
    track.append(
      word ? tilesOf(word, isActive ? step : null, room) : make("span", "empty-word", "waiting for its turn"),
    );
    if (isActive && duration > 0 && !prefersStillness()) animate(track, step, pitch, duration);
  }
}

/** Leaves the rows empty. */
export function clearRows() {
  note.textContent = "";
  list.replaceChildren();
}

/**
 * The colour of a part's loops in the picture.
 * @param {number} part
 * @returns {string}
 */
function colourOf(part) {
  const fill = document.querySelector(`#diagram [data-class="${part}"] circle`)?.getAttribute("fill");
  return fill ?? "var(--first-part)";
}

/**
 * @param {Folded} word
 * @param {Step | null} step
 * @param {number} room How many tiles fit.
 * @returns {HTMLElement}
 */
function tilesOf({ length, head, tail }, step, room) {
  const letters = [...head, ...tail];
  const isFolded = tail !== "" || length > room;
  const atEachEnd = Math.min(Math.floor((room - FOLD_TILES) / 2), Math.floor(letters.length / 2));
  const [pushedLeft, pushedRight] = step?.pushes ?? [0, 0];
  /** @type {(letter: string, place: number) => HTMLElement} */
  const tileAt = (letter, place) =>
    tile(letter, place < pushedLeft ? "pushed left" : place >= length - pushedRight ? "pushed right" : "kept");
  const pieces = isFolded
    ? [
        ...letters.slice(0, atEachEnd).map(tileAt),
        make("span", "fold", `${(length - 2 * atEachEnd).toLocaleString("en")} more`),
        ...letters.slice(-atEachEnd).map((letter, index) => tileAt(letter, length - atEachEnd + index)),
      ]
    : letters.map(tileAt);
  if (step) {
    // The popped letters hover over the places that they left, beside the letters that stay.
    const within = (/** @type {number} */ count) => (isFolded ? Math.min(count, atEachEnd) : count);
    const [left, right] = [within(pushedLeft), pieces.length - within(pushedRight)];
    const spare = (room + 1 - (isFolded ? room : length)) / 2;
    pieces.splice(right, 0, poppedAt("right", step.popped[1], step.pops[1], spare + within(pushedRight)));
    pieces.splice(left, 0, poppedAt("left", step.popped[0], step.pops[0], spare + left));
  }
  if (length === 0) pieces.splice(pieces.length / 2, 0, make("span", "empty-word", "the empty word"));
  return make("div", isFolded ? "word folded" : "word", ...pieces);
}

/**
 * @param {string} letter
 * @param {string} kind
 * @returns {HTMLElement}
 */
function tile(letter, kind) {
  const shown = visible(letter);
  // A long stand-in is cut down to its digits.
  const element = make("span", `tile ${kind}`, shown.replace(/^\\u\{(.*)\}$/, "$1"));
  element.dataset["letter"] = letter;
  if (shown !== letter) Object.assign(element, { title: shown, className: `${element.className} stand-in` });
  return element;
}

/**
 * @param {"left" | "right"} end
 * @param {string} nearest The popped letters next to those that stay.
 * @param {number} count How many were popped in all.
 * @param {number} room How many tiles fit.
 * @returns {HTMLElement}
 */
function poppedAt(end, nearest, count, room) {
  const outwards = end === "left" ? [...nearest].reverse() : [...nearest];
  const isWhole = count <= Math.min(outwards.length, Math.max(1, room));
  const tiles = outwards.slice(0, isWhole ? count : Math.max(0, room - 1.5)).map((letter) => tile(letter, "popped"));
  if (!isWhole) tiles.push(make("span", "more", tiles.length ? `+${count - tiles.length}` : `−${count}`));
  return make("span", "seam", make("span", `gone ${end}`, ...tiles));
}

/**
 * @param {Step} step
 * @returns {HTMLElement[]}
 */
function describe({ pops, pushes, isFirst, isResumed }) {
  if (isFirst) return [make("strong", "", isResumed ? "spelled anew" : "its first word")];
  const lines = /** @type {const} */ ([0, 1]).flatMap((end) => {
    const edits = [pops[end] && `pop ${pops[end]}`, pushes[end] && `push ${pushes[end]}`].filter(Boolean);
    return edits.length ? [make("span", "", `${end ? "right" : "left"}: ${edits.join(", ")}`)] : [];
  });
  return [make("strong", "", counted(pops[0] + pops[1] + pushes[0] + pushes[1], "edit")), ...lines];
}

/**
 * Starts with the letters that stay where they were, so that only the ends seem to change.
 * @param {HTMLElement} track
 * @param {Step} step
 * @param {number} pitch The distance between two tiles.
 * @param {number} duration
 */
function animate(track, { pops, pushes }, pitch, duration) {
  /** @type {(selector: string, frames: Keyframe[]) => void} */
  const move = (selector, frames) =>
    track.querySelectorAll(selector).forEach((element) => element.animate(frames, { duration, easing: "ease-out" }));
  const drift = ((pops[0] - pushes[0] - (pops[1] - pushes[1])) * pitch) / 2;
  move(".word:not(.folded)", [{ translate: `${drift}px` }, { translate: `${drift}px`, offset: 0.4 }, { translate: 0 }]);
  move(".gone", [{ translate: "0 100%" }, { translate: 0, offset: 0.5 }]);
  for (const [end, sign] of Object.entries({ left: -1, right: 1 })) {
    const outside = { translate: `${sign * 1.5 * pitch}px`, opacity: 0 };
    move(`.pushed.${end}`, [outside, { ...outside, offset: 0.25 }, { translate: 0, opacity: 1 }]);
  }
}
