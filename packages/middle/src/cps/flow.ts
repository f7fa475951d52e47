/** Walks and facts of a clause's graph. Nothing here recurses on the length of a body. */
import { newId, type Block, type Clause, type Exit, type Instruction, type Module, type Variable } from "./cps.ts";

const none: readonly Block[] = [];

export function successors({ exit }: Block): readonly Block[] {
  switch (exit.kind) {
    case "jump":
    case "poll":
      return [exit.target];
    case "branch":
      return [exit.then, exit.otherwise];
    case "switch":
      return [...new Set([...exit.cases.map(({ target }) => target), exit.otherwise])];
    case "call":
      return exit.next === undefined ? none : [exit.next];
    case "return":
    case "unreachable":
      return none;
  }
}

/** Not for a `switch`, which only the last pass makes. */
export function mapSuccessors(exit: Exit, replace: (block: Block) => Block): void {
  if (exit.kind === "jump" || exit.kind === "poll") exit.target = replace(exit.target);
  else if (exit.kind === "call") exit.next &&= replace(exit.next);
  else if (exit.kind === "branch") {
    exit.then = replace(exit.then);
    exit.otherwise = replace(exit.otherwise);
  }
}

/** The blocks that `roots` reach, in reverse postorder: each comes before its successors, but for those of loops. */
export function blocksFrom(roots: readonly Block[]): Block[] {
  const [entered, finished] = [newId(), newId()];
  const order: Block[] = [];
  // A block stays on the stack while its successors are visited, and is finished when it comes to the top again.
  const stack = [...roots];
  while (stack.length > 0) {
    const block = stack[stack.length - 1];
    if (block.mark < entered) {
      block.mark = entered;
      for (const next of successors(block)) if (next.mark < entered) stack.push(next);
      continue;
    }
    stack.pop();
    if (block.mark === entered) order.push(block);
    block.mark = finished;
  }
  return order.reverse();
}

export function blocksOf(clause: Clause): Block[] {
  return blocksFrom([clause.entry]);
}

/** Every clause of a module, each before those that it makes. */
export function clausesOf(module: Module): Clause[] {
  const clauses = [...module.steps.map(({ clause }) => clause), ...module.procedures.flatMap((each) => each.clauses)];
  for (const clause of clauses) {
    for (const { body } of blocksOf(clause)) {
      for (const instruction of body) {
        if (instruction.kind !== "procedures") continue;
        for (const procedure of instruction.procedures) clauses.push(...procedure.clauses);
      }
    }
  }
  return clauses;
}

/** The clauses of a module whose closures are converted. */
export function flatClausesOf(module: Module): Clause[] {
  return [...module.steps.map(({ clause }) => clause), ...module.procedures.flatMap(({ clauses }) => clauses)];
}

export type Bodies = ReadonlyMap<Clause, readonly Block[]>;

/** The blocks of each clause of a module whose closures are converted. */
export function bodiesOf(module: Module): Bodies {
  return new Map(flatClausesOf(module).map((clause) => [clause, blocksOf(clause)]));
}

export interface FlowNode {
  readonly block: Block;
  /** Its place in reverse postorder. */
  readonly order: number;
  /** One for each edge. */
  readonly predecessors: FlowNode[];
  /** Absent if no one block stands on every path from the roots. */
  dominator: FlowNode | undefined;
  /** Those that it dominates directly, in order. */
  readonly children: FlowNode[];
  depth: number;
}

export type Flow = ReadonlyMap<Block, FlowNode>;

function commonDominator(first: FlowNode | undefined, second: FlowNode | undefined): FlowNode | undefined {
  let [a, b] = [first, second];
  while (a !== b && a !== undefined && b !== undefined) {
    if (a.order > b.order) a = a.dominator;
    else b = b.dominator;
  }
  return a === b ? a : undefined;
}

