// Stepping, links, keys and storage.
"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { eventually, linkTo } = require("./visitor.js");
const { arrive, isFirefox, world } = require("./world.js");

const DIVIDES_BY_ZERO = "START\nLDC 1\nLDC 0\nDIVI\nHLT\n";
const ENDLESS = "START\nL1 NULL\nLDC 1\nSTR 0\nJMP L1\n";

test("exemplo6 steps to its end, and back", async () => {
  const student = await arrive();
  await student.presses(...Array(5).fill("ArrowRight"));
  assert.deepEqual((await student.state()).route, { changes: [], step: 4, is_stopped: true });
  await student.types("2");
  await student.presses("Enter", ...Array(50).fill("ArrowRight"));
  assert(!(await student.hasStatus("halted")));
  await student.presses("ArrowRight");
  assert(await student.hasStatus("halted"));
  await student.shoots("end");
  await student.presses("ArrowLeft");
  assert.equal((await student.state()).route.step, 55);
});

test("an .obj opens, faults, outlives a reload, and keeps its breakpoint when it is dropped again", async () => {
  const student = await arrive();
  await student.picks({ "ação.obj": DIVIDES_BY_ZERO });
  await student.seesTitle("ação.obj");
  await student.presses("F9", "Control+Enter");
  await eventually("the fault", () => student.hasStatus("fault"));
  await student.shoots("fault");
  await student.reloads();
  assert.equal(await student.text(), DIVIDES_BY_ZERO);
  await student.drops({ "ação.obj": DIVIDES_BY_ZERO.replace("LDC 0", "LDC 2") });
  const { files, breakpoints } = await student.state();
  assert(files[0][1].includes("LDC 2") && breakpoints.length === 1);
});

test("unsaved text with accents, and settings, outlive a reload; saving downloads", { skip: isFirefox && "only Chromium can be sent a composition" }, async () => {
  const student = await arrive();
  await student.presses("Control+ArrowDown", "Control+1");
  await student.types("{ a");
  await student.page.keyboard.insertText("ç");
  const devtools = await student.context.newCDPSession(student.page);
  await devtools.send("Input.imeSetComposition", { text: "~", selectionStart: 1, selectionEnd: 1 });
  await student.waits();
  await devtools.send("Input.insertText", { text: "ã" });
  await student.types("o }");
  await student.reloads();
  await student.shoots("recovered");
  assert.match(await student.text(), /^{ ação }/);
  const stored = await student.page.evaluate(() => JSON.parse(localStorage["mvd-studio/settings.json"]));
  assert.deepEqual([stored.version, stored.preferences.speed], [2, { "steps-per-second": 100000 }]);
  await student.presses("Control+s");
  await student.waits(10);
  const { name, bytes } = await student.downloads(() => student.presses("Enter"));
  assert.equal(name, "exemplo6.lpd");
  assert.match(bytes.toString(), /^{ ação }/);
});

test("a link opens the same state elsewhere, and as a presentation", async () => {
  const teacher = await arrive();
  await teacher.presses("Control+i");
  await teacher.types("4");
  await teacher.presses("Enter", "Escape", ...Array(25).fill("PageDown"), "F9");
  const suffix = (await teacher.copiesLink()).replace(world.site, "");
  const state = await teacher.state();
  assert.deepEqual([state.route.step, state.input, state.breakpoints.length], [25, ["4"], 1]);
  const student = await arrive({ suffix });
  await student.shoots("link");
  assert.deepEqual(await student.state(), state);
  const presenter = await arrive({ suffix: `?lang=en${suffix}&present` });
  await presenter.shoots("presenting");
  assert.deepEqual(await presenter.state(), state);
});

test("a link costs no unsaved text, in this tab or in another", async () => {
  const student = await arrive();
  await student.presses("Control+1");
  await student.types("{ precious }");
  await student.page.evaluate((link) => (location.hash = link), linkTo(ENDLESS, { step: 9 }));
  await student.waits(10);
  await student.shoots("asks");
  await student.presses("Escape");
  const other = await arrive({ context: student.context });
  assert.doesNotMatch(await other.text(), /precious/);
  await other.page.close();
  await student.reloads();
  assert.match(await student.text(), /precious/);
});

test("a bad link is refused in words", async () => {
  for (const suffix of [linkTo(ENDLESS, {}).slice(0, -9), linkTo(ENDLESS, { step: 1e15 }), linkTo("HLT", { step: 7 })]) {
    const student = await arrive({ suffix });
    await student.seesAProblem();
    await student.shoots("bad-link");
  }
});

test("an endless run can be paused", async () => {
  const student = await arrive({ suffix: linkTo(ENDLESS, {}) });
  await student.presses("Control+Enter", "Control+Enter");
  const { step } = (await student.state()).route;
  assert(step > 0);
  assert.equal((await student.state()).route.step, step);
});

test("several classes open as one program, and are saved as a zip that opens again", async () => {
  const student = await arrive();
  const names = fs.readdirSync("samples/hack/lista").filter((name) => name.endsWith(".jack"));
  await student.drops(Object.fromEntries(names.map((name) => [name, fs.readFileSync(`samples/hack/lista/${name}`, "utf8")])));
  const before = await student.state();
  assert.equal(before.files.length, names.length);
  const { name, bytes } = await student.downloads(() => student.presses("Control+s"));
  const friend = await arrive();
  await friend.picks({ [name]: bytes });
  assert.deepEqual((await friend.state()).files, before.files);
});

test("the browser keeps F5, F11 and F12, and does nothing on the window's keys", async () => {
  const student = await arrive();
  const taken = await student.page.evaluate(() =>
    [["F5"], ["F11"], ["F12"], ["l", true], ["F10"], ["g", true], ["e", true]].map(([key, ctrlKey]) => {
      const event = new KeyboardEvent("keydown", { key, ctrlKey, bubbles: true, cancelable: true });
      return !document.body.dispatchEvent(event);
    }),
  );
  assert.deepEqual(taken, [false, false, false, false, true, true, true]);
});

test("a full or blocked storage is said", async () => {
  const blocked = await arrive({
    prepare: () => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("", "SecurityError"); } }),
  });
  await blocked.seesAProblem();
  await blocked.shoots("blocked");
  const full = await arrive();
  await full.page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size > 0; ) {
      try { localStorage.setItem(key++, "x".repeat(size)); } catch { size >>= 1; }
    }
  });
  await full.presses("Control+1");
  await full.types("{ precious }");
  await full.seesAProblem();
  await full.shoots("full");
  const [question] = await Promise.all([full.page.waitForEvent("dialog"), full.page.close({ runBeforeUnload: true })]);
  assert.equal(question.type(), "beforeunload");
});

test("with no WebGL there is a plain message", async () => {
  const student = await arrive({ state: "no-webgl", prepare: () => (HTMLCanvasElement.prototype.getContext = () => null) });
  assert.match(await student.page.innerText("main"), /está sem WebGL/);
  await student.shoots("no-webgl");
});

test("a stack overflow shows that the window has stopped", async () => {
  const student = await arrive();
  await student.page.evaluate(() => {
    const overflow = () => overflow() + 1;
    try {
      overflow();
    } catch (error) {
      dispatchEvent(new ErrorEvent("error", { error }));
    }
  });
  await student.seesState("crashed");
});
