/** Checks that hold of every public library that is bundled. */
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { project, root, success } from "../support/caper.js";

const libraryFolder = path.join(root, "packages/stdlib/lib");
const support = path.join(root, "test-suite/support");

function runOnLibraries(program, files) {
  return project().caper(["run", "-L", support, path.join(root, "test-suite/libraries", program), ...files]);
}

function fileOf(library) {
  return `${path.join(libraryFolder, ...library.slice(1, -1).split(" "))}.sls`;
}

/** How many names each library has in its report. */
const standardSizes = {
  "(rnrs base)": 191,
  "(rnrs unicode)": 29,
  "(rnrs bytevectors)": 61,
  "(rnrs lists)": 20,
  "(rnrs sorting)": 3,
  "(rnrs control)": 4,
  "(rnrs records syntactic)": 12,
  "(rnrs records procedural)": 7,
  "(rnrs records inspection)": 10,
  "(rnrs exceptions)": 6,
  "(rnrs conditions)": 51,
  "(rnrs io ports)": 113,
  "(rnrs io simple)": 55,
  "(rnrs files)": 35,
  "(rnrs programs)": 2,
  "(rnrs arithmetic fixnums)": 45,
  "(rnrs arithmetic flonums)": 52,
  "(rnrs arithmetic bitwise)": 17,
  "(rnrs syntax-case)": 16,
  "(rnrs hashtables)": 21,
  "(rnrs enums)": 14,
  "(rnrs)": 687,
  "(rnrs eval)": 2,
  "(rnrs mutable-pairs)": 2,
  "(rnrs mutable-strings)": 2,
  "(rnrs r5rs)": 9,
  "(scheme base)": 238,
  "(scheme case-lambda)": 1,
  "(scheme char)": 22,
  "(scheme complex)": 6,
  "(scheme cxr)": 24,
  "(scheme eval)": 2,
  "(scheme file)": 10,
  "(scheme inexact)": 12,
  "(scheme lazy)": 5,
  "(scheme load)": 1,
  "(scheme process-context)": 5,
  "(scheme read)": 1,
  "(scheme repl)": 1,
  "(scheme time)": 3,
  "(scheme write)": 4,
  "(scheme r5rs)": 222,
};

const standardLibraries = Object.keys(standardSizes);
const srfis = fs.readdirSync(path.join(libraryFolder, "srfi")).filter((name) => name.endsWith(".sls"));

const families = {
  R6RS: standardLibraries.filter((library) => library.startsWith("(rnrs")),
  R7RS: standardLibraries.filter((library) => library.startsWith("(scheme")),
  "the SRFIs": srfis.sort().map((name) => `(srfi ${path.basename(name, ".sls")})`),
  scripts: ["(caper script)", "(caper pretty)"],
};

test("the standard libraries export as many names as their reports give them", async () => {
  const { stdout, ...outcome } = await runOnLibraries("list-exports.scm", standardLibraries.map(fileOf));
  expect(outcome).toEqual({ status: 0, stderr: "" });

  const exported = new Map(
    stdout
      .trim()
      .split("\n")
      .map((line) => line.split(": "))
      .map(([library, names]) => [library, new Set(names.split(" "))]),
  );
  expect(Object.fromEntries([...exported].map(([library, names]) => [library, names.size]))).toEqual(standardSizes);

  const apart = ["(rnrs eval)", "(rnrs mutable-pairs)", "(rnrs mutable-strings)", "(rnrs r5rs)"];
  const parts = [...exported].filter(([library]) => library.startsWith("(rnrs ") && !apart.includes(library));
  expect(new Set(parts.flatMap(([, names]) => [...names]))).toEqual(exported.get("(rnrs)"));
});

test.each(["R6RS", "R7RS"])("the libraries of %s can all be imported together", async (family) => {
  const { caper } = project({ "all.sps": `(import ${families[family].join(" ")}) (display "together")` });
  expect(await caper(["run", "all.sps"])).toEqual(success("together"));
});

test.concurrent.each(Object.keys(families))(
  "no procedure of %s leaks JavaScript, whatever its arguments",
  async (family) => {
    expect(await runOnLibraries("wrong-arguments.scm", families[family].map(fileOf))).toEqual(
      success(expect.stringMatching(/^[1-9]\d+ procedures\n$/)),
    );
  },
);

test.concurrent("no procedure of PLT's data, control, ports and files leaks JavaScript either", async () => {
  const { status, stdout } = await runOnLibraries("wrong-arguments.ss", []);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^[1-9]\d\d procedures\n$/)]);
});

test("the walk over arguments notices a procedure that leaks", async () => {
  const { caper } = project({
    "leaky.sls": `(library (leaky) (export leak fail) (import (rnrs) (only (caper primitives) %record-field))
                    (define (leak value) (if (record? value) (list (%record-field value 9)) value))
                    (define (fail value) (and (null? value) (%record-field value 0))))`,
  });
  const walk = path.join(root, "test-suite/libraries/wrong-arguments.scm");
  const { stdout } = await caper(["run", "-L", support, "-L", ".", walk, "leaky.sls"]);
  expect(stdout).toContain("(leak (make-sample-record 1))");
  expect(stdout).toContain("(fail (quote ()))");
});