/** Predecessors and dominators (Cooper, Harvey and Kennedy). The map is in reverse postorder. */
export function analyseFlow(roots: readonly Block[]): Flow {
  const flow = new Map<Block, FlowNode>();
  blocksFrom(roots).forEach((block, order) => {
    flow.set(block, { block, order, predecessors: [], dominator: undefined, children: [], depth: 0 });
  });
  let hasCycle = false;
  for (const node of flow.values()) {
    for (const block of successors(node.block)) {
      const successor = flow.get(block) as FlowNode;
      successor.predecessors.push(node);
      hasCycle ||= successor.order <= node.order;
    }
  }

  const isRoot = new Set(roots);
  for (let pass = 0, changed = true; changed; pass++) {
    changed = pass === 0 && hasCycle;
    for (const node of flow.values()) {
      if (isRoot.has(node.block)) continue;
      const known = pass > 0 ? node.predecessors : node.predecessors.filter(({ order }) => order < node.order);
      // From the latest to the earliest, the arms of a long chain of tests each cost one step.
      let dominator: FlowNode | undefined = known[known.length - 1];
      for (let i = known.length - 2; i >= 0; i--) dominator = commonDominator(dominator, known[i]);
      changed ||= pass > 0 && dominator !== node.dominator;
      node.dominator = dominator;
    }
  }
  for (const node of flow.values()) {
    node.dominator?.children.push(node);
    node.depth = node.dominator === undefined ? 0 : node.dominator.depth + 1;
  }
  return flow;
}

export function dominates(upper: FlowNode, lower: FlowNode): boolean {
  let node: FlowNode | undefined = lower;
  while (node !== undefined && node.depth > upper.depth) node = node.dominator;
  return node === upper;
}

/** The variables that an instruction binds. */
export function resultsOf(instruction: Instruction): readonly Variable[] {
  if (instruction.kind === "primitive" || instruction.kind === "closure") return [instruction.result];
  if (instruction.kind !== "procedures") return [];
  return instruction.procedures.flatMap(({ binding }) => (binding?.kind === "variable" ? [binding] : []));
}

/** Calls `visit` on each instruction and exit of the blocks. */
export function forEachUser(blocks: Iterable<Block>, visit: (user: Instruction | Exit, block: Block) => void): void {
  for (const block of blocks) {
    for (const instruction of block.body) visit(instruction, block);
    visit(block.exit, block);
  }
}

export function countUses(blocks: Iterable<Block>): Map<Variable, number> {
  const uses = new Map<Variable, number>();
  forEachUser(blocks, ({ args }) => {
    for (const arg of args) if (arg.kind === "variable") uses.set(arg, (uses.get(arg) ?? 0) + 1);
  });
  return uses;
}

/** For each block, the variables from before it that it or a later block uses. Needs converted closures. */
export function liveVariables(flow: Flow, matters?: (variable: Variable) => boolean): Map<Block, Variable[]> {
  const home = new Map<Variable, Block>();
  const users = new Map<Variable, Block[]>();
  const live = new Map<Block, Variable[]>();
  for (const block of flow.keys()) {
    live.set(block, []);
    for (const param of block.params) home.set(param, block);
    for (const instruction of block.body) for (const result of resultsOf(instruction)) home.set(result, block);
  }
  forEachUser(flow.keys(), ({ args }, block) => {
    for (const arg of args) {
      if (arg.kind !== "variable" || home.get(arg) === block || matters?.(arg) === false) continue;
      if (!users.has(arg)) users.set(arg, []);
      users.get(arg)?.push(block);
    }
  });
  for (const [variable, pending] of users) {
    const definer = home.get(variable);
    for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
      const variables = live.get(block) as Variable[];
      if (block === definer || variables[variables.length - 1] === variable) continue;
      variables.push(variable);
      for (const predecessor of (flow.get(block) as FlowNode).predecessors) pending.push(predecessor.block);
    }
  }
  return live;
}
