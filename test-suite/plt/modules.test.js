/** Programs of several PLT modules, their errors, and their dealings with the other dialects and with JavaScript. */
import { expect, test } from "@jest/globals";
import { project, success } from "../support/caper.js";

const base = (text) => `#lang scheme/base\n${text}\n`;
const run = (files, main = "main.ss") => project(files).caper(["run", main]);

test.concurrent("every form of require and provide", async () => {
  const files = {
    "lib/shapes.rkt": base(`
      (require scheme/provide scheme/provide-syntax (for-syntax scheme/base scheme/provide-transform))
      (define-provide-syntax (hidden-out form) (syntax-case form () [(_ name) #'(prefix-out hidden- (protect-out name))]))
      (define-syntax counted-out
        (make-provide-transformer
         (lambda (form modes)
           (let-values ([(defined for-syntax) (syntax-local-module-defined-identifiers)])
             (for/list ([each (expand-export #'a modes)] #:when (syntax-local-transforming-module-provides?))
               (make-export (export-local-id each) (string->symbol (format "a~a" (length for-syntax)))
                            (export-mode each) (export-protect? each) (export-orig-stx each)))))))
      (provide (struct-out point) (rename-out [a first-letter]) (hidden-out b) (counted-out) (for-syntax size)
               (except-out (matching-identifiers-out #rx"^.$" (combine-out (all-defined-out))) b))
      (define-struct point (x))
      (define a 'a) (define b 'b) (define c 'c)
      (define-for-syntax size 4)`),
    "lib/raw.scm": `(module raw scheme/base
      (#%require (prefix s: "shapes.ss"))
      (#%provide (rename s:c sea) (all-defined-except e))
      (define d 'd) (define e 'e))`,
    "main.ss": base(`
      (require scheme/require scheme/require-syntax (for-syntax scheme/base scheme/require-transform) (for-label scheme/list))
      (define-require-syntax (shapes-in form) (datum->syntax form "lib/shapes.ss"))
      (define-syntax loud-in
        (make-require-transformer
         (lambda (form)
           (let-values ([(imports sources) (expand-import (cadr (syntax->list form)))])
             (values (for/list ([each imports])
                       (struct-copy import each [local-id (datum->syntax form (string->symbol (format "~a!" (import-src-sym each))))]))
                     sources)))))
      (require (except-in (shapes-in) c)
               (prefix-in p: (only-meta-in 0 (subtract-in lib/shapes (only-in (lib "lib/shapes") a))))
               (rename-in (combine-in (file "lib/../lib/raw.scm")) [d dee])
               (loud-in (matching-identifiers-in #rx"^s" "lib/raw.scm")))
      (define-syntax (sized form) #\`#,size)
      (list (p:point-x (make-point 1)) first-letter hidden-b a a1 p:c sea dee sea! (sized))`),
  };
  expect(await run(files)).toEqual(success("(1 a b a a c c d c 4)\n"));
});

test.concurrent("a language decides what its module's forms mean", async () => {
  const files = {
    "language.ss": base(`
      (require (for-syntax scheme/base))
      (provide (rename-out [body #%module-begin] [call #%app] [top #%top] [datum #%datum]))
      (define-syntax-rule (body form ...) (#%plain-module-begin (write (list form ...)) 'unprinted))
      (define-syntax-rule (call . parts) (vector . parts))
      (define-syntax-rule (top . name) 'name)
      (define-syntax-rule (datum . value) (box 'value))`),
    "main.ss": '#lang s-exp "language.ss"\nfree (1 (two))',
  };
  expect(await run(files)).toEqual(success("(free #(#&1 #(two)))"));
});

test.concurrent("what a module does at compile time is done again, once, for each that requires it", async () => {
  const files = {
    "table.ss": base(`
      (require (for-syntax scheme/base "helper.ss"))
      (provide register registered)
      (define-for-syntax names '())
      (define-for-syntax (add! name) (set! names (cons name names)))
      (define-syntax-rule (register name) (begin-for-syntax (add! 'name)))
      (define-syntax (registered form) (quoted names))`),
    "helper.ss": base("(require (for-template scheme/base)) (provide quoted) (define (quoted x) #`(list '#,x))"),
    "a.ss": base('(require "table.ss") (register a)'),
    "part.ss": "(define included (* outer 2))",
    "main.ss": base(`
      (require "table.ss" "a.ss" scheme/include (for-syntax scheme/base))
      (registered)
      (let ([outer 1]) (include "part.ss") included)
      (let ([outer 2]) (include-at/relative-to here here (file "part.ss")) included)
      (let ([outer 3]) (include/reader "part.ss" read-syntax) included)
      (let ([outer 4]) (include-at/relative-to/reader here here "part.ss" (lambda (source port) (read port))) included)`),
  };
  const { caper } = project(files);
  const [compiled, cached] = [await caper(["run", "main.ss"]), await caper(["run", "main.ss"])];
  expect(compiled).toEqual(success("((a))\n2\n4\n6\n8\n"));
  expect(cached).toEqual(compiled);
});

test.concurrent("modules and the libraries of R6RS import each other", async () => {
  const files = {
    "tools/list.sls": "(library (tools list) (export twice) (import (rnrs)) (define (twice x) (list x x)))",
    "words.ss": base(`
      (require tools/list (prefix-in r6: rnrs/lists-6))
      (provide pad each-word)
      (define (pad x #:with [filler '_]) (r6:cons* filler (twice x)))
      (define-syntax-rule (each-word x words body) (for/list ([x words]) (pad body #:with 0)))`),
    "main.sps": `(import (rnrs) (words) (only (file "words.ss") pad) (only (lib "scheme/base") add1))
      (write (list (pad 1) (map pad '(2)) (each-word n '(3) (add1 n))))`,
  };
  expect(await run(files, "main.sps")).toEqual(success("((_ 1 1) ((_ 2 2)) ((0 4 4)))"));
});

