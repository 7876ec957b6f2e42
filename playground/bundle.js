// Packs the page, its styles, its scripts and the WebAssembly module into dist/index.html.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const LARGEST = 3_000_000;

/**
 * A script or a style sheet, with all that it imports.
 * @param {string} entry
 * @param {Record<string, string>} constants The strings that stand for some global names.
 * @returns {string}
 */
function bundled(entry, constants = {}) {
  const quoted = Object.entries(constants).map(([name, text]) => [name, JSON.stringify(text)]);
  const define = Object.fromEntries(quoted);
  const options = { entryPoints: [entry], bundle: true, minify: true, target: "es2022", define };
  return buildSync({ ...options, write: false }).outputFiles[0].text;
}

/**
 * The licences of the packages that are bundled, which ask to be kept with each copy.
 * @returns {string}
 */
function licences() {
  /** @type {{ packages: Record<string, { dev?: boolean }> }} */
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const folders = Object.keys(packages).filter((folder) => folder && !packages[folder].dev);
  const texts = folders.map((folder) => readFileSync(`${folder}/LICENSE`, "utf8").trim());
  return [...new Set(texts)].join("\n\n");
}

const script = bundled("web/main.ts", {
  WORKER: bundled("web/worker.ts"),
  MODULE: gzipSync(readFileSync(process.argv[2]), { level: 9 }).toString("base64"),
});
/** @type {Record<string, string>} */
const parts = {
  script,
  hash: createHash("sha256").update(script).digest("base64"),
  style: bundled("web/style.css"),
  licences: licences(),
};
const page = readFileSync("web/index.html", "utf8").replace(/{{(\w+)}}/g, (_, name) => parts[name]);
const size = Buffer.byteLength(page);
if (size > LARGEST) throw new Error(`the page has ${size} bytes, and may have ${LARGEST}`);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
console.log(`playground/dist/index.html: ${size} bytes`);
