// The walk's rows: each part's word as tiles, with what its last script changed.

import { byId, make, prefersStillness } from "./dom.js";
import { counted, standIn, unfolded } from "./text.js";

/** @import {Edits, Folded, Order, PartWord, Step, Stretch} from "./api.js" */

const MOST_ROWS = 6;
/** @type {Pick<Edits, "pops" | "pushes">} */
const STILL_ENDS = { pops: [0, 0], pushes: [0, 0] };
/** In pixels: tiles shrink to the one distance before a word is folded, and a fold takes the other. */
const [LEAST_PITCH, FOLD_WIDTH] = [11, 92];

const [list, note] = [byId("rows", HTMLElement), byId("walk-note", HTMLElement)];
const [litName, goneName] = [byId("lit-name", HTMLElement), byId("gone-name", HTMLElement)];

/**
 * Draws the words that the parts have after step `index` of a stretch.
 * @param {Stretch} stretch
 * @param {number} index
 * @param {{order: Order, parts: number}} walk
 * @param {number} duration Of the motion, in milliseconds.
 */
export function drawRows(stretch, index, { order, parts }, duration) {
  const step = stretch.steps[index];
  if (!step) return clearRows();
  const isInOneRow = order === "shortlex" || order === "substitute";
  litName.textContent = order === "substitute" ? "new" : "pushed";
  goneName.textContent = order === "substitute" ? "replaced" : "popped";
  const total = isInOneRow ? 1 : (stretch.parts ?? parts);
  const crowding = total > MOST_ROWS ? `the latest ${MOST_ROWS} of ${counted(total, "part")}` : "";
  const fallback = `here ${order} is shortlex${order === "walk" ? "; gray has shorter scripts" : ""}`;
  note.textContent = stretch.fallsBack ? fallback : crowding;
  /** @type {Map<number, PartWord | null>} Those that changed last come last. */
  const words = new Map();
  for (let part = Math.min(total, MOST_ROWS) - 1; part >= 0; part--) words.set(part, null);
  for (const entry of [...stretch.before, ...stretch.steps.slice(0, index + 1)]) {
    words.delete(entry.part);
    words.set(entry.part, entry);
  }
  const shown = [...words].slice(-MOST_ROWS).sort(([one], [other]) => one - other);
  const rows = shown.map(([part, entry]) => {
    const [isActive, track] = [part === step.part, make("div", "track")];
    const caption = make("div", "script", ...(isActive ? describe(step) : []));
    const label = make("div", "part", isInOneRow && parts > 1 ? "All parts" : `Part ${part}`);
    const row = make("div", isActive ? "row active" : "row", label, track, caption);
    row.style.setProperty("--part", order === "walk" ? colourOf([`[data-class="${part}"]`]) : colourOfRun(entry));
    return { row, track, word: entry?.word, isActive };
  });
  list.replaceChildren(...rows.map(({ row }) => row));

  const width = rows[0]?.track.clientWidth ?? 0;
  const lengths = rows.map(({ word }) => word?.length ?? 0).filter((length) => (length + 1) * LEAST_PITCH <= width);
  const fullPitch = parseFloat(getComputedStyle(list).getPropertyValue("--full-pitch"));
  const pitch = Math.min(fullPitch, Math.floor(width / (Math.max(0, ...lengths) + 1)));
  list.style.setProperty("--pitch", `${pitch}px`);
  const room = { tiles: Math.floor(width / pitch) - 1, fold: Math.ceil(FOLD_WIDTH / pitch) };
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
 * The colour of the loops that a word's run meets. Only the order `walk` numbers its parts as the picture does.
 * @param {PartWord | null} entry
 * @returns {string}
 */
function colourOfRun(entry) {
  if (!entry) return "var(--sunk)";
  return colourOf((entry.trace?.states ?? []).map((state) => `[data-class][data-state="${state}"]`));
}

/**
 * The colour of the first state in the picture that one of the selectors finds.
 * @param {string[]} selectors
 * @returns {string}
 */
function colourOf(selectors) {
  const circle = document.querySelector(`#diagram :is(${selectors.join()}) circle`);
  return circle?.getAttribute("fill") ?? "var(--first-part)";
}

/**
 * @param {Folded} word
 * @param {Step | null} step
 * @param {{tiles: number, fold: number}} room How many tiles fit, and how many a fold takes.
 * @returns {HTMLElement}
 */
function tilesOf({ length, head, tail }, step, room) {
  const letters = [...head, ...tail];
  const edits = step && "pushes" in step ? step : null;
  const replaced = step && "replaced" in step ? new Map(step.replaced?.letters) : null;
  const isFolded = length > room.tiles;
  // A fold opens around the first letter that is replaced, if that was sent.
  const opened = isFolded && tail === "" ? [...(replaced?.keys() ?? [])].slice(0, 1) : [];
  const [folds, shownAround] = [1 + opened.length, 3 * opened.length];
  const atEachEnd = isFolded ? Math.max(1, Math.floor((room.tiles - folds * room.fold - shownAround) / 2)) : length;
  const [pushedLeft, pushedRight] = edits?.pushes ?? [0, replaced?.size === 0 ? length : 0];
  /** @type {(place: number) => HTMLElement} */
  const tileAt = (place) => {
    const [letter, old] = [letters.at(place < length / 2 ? place : place - length) ?? "", replaced?.get(place)];
    if (old === undefined)
      return tile(letter, place < pushedLeft ? "pushed left" : place >= length - pushedRight ? "pushed right" : "kept");
    return make("span", "swap", make("span", "gone", tile(old, "popped")), tile(letter, "pushed new"));
  };
  const pieces = unfolded(length, atEachEnd, opened, 1).flatMap(({ start, end, skipped }) => [
    ...(skipped > 0 ? [make("span", "fold", `${skipped.toLocaleString("en")} more`)] : []),
    ...Array.from({ length: end - start }, (_, index) => tileAt(start + index)),
  ]);
  if (edits) {
    // The popped letters hover over the places that they left, beside the letters that stay.
    const [left, right] = [Math.min(pushedLeft, atEachEnd), Math.min(pushedRight, atEachEnd)];
    const spare = (room.tiles + 1 - Math.min(room.tiles, length)) / 2;
    pieces.splice(pieces.length - right, 0, poppedAt("right", edits.popped[1], edits.pops[1], spare + right));
    pieces.splice(left, 0, poppedAt("left", edits.popped[0], edits.pops[0], spare + left));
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
  // A mark shows on a dotted circle, as it does in a grammar.
  const isMark = /\p{M}/u.test(letter);
  const name = isMark && !/\p{Default_Ignorable_Code_Point}/u.test(letter) ? null : standIn(letter);
  const element = make("span", `tile ${kind}`, name?.replace("U+", "") ?? (isMark ? `◌${letter}` : letter));
  element.dataset["letter"] = letter;
  if (name !== null && letter !== " ") Object.assign(element, { title: name, className: `${element.className} named` });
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
function describe(step) {
  if ("replaced" in step) {
    const text = step.replaced ? `${counted(step.replaced.count, "letter")} replaced` : "a new length";
    return [make("strong", "", text)];
  }
  const { pops, pushes, isFirst, isResumed } = step;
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
function animate(track, step, pitch, duration) {
  const { pops, pushes } = "pops" in step ? step : STILL_ENDS;
  /** @type {(selector: string, frames: Keyframe[]) => void} */
  const move = (selector, frames) =>
    track.querySelectorAll(selector).forEach((element) => element.animate(frames, { duration, easing: "ease-out" }));
  const drift = ((pops[0] - pushes[0] - (pops[1] - pushes[1])) * pitch) / 2;
  move(".word:not(.folded)", [{ translate: `${drift}px` }, { translate: `${drift}px`, offset: 0.4 }, { translate: 0 }]);
  move(".new", [{ opacity: 0 }, { opacity: 0, offset: 0.25 }, { opacity: 1 }]);
  move(".gone", [{ translate: "0 100%" }, { translate: 0, offset: 0.5 }]);
  for (const [end, sign] of Object.entries({ left: -1, right: 1 })) {
    const outside = { translate: `${sign * 1.5 * pitch}px`, opacity: 0 };
    move(`.pushed.${end}`, [outside, { ...outside, offset: 0.25 }, { translate: 0, opacity: 1 }]);
  }
}
