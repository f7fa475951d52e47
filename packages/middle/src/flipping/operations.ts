/** The JavaScript for operations whose operands, elements or results are flipped. */
import type { Operation } from "../cps/cps.ts";
import { substitute, type DoublePath } from "../types/double-paths.ts";
import { allOf, isSmall, typeTest } from "../types/tests.ts";
import { has, Kind, types, type Type } from "../types/type.ts";

export interface NumericOperand {
  readonly type: Type;
  readonly isFlipped: boolean;
  /** It is expected to be a flonum. */
  readonly isLikely: boolean;
}

/** One case of an operand: a test for it, and its value as a bare number. */
interface Reading {
  readonly guard: string;
  readonly value: string;
}

/** The commonest slow paths are shorter calls, because engines stop inlining by the size of the code. */
const ownFunctions = new Set(["add", "subtract", "multiply", "divide"]);

export function flipCode(type: Type, isFlipped: boolean): string {
  if (!has(type, Kind.small | Kind.flonum)) return "$0";
  if (type.kinds === Kind.flonum || type.kinds === Kind.small)
    return (type.kinds === Kind.small) === isFlipped ? "$0.value" : "new Flonum($0)";
  if (isFlipped) return 'typeof $0 === "number" ? new Flonum($0) : flip($0)';
  return "$0?.constructor === Flonum ? $0.value : flip($0)";
}

function readingsOf({ type, isFlipped, isLikely }: NumericOperand, name: string, path: DoublePath): Reading[] {
  const isSure = type.kinds === Kind.flonum;
  if (isFlipped) return [{ guard: allOf(!isSure && `typeof ${name} === "number"`), value: name }];
  const readings: Reading[] = [];
  if (has(type, Kind.flonum))
    readings.push({ guard: allOf(!isSure && `${name}?.constructor === Flonum`), value: `${name}.value` });
  if (has(type, Kind.small) && !isLikely && path.integerGuard !== undefined)
    readings.unshift({ guard: allOf(isSmall(type, name), substitute(path.integerGuard, [name])), value: name });
  return readings;
}

/** Some operand must be likely. The result is flipped if the path gives a flonum. */
export function arithmeticCode(
  { primitive, args }: Operation,
  path: DoublePath,
  operands: readonly NumericOperand[],
): string {
  const names = args.map((arg) => `$${args.indexOf(arg)}`);
  const inForm = (isFlipped: boolean): string =>
    names.map((name, index) => (operands[index].isFlipped === isFlipped ? name : `flip(${name})`)).join(", ");
  const generic = primitive.runtime ?? "";
  const isAlike = path.givesFlonum || primitive.result === "boolean";
  const onFlipped = ownFunctions.has(generic) ? `${generic}Flipped(` : `onFlipped(${generic}, `;
  const slow = isAlike ? `${onFlipped}${inForm(true)})` : `${generic}(${inForm(false)})`;

  const [first, second] = operands.map((operand, index) => readingsOf(operand, names[index], path));
  const cases = first.flatMap((a) => (operands.length === 1 ? [[a]] : second.map((b) => [a, b])));
  return cases.reduceRight((otherwise, readings) => {
    const values = readings.map(({ value }) => value);
    const guard = allOf(...new Set(readings.map((each) => each.guard)), substitute(path.guard ?? "true", values));
    const fast = substitute(path.code, values);
    return guard === "true" ? fast : `${guard} ? ${fast} : ${otherwise}`;
  }, slow);
}

/** A type test of a flipped operand, if it needs no conversion. Most cannot tell an integer from a flonum. */
export function testCode({ primitive: { tests, name } }: Operation): string | undefined {
  if (tests === undefined) return name === "not" ? "$0 === false" : undefined;
  if (tests === "flonum") return 'typeof $0 === "number"';
  return tests === "fixnum" || tests === "integer" ? undefined : typeTest(tests, types.any);
}

/** What other code may see of a value that holds flipped elements `depth` vectors deep, or is flipped itself. */
export function viewCode(value: string, depth: number): string {
  return depth === 0 ? `flip(${value})` : `flipInside(${value}, ${depth})`;
}

/** The code of an operation on a vector that holds flipped elements `depth` vectors deep. */
export function vectorCode({ primitive, args, code }: Operation, depth: number): string | undefined {
  const shown = (code ?? primitive.inline)?.replace(/, \$0\)$/, () => `, ${viewCode("$0", depth)})`);
  if (primitive.name === "vector-set!" || (depth > 1 && primitive.name === "vector-ref")) return shown;
  switch (depth === 1 && primitive.name) {
    case "vector-ref":
      return 'typeof (t = $0[$1]) === "number" ? t : otherElement($0, $1)';
    case "make-vector":
    case "%blank-vector":
      return args.length === 1 ? "makeFlippedVector($0)" : "makeFlippedVector($0, $1)";
    case "list->vector":
      return "flipVector(listToVector($0))";
    case "vector->list":
      return "flippedVectorToList($0)";
    default:
      return code;
  }
}
