import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { project, root, success } from "../support/caper.js";
import { findings, plainNpm, projectWith, shapes, tsc } from "./shapes.js";

async function npm(where, ...args) {
  const { status, stdout, stderr } = await where.run("npm", [...args, "--offline", "--loglevel=error"], {
    env: plainNpm,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trim();
}

async function pack(where, folder) {
  return path.join(where.folder, await npm(where, "pack", folder));
}

describe("two packages, of which one imports the library of the other", () => {
  const { "geometry/points.sld": points, "main.js": main, ...paths } = shapes;
  const script = `(import (scheme base) (scheme write) (geometry points) (geometry paths))
    (display (with-point (x y) (scale (point 1 2) 3) (describe (+ x y))))`;
  const app = project({
    "package.json": '{ "type": "module" }',
    "main.js": main.replace("./geometry/paths.sld", "paths").replace("./geometry/points.sld", "@test/points"),
    "script.scm": script,
    "local.sld": `(define-library (local) (export x-of) (import (scheme base) (geometry points))
      (begin (define (x-of p) (with-point (x y) p x))))`,
    "mixed.js": 'import { point } from "paths"; import { xOf } from "./local.sld"; console.log(xOf(point(7, 8)));',
    "typed.ts": `import { distance, makePoint, isPoint } from "@test/points";
      import { perimeter, point, "vector->total" as total, joinWords } from "paths";
      const found: [number, boolean] = [perimeter(new Set([makePoint(1, 2)])), isPoint(point(1, 2))];
      console.log(total([1]), joinWords("a", "b", "c"));
      // @ts-expect-error
      distance(point(1, 2));
      // @ts-expect-error
      const text: string = perimeter([]);`,
  });

  beforeAll(async () => {
    const first = project({ "points.sld": points });
    expect(await first.caper(["lib", "points.sld", "-o", "out", "--name", "@test/points"])).toEqual(success(""));
    const tarballs = await Promise.all([pack(first, "./out"), pack(first, path.join(root, "dist/runtime"))]);
    const second = project({ ...paths, "package.json": "{}" });
    await npm(second, "install", ...tarballs);
    expect(await second.caper(["lib", "geometry/paths.sld", "-o", "out", "--name", "paths"])).toEqual(success(""));
    await npm(app, "install", ...tarballs, await pack(second, "./out"));
  });

  test("pass records and share parameters, and map a stack to their sources", async () => {
    const { stdout, stderr } = await app.node(["--enable-source-maps", "main.js"]);
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(findings);
    expect(JSON.parse(app.read("node_modules/paths/package.json")).dependencies).toEqual({
      "@caper/runtime": "^1.1.0",
      "@test/points": "^0.1.0",
    });
  });

  test("type-check under tsc --strict, and carry their doc comments", async () => {
    expect(await app.node([tsc, "--strict", "--noEmit", "--module", "nodenext", "typed.ts"])).toEqual(success(""));
    expect(app.read("node_modules/@test/points/index.d.ts")).toContain(
      "/**\n * The length of the line from a to b.\n * It is never negative. *\\/\n */\ndeclare function distance(a: any, b: any)",
    );
  });

  test("give their libraries and macros to a Scheme program", async () => {
    expect(await app.caper(["run", "script.scm"])).toEqual(success("<9km>"));
  });

  test("share their record types with a Scheme file that a loader compiles", async () => {
    expect(await app.node(["--import", path.join(root, "dist/register.js"), "mixed.js"])).toEqual(success("7\n"));
  });

  test("refuse a runtime or a compiler that is older than they are", async () => {
    const module = "node_modules/@test/points/lib/geometry.points.js";
    app.write(module, app.read(module).replace("requireRuntime(1,", "requireRuntime(1000,"));
    expect((await app.node(["main.js"])).stderr).toContain("(geometry points) needs version 1000 of the interface");

    const manifest = "node_modules/paths/package.json";
    app.write(manifest, app.read(manifest).replace('"format": 1', '"format": 1000'));
    expect((await app.caper(["run", "script.scm"])).stderr).toContain(
      "paths 0.1.0 was made by a later version of Caper",
    );
  });
});

describe("caper lib", () => {
  const library = (exports, body) =>
    `(define-library (a) (export ${exports}) (import (scheme base) (caper js)) (begin\n${body}))`;
  const lib = ["lib", "a.sld", "-o", "out", "--name", "a", "--standalone"];
  const use = (made, code) => made.node(["--input-type=module", "-e", `import * as a from "./out/index.js"; ${code}`]);

  test("--standalone depends on nothing", async () => {
    const main = shapes["main.js"].replace(/\.\/geometry\/\w+\.sld/g, "./out/index.js");
    const { caper, node, read } = project({ ...shapes, "main.mjs": main });
    const sources = ["geometry/paths.sld", "geometry/points.sld"];
    expect(await caper(["lib", ...sources, "-o", "out", "--name", "shapes", "--standalone"])).toEqual(success(""));
    expect(JSON.parse((await node(["--enable-source-maps", "main.mjs"])).stdout)).toEqual(findings);
    expect(JSON.parse(read("out/package.json")).dependencies).toEqual({});
  });

  test("numbers at the edges of each representation convert as any other", async () => {
    const made = project({
      "a.sld": library(
        "any whole real",
        `(define (any Object) (if (number? Object) (number->string Object) "other"))
         (define (whole Number) (number->string Number)) (js-signature whole (-> integer string))
         (define (real x) (number->string x)) (js-signature real (-> flonum string))`,
      ),
    });
    expect(await made.caper(lib)).toEqual(success(""));
    const code = `const attempt = (f, x) => { try { return f(x); } catch { return "refused"; } };
      for (const x of [0, -0, -7, 2 ** 31, 2 ** 53, 0.5, NaN, -Infinity, 3n, "1"])
        console.log(attempt(a.any, x), attempt(a.whole, x), attempt(a.real, x));`;
    expect((await use(made, code)).stdout.trimEnd().split("\n")).toEqual([
      "0 0 0.0",
      "-0.0 0 -0.0",
      "-7 -7 -7.0",
      "2147483648 2147483648 2147483648.0",
      "9007199254740992.0 refused 9007199254740992.0",
      "0.5 refused 0.5",
      "+nan.0 refused +nan.0",
      "-inf.0 refused -inf.0",
      "3 refused refused",
      "other refused refused",
    ]);
  });

  test("a signature picks the conversions, and checks both sides", async () => {
    const made = project({
      "a.sld": library(
        "half kind find-first split twice pad wrong limit",
        `(define (half x) (/ x 2)) (js-signature half (-> integer number))
         (define (kind x) (if (exact? x) 'exact 'inexact)) (js-signature kind (-> flonum symbol))
         (define (find-first ok? items) (cond ((null? items) #f) ((ok? (car items)) (car items)) (else (find-first ok? (cdr items)))))
         (js-signature find-first (-> (-> char boolean) (list char) (maybe char)))
         (define (split . all) (values (length all) (apply + all))) (js-signature split (-> bigint ... (values integer bigint)))
         (define (twice get) (+ (get) (get))) (js-signature twice (-> (-> (async number)) (async number)))
         (define (pad text . fill) (string-append text (if (null? fill) "." (car fill)))) (js-signature pad (-> string (optional string) string))
         (define (wrong) 5) (js-signature wrong (-> string))
         (define limit '(1 2)) (js-signature limit (list integer))`,
      ),
    });
    expect(await made.caper(lib)).toEqual(success(""));
    const { stdout } = await use(
      made,
      `const failure = (f) => { try { f() } catch (e) { return e.name + ": " + e.message } };
       console.log(a.half(3), a.kind(2), a.findFirst((c) => c.match(/\\P{L}/u), ["a", "😀"]), a.findFirst(() => 0, []));
       console.log(a.split(1n, 2n), await a.twice(async () => 2), a.pad("a"), a.pad("a", undefined), a.pad("a", "!", 0), a.limit);
       for (const f of [() => a.half(1.5), () => a.half(), () => a.findFirst(Boolean, ["ab"]), a.wrong]) console.log(failure(f));`,
    );
    expect(stdout.split("\n")).toEqual([
      "1.5 inexact 😀 undefined",
      "[ 2, 3n ] 4 a. a. a! [ 1, 2 ]",
      "TypeError: argument 1 of half must be a safe integer, but is 1.5",
      "Error: half: called with 0 arguments, but takes 1",
      "TypeError: an element of argument 2 of findFirst must be a string of one character, but is a value of type string",
      "TypeError: the result of wrong must be a string, but is 5",
      "",
    ]);
    expect(made.read("out/index.d.ts")).toContain(
      "declare function findFirst(isOk: ((value: string) => boolean), items: Iterable<string>): (string | undefined);",
    );
  });

  test("any name can be exported", async () => {
    const names = ["to-js", "delete", "default", "1+", "λ", '|a "b"\\n|', "__proto__", "run", "reset", "reset!", "map"];
    const definitions = names.slice(0, -1).map((name, index) => `(define (${name} run result arguments) ${index})`);
    const made = projectWith({
      "a.sld": library(names.join(" "), `${definitions.join("\n")} (js-name reset! "resetAll")`),
    });
    expect(await made.caper(lib)).toEqual(success(""));
    const calls = ["toJs", "delete", "default", "_1Plus", "λ", 'a "b"\n', "__proto__", "run", "reset", "resetAll"];
    const code = `console.log(${JSON.stringify(calls)}.map((name) => a[name](0, 0, 0)).join(""), a["reset!"] === a.resetAll, a.map.name);`;
    expect(await use(made, code)).toEqual(success("0123456789 true map\n"));
    expect(await made.node([tsc, "--strict", "--noEmit", "--lib", "es2020", "out/index.d.ts"])).toEqual(success(""));
  });

  test("keeps the user's fields, drops stale files, and leaves the package whole on a mistake", async () => {
    const made = project({ "a.sld": library("f", '(include "b.scm")'), "b.scm": "(define (f) 1)" });
    await made.caper([...lib, "--package-version", "2.0.0"]);
    made.write("out/package.json", JSON.stringify({ ...JSON.parse(made.read("out/package.json")), license: "MIT" }));
    made.write("a.sld", library("f", "(define (f) 2)"));
    expect(await made.caper(lib)).toEqual(success(""));
    expect(JSON.parse(made.read("out/package.json"))).toMatchObject({ version: "2.0.0", license: "MIT" });
    expect(fs.readdirSync(path.join(made.folder, "out/scheme"))).toEqual(["a.sld"]);

    made.write("a.sld", library("f", "(define (f) missing)"));
    expect((await made.caper(lib)).status).toBe(1);
    expect(await use(made, "console.log(a.f())")).toEqual(success("2\n"));
  });

  test("does not replace a file that it did not write", async () => {
    const made = project({ "a.sld": library("", ""), "out/package.json": "{}" });
    const { status, stderr } = await made.caper(lib);
    expect(stderr).toContain("the package would replace out/package.json");
    expect([status, made.read("out/package.json")]).toEqual([2, "{}"]);
  });
});
