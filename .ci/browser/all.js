// Runs every test of the web version in one browser. `.ci/web` says which, and where the site is.
"use strict";

for (const topic of ["basics", "editor", "picks", "tabs", "grading", "embedding", "phone"]) require(`./${topic}.js`);