test.concurrent("scheme/load evaluates its forms one by one", async () => {
  const main =
    "#lang scheme/load\n(module m scheme/base (provide x) (define x 1))\n(require 'm)\n(define y x)\n(define y (+ y 1))\ny\n(display y)";
  expect(await run({ "main.ss": main })).toEqual(success("2"));
});

test.concurrent("the REPL takes a language", async () => {
  const input = "(define (f #:k k)\n k)\n(for/list ([i 2]) (f #:k i))\n";
  expect(await project().caper(["repl", "--language", "scheme/base"], { input })).toEqual(success("(0 1)\n"));
});

test.concurrent("a module becomes a package, with its keyword procedures", async () => {
  const { caper, node } = project({
    "scale.ss": base('(require "unit.ss") (provide scale-up) (define (scale-up n #:by [by unit]) (* n by))'),
    "unit.ss": base("(provide unit) (define unit 10)"),
    "use.mjs": 'import { scaleUp } from "./out/index.js"; console.log(scaleUp(2));',
  });
  expect(await caper(["lib", "scale.ss", "--standalone", "--name", "scale", "-o", "out"])).toMatchObject({ status: 0 });
  expect(await node(["use.mjs"])).toEqual(success("20\n"));
});

test.concurrent("a module is recompiled when what a macro asked of the files changes", async () => {
  const asking = (question) =>
    base(`(require (for-syntax scheme/base)) (provide x) (define-syntax (m form) #\`#,${question}) (define x (m))`);
  const { caper, write } = project({
    "count.ss": asking('(length (directory-list "data"))'),
    "main.ss": base('(require "count.ss") x'),
    "data/a": "",
  });
  expect(await caper(["run", "main.ss"])).toEqual(success("1\n"));
  write("data/b", "");
  expect(await caper(["run", "main.ss"])).toEqual(success("2\n"));
  write("count.ss", asking('(file-size "data/a")'));
  expect(await caper(["run", "main.ss"])).toEqual(success("0\n"));
  write("data/a", "abc");
  expect(await caper(["run", "main.ss"])).toEqual(success("3\n"));
});

test.concurrent("a require transformer that does not end is stopped", async () => {
  const main = base(`(require scheme/require-syntax (for-syntax scheme/base))
    (define-require-syntax (endless-in form) (let loop () (loop)))
    (require (endless-in))`);
  const { status, stderr } = await project({ "main.ss": main }).caper(["run", "--limit", "macro-seconds=1", "main.ss"]);
  expect(stderr).toMatch(/macro-seconds.*main\.ss:4:14/s);
  expect(status).toBe(1);
});

const renaming = "(require (for-syntax scheme/base)) (define-syntax a (make-rename-transformer #'a))\n";

test.concurrent.each([
  ["(first '(1))", "`first` is not defined", "add `(require scheme/list)`"],
  ["(define-syntax (m form) #'1)", "where `#%app` is not defined", "(require (for-syntax scheme/base))"],
  [
    "(require (for-syntax scheme/base)) (define n 1) (define-syntax (m form) n)",
    "`n` is not defined",
    "define-for-syntax",
  ],
  ["(define x 1) (define x 2)", "`x` is defined twice", "first defined here"],
  ["(provide nothing)", "`nothing` is provided, but is neither defined nor required", "main.ss:2:10"],
  ['(require "a.ss" "b.ss")', "`x` is already imported with another meaning", '(except-in "b.ss" x)'],
  ['(require "a.ss") (set! x 1)', "`x` is imported, so it cannot be assigned", "main.ss:2:24"],
  ['(require "cycle.ss")', "imports itself", "cycle.ss"],
  ["(require (planet a/b))", "PLaneT packages are not supported", "main.ss:2:10"],
  ["(require racket/list)", "cannot find the module racket/list", "try `scheme/list`"],
  ["(struct point (x))", "`struct` is not defined", "(define-struct name"],
  ["(for ([i 3] #:break i) i)", "are supported among the clauses", "main.ss:2:13"],
  ["(require (submod a b))", "submodules are not supported", "main.ss:2:10"],
  [`${renaming} (set! a 1)`, "`a` is a renaming that leads back to itself", "main.ss:3:"],
  [`${renaming} (require scheme/stxparam) (syntax-parameterize ([a 1]) 2)`, "leads back to itself", "main.ss:3:"],
  ["(require (for-syntax scheme/base)) (begin-for-syntax (exit 0))", "compile time", "main.ss:2:"],
  ["(if 1 2)", "this `if` has too few parts", "(when test expression ...)"],
  ["(lambda (#:a x #:a y) x)", "this keyword is used twice", "main.ss:2:16"],
])("reports %s", async (text, message, detail) => {
  const exporter = base("(provide x) (define x 0)");
  const files = { "main.ss": base(text), "a.ss": exporter, "b.ss": exporter, "cycle.ss": base('(require "cycle.ss")') };
  const { status, stderr } = await run(files);
  expect(stderr).toContain(message);
  expect(stderr).toContain(detail);
  expect(status).toBe(1);
});
