import { SourceMap } from "node:module";
import { expect, test } from "@jest/globals";
import { cutRuntime, linkProgram, Loader } from "../src/link/index.ts";

/** A chunk whose text writes each reference, its own name first, as `<unit.name>`. */
function chunk(template, extra = {}) {
  const references = new Map();
  let removed = 0;
  const text = template.replace(/<(\w+)\.(\w+)>/g, (match, unit, name, offset) => {
    if (!references.has(match)) references.set(match, { unit, name, identifier: name, offsets: [] });
    references.get(match).offsets.push(offset - removed);
    removed += match.length - name.length;
    return name;
  });
  const [self, ...others] = references.values();
  return { name: self.name, text, references: [self, ...others], mappings: [], ...extra };
}

const effect = (template, extra) => chunk(template, { step: "effect", ...extra });
const unit = (id, chunks, requires = []) => ({ id, requires, sources: ["p.sps"], chunks });

const runtime = cutRuntime(`
  var unusedTable = [1, 2, 3];
  var count = 0;
  function log(value) { count++; results.push({ value, count }); }
  function runProgram(steps) { for (const step of steps) step(); }
  export { log, runProgram, unusedTable };`);

function link(program, ...libraries) {
  const codeOf = (id) => [runtime, ...libraries].find((code) => code.id === id);
  return linkProgram(program, { codeOf });
}

function run({ code }) {
  const results = [];
  new Function("results", code)(results);
  return results.map(({ value }) => value);
}

test("only what the program reaches is kept", () => {
  const library = unit("a", [chunk("const <a.used> = 1;"), chunk("const <a.unusedValue> = 2;")]);
  const linked = link(unit("p", [effect("const <p.main> = () => <runtime.log>(<a.used>);")]), library);
  expect(run(linked)).toEqual([1]);
  expect(linked.code).not.toContain("unused");
});

test("libraries run once, before those that need them", () => {
  const logging = (id, requires) => unit(id, [effect(`const <${id}.body> = () => <runtime.log>("${id}");`)], requires);
  expect(run(link(logging("p", ["b", "a"]), logging("b", ["a"]), logging("a", [])))).toEqual(["a", "b", "p"]);
});

test("on a clash the program keeps its name, unless JavaScript has it", () => {
  const library = unit("a", [chunk("const <a.size> = 1;"), chunk("const <a.get> = () => <a.size>;")]);
  const program = unit("p", [
    chunk("const <p.size> = 2;"),
    chunk("const <p.Map> = 3;"),
    effect("const <p.main> = () => <runtime.log>([<a.get>(), <p.size>, <p.Map>]);"),
  ]);
  const linked = link(program, library);
  expect(run(linked)).toEqual([[1, 2, 3]]);
  expect(linked.code).toContain("const size = 2;\nconst Map$2 = 3;");
});

test("the source map follows renaming", () => {
  const main = effect("const <p.Map> = () =>\n  <p.Map> && 777;");
  const linked = link(unit("p", [{ ...main, mappings: [main.text.indexOf("777"), 0, 9, 4] }]));
  const lines = linked.code.split("\n");
  const line = lines.findIndex((text) => text.includes("777"));
  const column = lines[line].indexOf("777");
  const map = new SourceMap(JSON.parse(linked.sourceMap((url) => ({ url, text: undefined }))));
  expect(map.findEntry(line, column)).toMatchObject({ generatedColumn: column, originalLine: 8, originalColumn: 4 });
});

test("a runtime with an effect at its top level is refused", () => {
  expect(() => cutRuntime("console.log(1);")).toThrow("may only declare names");
});

test("the loader shares what it has loaded, and adds the rest when it is needed", () => {
  const library = unit("a", [chunk("const <a.cell> = { count: 0 };"), chunk("const <a.peek> = () => <a.cell>.count;")]);
  const loader = new Loader(() => library);
  const evaluate = (expression) => {
    const entry = unit("p", [effect(`const <p.main> = () => ${expression};`)]);
    return loader
      .load(entry, [10])
      .map((step) => step())
      .at(-1);
  };
  expect(evaluate("<a.cell>.count += liveConstants[0]")).toBe(10);
  expect(evaluate("<a.peek>()")).toBe(10);
});

test("an optional part of the runtime is there only if what it waits for is", () => {
  const optional = cutRuntime(`
    function isLinked() { return true; }
    function first() { return "first"; }
    function second() { return "second"; }
    function describe(x) {
      if (isLinked("first") && x === 1) return second();
      else if (isLinked("second", "first")) return x === 2 ? "two" : isLinked("second") && x === 3;
      return "plain";
    }
    function log(value) { results.push({ value }); }
    function runProgram(steps) { for (const step of steps) step(); }
    export { describe, first, log, runProgram, second };`);
  const linked = (uses) => {
    const main = effect(`const <p.main> = () => { ${uses}; <runtime.log>([1, 2, 3].map(<runtime.describe>)); };`);
    return linkProgram(unit("p", [main]), { codeOf: () => optional });
  };
  expect(run(linked(""))).toEqual([["plain", "plain", "plain"]]);
  expect(linked("").code).not.toMatch(/second|isLinked/);
  expect(run(linked("<runtime.second>"))).toEqual([[false, "two", true]]);
  expect(run(linked("<runtime.first>"))).toEqual([["second", "two", true]]);
});
