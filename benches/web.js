// The browser's figures of docs/performance.md: .ci/web benches/web.js
"use strict";

const fs = require("node:fs");
const { setUp } = require("../.ci/browser/setup.js");
const { Visitor } = require("../.ci/browser/visitor.js");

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

// Software WebGL takes the cores that the run would have, as a graphics card does not.
function drawNothing() {
  WebGL2RenderingContext.prototype.drawElements = WebGL2RenderingContext.prototype.clear = () => {};
}

async function measure(world, isDrawn) {
  const visitor = await Visitor.arrive(world, { prepare });
  if (!isDrawn) await visitor.page.evaluate(drawNothing);
  await visitor.drops({ "primos.obj": ENDLESS_PRIMES });
  // In the first run the browser is still optimising the code.
  for (const keys of [["Control+Enter"], ["Control+Shift+Enter", "Control+Enter"]]) {
    await visitor.presses(...keys);
    await visitor.page.waitForTimeout(1500);
    await visitor.presses("Control+Enter");
  }
  const { firstFrame, presses, longestTask } = await visitor.page.evaluate(() => times);
  const { step } = (await visitor.state()).route;
  await visitor.context.close();
  return [firstFrame, step / (presses.at(-1) - presses.at(-2)) / 1000, longestTask];
}

setUp().then(async (world) => {
  for (const isDrawn of [true, false]) {
    const runs = [];
    while (runs.length < 5) runs.push(await measure(world, isDrawn));
    const [firstFrame, speed, longestTask] = [0, 1, 2].map((index) => median(runs.map((run) => run[index])));
    const frames = isDrawn ? `first frame ${firstFrame} ms` : "with nothing drawn";
    console.log(`${frames}; ${speed} million steps a second; longest task in the run ${longestTask} ms`);
  }
  await world.close();
});
