/** Small programs to mutate: each check of the test suite with the definitions that it needs, and a few of libraries. */
import fs from "node:fs";
import path from "node:path";
import { headerLength, parse, print } from "./tokens.js";

const testSuite = path.join(import.meta.dirname, "../../test-suite");
const folders = ["bytevectors", "control", "data", "match", "numbers", "records", "srfi", "syntax"];
const moduleFiles = ["classes", "contracts", "forms", "macros", "match", "module-transformers"];
const longestSeed = 500;

/** A mutation can move any word into a transformer, which runs. */
const hasEffects =
  /file|exit|read|display|write|newline|eval|load|make-(vector|string|list|bytevector)|iota|expt|shift|namespace|thread/;

const wholePrograms = [
  `(library (stack (1 0)) (export (rename (push! push)) empty) (import (for (rnrs) run expand) (only (rnrs mutable-pairs) set-car!))
     (define (empty) (list '())) (define (push! s x) (set-car! s (cons x (car s)))))
   (import (except (rnrs) map) (prefix (stack ((>= 1))) s:)) (s:push (s:empty) 1)`,
  `(define-library (counter) (export next! (rename twice again)) (import (scheme base))
     (cond-expand ((and r7rs (library (scheme char))) (begin (define n 0))) (else))
     (begin (define (next!) (set! n (+ n 1)) n) (define-syntax twice (syntax-rules () ((_ e) (begin e e n))))))
   (import (scheme base) (rename (counter) (next! tick))) (again (tick))`,
  `(define (sum . xs) (do ((xs xs (cdr xs)) (n 0. (+ n (car xs)))) ((null? xs) n)))
   (define-values (a . b) (values 1 2)) (define sum (case-lambda ((x) x) ((x . y) (apply sum y)))) (sum a b)`,
  `(define (walk v) (let loop ((i 0) (acc '())) (cond ((= i (vector-length v)) acc) ((assv i acc) => cdr)
     (else (case (vector-ref v i) ((a 1 #\\x) (loop (+ i 1) \`(,i ,@acc))) (else (call/cc (lambda (k) (k acc))))))))) (walk '#(a))`,
  `(letrec* ((even? (lambda (n) (or (zero? n) (odd? (- n 1))))) (odd? (lambda (n) (and (> n 0) (even? (- n 1))))) (x (even? 9)))
     (let-values (((p . q) (values x 2.5)) (all (values))) (set! p (* 1.5 (car q))) (when p (lambda () (set! x all) p))))`,
];

const wholeModules = [
  `#lang scheme/base
   (require (prefix-in l: (only-in scheme/list first [last end])) (rename-in (except-in scheme/string) [string-join j])
            (for-syntax scheme/base) (for-label scheme/bool))
   (provide (struct-out p) (rename-out [f g]) (except-out (all-defined-out) f) (for-syntax n) (all-from-out scheme/list))
   (define-struct p (x [y #:mutable]) #:transparent) (define-for-syntax n 1) (define (f #:k [k 1] . r) (l:end r))`,
  `(module m scheme/base (#%require (for-meta 1 scheme/base) (prefix s: scheme/list) (only scheme/bool true))
     (#%provide (rename a b) (all-defined-except a) (struct p (x))) (define-struct p (x) #:mutable)
     (begin-for-syntax (define (twice form) (local-expand (cadr (syntax-e form)) 'expression '())))
     (define-syntaxes (a c) (values twice (make-rename-transformer #'a))) (c (let loop ([i 0]) (set! i (loop true)))))`,
];

const wordsOf = (form) => (Array.isArray(form) ? form.slice(1).flat(Infinity) : [form]);
const isDefinition = (form) => Array.isArray(form) && String(form[1]).startsWith("define");

function namesDefinedBy([, keyword, name, ...rest]) {
  if (/^define-(values|syntaxes)/.test(keyword)) return wordsOf(name);
  if (keyword === "define-struct") {
    const [type] = wordsOf(name);
    return [type, `make-${type}`, `${type}?`, ...wordsOf(rest[0]).map((field) => `${type}-${field}`)];
  }
  if (keyword !== "define-record-type") return wordsOf(name).slice(0, 1);
  const [type] = wordsOf(name);
  return [type, `make-${type}`, `${type}?`, ...wordsOf(["", name, ...rest]).filter((word) => word.includes(type))];
}

function withDefinitions(form, definitions) {
  const needed = new Set([form]);
  for (const user of needed) {
    const words = wordsOf(user);
    for (const each of definitions) if (namesDefinedBy(each).some((name) => words.includes(name))) needed.add(each);
  }
  return [...definitions.filter((each) => each !== form && needed.has(each)), form];
}

/** The position of what each kind of check evaluates. */
const checkedPart = new Map([
  ["check", 2],
  ["check-values", 2],
  ["check-raises", 3],
  ["check-exn", 3],
]);

function seedsOf(file) {
  const [, ...forms] = parse(fs.readFileSync(file, "utf8"));
  const header = forms.splice(0, headerLength(["", ...forms]));
  if (header.length === 0) return [];
  header.push(header.pop().filter((spec) => !/^\(?(testing|plt-handlers)\)?$/.test(print(spec))));
  const definitions = forms.filter(isDefinition);
  return forms
    .map((form) => (checkedPart.has(form[1]) ? form[checkedPart.get(form[1])] : form))
    .map((form) => print(["", ...withDefinitions(form, definitions)]))
    .filter((text) => text.length <= longestSeed && !hasEffects.test(text) && !/\((check|finish)/.test(text))
    .map((text) => print(["", ...header, text]));
}

/**
 * Groups of seeds, for the Scheme reports and for PLT. Each group is drawn from equally, so that the many checks of
 * procedures do not drown the syntax.
 */
export function corpus() {
  const seedsIn = (folder) =>
    fs
      .readdirSync(path.join(testSuite, folder))
      .filter((name) => name.endsWith(".sps"))
      .sort()
      .flatMap((name) => seedsOf(path.join(testSuite, folder, name)));
  const modules = moduleFiles.map((name) => seedsOf(path.join(testSuite, "plt", `${name}.ss`)));
  return { reports: [wholePrograms, ...folders.map(seedsIn)], plt: [wholeModules, ...modules] };
}
