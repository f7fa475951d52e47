import { describe, expect, test } from "@jest/globals";
import { stronglyConnected } from "../src/index.ts";
import { validateModule } from "../src/cps/validate.ts";
import { count, lower, lowered } from "./lower.js";

describe("letrec*", () => {
  test("checks only the uses that may come before their definition", () => {
    expect(lowered("(define (f) (define a (input)) (define (g) a) (g))")).not.toContain("%check-defined");
    expect(lowered("(define (f) (define (g) a) (define b (g)) (define a (input)) b)")).toContain("%check-defined");
  });

  test("a procedure that is only stored cannot run yet", () => {
    expect(lowered("(define (g) (f)) (define table (list g)) (define (f) table)")).not.toContain("ready");
  });

  test("groups come after those that they use", () => {
    const edges = { a: ["b"], b: ["c", "d"], c: ["b"], d: [] };
    expect(stronglyConnected(["a"], (node) => edges[node])).toEqual([["d"], ["b", "c"], ["a"]]);
  });
});

describe("conversion and inlining", () => {
  test("folds constants through small procedures", () => {
    expect(lowered("(define (square x) (* x x)) (define (f) (+ (square 3) 1))")).toContain("return '10");
  });

  test("leaves a call that raises to run time", () => {
    expect(lowered("(define (f) (/ 1 0))")).toContain("/('1, '0)");
  });

  test("specialises a procedure of another library to the lambda that it is passed", () => {
    const libraries = `(library (each) (export each) (import (caper core) (caper primitives))
      (define (each g xs) (let loop ((xs xs)) (when (pair? xs) (g (car xs)) (loop (cdr xs))))))`;
    const text = lowered("(define (f xs v) (each (lambda (x) (set-car! v x)) xs))", { libraries, imports: "(each)" });
    expect(text).not.toMatch(/closure|\(each\):each/);
    expect(text).toContain("set-car!");
  });

  test("ends on a procedure that is applied to itself", () => {
    expect(lowered("(define (f) ((lambda (x) (x x)) (lambda (x) (x x))))")).toContain("procedure f(");
  });

  test("warns of a call with the wrong number of arguments", () => {
    const { warnings } = lower("(define (f a b) a) (f 1)");
    expect(warnings).toEqual([expect.stringContaining("is called with 1 argument, but takes 2")]);
  });
});

