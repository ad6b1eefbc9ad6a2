// What a student does with the page: sliders, keys, links, files, and a reload.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { ROOT, assertNear, centre, count, eventually, launch, numbers, visitor } from "./rig.js";

const browser = await launch();
after(() => browser.close());

// The lab's eye is (5 sin a, 1, 5 cos a), and each press of 3 adds 10° to a.
const AFTER_THREE_PRESSES_OF_3 = [2.5, 1, 4.330127];
const LAB = "#preset=lab-perspective-array";
const TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const isLit = (...channels) => Math.max(...channels) > 96;

test("a wider fovy makes the cubes smaller", async (t) => {
  const app = await (await visitor(t, browser)).open();
  const before = count(await app.picture("Camera view"), isLit);
  const [x, y] = centre(await app.find("projection.fovy"));
  await app.page.mouse.move(x - 30, y);
  await app.settle();
  await app.page.mouse.down();
  await app.page.mouse.move(x, y, { steps: 3 });
  await app.settle();
  await app.page.mouse.up();
  const [fovy] = numbers(await app.save(), "fovy");
  assert(fovy > 70 && fovy < 110, `${fovy}`);
  const shrinking = (Math.tan((20 * Math.PI) / 180) / Math.tan((fovy * Math.PI) / 360)) ** 2;
  // The pane's frame, and the cubes that were off its edge, add a little.
  assertNear([count(await app.picture("Camera view"), isLit) / before], [shrinking + 0.03], 0.04);
});

test("the lab's keys move the eye, and a reload keeps the work, the theme and the progress", async (t) => {
  const app = await (await visitor(t, browser)).open();
  await app.drop({ "lesson.toml": 'title = "Short"\n[[step]]\ntext = "Only this."' });
  await app.find("Only this.");
  await app.page.evaluate((fragment) => (location.hash = fragment), LAB);
  await app.titled(/^lab-perspective-array/);
  await app.click("View", "Light theme");
  await app.press("3", "3", "1", "3", "3", "2", "w");
  await app.reload();
  await app.says(/unsaved work is back/);
  assert(count(await app.picture(), (...channels) => Math.min(...channels) > 220) > 300_000);
  assertNear(numbers(await app.save(), "eye"), AFTER_THREE_PRESSES_OF_3);
  assert.match(await app.page.evaluate(() => localStorage["frustum-lab/progress"]), /lessons_finished = \["Short"\]/);
});

test("a copied link opens the same scene and view for another student", async (t) => {
  const lecturer = await visitor(t, browser, CLIPBOARD);
  const app = await lecturer.open(`${LAB}&space=ndc&tab=depth`);
  await app.press("3", "3", "3");
  await app.click("File", "Copy link");
  await app.says(/on the clipboard/);
  const link = await app.page.evaluate(() => navigator.clipboard.readText());
  assert(link.startsWith(`${lecturer.site.address}#scene=`), link);
  const other = await (await visitor(t, browser)).open(new URL(link).hash);
  await other.find(/Half of the range/);
  assert.match(link, /&space=ndc/);
  assertNear(numbers(await other.save(), "eye"), AFTER_THREE_PRESSES_OF_3);
});

