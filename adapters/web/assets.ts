import { readFileSync } from "node:fs";
import { sha256 } from "../../src/hash.js";
import { packagePath } from "../../src/package-root.js";

interface Asset {
  name: string;
  content: string;
  /** After the root. It changes with the content, so a browser may keep what it has fetched. */
  path: string;
}

function load(name: string): Asset {
  const content = readFileSync(packagePath("assets", "web", name), "utf8");
  return { name, content, path: `/assets/${name}?v=${sha256(content).slice(0, 10)}` };
}

export const ASSETS = { style: load("pages.css"), script: load("pages.js"), icon: load("icon.svg") };
