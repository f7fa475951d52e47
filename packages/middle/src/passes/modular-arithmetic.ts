/**
 * Keeps hashes and random-number generators out of `bigint`: a product whose low bits or remainder alone are wanted is
 * computed together with the operation that takes them.
 *
 * Before:  p = * h 16777619; s = + p c; r = bitwise-and s 4294967295
 * After:   r = (Math.imul(h, 16777619) + c) >>> 0, if `h` and `c` are small
 *
 * Needs: inferred types. Specialisation may not follow, as it would choose the code again.
 */
import type { Block, Instruction, Module, Operand, Operation, Variable } from "../cps/cps.ts";
import { blocksOf, countUses, flatClausesOf } from "../cps/flow.ts";
import { internal } from "../primitives/internal.ts";
import type { Primitive } from "../primitives/primitive.ts";
import { guarded } from "../types/guards.ts";
import { allOf, isSmall, smallPart } from "../types/tests.ts";
import { has, int32, Kind, range, within } from "../types/type.ts";

type Term = Operand | Tree;

interface Tree {
  readonly kind: "tree";
  readonly made: Operation;
  readonly operator: string;
  readonly terms: readonly Term[];
}

const remainders = new Set(["modulo", "mod", "remainder"]);
const masks = new Set(["bitwise-and", "fxand"]);
const operators = new Map(
  Object.entries({
    "+": "+",
    "-": "-",
    "*": "*",
    "plt:*": "*",
    "bitwise-and": "&",
    "bitwise-ior": "|",
    "bitwise-xor": "^",
    "bitwise-arithmetic-shift": "<<",
    "bitwise-arithmetic-shift-left": "<<",
  }),
);
const deepestTree = 5;
/** So many of these can be added exactly. */
const addend = range(-(2 ** 46), 2 ** 46);

function isLiteralIn(operand: Operand, least: number, most: number): boolean {
  return operand.kind === "constant" && within(operand.type, range(least, most));
}

function subtrees(term: Term): Tree[] {
  return term.kind === "tree" ? [term, ...term.terms.flatMap(subtrees)] : [];
}

function leaves(term: Term): Operand[] {
  return term.kind === "tree" ? term.terms.flatMap(leaves) : [term];
}

/** The operations among `before` that only `subject` needs, and that may as well happen after all of those. */
function treeOf(subject: Operand, before: readonly Instruction[], uses: ReadonlyMap<Variable, number>): Term {
  const grow = (operand: Operand, depth: number): Term => {
    const made = operand.kind === "variable" && uses.get(operand) === 1 ? operand.definition : undefined;
    const operator = made && operators.get(made.primitive.name);
    if (made === undefined || operator === undefined || depth === deepestTree || !before.includes(made)) return operand;
    if (operator === "<<" && !isLiteralIn(made.args[1], 0, 31)) return operand;
    return { kind: "tree", made, operator, terms: made.args.map((arg) => grow(arg, depth + 1)) };
  };
  const tree = grow(subject, 0);
  const members = subtrees(tree).map(({ made }) => made);
  // One that may raise has to come before any effect, and before whatever relies on its having checked an argument.
  const mustStay = (member: Operation): boolean =>
    !member.total &&
    before.slice(before.indexOf(member)).some((other) => {
      if (members.includes(other as Operation)) return false;
      const writes = other.kind === "define" || (other.kind === "primitive" && other.primitive.effect === "writes");
      return writes || other.args.some((arg) => member.args.includes(arg));
    });
  return members.some(mustStay) ? subject : tree;
}

class Fusion {
  readonly args: Operand[];

  constructor(
    private readonly reduction: Primitive,
    private readonly tree: Tree,
    private readonly bound: Operand,
  ) {
    this.args = [...new Set([...leaves(tree), bound])];
  }

  code(): string | undefined {
    const { name, runtime = "" } = this.reduction;
    const { bound } = this;
    const mask = isLiteralIn(bound, 0, 2 ** 32) ? bound.type.max - Number(remainders.has(name)) : -1;
    const isPowerOfTwo = mask >= 0 && Number.isInteger(Math.log2(mask + 1));
    const takesLowBits = mask < 2 ** 32 && (masks.has(name) ? mask >= 0 : isPowerOfTwo);
    const fast = takesLowBits ? this.lowBits(mask) : remainders.has(name) ? this.remainder() : undefined;
    return fast && guarded(fast.guard, fast.code, `${runtime}(${this.generic(this.tree)}, ${this.name(bound)})`);
  }

  private name(operand: Operand): string {
    return `$${this.args.indexOf(operand)}`;
  }

  private generic(term: Term): string {
    if (term.kind !== "tree") return this.name(term);
    return `${term.made.primitive.runtime ?? ""}(${term.terms.map((each) => this.generic(each)).join(", ")})`;
  }

