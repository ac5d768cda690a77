// Playing, stepping and jumping through the walk, by button and by key.

import { Asker } from "./api.js";
import { light } from "./diagram.js";
import { byId, say } from "./dom.js";
import { noteLine } from "./settings.js";
import { counted, gap, spelled } from "./text.js";
import { clearRows, drawRows } from "./tiles.js";

/** @import {Folded, Order, Stretch, Subject} from "./api.js" */
/** @typedef {{subject: Subject, order: Order, parts: number}} Walk */

/** Words a second, for each place of the slider. */
const RATES = [0.5, 1, 2, 4, 8, 16, 32];
/** A stretch starts at a multiple of its length, which the server sets. */
const STRETCH = 50n;
const LONGEST_MOTION = 550;

const [panel, wordText] = [byId("walk", HTMLElement), byId("word-text", HTMLElement)];
const [playButton, nextButton] = [byId("play", HTMLButtonElement), byId("next", HTMLButtonElement)];
const [firstButton, backButton] = [byId("first", HTMLButtonElement), byId("back", HTMLButtonElement)];
const [positionField, speedSlider] = [byId("position", HTMLInputElement), byId("speed", HTMLInputElement)];
const message = byId("walk-message", HTMLElement);

export class Player {
  #asker = new Asker(byId("stage", HTMLElement));
  /** @type {Walk | null} */
  #walk = null;
  /** @type {{from: bigint, stretch: Stretch} | null} */
  #loaded = null;
  /** The word that is shown. */
  #position = 0n;
  /** The word that was last asked for. It runs ahead while a stretch loads. */
  #goal = 0n;
  #isPlaying = false;
  #timer = 0;
  #onMove;

