// What the page does for the app. src/host/browser/page.rs declares it, and has the inbox's methods.

import { fetchUnpacked } from "./fetch.js";
import { connectKeyboard } from "./keyboard.js";

export { drawGlyph } from "./glyphs.js";
export { copy, startTyping, stopTyping } from "./keyboard.js";
export * from "./storage.js";

/** Reading a model takes several times its size, of the 4 GB that WebAssembly can have. */
const LARGEST_MEGABYTES = 200;

const element = document.querySelector("canvas");
const cover = document.querySelector("#cover");
const chooser = document.querySelector("input");
const status = document.querySelector("[role=status]");
// Frames are finished off screen and copied over, so the canvas needs nothing but colours.
const context = element.getContext("webgl2", { alpha: false, antialias: false, depth: false });

let inbox;
let hasFailed = false;
let isFullScreen = false;
let hangul;
const waitingForWidgets = [];

export const canvas = () => element;
export const webgl = () => context;
export const now = () => Date.now();
export const userAgent = () => navigator.userAgent;
export const address = () => location.href.split("#")[0];
export const fragment = () => location.hash.slice(1);
export const ownDraft = () => history.state?.draft;
export const chooseFiles = () => chooser.click();

export function connect(given) {
  inbox = given;
  connectKeyboard(inbox);
  for (const type of ["wheel", "contextmenu"]) {
    element.addEventListener(type, (event) => event.preventDefault(), { passive: false });
  }
  addEventListener("hashchange", ({ newURL }) => inbox.openLink(new URL(newURL).hash.slice(1)));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  });
  chooser.addEventListener("change", () => openFiles([...chooser.files]).then(() => (chooser.value = "")));
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || inbox.leftFullScreen());
  element.addEventListener("webglcontextlost", (event) => {
    // This asks for the context back.
    event.preventDefault();
    showCover("The browser has reset its graphics. If the picture does not come back, reload the page.");
    inbox.contextLost();
  });
  element.addEventListener("webglcontextrestored", () => inbox.contextRestored());
}

/** @param {string} message */
function showCover(message) {
  if (hasFailed) return;
  cover.querySelector("progress").hidden = true;
  cover.querySelector("p").textContent = message;
  cover.hidden = false;
}

/** @param {string} message */
export function fail(message) {
  showCover(message);
  hasFailed = true;
}

export function ready() {
  if (cover.hidden || hasFailed) return;
  cover.hidden = true;
  performance.mark("picture");
}

/**
 * @param {string} target what follows #
 * @param {string | undefined} draft
 */
export function setAddress(target, draft) {
  try {
    history.replaceState({ draft }, "", target ? `#${target}` : address());
  } catch {
    // Safari allows only so many changes a minute. The next one makes up for it.
  }
}

/** @param {string} title */
export function setTitle(title) {
  if (document.title !== title) document.title = title;
}

/** @param {string} text */
export function announce(text) {
  if (status.textContent !== text) status.textContent = text;
}

/** @param {boolean} isWanted Where a frame may not fill the screen, presenting fills the frame. */
export function setFullScreen(isWanted) {
  if (isWanted === isFullScreen) return;
  isFullScreen = isWanted;
  const change = isWanted ? document.documentElement.requestFullscreen?.() : document.exitFullscreen?.();
  change?.catch(() => {});
}

/** @param {File[]} files */
async function openFiles(files) {
  const tooLarge = files.find((file) => file.size > LARGEST_MEGABYTES * 2 ** 20);
  if (tooLarge) {
    return inbox.error(`${tooLarge.name}: larger than the limit of ${LARGEST_MEGABYTES} MB for a file in a browser`);
  }
  const read = (file) => file.arrayBuffer().catch(() => inbox.error(`${file.name} cannot be read. It may be a folder.`));
  const contents = await Promise.all(files.map(read));
  if (contents.includes(undefined)) return;
  files.forEach((file, index) => inbox.addFile(file.name, new Uint8Array(contents[index])));
  inbox.openFiles();
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 */
export function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function fetchHangul() {
  hangul ??= fetchUnpacked("hangul.otf.gz").then(
    (font) => inbox.hangul(font),
    (error) => inbox.error(`The font for Hangul could not be loaded: ${error.message}`),
  );
}

/** @returns {Promise<{name: string, x: number, y: number, width: number, height: number}[]>} */
export function widgets() {
  inbox.listWidgets();
  return new Promise((resolve) => waitingForWidgets.push(resolve));
}

/** @param {string} list */
export function takeWidgets(list) {
  waitingForWidgets.splice(0).forEach((resolve) => resolve(JSON.parse(list)));
}
