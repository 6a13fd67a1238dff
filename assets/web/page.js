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

// The WebAssembly is gzipped when the site is built, so that it is small even on a host that compresses nothing.
// Its name ends in .bin, because some hosts would mark a .gz for the browser to unpack.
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

// Where this frame is among those of the course page, such as "#0#2". It is empty outside a frame.
function framePosition(frame) {
  if (frame === frame.parent) return "";
  const siblings = Array.from({ length: frame.parent.length }, (_, index) => frame.parent[index]);
  return `${framePosition(frame.parent)}#${siblings.indexOf(frame)}`;
}

// In a course page, the keyboard and the wheel are the page's until the reader clicks in the frame.
function yieldToCoursePage() {
  document.body.dataset.frame = framePosition(window);
  // While one of its elements is the active one, eframe takes the focus back at every frame that it draws.
  addEventListener("blur", () => document.activeElement.blur());
  addEventListener("focus", () => document.querySelector("dialog[open]") ?? canvas.focus({ preventScroll: true }));
  addEventListener("wheel", (event) => document.hasFocus() || event.stopPropagation(), { capture: true });
}

// The window shows a link here when the browser refuses it the clipboard.
function setUpLinkDialog() {
  const dialog = document.querySelector("dialog");
  const field = document.getElementById("link");
  field.addEventListener("show", () => {
    dialog.showModal();
    field.select();
  });
  document.getElementById("copy").addEventListener("click", () => {
    field.select();
    // Unlike navigator.clipboard, this needs neither HTTPS nor a permission.
    document.execCommand("copy");
  });
  dialog.addEventListener("close", () => canvas.focus({ preventScroll: true }));
}

function showCrash() {
  document.body.dataset.state = "crashed";
}

// Running out of memory or of stack is not a Rust panic, so the window cannot report it.
// A stack overflow is a RangeError in Chromium and Safari, and an InternalError in Firefox.
function showCrashIfFatal(error) {
  if (error instanceof WebAssembly.RuntimeError || ["RangeError", "InternalError"].includes(error?.name)) showCrash();
}

// Starts the window. If it cannot, gives the state that says why.
async function start() {
  if (location.protocol === "file:") return "not-served";
  if (!window.WebAssembly || !window.DecompressionStream || !navigator.userActivation) return "too-old";
  if (!hasWebGl()) return "no-webgl";
  if (window !== window.parent) yieldToCoursePage();
  setUpLinkDialog();
  canvas.addEventListener("webglcontextlost", showCrash);
  addEventListener("error", (event) => showCrashIfFatal(event.error));
  addEventListener("unhandledrejection", (event) => showCrashIfFatal(event.reason));
  try {
    const [glue, code] = await Promise.all([import(`./mvd-studio.js?v=${build}`), download()]);
    await glue.default({ module_or_path: code });
  } catch (error) {
    console.error(error);
    return error instanceof WebAssembly.CompileError ? "too-old" : "not-loaded";
  }
}

start().then((obstacle) => {
  if (obstacle) document.body.dataset.state = obstacle;
});
