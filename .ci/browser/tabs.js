// A reload shows what its own tab had, and what the first release stored still opens.
"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MVN_MODULES, MVN_WITH_DISK, prints } = require("./programs.js");
const { linkTo, unzip } = require("./visitor.js");
const { arrive } = require("./world.js");

async function closes(visitor) {
  // This waits for the window to store what was typed.
  await visitor.page.waitForTimeout(1000);
  await visitor.page.goto("about:blank");
  await visitor.page.close();
}

for (const edit of ["; A\n", ""]) {
  test(`a reload shows this tab's program and not another's, ${edit ? "with" : "without"} edits`, async () => {
    const first = await arrive();
    await first.picks({ "a.obj": prints(1) });
    if (edit) await first.edits(edit);
    const second = await arrive({ context: first.context });
    await second.picks({ "a.obj": prints(2) });
    await second.edits("; B\n");
    await closes(second);
    await first.returns();
    await first.reloads();
    assert.equal(await first.text(), edit + prints(1));
  });
}

test("a reload keeps the modules that were picked, though nothing imports them", async () => {
  const student = await arrive();
  await student.picks(MVN_MODULES);
  // The window asks which module is the main one, and this takes the first.
  await student.presses("Tab", "Enter");
  const before = await student.state();
  assert.equal(before.files.length, 2);
  await student.reloads();
  assert.deepEqual((await student.state()).files, before.files);
  await student.edits(" ");
  await student.reloads();
  assert.equal((await student.state()).files.length, 2);
});

test("text that is recovered in a new tab keeps its encoding and its disks", async () => {
  const student = await arrive();
  const source = Buffer.from(`; ação\r\n${MVN_WITH_DISK["le.asm"].replaceAll("\n", "\r\n")}`, "latin1");
  await student.picks({ ...MVN_WITH_DISK, "le.asm": source });
  const { machine } = await student.state();
  await student.edits(" ");
  await closes(student);
  const later = await arrive({ context: student.context });
  await later.shoots("recovered-elsewhere");
  assert.deepEqual((await later.state()).machine, machine);
  const files = unzip((await later.saves()).bytes, "latin1");
  assert.deepEqual(files, { ...MVN_WITH_DISK, "le.asm": ` ${source.toString("latin1")}` });
});

test("a reload keeps a breakpoint and a pin that were added after following a link", async () => {
  const student = await arrive({ suffix: linkTo(prints(1), { step: 2 }) });
  await student.presses("F9", "Control+p", "Escape");
  await student.reloads();
  const { breakpoints, pins, route } = await student.state();
  assert.deepEqual([breakpoints.map(({ line }) => line), pins.length, route.step], [[3], 1, 2]);
});

test("a reload keeps the exercise that a link gave", async () => {
  const teacher = await arrive();
  await teacher.presses("Control+3", "F7");
  const link = await teacher.copiesLink();
  assert.match(link, /#mvd2\./);
  const student = await arrive({ suffix: link.slice(link.indexOf("#")) });
  await student.reloads();
  await student.shoots("exercise");
  assert.equal(await student.copiesLink(), link);
});

// Fills the storage as the first release left it, once.
function asFirstRelease({ draft }) {
  return `if (location.protocol === "http:" && !localStorage.seeded) {
    localStorage.seeded = true;
    const program = { origin: { file: "/a/a.obj" }, input: ["7"], breakpoints: [
      { file: null, line: 3, instruction: null, line_text: "PRN", condition: "", skipped_hits: 0, is_muted: false }] };
    const text = ${JSON.stringify(prints(1))};
    sessionStorage["mvd-studio/open-files.json"] = JSON.stringify({ version: 1, files: { "/a/a.obj": btoa(text) } });
    localStorage["mvd-studio/settings.json"] = JSON.stringify({ version: 2, recent: [program] });
    if (${draft}) localStorage["mvd-studio/drafts/1-1.json"] =
      JSON.stringify({ version: 2, kind: "mvd", files: [{ name: null, text: " " + text, base: { text } }], ...program });
  }`;
}

for (const draft of [false, true]) {
  test(`what the first release stored opens whole, ${draft ? "with" : "without"} unsaved text`, async () => {
    const student = await arrive({ prepare: asFirstRelease({ draft }) });
    for (const _ of ["after the upgrade", "after a reload"]) {
      const { files, input, breakpoints } = await student.state();
      assert.deepEqual([files, input, breakpoints.length], [[["a.obj", (draft ? " " : "") + prints(1)]], ["7"], 1]);
      await student.reloads();
    }
    assert.equal((await student.saves()).name, "a.obj");
  });
}
