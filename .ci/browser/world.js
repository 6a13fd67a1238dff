// The browser that all tests share. After each test it closes that test's tabs, and fails it if a page had an error.
"use strict";

const assert = require("node:assert/strict");
const { after, afterEach, before } = require("node:test");
const { isFirefox, setUp } = require("./setup.js");
const { Visitor } = require("./visitor.js");

const world = {};
const visitors = [];

before(async () => Object.assign(world, await setUp()));
after(() => world.close());

afterEach(async () => {
  const gone = visitors.splice(0);
  await Promise.all([...new Set(gone.map(({ context }) => context))].map((context) => context.close()));
  assert.deepEqual(gone.flatMap(({ problems }) => problems), [], "errors, and requests to other hosts");
});

// Opens the site in a new tab. See `Visitor.arrive` for the options.
async function arrive(options) {
  const visitor = await Visitor.arrive(world, options);
  visitors.push(visitor);
  return visitor;
}

module.exports = { arrive, isFirefox, world };
