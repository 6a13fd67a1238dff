// Each pick has its own files, and what is saved is downloaded whole.
"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { strToU8, zipSync } = require("fflate");
const { MVN_WITH_DISK, jackProject, prints } = require("./programs.js");
const { folderWith, unzip } = require("./visitor.js");
const { arrive } = require("./world.js");

const zipOf = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

test("two Jack projects stay apart, whether the question is cancelled or the first is downloaded", async () => {
  const student = await arrive();
  const [first, second] = [jackProject("Ball"), jackProject("Snake")];
  await student.picks(first);
  await student.edits("/* mine */");
  const edited = { ...first, "Ball.jack": `/* mine */${first["Ball.jack"]}` };

  await student.picks(second);
  await student.shoots("download-first");
  await student.presses("Escape");
  assert.deepEqual(Object.fromEntries((await student.state()).files), edited);

  await student.picks(second);
  const { bytes } = await student.downloads(() => student.presses("Enter"));
  assert.deepEqual(unzip(bytes), edited);
  assert.deepEqual(Object.fromEntries((await student.state()).files), second);
});

test("picking the same file over unsaved edits takes one question", async () => {
  const student = await arrive();
  await student.picks({ "a.obj": prints(1) });
  await student.edits(" ");
  await student.picks({ "a.obj": prints(2) });
  const { name, bytes } = await student.downloads(() => student.presses("Enter"));
  assert.deepEqual([name, bytes.toString()], ["a.obj", ` ${prints(1)}`]);
  assert.equal(await student.text(), prints(2));
});

test("a program from a zip is downloaded as that zip, with its disks and its other files", async () => {
  const student = await arrive();
  const original = { "relatório.txt": "notes" };
  for (const [name, text] of Object.entries(MVN_WITH_DISK)) original[`p1/${name}`] = text;
  await student.picks({ "trabalho.zip": zipOf(original) });
  await student.seesTitle("le.asm");
  const { machine } = await student.state();
  await student.edits(" ");
  const { name, bytes } = await student.saves();
  assert.equal(name, "trabalho.zip");
  assert.deepEqual(unzip(bytes), { ...original, "p1/le.asm": ` ${MVN_WITH_DISK["le.asm"]}` });
  assert.deepEqual((await student.state()).machine, machine);
});

test("a program that is downloaded under another name keeps its disks, and replaces nothing", async () => {
  const student = await arrive();
  await student.picks(MVN_WITH_DISK);
  await student.presses("Control+Shift+S");
  await student.waits(10);
  await student.types("disp.lst");
  await student.presses("Enter");
  await student.shoots("name-is-taken");
  await student.presses("Control+a");
  await student.types("novo");
  const { bytes } = await student.downloads(() => student.presses("Enter"));
  assert.deepEqual(unzip(bytes), { ...MVN_WITH_DISK, "novo.asm": MVN_WITH_DISK["le.asm"] });
});

test("a Jack project is exported as a .vm file for each class", async () => {
  const student = await arrive();
  await student.picks(jackProject("Ball"));
  const { bytes } = await student.downloads(() => student.presses("Control+e"));
  const classes = unzip(bytes);
  assert.deepEqual(Object.keys(classes), ["Ball.vm", "Main.vm"]);
  assert.match(classes["Ball.vm"], /function Ball\.main 0/);
  assert.doesNotMatch(classes["Main.vm"], /function Ball/);
});
