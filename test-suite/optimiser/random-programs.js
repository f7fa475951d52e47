/**
 * Random Scheme expressions that always finish. Most operands are of the kind that their operator wants, so that a run
 * gets somewhere; a few are not, so that it also raises.
 */

const numbers = `0 1 2 3 -1 -2 7 10 255 -256 2147483647 -2147483648 4294967295 4503599627370495 -4503599627370496
  9007199254740991 -9007199254740991 9007199254740992 0.0 -0.0 0.5 2.0 -1.5 1e10 1/2 -7/3`.split(/\s+/);
const integers = numbers.filter((text) => /^-?\d+$/.test(text));
const flonums = ["0.0", "0.5", "2.0", "-1.5", "3.25"];
const moduli = ["256", "2147483648", "4294967296", "1000000007", "34359738337", "9007199254740881"];
const kinds = ["integer", "number", "flonum", "boolean", "list", "procedure"];

class Generator {
  constructor(randoms) {
    this.randoms = randoms;
    this.names = 0;
  }

  below(limit) {
    return this.randoms.next().value % limit;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  variable(kind, scope, assignable = true) {
    const name = `v${this.names++}`;
    return [name, [...scope, { name, kind, assignable }]];
  }

  leaf(kind, scope) {
    const fits = (each) => each.kind === kind || (kind === "number" && ["integer", "flonum"].includes(each.kind));
    const candidates = scope.filter(fits);
    if (candidates.length > 0 && this.below(4) > 0) return this.pick(candidates).name;
    return {
      integer: () => this.pick(integers),
      number: () => this.pick(numbers),
      flonum: () => this.pick(flonums),
      boolean: () => this.pick(["#t", "#f"]),
      list: () => this.pick(["'()", "'(1 2 3)", "(list 4 0.5)"]),
      procedure: () => this.pick(["-", "abs", "hide", "(lambda (x) (+ x 1))"]),
    }[kind]();
  }

  expression(wanted, scope, depth) {
    const kind = this.below(150) === 0 ? this.pick(kinds) : wanted;
    if (depth <= 0 || this.below(8) === 0) return this.leaf(kind, scope);
    const inner = (innerKind = kind, innerScope = scope) =>
      this.expression(innerKind, innerScope, depth - 1 - this.below(2));
    return this.pick(
      this.below(2) === 0 ? this.controlForms(kind, scope, inner) : this.operations(kind, scope, inner),
    )();
  }

  product(op, e) {
    const shifted = () => op("bitwise-arithmetic-shift-left", e(), this.pick(["5", "31"]));
    const product = this.below(4) > 0 ? op("*", e(), this.below(2) ? e() : this.pick(integers)) : shifted();
    return this.below(2) ? product : op("+ + - bitwise-xor", product, e());
  }

  /** What leads the compiler to expect a flonum, rightly or not. */
  likelyFlonum(e) {
    return this.pick([() => e("flonum"), () => e("flonum"), () => `(hide ${e("number")})`, () => "0"])();
  }

  vectorUse(e) {
    const element = () => this.likelyFlonum(e);
    const index = () => (this.below(12) === 0 ? "(hide 2)" : this.pick(["0", "1"]));
    const row = () =>
      this.pick([
        () => `(make-vector 2 ${element()})`,
        () => `(in-order vector ${element()} ${element()})`,
        () => `(list->vector (in-order list ${element()} 3))`,
      ])();
    return `(let* ((a ${row()}) (b ${row()}) (m (vector a b)) (x ${element()}))
      (guard (c ((assertion-violation? c) (note (filter vector? (irritants-of c))) 0))
        (vector-set! (vector-ref m ${index()}) ${index()} (in-order * 0.5 (+ x (vector-ref a ${index()}))))
        (note ${this.pick(["(vector->list a)", "(vector-ref b 1)", "(vector-ref b 1)", "b"])})
        (in-order + (vector-ref a 0) (vector-ref (vector-ref m 1) ${index()}))))`;
  }

  operations(kind, scope, e) {
    const op = (names, ...args) => `(in-order ${this.pick(names.split(" "))} ${args.join(" ")})`;
    const small = () => this.pick(["0", "1", "3", "8", "31"]);
    const lambda = (resultKind) => {
      const [x, withX] = this.variable("number", scope);
      return `(lambda (${x}) ${e(resultKind, withX)})`;
    };
    return {
      integer: [
        () => op("+ - max min bitwise-and bitwise-ior bitwise-xor", e(), e()),
        () => op("quotient remainder modulo div mod", e(), e()),
        () => op("*", e(), this.pick(integers)),
        () => op("- abs bitwise-not", e()),
        () => op("bitwise-arithmetic-shift-left bitwise-arithmetic-shift-right", e(), small()),
        () => op("fx+ fx- fx* fxand fxxor", `(mod ${e()} 70000)`, `(mod ${e()} 70000)`),
        () => op("bitwise-and", this.product(op, e), this.pick(["255", "2147483647", "4294967295", "4042322160"])),
        () => op("modulo mod remainder", this.product(op, e), this.pick([...moduli, e()])),
        () => `(length ${e("list")})`,
        () => `(vector-ref '#(5 6 7) ${this.below(2) ? `(mod ${e()} 3)` : e()})`,
      ],
      number: [
        () => op("+ -", e(), e()),
        () => op("+", e(), e(), e("integer")),
        () => op("* /", e(), this.pick(["2", "-3", "0.5", "2/3"])),
        () => `(in-order ${e("procedure")} ${e()})`,
        () => `(in-order apply + ${e()} ${e("list")})`,
        () => `(car (in-order cons ${e()} ${e("list")}))`,
        () => `(box-value (make-box ${e()}))`,
        () => e(this.pick(["integer", "flonum"])),
        () => `(let* ((p (in-order make-point ${this.likelyFlonum(e)} ${e("flonum")})) (y ${this.likelyFlonum(e)}))
          (point-y-set! p (+ y (point-x p))) (in-order - (point-y p) (point-x ${this.pick(["p", "(hide p)"])})))`,
        () => this.vectorUse(e),
      ],
      flonum: [
        () => op("+ - * fl+ fl- fl*", e(), e()),
        () => op("+ -", e(), e("number")),
        () => op("inexact", e("number")),
        () => op("abs - floor", e()),
        () => op("max min", e(), e("number")),
        () => `(sqrt (abs ${e()}))`,
      ],
      boolean: [
        () => op("< <= = > >= eqv?", e("number"), e("number")),
        () => op("< <= = > >=", e("integer"), e("integer")),
        () => op("<", e("integer"), e("integer"), e("number")),
        () => op("zero? negative? positive? flonum?", e("number")),
        () => op("odd? even?", e("integer")),
        () => op("null? pair? number? procedure? boolean? not", e(this.pick(kinds))),
        () => `(${this.pick(["and", "or"])} ${e()} ${e()})`,
      ],
      list: [
        () => op("cons", e("number"), e()),
        () => op("list", e("number"), e("number")),
        () => `(cdr (in-order cons 1 ${e()}))`,
        () => {
          const [i, inner] = this.variable("integer", scope, false);
          return `(let build ((${i} 0))
            (if (= ${i} 3) ${e(kind, inner)} (let ((x ${e("number", inner)})) (cons x (build (+ ${i} 1))))))`;
        },
        () => `(in-order map-in-order ${lambda("number")} (first-few ${e()}))`,
        () => `(in-order (lambda all all) ${e("number")} ${e("number")})`,
      ],
      procedure: [
        () => lambda("number"),
        () => `(case-lambda (() 0) ((x) (in-order + x ${e("number")})) (more (length more)))`,
      ],
    }[kind];
  }

  controlForms(kind, scope, e) {
    const anyKind = () => this.pick(kinds);
    const counted = (build) => () => {
      const [count, withCount] = this.variable("integer", scope, false);
      const [state, inner] = this.variable(kind, withCount);
      return build(`p${this.names++}`, count, state, () => e(kind, inner), 1 + this.below(3));
    };
    return [
      () => `(if ${e("boolean")} ${e()} ${e()})`,
      () => `(hide ${e()})`,
      () => `(begin (note ${e(anyKind())}) ${e()})`,
      ...Array(3).fill(() => {
        const bound = anyKind();
        const [name, inner] = this.variable(bound, scope);
        return `(let ((${name} ${e(bound)})) ${e(kind, inner)})`;
      }),
      () => {
        const target = this.pick([...scope.filter((each) => each.assignable), { name: "counter", kind: "integer" }]);
        return `(begin (set! ${target.name} ${e(target.kind)}) ${e()})`;
      },
      () => {
        const [a, withA] = this.variable(kind, scope);
        const [b, inner] = this.variable("number", withA);
        const pair = () => `(in-order values ${e()} ${e("number")})`;
        return `(let-values (((${a} ${b}) ${this.below(2) ? pair() : `(if ${e("boolean")} ${pair()} ${pair()})`})) ${e(kind, inner)})`;
      },
      counted(
        (loop, i, x, body, n) =>
          `(let ${loop} ((${i} 0) (${x} ${e()})) (if (< ${i} ${n}) (${loop} (+ ${i} 1) ${body()}) ${body()}))`,
      ),
      counted((_, i, x, body, n) => {
        const limit = this.pick([n, `(hide ${n})`, `(length (first-few ${e("list")}))`]);
        return `(let* ((n ${limit}) (start ${e()})) (do ((${i} 0 (+ ${i} 1)) (${x} start ${body()})) ((= ${i} n) ${x})))`;
      }),
      counted(
        (f, i, x, body, n) => `(letrec ((${f} (lambda (${i} ${x}) (if (= ${i} 0) (in-order values ${body()} 0.5)
          (let-values (((${x} total) (${f} (- ${i} 1) ${x}))) (in-order values ${body()} (+ total ${i})))))))
          (let-values (((result total) (${f} ${n} ${e()}))) (note total) result))`,
      ),
      counted(
        (f, i, x, body, n) =>
          `(let ${f} ((${i} ${n}) (${x} ${e()})) (if (= ${i} 0) ${body()} (let ((${x} (${f} (- ${i} 1) ${body()}))) ${body()})))`,
      ),
      counted(
        (
          f,
          i,
          x,
          body,
          n,
        ) => `(letrec ((${f} (lambda (${i} ${x}) (if (<= ${i} 0) ${body()} (${f}b (- ${i} 1) ${body()}))))
          (${f}b (lambda (${i} ${x}) (${this.pick([f, `(hide ${f})`])} ${i} ${body()}))))
          (if ${e("boolean")} (${f} ${n} ${e()}) (${f}b ${n} ${e()})))`,
      ),
      counted((f, i, x, body, n) => `(let ((${f} (lambda (${i} ${x}) ${body()}))) (${f} ${n} (${f} 0 ${e()})))`),
      () => `(call/cc (lambda (k) (if ${e("boolean")} (in-order + 1 (k ${e()})) ${e()})))`,
      () => {
        const [name, inner] = this.variable(kind, scope);
        return `(let* ((again #f) (first? #t) (${name} (call/cc (lambda (k) (set! again k) ${e()}))) (result ${e(kind, inner)}))
          (if first? (begin (set! first? #f) (again result)) result))`;
      },
      () => `(guard (c ((symbol? c) ${e()})) (if ${e("boolean")} (raise 'up) ${e()}))`,
      () => `(guard (c (else ${e()})) ${e()})`,
      () => `(dynamic-wind (lambda () (note 'in)) (lambda () ${e()}) (lambda () (note 'out)))`,
      () => `(let ((last ${e()})) (for-each (lambda (x) (set! last ${e()})) '(1 2)) last)`,
    ];
  }
}

/** `randoms` is an endless iterator of natural numbers. */
export function randomExpression(randoms) {
  const generator = new Generator(randoms);
  return generator.expression(
    generator.pick(kinds.slice(0, -1)),
    [{ name: "counter", kind: "integer", assignable: true }],
    7,
  );
}

/** A program that prints one line for each expression. `inOrder` is how `in-order` makes a call. */
export function programOf(expressions, { imports = "", prologue = "", inOrder = "(f arg ...)" } = {}) {
  return `(import (rnrs) (only (rnrs r5rs) quotient remainder modulo) ${imports})
(define-syntax in-order (syntax-rules () ((_ f arg ...) ${inOrder})))
(define-record-type box (fields value))
(define-record-type point (fields x (mutable y)))
(define (irritants-of c) (if (irritants-condition? c) (condition-irritants c) '()))
(define counter 0)
(define hiders (vector (lambda (x) x)))
(define (hide x) ((vector-ref hiders 0) x))
(define (first-few xs) (if (> (length xs) 2) (list (car xs) (cadr xs)) xs))
(define (map-in-order f xs) (if (null? xs) '() (let* ((y (f (car xs))) (rest (map-in-order f (cdr xs)))) (cons y rest))))
(define (note x) (write (if (procedure? x) 'procedure x)) (display " "))
(define (run thunk) (set! counter 0) (note (guard (c (else 'raised)) (thunk))) (newline))
${prologue}
${expressions.map((expression) => `(run (lambda () ${expression}))`).join("\n")}
`;
}
