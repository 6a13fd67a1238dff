// The browser's figures of docs/performance.md: .ci/web benches/web.js
"use strict";

const fs = require("node:fs");
const { Visitor, setUp } = require("../.ci/browser/visitor.js");

const ENDLESS_PRIMES = `again:\n${fs.readFileSync("benches/programs/primos.obj", "utf8").replace("HLT", "JMP again")}`;
const median = (values) => Math.round(values.sort((a, b) => a - b)[values.length >> 1]);

function prepare() {
  localStorage["mvd-studio/settings.json"] = JSON.stringify({ version: 2, preferences: { trusts_own_code: true } });
  window.times = { presses: [], longestTask: 0 };
  const noteFrame = () => requestAnimationFrame(() => (times.firstFrame ??= performance.now()));
  new MutationObserver(noteFrame).observe(document, { subtree: true, attributeFilter: ["data-state"] });
  addEventListener("keydown", ({ key }) => key === "Enter" && times.presses.push(performance.now()), true);
  new PerformanceObserver((tasks) => {
    const whileRunning = tasks.getEntries().filter((task) => task.startTime > times.presses[0]);
    times.longestTask = Math.max(times.longestTask, ...whileRunning.map((task) => task.duration));
  }).observe({ entryTypes: ["longtask"] });
}

async function measure(world) {
  const visitor = await Visitor.arrive(world, { prepare });
  await visitor.drops({ "primos.obj": ENDLESS_PRIMES });
  await visitor.presses("Control+Enter");
  await visitor.page.waitForTimeout(5000);
  await visitor.presses("Control+Enter");
  const { firstFrame, presses, longestTask } = await visitor.page.evaluate(() => times);
  const { step } = (await visitor.state()).route;
  await visitor.context.close();
  return [firstFrame, step / (presses[1] - presses[0]) / 1000, longestTask];
}

setUp().then(async (world) => {
  const runs = [];
  while (runs.length < 5) runs.push(await measure(world));
  const [firstFrame, speed, longestTask] = [0, 1, 2].map((index) => median(runs.map((run) => run[index])));
  console.log(`first frame ${firstFrame} ms; ${speed} million steps a second; longest task in the run ${longestTask} ms`);
  await world.close();
});
