// Checks the browser, fetches the app behind a progress bar, and starts it.

import start from "./app.js";
import { fetchUnpacked } from "./fetch.js";
import * as page from "./page.js";

async function main() {
  if (!page.webgl()) {
    return page.fail(
      "Frustum Lab needs WebGL 2, which this browser lacks or has switched off.\n" +
        "Switch on graphics acceleration in its settings, or try another browser.",
    );
  }
  if (!window.WebAssembly || !window.DecompressionStream) {
    return page.fail("This browser is too old for Frustum Lab. Update it, or try another.");
  }
  const bar = document.querySelector("progress");
  bar.max = Number(page.canvas().dataset.downloadBytes);
  document.querySelector("#cover p").textContent = "";
  const module = await fetchUnpacked("app.wasm.gz", (bytes) => (bar.value = bytes));
  window.frustumLab = page;
  await start({ module_or_path: module });
}

// After an exception has passed through the app, it cannot go on.
addEventListener("error", ({ filename, message }) => {
  if (filename.startsWith("wasm:") || filename.startsWith(new URL(".", import.meta.url).href)) {
    page.fail(`Frustum Lab has stopped: ${message}\nReload the page to go on.`);
  }
});

main().catch((error) => page.fail(`Frustum Lab could not be loaded: ${error.message}\nReload the page to try again.`));
