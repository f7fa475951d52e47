/** Tail calls take no space, and recursion and argument lists are bounded by the heap and not by the stack. */
import { expect, test } from "@jest/globals";
import { project, success } from "../support/caper.js";

const prelude = `(import (rnrs) (rnrs mutable-pairs))
  (define hiders (vector (lambda (x) x)))
  (define (hide x) ((vector-ref hiders 0) x))`;

const names = (count) => Array.from({ length: count }, (_, index) => `x${index}`).join(" ");
const tailContexts = [
  "(and #t @)",
  "(or #f @)",
  "(when #t @)",
  "(case n ((-1) 0) (else @))",
  "(cond (n => (lambda (_) @)))",
  "(let-values (((a b) (values 1 2))) @)",
  "(do () (#t @))",
  "(call/cc (lambda (k) @))",
  "(call-with-values values (lambda () @))",
  "(apply (hide down) (list (- n 1)))",
];

const programs = {
  "calls in every tail context": [
    `(define (down n) (if (= n 0) 'done (case (mod n ${tailContexts.length})
       ${tailContexts.map((context, index) => `((${index}) ${context.replace("@", "((hide down) (- n 1))")})`).join(" ")})))
     (display (down 5000000))`,
    "done",
  ],
  "a walk along a memoised stream": [
    `(define (from n) (cons n (lambda () (from (+ n 1)))))
     (define (tail s) (when (procedure? (cdr s)) (set-cdr! s ((cdr s)))) (cdr s))
     (define (walk s n) (if (= n 0) (car s) (walk (tail s) (- n 1))))
     (display (walk (from 0) 5000000))`,
    "5000000",
  ],
  "closures that were made beside large data": [
    `(define (keep i) (let ((large (make-vector 100000 i))) (hide (lambda () large)) (lambda () i)))
     (display (length (do ((i 0 (+ i 1)) (all '() (cons (keep i) all))) ((= i 1000) all))))`,
    "1000",
  ],
  "deep recursion with wide frames": [
    `(define (deep n) (if (= n 0) 0 (let (${names(300).replace(/\w+/g, "($& (hide n))")}) (min (deep (- n 1)) ${names(300)}))))
     (display (deep 2000))`,
    "0",
  ],
  "apply on very many arguments": [
    `(display (list (apply + (vector->list (make-vector 300000 1)))
                    (apply (hide (lambda (${names(300)} . more) (list x299 (length more)))) (vector->list (make-vector 1000 7)))))`,
    "(300000 (7 700))",
  ],
  "runaway recursion": [
    `(define (endless n) (+ 1 (endless n)))
     (define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))
     (display (guard (c ((implementation-restriction-violation? c) (depth 100000))) (endless 0)))`,
    "100000",
  ],
  "runaway recursion that builds a list": [
    `(define (endless n) (if (< n 0) '() (cons n (endless (+ n 1)))))
     (display (guard (c ((implementation-restriction-violation? c) 'stopped)) (length (endless 0))))`,
    "stopped",
  ],
};

test.concurrent.each(Object.entries(programs))("%s, in a heap of 100 MB", async (_, [source, output]) => {
  const { caper, node } = project({ "program.sps": `${prelude}\n${source}` });
  expect(await caper(["build", "program.sps", "-o", "program.mjs"])).toEqual(success(""));
  expect(await node(["--max-old-space-size=100", "program.mjs"])).toEqual(success(output));
});
