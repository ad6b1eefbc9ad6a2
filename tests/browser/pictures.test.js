// WebGL's pictures against those of Mesa's fixed-function OpenGL, and every preset on WebGL.

import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import { after, test } from "node:test";
import { PNG } from "pngjs";
import { ROOT, launch, visitor } from "./rig.js";

const browser = await launch();
after(() => browser.close());

/**
 * The share of both pictures' lit pixels that have no lit pixel within one pixel in the other. The lab's
 * colours are pure. Where the figure has any other, the viewport's outline hides what is beneath.
 */
function mismatch(figure, reference) {
  const { width, height } = reference;
  assert.deepEqual([figure.width, figure.height], [width, height]);
  const some = ({ data }, x, y, passes) =>
    x >= 0 && x < width && y >= 0 && y < height && [0, 1, 2].some((channel) => passes(data[4 * (y * width + x) + channel]));
  const isLit = (picture, x, y) => some(picture, x, y, (value) => value > 96);
  const steps = [-1, 0, 1];
  let lit = 0;
  let alone = 0;
  let hidden = 0;
  for (let index = 0; index < width * height; index++) {
    const x = index % width;
    const y = Math.floor(index / width);
    if (some(figure, x, y, (value) => value % 255 !== 0)) {
      hidden++;
      continue;
    }
    for (const [one, other] of [[figure, reference], [reference, figure]]) {
      if (!isLit(one, x, y)) continue;
      lit++;
      alone += !steps.some((right) => steps.some((down) => isLit(other, x + right, y + down)));
    }
  }
  assert(hidden <= 8 * (width + height), `${hidden} pixels are not the lab's`);
  return alone / Math.max(lit, 1);
}

test("the reference scenes' pictures are OpenGL's", async (t) => {
  const folder = `${ROOT}/tests/reference`;
  const scenes = (await readdir(folder)).filter((name) => name.endsWith(".toml"));
  assert(scenes.length >= 18);
  const reference = async (name) => PNG.sync.read(await readFile(`${folder}/${name.replace(".toml", ".png")}`));
  // With another tab open, no vertex is marked.
  const app = await (await visitor(t, browser, { viewport: { width: 800, height: 450 } })).open("#preset=default&tab=code");
  for (const name of scenes) {
    const expected = await reference(name);
    await app.drop({ [name]: (await readFile(`${folder}/${name}`, "utf8")).replace("grid = true", "") });
    await app.titled(new RegExp(`^${name}`));
    await app.press("Control+e");
    await app.click("View: Camera view");
    await app.enter("Figure width", `${expected.width}`);
    await app.enter("Figure height", `${expected.height}`);
    const found = mismatch(PNG.sync.read((await app.download(() => app.click("Save…"))).bytes), expected);
    t.diagnostic(`${name}: ${found}`);
    assert(found < 0.01, `${name}: ${found}`);
  }
  assert(mismatch(await reference("lab-perspective-array.toml"), await reference("three-presses-of-3.toml")) > 0.2);
});

test("WebGL draws every preset without an error", async (t) => {
  const presets = [...(await readFile(`${ROOT}/assets/presets.toml`, "utf8")).matchAll(/^\[([\w-]+)\]$/gm)];
  assert(presets.length > 20);
  const app = await (await visitor(t, browser)).open();
  for (const [, name] of presets) {
    await app.page.evaluate((name) => (location.hash = `preset=${name}`), name);
    await app.titled(new RegExp(`^${name} `));
    await app.settle();
    assert.doesNotMatch(await app.page.textContent("[role=status]"), /failed/, name);
  }
});