  private guard(operands: readonly Operand[], least?: number): string | undefined {
    if (!operands.every(({ type }) => has(type, Kind.small))) return undefined;
    const tests = [...new Set(operands)].flatMap((operand) => [
      isSmall(operand.type, this.name(operand)),
      least !== undefined && operand.type.min < least && `${this.name(operand)} >= ${least}`,
    ]);
    return allOf(...tests);
  }

  /** A number whose low 32 bits are those of the term. */
  private word(term: Term, isAdded = false): string {
    if (term.kind === "constant" && typeof term.value === "bigint") return `(${BigInt.asIntN(32, term.value)})`;
    if (term.kind !== "tree")
      return isAdded && !within(smallPart(term.type), addend) ? `(${this.name(term)} | 0)` : this.name(term);
    const [a, b] = term.terms.map((each) => this.word(each, "+-".includes(term.operator)));
    return term.operator === "*" ? `Math.imul(${a}, ${b})` : `(${a} ${term.operator} ${b})`;
  }

  private lowBits(mask: number): { guard: string; code: string } | undefined {
    // `remainder` agrees with the others on what is not negative.
    const keepsSign = this.reduction.name === "remainder";
    if (keepsSign && subtrees(this.tree).some(({ operator }) => operator === "-")) return undefined;
    const isWide = (leaf: Operand): boolean =>
      leaf.kind === "constant" && typeof leaf.value === "bigint" && leaf.value > 0;
    const narrow = leaves(this.tree).filter((leaf) => !isWide(leaf));
    const guard = this.guard(narrow, keepsSign ? 0 : undefined);
    const masked = mask === 2 ** 32 - 1 ? this.word(this.tree) : `(${this.word(this.tree)} & ${mask})`;
    return guard === undefined ? undefined : { guard, code: mask < 2 ** 31 ? masked : `${masked} >>> 0` };
  }

  /** Of a product, or a product plus one term. */
  private remainder(): { guard: string; code: string } | undefined {
    const { tree, bound } = this;
    const terms = tree.operator === "+" ? tree.terms : [tree];
    const product = terms.find((term) => term.kind === "tree");
    if (product?.operator !== "*" || subtrees(tree).length !== terms.length) return undefined;
    if (!has(tree.made.result.type, Kind.big)) return undefined;
    const operands = [...leaves(product), ...terms.filter((term) => term.kind !== "tree")];
    const guards = [this.guard(operands, 0), this.guard([bound], 1)];
    if (guards.includes(undefined)) return undefined;
    const [[a, b, c], m] = [operands.map((each) => this.name(each)), this.name(bound)];
    const exact = `Number.isSafeInteger(t = ${a} * ${b}${operands.length > 2 ? ` + ${c}` : ""})`;
    const wide = `multiplyModulo(${a}, ${b}, ${operands.length > 2 ? c : "0"}, ${m})`;
    const code = `(${exact} ? ((t | 0) === t ? t % ${m} : t - Math.floor(t / ${m}) * ${m}) : ${wide})`;
    return { guard: allOf(...(guards as string[])), code };
  }
}

function isReduction(instruction: Instruction): instruction is Operation {
  return instruction.kind === "primitive" && [remainders, masks].some((set) => set.has(instruction.primitive.name));
}

function fuse(block: Block, uses: ReadonlyMap<Variable, number>): void {
  const absorbed = new Set<Instruction>();
  // Looking back only so far keeps a long body linear.
  const reach = 2 ** (deepestTree + 1);
  block.body.forEach((root, index) => {
    if (!isReduction(root)) return;
    const isSwapped = masks.has(root.primitive.name) && root.args[0].kind === "constant";
    const [subject, bound] = isSwapped ? root.args.toReversed() : root.args;
    const tree = treeOf(subject, block.body.slice(Math.max(0, index - reach), index), uses);
    const members = subtrees(tree);
    const widens = ({ operator, made }: Tree): boolean =>
      ["*", "<<"].includes(operator) && !within(made.result.type, int32);
    if (tree.kind !== "tree" || !members.some(widens)) return;
    const fusion = new Fusion(root.primitive, tree, bound);
    const code = fusion.code();
    if (code === undefined) return;
    const total = root.total && members.every(({ made }) => made.total);
    Object.assign(root, { primitive: internal["%fused"], args: fusion.args, known: undefined, code, total });
    for (const { made } of members) absorbed.add(made);
  });
  block.body = block.body.filter((instruction) => !absorbed.has(instruction));
}

export function fuseModularArithmetic(module: Module): void {
  for (const blocks of flatClausesOf(module).map(blocksOf)) {
    let uses: ReadonlyMap<Variable, number> | undefined;
    for (const block of blocks) if (block.body.some(isReduction)) fuse(block, (uses ??= countUses(blocks)));
  }
}
