/** Damages a program: mostly by moving whole forms, which gets past the reader, and sometimes byte by byte. */
import { headerLength, parse, placesIn, print } from "./tokens.js";

const oddForms = String.raw`
  . ... _ => else () #() #t #f 0 -1 1.5 -0.0 +nan.0 1/3 +i 4294967296 9007199254740993 #e1e400 "" "a\x2028;" #\x0 #vu8(1)
  || |a.b| __proto__ constructor #0=(a . #0#) (values) (values 1 2) (begin) (if #f #f) (lambda x x) (call/cc values)
  lambda case-lambda define define-values define-syntax let let* letrec letrec* let-values let-syntax set! if cond case do
  and or begin quote quasiquote unquote unquote-splicing syntax quasisyntax unsyntax syntax-rules syntax-case with-syntax
  apply call-with-values dynamic-wind guard raise car vector-ref + < eq? not import export library cond-expand`;
const oddPltForms = `
  #:k #:when #&1 #s(p) #rx"a" #%app #%top #%datum #%expression quote-syntax define-syntaxes letrec-values begin-for-syntax
  require provide for-syntax module define-struct for/fold #%variable-reference #%module-begin syntax-case*`;
const commonOddities = parse(oddForms).slice(1);
const pltOddities = parse(oddForms + oddPltForms).slice(1);
const oddBytes = Buffer.from("()[]'`,@#\\|\";.\n\r\0 0123xe/{é“\u2028");

/** A generator of integers below a bound: mulberry32. */
export function seededRandom(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}

export function mutant({ reports, plt }, random) {
  const pick = (items) => items[random(items.length)];
  const [groups, oddities] = pick([
    [reports, commonOddities],
    [plt, pltOddities],
  ]);
  const program = parse(pick(pick(groups)));
  const formIn = (tree) => {
    const [list, index] = pick(placesIn(tree));
    return structuredClone(list[index]);
  };
  const replacements = [
    () => [],
    (form) => [form, structuredClone(form)],
    (form) => [["(", form]],
    (form) => (Array.isArray(form) ? form.slice(1) : [form, "..."]),
    (form) => [structuredClone(pick(oddities)), form],
    (form) => [["(", structuredClone(pick(oddities)), form, formIn(program)]],
    () => [structuredClone(pick(oddities))],
    () => [formIn(program)],
    () => [formIn(program)],
    () => [formIn(parse(pick(pick(groups))))],
  ];

  const damagesBytes = random(5) === 0;
  for (let count = damagesBytes ? 0 : 1 + random(2); count > 0; count--) {
    // A broken import stops the compiler at once, so it is spared most of the time.
    const spared = random(10) > 0 ? placesIn(program.slice(0, headerLength(program) + 1)).length : 0;
    const place = pick(placesIn(program).slice(spared));
    if (place === undefined) break;
    const [list, index] = place;
    list.splice(index, 1, ...pick(replacements)(list[index]));
  }
  const bytes = [...Buffer.from(print(program))];
  for (let count = damagesBytes ? 1 + random(3) : 0; count > 0; count--) {
    bytes.splice(random(bytes.length + 1), random(3), ...(random(4) === 0 ? [] : [pick(oddBytes)]));
  }
  return Uint8Array.from(bytes);
}
