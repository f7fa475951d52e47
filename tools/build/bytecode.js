/** V8's bytecode for the command, with the functions that compiling a few programs has made it compile. */
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { root } from "./bundles.js";

const pltModule = `#lang scheme
(provide total)
(define-struct item (name price))
(define (total items #:tax [tax 0]) (for/fold ([sum 0]) ([each items]) (+ sum (* tax (item-price each)))))
(total (list (make-item 'tea 3.5)) #:tax 2)`;

export async function commandBytecode(file) {
  const script = new Script(fs.readFileSync(file, "utf8"));
  const { main } = script.runInThisContext()(createRequire(file), pathToFileURL(file).href);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "caper-build-"));
  try {
    fs.writeFileSync(path.join(folder, "shop.ss"), pltModule);
    for (const program of [path.join(root, "examples/tour.sps"), path.join(folder, "shop.ss")]) {
      await main(["node", "caper", "build", "--no-cache", program, "-o", path.join(folder, "out.mjs")]);
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  return script.createCachedData();
}
