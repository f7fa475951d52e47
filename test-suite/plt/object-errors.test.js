/** Mistakes in classes, units, contracts and patterns are reported in the programmer's terms, at the offending part. */
import { expect, test } from "@jest/globals";
import { project } from "../support/caper.js";

const prelude = `#lang scheme
(define-signature a^ (a))
(define-unit needy@ (import a^) (export))
`;

/** Each is a form, the part of it that is at fault, and what the message says. */
const mistakes = [
  ["(class object% (public gone))", "gone", "declared but not defined"],
  ["(class object% (public m) (define m 55))", "55", "must be written as a lambda"],
  ["(class object% (field [x 1]) (init (x 2)))", "x 2", "declared twice"],
  ["(class object% (init w) (define/public (m) (list w 1)))", "w 1", "cannot be used in a method"],
  ["(class object% (define/public (m) (list m 1)))", "m 1", "can only be called"],
  ["(class object% (define/public (m) (super m 1)))", "m 1", "declared with override"],
  ["(class object% (define/public (m) (super-new)))", "(super-new)", "not allowed in a method"],
  ["(class object% (init [x 1]) (init-field y))", "y)", "cannot follow one with a default"],
  ["(class object% (define/public m (let ([h (lambda () 1)]) (lambda () (list h 1)))))", "h 1", "can only be called"],
  ["(list this)", "this", "only in a class"],
  ["(unit (import a^) (export) (define a 1))", "a 1", "cannot define what it imports"],
  ["(unit (import a^) (export) (set! a 1))", "a 1", "cannot assign a variable that a unit imports"],
  ["(unit (import) (export a^) (define a 1) (set! a 2))", "a 2", "cannot assign a variable that a unit exports"],
  ["(unit (import) (export a^))", "a^", "does not define it"],
  ["(unit (import list) (export))", "list", "expected a signature"],
  ["(compound-unit/infer (import) (export) (link needy@))", "needy@", "no link supplies a^"],
  ["(provide-signature-elements (only a^ b))", "b)", "has no such name"],
  ["(provide/contract [car pair?])", "(provide", "only at the top level of a module"],
  ["(-> any integer?)", "any", "only as the range"],
  ["(->d ([x odd?] (x even?)) () any)", "x even?", "used twice"],
  ["(match 1 [#(a b) a])", "#(a", "syntax error in pattern"],
  ["(match 1 [`(,@(? odd?) 1) 1])", "(? odd", "must spell out a list"],
];

test("each mistake is named at its place", async () => {
  // As operands, the forms are expanded one by one, so one run reports them all.
  const text = prelude + mistakes.map(([form]) => `(void ${form})\n`).join("");
  const { status, stderr } = await project({ "main.ss": text }).caper(["run", "main.ss"]);
  const reports = stderr.split(/^error: /m);
  const firstLine = prelude.split("\n").length;
  expect(status).not.toBe(0);
  mistakes.forEach(([form, part, message], index) => {
    const place = `main.ss:${firstLine + index}:${"(void ".length + form.indexOf(part) + 1}\n`;
    expect(reports.find((report) => report.includes(place)) ?? `nothing at ${place}${stderr}`).toContain(message);
  });
});

test("provide/contract wants the fields of a structure in their order", async () => {
  const text =
    "#lang scheme\n(define-struct span (from to))\n(provide/contract [struct span ([to any/c] [from any/c])])\n";
  const { stderr } = await project({ "main.ss": text }).caper(["run", "main.ss"]);
  expect(stderr).toMatch(/expected the field that span-from reads[^]*main\.ss:3:34/);
});
