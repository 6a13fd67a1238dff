// The grade book, whose hand-ins and cases are separate picks.
"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { prints } = require("./programs.js");
const { folderWith } = require("./visitor.js");
const { arrive, isFirefox } = require("./world.js");

const GRADE_A_FOLDER = ["t", 5];
const BUTTONS = { cases: [97, 214], again: [718, 48], export: [830, 48], rowForEachCase: [880, 178] };

const skip = isFirefox && "Firefox's driver cannot pick a folder";
const handIns = (printedByBia) => folderWith("t1", { "ana/a.obj": prints(1), "bia/a.obj": prints(printedByBia) });

// Each program's path, and whether it passed.
async function results(teacher) {
  await teacher.waits(10);
  await teacher.clicks(...BUTTONS.export);
  const { bytes } = await teacher.downloads(() => teacher.clicks(...BUTTONS.rowForEachCase));
  const rows = bytes.toString().trim().split("\r\n").slice(1);
  return rows.map((row) => row.split(";")).map(([path, , verdict]) => [path, !/falh/i.test(verdict)]);
}

test("two folders of one name are graded, under their own paths, after a reload and when picked again", { skip }, async () => {
  const teacher = await arrive();
  await teacher.picks(handIns(2), () => teacher.choosesInMenu(...GRADE_A_FOLDER));
  await teacher.picks(folderWith("t1", { "a.in": "", "a.out": "1\n" }), () => teacher.clicks(...BUTTONS.cases));
  const first = [["t1/ana/a.obj", true], ["t1/bia/a.obj", false]];
  assert.deepEqual(await results(teacher), first);

  await teacher.reloads();
  await teacher.shoots("grades");
  assert.deepEqual(await results(teacher), first);

  await teacher.picks(handIns(1), () => teacher.clicks(...BUTTONS.again));
  assert.deepEqual(await results(teacher), [["t1/ana/a.obj", true], ["t1/bia/a.obj", true]]);
});
