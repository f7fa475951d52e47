/** The rules for data other than numbers and records, and the one place where passes look a rule up. */
import type { Primitive, TypeName } from "../primitives/primitive.ts";
import { arithmeticRules } from "./arithmetic-rules.ts";
import { bitwiseRules } from "./bitwise-rules.ts";
import { comparisonRules } from "./comparison-rules.ts";
import { recordRules } from "./record-rules.ts";
import type { Rule, Rules } from "./rule.ts";
import { allOf, typeTest } from "./tests.ts";
import {
  difference,
  disjoint,
  falseType,
  has,
  intersection,
  Kind,
  makeType,
  nothing,
  onlyValue,
  otherType,
  range,
  trueType,
  types,
  within,
  type Type,
} from "./type.ts";

const length = range(0, 2 ** 32);
const position = range(0, 2 ** 32 - 1);
const list = makeType(Kind.pair | Kind.null);
const boxedNumbers = Kind.big | Kind.flonum | Kind.ratio | Kind.complex;
const compounds = Kind.pair | Kind.string | Kind.vector | Kind.bytevector | Kind.other;

function predicate(type: Type): Rule {
  return {
    type: (a) => (within(a, type) ? trueType : disjoint(a, type) ? falseType : undefined),
    learn: (holds, a) => [holds ? intersection(a, type) : difference(a, type)],
  };
}

/** It is `eq?` unless both arguments may be of these kinds. */
function equivalence(kinds: number, slow: string): Rule {
  return {
    becomes: (a, b) => ((a.kinds & b.kinds & kinds) === 0 ? "eq?" : undefined),
    code: () => `$0 === $1 || ${slow}($0, $1)`,
  };
}

/** A load needs no test of its own: the engine makes one, and gives `undefined` outside the bounds. */
const indexed: Rule = { afterwards: (container, index) => [container, intersection(index, position)] };

function indexedStore(who: string): Rule {
  const code = (_: Type, index: Type): string =>
    `${allOf(index.min < 0 && "$1 >= 0", "$1 < $0.length")} ? ($0[$1] = $2) : outOfRange("${who}", $1, $0)`;
  return { ...indexed, code };
}

const timeless: Rule = { timeless: true };
const opaque: Rule = { timeless: true, type: () => otherType };
const givesLength: Rule = { type: () => length };
const givesList: Rule = { type: () => list };

const dataRules: Rules = {
  not: predicate(falseType),
  "%pair-in-list?": predicate(types.pair),
  "eq?": {
    type: (a, b) =>
      disjoint(a, b) ? falseType : onlyValue(a) !== undefined && onlyValue(a) === onlyValue(b) ? trueType : undefined,
    learn: (holds, a, b) => {
      if (holds) return [intersection(a, b), intersection(a, b)];
      return [onlyValue(b) === undefined ? a : difference(a, b), onlyValue(a) === undefined ? b : difference(b, a)];
    },
  },
  "eqv?": equivalence(boxedNumbers, "isEqv"),
  "equal?": equivalence(boxedNumbers | compounds, "isEqual"),
  "char->integer": { type: (a) => a },

  cons: timeless,
  "cons*": { timeless: true, type: (...args) => (args.length > 2 ? types.pair : undefined) },
  length: givesLength,
  reverse: givesList,
  "vector->list": givesList,
  "string->list": givesList,

  vector: timeless,
  "vector-length": givesLength,
  "string-length": givesLength,
  "bytevector-length": givesLength,
  "vector-ref": indexed,
  "vector-set!": indexedStore("vector-set!"),
  "bytevector-u8-ref": indexed,
  "bytevector-u8-set!": indexedStore("bytevector-u8-set!"),
  "string-ref": indexed,

  "%cell": opaque,
  "%empty-cell": opaque,
  "%values": opaque,
  "%bundle": { ...opaque, code: (...values) => `({ ${values.map((_, at) => `v${at}: $${at}`).join(", ")} })` },
  "%bundled": { code: (_, index) => `$0.v${index.min}` },
  "%box-double": timeless,
  "%flip": timeless,
  "%receive-one": { total: (a) => !has(a, Kind.other) },
};

const rules = new Map<string, Rule>(
  Object.entries({ ...arithmeticRules, ...comparisonRules, ...bitwiseRules, ...recordRules, ...dataRules }),
);
const testRules = new Map<TypeName, Rule>();

export function ruleOf({ name, tests, isSpread }: Primitive): Rule | undefined {
  if (tests === undefined) return isSpread === true ? undefined : rules.get(name);
  if (!testRules.has(tests)) testRules.set(tests, { ...predicate(types[tests]), code: (a) => typeTest(tests, a) });
  return testRules.get(tests);
}

export function resultType(primitive: Primitive, args: Type[]): Type {
  const { result } = primitive;
  if (result === "never") return nothing;
  return result === "void" ? otherType : (ruleOf(primitive)?.type?.(...args) ?? types[result]);
}
