// Loads the window. The state on the body says which notice page.css shows.
"use strict";

const { build, bytes } = document.currentScript.dataset;
const canvas = document.getElementById("window");
const language = new URLSearchParams(location.search).get("lang") ?? navigator.language;
document.documentElement.lang = language.toLowerCase().startsWith("pt") ? "pt" : "en";

function hasWebGl() {
  const probe = document.createElement("canvas");
  return Boolean(probe.getContext("webgl2") ?? probe.getContext("webgl"));
}

// It is compressed beforehand, under a plain name, so that it is small whatever the host does.
async function download() {
  const response = await fetch(`mvd-studio.bin?v=${build}`);
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  const progress = document.querySelector("progress");
  const counter = new TransformStream({
    transform(chunk, next) {
      progress.value += chunk.length / bytes;
      next.enqueue(chunk);
    },
  });
  const code = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return new Response(code, { headers: { "Content-Type": "application/wasm" } });
}

// Gives what stands in the way, if anything does.
async function start() {
  if (location.protocol === "file:") return "not-served";
  if (!window.WebAssembly || !window.DecompressionStream || !navigator.userActivation) return "too-old";
  if (!hasWebGl()) return "no-webgl";
  try {
    const [glue, code] = await Promise.all([import(`./mvd-studio.js?v=${build}`), download()]);
    await glue.default({ module_or_path: code });
  } catch (error) {
    console.error(error);
    return error instanceof WebAssembly.CompileError ? "too-old" : "not-loaded";
  }
  const showCrash = () => (document.body.dataset.state = "crashed");
  canvas.addEventListener("webglcontextlost", showCrash);
  // Running out of memory or of stack is no panic, and the window cannot tell of it.
  addEventListener("error", ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) showCrash();
  });
}

start().then((obstacle) => {
  if (obstacle) document.body.dataset.state = obstacle;
});