test("a lesson's link opens its step, and the address follows the lesson", async (t) => {
  const lesson = await readFile(`${ROOT}/assets/lessons/look-at.toml`, "utf8");
  const titles = [...lesson.matchAll(/^title = "(.*)"$/gm)].map(([, title]) => title);
  const app = await (await visitor(t, browser)).open("#lesson=look-at&step=2");
  await app.find(titles[2]);
  await app.click("Back");
  await eventually(() => assert.match(app.page.url(), /#lesson=look-at&step=1$/));
  await app.reload();
  await app.find(titles[1]);
});

test("a damaged or oversized link gets a message and the default scene", async (t) => {
  const app = await (await visitor(t, browser)).open("#scene=eJxLyy_KTSxRsF");
  await app.says(/default scene.*damaged/);
  assert.deepEqual(numbers(await app.save(), "fovy"), [40]);
  await app.page.evaluate(() => (location.hash = `scene=${"A".repeat(500_000)}`));
  await app.says(/default scene.*longer than the limit/);
});

test("pasted code is diagnosed, and typing reaches only the field", async (t) => {
  const app = await (await visitor(t, browser, CLIPBOARD)).open();
  const paste = async (text) => {
    await app.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await app.press("Control+v");
  };
  await paste("gluPerspective(45, 1, 0, 10)\r\ngluLookAt(0, 1, 5, 0, 0, 0, 0, 1, 0)\r\n");
  await app.find(/✗.*near/);
  await app.enter("projection.near value", "7/2");
  const scene = await app.save();
  assert.deepEqual([numbers(scene, "near"), numbers(scene, "eye")], [[3.5], [0, 1, 5]]);
  // The parser's limits must hold on a browser's small stack too.
  await paste(`gluPerspective(${"(".repeat(20_000)}45${")".repeat(20_000)}, 1, 1, 10)`);
  await paste("float f(float x) { return f(f(x)); }\nint main() { gluPerspective(f(1), 1, 2, 77); }");
  assert.deepEqual(numbers(await app.save(), "far"), [77]);
});

test("files open from the dialog and by dropping, and a model comes back with unsaved work", async (t) => {
  const app = await (await visitor(t, browser)).open();
  const chooser = app.page.waitForEvent("filechooser");
  await app.settle();
  await app.press("Control+o");
  await (await chooser).setFiles(`${ROOT}/tests/formats/1/lesson.toml`);
  await app.find("Leave");
  const scene = '[model]\nfile = "models/shape.obj"\n[camera]\neye = [0, 1, 5]\nat = [0, 0, 0]\n';
  await app.drop({ "scene.toml": scene });
  await app.says(/names shape.obj.*both together/);
  await app.drop({ "picture.png": [137, 80, 0, 0, 1, 0, 0, 2] });
  await app.says(/picture.png: not a text file/);
  await app.drop({ "scene.toml": scene, "shape.obj": TRIANGLE });
  await app.titled(/^scene.toml/);
  await app.press("3", "3", "3");
  await app.reload();
  const saved = await app.save();
  assert.match(saved, /file = "shape.obj"/);
  assertNear(numbers(saved, "eye"), AFTER_THREE_PRESSES_OF_3);
  await eventually(async () => assert.deepEqual(await app.page.evaluate(() => frustumLab.keys().filter((key) => key.includes("/"))), []));
});

test("two tabs that change the same unsaved work each keep their own", async (t) => {
  const student = await visitor(t, browser);
  const first = await student.open(LAB);
  await first.press("3");
  const second = await student.open();
  await second.press("2");
  await first.press("3", "3");
  await Promise.all([first.reload(), second.reload()]);
  assertNear(numbers(await first.save(), "eye"), AFTER_THREE_PRESSES_OF_3);
  assertNear(numbers(await second.save(), "eye"), [0.868241, 1.1, 4.924039]);
});

test("presenting fills the screen, and ends when the browser leaves it", async (t) => {
  const app = await (await visitor(t, browser)).open("#lesson=look-at");
  await app.press("F5");
  await app.page.waitForFunction(() => document.fullscreenElement);
  assert(!(await app.widgets()).some(({ name }) => name === "File"));
  await app.page.evaluate(() => document.exitFullscreen());
  await app.find("File");
});

test("practice counts an answer, and the count outlives a reload", async (t) => {
  const app = await (await visitor(t, browser)).open();
  await app.click("Practice", "Questions of every kind");
  while (!(await app.widgets()).some(({ name }) => name === "Check")) await app.click("Next");
  for (const field of (await app.widgets()).filter(({ name }) => name.startsWith("Answer"))) {
    await app.click(field.name);
    await app.page.keyboard.type("987");
  }
  await app.click("Check");
  await app.reload();
  assert.match(await app.page.evaluate(() => localStorage["frustum-lab/progress"]), /\[answered\]\n.* = 1/);
});

test("an animation arrives as a download", async (t) => {
  const app = await (await visitor(t, browser)).open("#preset=lab-perspective");
  await app.press("Control+e");
  await app.click(/Sweep \(GIF\)/);
  await app.enter("Figure width", "96");
  await app.enter("Figure height", "64");
  const { name, bytes } = await app.download(() => app.click("Save…"));
  assert.deepEqual([name, bytes.toString("latin1", 0, 6), bytes.readUInt16LE(6), bytes.at(-1)], ["figure.gif", "GIF89a", 96, 0x3b]);
  // Each frame begins with a graphic control extension.
  assert(bytes.toString("latin1").split("\x21\xf9\x04").length > 60);
});
