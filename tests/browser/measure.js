// Prints the download, the time to the first picture, and the time of a frame while the eye orbits.

import { App, launch, serve } from "./rig.js";

const RUNS = 5;
const FRAMES = 60;
const MEGABITS = 20;

const median = (values) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];
const print = (what, value, unit) => console.log(`${what.padEnd(48)}${value.toFixed(1).padStart(8)} ${unit}`);

/** Calls `measure` with the app, in a browser that has nothing cached. */
async function visit(fragment, megabits, measure) {
  const site = await serve();
  const browser = await launch();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    if (megabits) {
      const network = await page.context().newCDPSession(page);
      await network.send("Network.enable");
      const downloadThroughput = (megabits * 1e6) / 8;
      await network.send("Network.emulateNetworkConditions", { offline: false, latency: 20, downloadThroughput, uploadThroughput: -1 });
    }
    await page.goto(site.address + fragment);
    return await measure(await new App(page).ready(), site);
  } finally {
    await browser.close();
    site.close();
  }
}

/** Runs in the page. It presses 3 or 1 in every frame, so each one draws both views anew. */
async function timeFrames(frames) {
  const times = [];
  for (let frame = 0; frame < frames; frame++) {
    const key = frame % 2 ? "1" : "3";
    const start = performance.now();
    for (const type of ["keydown", "keyup"]) {
      frustumLab.canvas().dispatchEvent(new KeyboardEvent(type, { key, code: `Digit${key}` }));
    }
    await new Promise(requestAnimationFrame);
    // Reading a pixel waits until the frame has been drawn.
    const gl = frustumLab.webgl();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    times.push(performance.now() - start);
  }
  return times;
}

const bytes = await visit("", 0, (_, site) => site.sent.reduce((sum, file) => sum + file.bytes, 0));
print("Download before the first picture", bytes / 1000, "kB");
for (const megabits of [0, MEGABITS]) {
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    times.push(await visit("", megabits, ({ page }) => page.evaluate(() => performance.getEntriesByName("picture")[0].startTime)));
  }
  print(`First picture, ${megabits ? `at ${megabits} Mbit/s` : "from this machine"}`, median(times), "ms");
}
for (const preset of ["default", "lab-perspective-array"]) {
  const times = await visit(`#preset=${preset}`, 0, ({ page }) => page.evaluate(timeFrames, FRAMES));
  print(`A frame of ${preset} at 1280 × 720`, median(times), "ms");
}
