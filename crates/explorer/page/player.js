// Playing, stepping and jumping through the walk, by button and by key.

import { Asker } from "./api.js";
import { light } from "./diagram.js";
import { byId, say } from "./dom.js";
import { counted } from "./text.js";
import { clearRows, drawRows } from "./tiles.js";

/** @import {Order, Source, Stretch} from "./api.js" */

/** Words a second, for each place of the slider. */
const RATES = [0.5, 1, 2, 4, 8, 16, 32];
/** A stretch starts at a multiple of its length, which the server sets. */
const STRETCH = 50n;
const LONGEST_MOTION = 550;

const panel = byId("walk", HTMLElement);
const [playButton, nextButton] = [byId("play", HTMLButtonElement), byId("next", HTMLButtonElement)];
const [firstButton, backButton] = [byId("first", HTMLButtonElement), byId("back", HTMLButtonElement)];
const [positionField, speedSlider] = [byId("position", HTMLInputElement), byId("speed", HTMLInputElement)];
const message = byId("walk-message", HTMLElement);

export class Player {
  #asker = new Asker(panel);
  /** @type {{source: Source, order: Order, parts: number} | null} */
  #walk = null;
  /** @type {{from: bigint, stretch: Stretch} | null} */
  #loaded = null;
  /** The word that is shown. */
  #position = 0n;
  /** The word that was last asked for. It runs ahead while a stretch loads. */
  #goal = 0n;
  #isPlaying = false;
  #timer = 0;
  #onRest;

  /** @param {(word: bigint | null) => void} onRest Told where the walk is paused, or null when it plays. */
  constructor(onRest) {
    this.#onRest = onRest;
    playButton.addEventListener("click", () => this.toggle());
    nextButton.addEventListener("click", () => this.step(1n));
    backButton.addEventListener("click", () => this.step(-1n));
    firstButton.addEventListener("click", () => this.jump(0n));
    speedSlider.addEventListener("input", () => this.changeSpeed(0));
    positionField.addEventListener("focus", () => {
      if (this.#isPlaying) this.toggle();
      positionField.select();
    });
    positionField.addEventListener("change", () => this.#jumpToTyped());
    addEventListener("resize", () => this.#draw(0));
    this.changeSpeed(0);
  }

  /**
   * @param {Source} source
   * @param {Order} order
   * @param {number} parts
   * @param {bigint | null} word Where to wait, or null to play from the start.
   */
  start(source, order, parts, word) {
    this.stop();
    this.#walk = { source, order, parts };
    this.#setPlaying(word === null);
    void this.#show(word ?? 0n);
  }

  /** Leaves the picture as it is, and takes no more orders. */
  stop() {
    clearTimeout(this.#timer);
    this.#asker.cancel();
    this.#walk = this.#loaded = null;
  }

  toggle() {
    if (!this.#walk) return;
    this.#setPlaying(!this.#isPlaying);
    if (this.#isPlaying) {
      this.#onRest(null);
      void this.#show(this.#isAtEnd() ? 0n : this.#position + 1n);
    } else {
      void this.#show(this.#position, false);
    }
  }

  /** @param {bigint} distance */
  step(distance) {
    if (this.#goal + distance >= 0n && !(distance > 0n && this.#isAtEnd())) this.jump(this.#goal + distance);
  }

  /** @param {bigint} word */
  jump(word) {
    this.#setPlaying(false);
    void this.#show(word);
  }

  /** @param {number} notches */
  changeSpeed(notches) {
    speedSlider.valueAsNumber += notches;
    byId("rate", HTMLElement).textContent = `${rate()}/s`;
    speedSlider.ariaValueText = `${counted(rate(), "word")} a second`;
    if (this.#loaded && this.#goal === this.#position) this.#scheduleNext();
  }

  #jumpToTyped() {
    const digits = positionField.value.replace(/[\s,_]/g, "");
    if (/^\d+$/.test(digits)) return this.jump(BigInt(digits));
    message.replaceChildren(say("error", "a word's number is a whole number, from 0"));
  }

  /**
   * @param {bigint} word
   * @param {boolean} [mayMove]
   */
  async #show(word, mayMove = true) {
    if (!this.#walk) return;
    clearTimeout(this.#timer);
    this.#asker.cancel();
    this.#goal = word;
    const from = word - (word % STRETCH);
    let loaded = this.#loaded;
    if (loaded?.from !== from) {
      const { source, order } = this.#walk;
      const reply = await this.#asker.ask("walk", { source, order, from: String(from) });
      if (!reply) return;
      if (reply.fault) return this.#refuse("error", reply.fault.message);
      loaded = { from, stretch: reply.answer };
    }
    if (word - from >= loaded.stretch.steps.length) {
      const isEmpty = from === 0n && loaded.stretch.steps.length === 0;
      if (!isEmpty && !this.#loaded) return this.jump(0n);
      return this.#refuse("note", isEmpty ? "there is no word to walk through" : `the walk ends before word ${word}`);
    }
    const isNext = this.#loaded !== null && word === this.#position + 1n;
    [this.#loaded, this.#position] = [loaded, word];
    message.replaceChildren();
    // Running out of words is no pause, so the next pattern plays too.
    const isPaused = !this.#isPlaying;
    if (this.#isAtEnd()) this.#setPlaying(false);
    this.#draw(mayMove && isNext ? Math.min(LONGEST_MOTION, 800 / rate()) : 0);
    if (isPaused) this.#onRest(word);
    else this.#scheduleNext();
  }

  /**
   * Stays at the word that is shown, if there is one, and says why.
   * @param {"error" | "note"} tone
   * @param {string} cause
   */
  #refuse(tone, cause) {
    this.#goal = this.#position = this.#loaded ? this.#position : 0n;
    this.#setPlaying(false);
    this.#draw(0);
    message.replaceChildren(say(tone, cause));
  }

  /** @param {number} duration */
  #draw(duration) {
    if (!this.#walk) return;
    const index = Number(this.#position - (this.#loaded?.from ?? 0n));
    const step = this.#loaded?.stretch.steps[index];
    if (this.#loaded) drawRows(this.#loaded.stretch, index, this.#walk.parts, duration);
    else clearRows();
    light("word", step?.trace ?? null);
    positionField.value = panel.dataset["word"] = String(this.#position);
    // These stay focusable, so that a held key does not lose its place at an end.
    firstButton.ariaDisabled = backButton.ariaDisabled = String(this.#position === 0n);
    nextButton.ariaDisabled = String(!step || this.#isAtEnd());
    playButton.ariaDisabled = String(!step);
    if (step && !this.#isPlaying) {
      const { head, tail } = step.word;
      byId("spoken", HTMLElement).textContent = `Word ${this.#position}: ${head}${tail && "…"}${tail}`;
    }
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

  /** @returns {boolean} */
  #isAtEnd() {
    const loaded = this.#loaded;
    return !!loaded?.stretch.isLast && this.#position - loaded.from + 1n === BigInt(loaded.stretch.steps.length);
  }
}

/** @returns {number} */
function rate() {
  return RATES[speedSlider.valueAsNumber] ?? 1;
}
