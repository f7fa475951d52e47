#!/usr/bin/env node
/**
 * Starts the `caper` command. Parsing the compiler takes longer than most compilations, so it is one script, with the
 * bytecode that V8 made of it in the build. Another version of V8 ignores the bytecode.
 */
import type * as Command from "./main.ts";

const fs = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { Script } = process.getBuiltinModule("node:vm");

const [source, bytecode] = ["command.js", "command.bytecode"].map((name) => new URL(name, import.meta.url));
const script = new Script(fs.readFileSync(source, "utf8"), {
  filename: source.href,
  cachedData: fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined,
});
const instantiate = script.runInThisContext() as (require: NodeJS.Require, url: string) => typeof Command;
await instantiate(createRequire(source), source.href).main(process.argv, (url) => import(url));
