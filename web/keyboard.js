// Keys, text and the clipboard. winit listens for keys on the canvas, but input methods and screen
// keyboards work only on a real text field, so an unseen one has the focus while the app takes text.

const canvas = document.querySelector("canvas");
const field = document.querySelector("textarea");
let isTyping = false;

/** With Ctrl or Cmd, only these are the app's. Reloading, pasting and the like stay the browser's. */
const SHORTCUTS = /^([aeosyz0=+-]|arrow.*|backspace|delete|home|end)$/i;

/** @param {KeyboardEvent} event */
function isForApp(event) {
  if (event.ctrlKey || event.metaKey) return SHORTCUTS.test(event.key);
  return !event.altKey && !/^F([2-46-9]|1\d)$/.test(event.key);
}

/**
 * It will arrive as the field's input, and so must not count as a key too.
 * @param {KeyboardEvent} event
 */
function isText(event) {
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  const belongsToInputMethod = event.isComposing || event.keyCode === 229 || event.key === "Dead";
  return belongsToInputMethod || ([...event.key].length === 1 && !isShortcut);
}

function takeFocus() {
  (isTyping ? field : canvas).focus({ preventScroll: true });
}

export function connectKeyboard(inbox) {
  canvas.addEventListener("keydown", (event) => isForApp(event) && event.preventDefault());
  field.addEventListener("keydown", (event) => {
    if (isText(event)) return;
    if (isForApp(event)) event.preventDefault();
    canvas.dispatchEvent(new KeyboardEvent(event.type, event));
  });
  field.addEventListener("keyup", (event) => canvas.dispatchEvent(new KeyboardEvent(event.type, event)));
  field.addEventListener("input", (event) => {
    if (event.isComposing) return;
    if (field.value) inbox.type(field.value);
    field.value = "";
  });
  field.addEventListener("compositionupdate", (event) => inbox.compose(event.data, false));
  field.addEventListener("compositionend", (event) => {
    inbox.compose(event.data, true);
    field.value = "";
  });
  document.addEventListener("paste", (event) => {
    event.preventDefault();
    const text = event.clipboardData.getData("text/plain");
    if (text) inbox.paste(text);
  });

  canvas.addEventListener("pointerdown", takeFocus);
  canvas.addEventListener("mousedown", (event) => event.preventDefault());
  addEventListener("focus", () => inbox.focus(true));
  addEventListener("blur", () => inbox.focus(false));
  if (window === top) takeFocus();
  inbox.focus(document.hasFocus());
}

/**
 * @param {number} x
 * @param {number} y
 */
export function startTyping(x, y) {
  field.style.translate = `${x}px ${y}px`;
  isTyping = true;
  if (document.hasFocus()) takeFocus();
}

export function stopTyping() {
  isTyping = false;
  if (document.activeElement === field && document.hasFocus()) takeFocus();
}

/** @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page without HTTPS, or in another site's frame, has only the older way.
    field.value = text;
    field.focus({ preventScroll: true });
    field.select();
    const isCopied = document.execCommand("copy");
    field.value = "";
    takeFocus();
    if (!isCopied) prompt("The browser keeps this page from the clipboard. Copy it from here:", text);
  }
}
