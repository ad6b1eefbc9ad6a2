// Local storage, which a browser may fill up, or refuse altogether in a frame or in private.

const PREFIX = "frustum-lab/";

function unlessRefused(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

/** @returns {string[]} */
export function keys() {
  const all = unlessRefused(() => Object.keys(localStorage), []);
  return all.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}

/** @param {string} key */
export function read(key) {
  return unlessRefused(() => localStorage.getItem(PREFIX + key), null);
}

/**
 * @param {string} key
 * @param {string} text
 * @returns {string | undefined} why it could not
 */
export function write(key, text) {
  try {
    localStorage.setItem(PREFIX + key, text);
  } catch (error) {
    return error.name === "QuotaExceededError" ? "Its storage for this site is full." : "It gives this page no storage.";
  }
}

/** @param {string} key */
export function remove(key) {
  unlessRefused(() => localStorage.removeItem(PREFIX + key));
}

/** @param {boolean} isOn */
export function guardClosing(isOn) {
  window.onbeforeunload = isOn ? (event) => event.preventDefault() : null;
}