  /** @param {(place: {word: bigint, isPlaying?: boolean}, isJump: boolean) => void} onMove */
  constructor(onMove) {
    this.#onMove = onMove;
    playButton.addEventListener("click", () => this.toggle());
    nextButton.addEventListener("click", () => this.step(1n));
    backButton.addEventListener("click", () => this.step(-1n));
    firstButton.addEventListener("click", () => this.jump(0n));
    speedSlider.addEventListener("input", () => this.changeSpeed(0));
    positionField.addEventListener("focus", () => {
      this.#pause();
      positionField.select();
    });
    wordText.addEventListener("pointerdown", () => this.#pause());
    positionField.addEventListener("change", () => this.#jumpToTyped());
    positionField.addEventListener("blur", () => this.#showNumber(this.#goal));
    addEventListener("resize", () => this.#draw(0));
    this.changeSpeed(0);
  }

  /**
   * @param {Walk} walk
   * @param {bigint} word
   * @param {boolean} isPlaying
   */
  start(walk, word, isPlaying) {
    this.stop();
    this.#walk = walk;
    this.#setPlaying(isPlaying);
    void this.#show(word);
  }

  /** Leaves the picture as it is, and takes no more orders. */
  stop() {
    clearTimeout(this.#timer);
    this.#asker.cancel();
    this.#walk = this.#loaded = null;
  }

  toggle() {
    if (!this.#walk) return;
    if (this.#isPlaying) return this.#pause();
    this.#go(!this.#isShown() ? this.#goal : this.#isAtEnd() ? 0n : this.#position + 1n, true, false);
  }

  /** @param {bigint} distance */
  step(distance) {
    const word = this.#goal + distance;
    if (word >= 0n && !(distance > 0n && this.#isShown() && this.#isAtEnd())) this.#go(word, false, false);
  }

  /** @param {bigint} word */
  jump(word) {
    this.#go(word, false, true);
  }

  /** @param {number} notches */
  changeSpeed(notches) {
    speedSlider.valueAsNumber += notches;
    byId("rate", HTMLElement).textContent = `${rate()}/s`;
    speedSlider.ariaValueText = `${counted(rate(), "word")} a second`;
    if (this.#isShown()) this.#scheduleNext();
  }

  #jumpToTyped() {
    const digits = positionField.value.replace(/[\s,_]/g, "");
    if (/^\d+$/.test(digits)) return this.jump(BigInt(digits));
    message.replaceChildren(say("error", "a word's number is a whole number, from 0"));
  }

  /** It draws nothing anew, which would drop a selection of the word. */
  #pause() {
    if (!this.#isPlaying) return;
    clearTimeout(this.#timer);
    this.#setPlaying(false);
    this.#onMove({ word: this.#goal, isPlaying: false }, false);
  }

  /**
   * Does what the reader asked for.
   * @param {bigint} word
   * @param {boolean} isPlaying
   * @param {boolean} isJump
   */
  #go(word, isPlaying, isJump) {
    if (!this.#walk) return;
    this.#setPlaying(isPlaying);
    this.#onMove({ word, isPlaying }, isJump);
    const isOnItsWay = word === this.#goal && panel.querySelector("[aria-busy]");
    if (!isOnItsWay) void this.#show(word);
  }

  /** @param {bigint} word */
  async #show(word) {
    if (!this.#walk) return;
    clearTimeout(this.#timer);
    this.#asker.withdraw();
    this.#goal = word;
    const from = word - (word % STRETCH);
    let loaded = this.#loaded;
    if (loaded?.from !== from) {
      const { subject, order } = this.#walk;
      this.#showNumber(word);
      const reply = await this.#asker.ask("walk", { ...subject, order, from: String(from) });
      if (!reply) return;
      if (reply.fault) return this.#refuse(noteLine(reply.fault, "error"));
      loaded = { from, stretch: reply.answer };
    }
    if (word - from >= loaded.stretch.steps.length) {
      const isEmpty = from === 0n && loaded.stretch.steps.length === 0;
      if (!isEmpty && !this.#loaded) {
        this.#setPlaying(false);
        await this.#show(0n);
        if (!this.#isShown()) return;
      }
      const cause = isEmpty ? "there is no word to walk through" : `the walk ends before word ${word}`;
      return this.#refuse(say("note", cause));
    }
    const isNext = this.#loaded !== null && word === this.#position + 1n;
    [this.#loaded, this.#position] = [loaded, word];
    message.replaceChildren();
    // Running out of words is no pause, so the next pattern plays too.
    if (this.#isAtEnd()) this.#setPlaying(false);
    this.#draw(isNext ? Math.min(LONGEST_MOTION, 800 / rate()) : 0);
    this.#onMove({ word }, false);
    this.#scheduleNext();
  }

  /**
   * Stays at the word that is shown, if there is one, and says why.
   * @param {HTMLElement} cause
   */
  #refuse(cause) {
    this.#goal = this.#position = this.#loaded ? this.#position : 0n;
    this.#setPlaying(false);
    this.#draw(0);
    this.#onMove({ word: this.#position }, false);
    message.replaceChildren(cause);
  }

  /** @param {number} duration */
  #draw(duration) {
    if (!this.#walk || this.#goal !== this.#position) return;
    const index = Number(this.#position - (this.#loaded?.from ?? 0n));
    const step = this.#loaded?.stretch.steps[index];
    if (this.#loaded) drawRows(this.#loaded.stretch, index, this.#walk, duration);
    else clearRows();
    light("word", step?.trace ?? null);
    wordText.replaceChildren(...(step ? asText(step.word) : []));
    this.#showNumber(this.#position);
    // These stay focusable, so that a held key does not lose its place at an end.
    firstButton.ariaDisabled = backButton.ariaDisabled = String(this.#position === 0n);
    nextButton.ariaDisabled = String(!step || this.#isAtEnd());
    playButton.ariaDisabled = String(!step);
    wordText.ariaLive = this.#isPlaying ? "off" : "polite";
  }

  /** @param {bigint} word */
  #showNumber(word) {
    // An answer must not overwrite a number that is being typed.
    if (document.activeElement !== positionField) positionField.value = String(word);
  }

  #scheduleNext() {
    clearTimeout(this.#timer);
    if (this.#isPlaying) this.#timer = setTimeout(() => void this.#show(this.#position + 1n), 1000 / rate());
  }

  /** @param {boolean} isPlaying */
  #setPlaying(isPlaying) {
    this.#isPlaying = isPlaying;
    playButton.textContent = isPlaying ? "Pause" : "Play";
  }

  /** @returns {boolean} Whether the word that was last asked for is the one that is shown. */
  #isShown() {
    return this.#loaded !== null && this.#goal === this.#position;
  }

  /** @returns {boolean} */
  #isAtEnd() {
    const loaded = this.#loaded;
    return !!loaded?.stretch.isLast && this.#position - loaded.from + 1n === BigInt(loaded.stretch.steps.length);
  }
}

/**
 * @param {Folded} word
 * @returns {HTMLElement[]}
 */
function asText({ length, head, tail }) {
  if (length === 0) return [];
  return tail === "" ? [spelled(head)] : [spelled(head), gap(length - [...head, ...tail].length), spelled(tail)];
}

/** @returns {number} */
function rate() {
  return RATES[speedSlider.valueAsNumber] ?? 1;
}