describe("a program's definitions", () => {
  const countDown = "(define (g n) (if (= n 0) 0 (+ 1 (g (- n 1)))))";

  test("one that is unused lets no procedure escape", () => {
    const text = lowered(`${countDown} (define inner (list g)) (define outer (vector inner)) (define (f) (g 9))`);
    expect(text).not.toMatch(/procedure g\(.*escapes|define (inner|outer)/);
  });

  test("one that is used through another is kept", () => {
    const text = lowered(`${countDown} (define inner (list g)) (define outer (vector inner)) (define (f) outer)`);
    expect(text).toMatch(/procedure g\(.*escapes/);
    expect(text).toContain("define inner");
  });

  test("one that may raise is kept, though unused", () => {
    expect(lowered("(define given (input)) (define unused (car given)) (define (f) 1)")).toContain("check pair");
  });
});

describe("contification", () => {
  test("makes a named let a loop", () => {
    const text = lowered("(define (f xs) (let loop ((xs xs) (n 0)) (if (pair? xs) (loop (cdr xs) (+ n 1)) n)))");
    expect(count(text, "procedure ")).toBe(1);
    expect(text).toContain("never unwinds");
  });

  test("joins top-level procedures that call each other in tail position", () => {
    const state = (name, next) =>
      `(define (${name} p) (set-car! p (list 1 2 3 p p p p p p p (list p p) (cdr p))) (set-cdr! p (list (car p) (car p) (car p) (car p) (car p) (car p) (car p))) (if (input) p (${next} (cdr p))))`;
    const text = lowered(`${state("f", "g")} ${state("g", "h")} ${state("h", "f")}`);
    expect(count(text, "procedure ")).toBe(1);
  });

  test("makes a continuation that is only returned to a jump", () => {
    expect(lowered("(define (f x) (%call/cc (lambda (k) (when x (%return k 1)) 2)))")).not.toContain("Continuation");
    expect(lowered("(define (f x) (%call/cc (lambda (k) (x k))))")).toContain("captureContinuation");
  });
});

describe("closure conversion", () => {
  test("a closure captures only what it uses", () => {
    expect(lowered("(define (f a b) (cons (lambda () a) (lambda () b)))").match(/captures \d+/g)).toEqual([
      "captures 1",
      "captures 1",
    ]);
  });

  test("a procedure with known callers takes its variables as arguments", () => {
    const text = lowered(
      "(define (f a xs) (let walk ((xs xs)) (if (pair? xs) (cons (walk (car xs)) (walk (cdr xs))) a)))",
    );
    expect(text).toMatch(/procedure walk\.\d+\(a\.\d+, xs\.\d+\)/);
    expect(text).not.toContain("closure");
  });

  test("an assigned variable needs a cell only if something could tell", () => {
    expect(lowered("(define (f n) (let ((s 0)) (do ((i 0 (+ i 1))) ((= i n) s) (set! s (+ s i)))))")).not.toContain(
      "%cell",
    );
    expect(lowered("(define (f g) (let ((s 0)) (g) (set! s (+ s 1)) s))")).toContain("%cell");
  });
});

describe("specialisation", () => {
  test("drops a check that a test has made", () => {
    expect(lowered("(define (f p) (if (pair? p) (car p) 0))")).not.toContain("check pair");
    expect(count(lowered("(define (f p) (cons (car p) (cdr p)))"), "check pair")).toBe(1);
  });

  test("reuses a load only until something may write", () => {
    expect(count(lowered("(define (f p) (cons (car p) (car p)))"), "= car(")).toBe(1);
    expect(count(lowered("(define (f p q) (let ((a (car p))) (set-car! q 1) (cons a (car p))))"), "= car(")).toBe(2);
  });

  test("keeps a flonum unboxed around a loop", () => {
    const text = lowered("(define (f) (let loop ((x 0.5)) (if (input) (loop (* x 1.5)) x)))");
    expect([count(text, "%box-double"), count(text, "%unbox-double")]).toEqual([1, 0]);
  });

  test("passes multiple values through a join with no object", () => {
    const text = lowered("(define (f a b) (let-values (((x y) (if a (values a b) (values b a)))) (cons x y)))");
    expect(text).not.toMatch(/%values|%receive/);
  });

  test("returns multiple values from a known procedure as one object", () => {
    const text =
      lowered(`(define (f n) (define (walk n) (if (= n 0) (values 0 1) (let-values (((a b) (walk (- n 1)))) (values b a))))
      (let-values (((a b) (walk n))) (cons a b)))`);
    expect(text).toContain("%bundle");
    expect(text).not.toMatch(/%values|%receive/);
  });

  test("bounds a count that cannot pass its limit, and no other", () => {
    const loop = (start) => `(define (f v) (do ((i ${start} (+ i 1))) ((= i (vector-length v))) (set-car! (input) i)))`;
    expect(lowered(loop("0"))).toContain(">=(");
    expect(lowered(loop("1"))).not.toContain(">=(");
  });

  test("takes the low bits of a product with no step between", () => {
    expect(lowered("(define (f a b) (bitwise-and (+ (* a 16777619) b) 4294967295))")).not.toContain("*(");
  });

  test("builds a list in a loop unless a continuation could see it", () => {
    const copy = (item) => `(define (f g xs) (if (pair? xs) (let ((x ${item})) (cons x (f g (cdr xs)))) '()))`;
    expect(lowered(copy("(car xs)"))).toContain("never unwinds");
    expect(lowered(copy("(g xs)"))).not.toContain("%finish-list");
  });

  test("makes a switch of case", () => {
    expect(lowered("(define (f x) (case x ((1 2) 'low) ((3) 'three) ((4 5) 'high) (else x)))")).toContain("switch");
  });
});

describe("unwinding", () => {
  test("recursion and unknown calls may unwind", () => {
    for (const body of ["(cons (f x) 1)", "(x)"])
      expect(lowered(`(define (f x) (if x ${body} 0))`)).not.toContain("never unwinds");
  });

  test("a loop polls if it carries data across calls, or if threads need it to", () => {
    expect(lowered("(define (f s) (let loop ((s s)) (loop ((cdr s)))))")).toContain("poll");
    const spin = "(define (f) (let loop () (unless (input) (loop))))";
    expect([lowered(spin).includes("poll"), lowered(spin, { preemptible: true }).includes("poll")]).toEqual([
      false,
      true,
    ]);
  });
});

test("the validator finds a variable that is out of scope", () => {
  const { module } = lower("(define (f a) (cons a a)) ((input) f)");
  module.procedures[0].clauses[0].params = [];
  expect(() => validateModule(module, "tampering", true)).toThrow(/after tampering, in f: a\.\d+ is not in scope/);
});
