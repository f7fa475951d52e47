/**
 * A backtracking matcher, for what the engine's own cannot do: bytes, input that is still arriving, and the patterns
 * that `nativeSource` refuses. Its choices are on the heap, so a long match needs no stack.
 */
import { cutEncoding, foldcaseCode, utf8CodeAt, utf8Size } from "../../text/index.ts";
import type { LoopStep, RegexpProgram, RegexpStep } from "./program.ts";
import type { RegexpAnchor } from "./tree.ts";

/** The units from `start` to `end`. Nothing outside them is seen. */
export interface MatchInput {
  readonly start: number;
  readonly end: number;
  /** False if more may follow `end`. */
  readonly isComplete: boolean;
  /** The bytes, if the units are bytes. */
  readonly bytes: Uint8Array | null;
  unitAt(index: number): number;
}

function isWordUnit(code: number): boolean {
  return code >= 0 && code < 128 && /\w/.test(String.fromCharCode(code));
}

export class RegexpMatcher {
  private readonly registers: number[];
  /** Pairs: a step and the position at which to try it, or a register and the value to give back to it. */
  private readonly trail: (RegexpStep | number)[] = [];
  private needsMore = false;

  constructor(
    private readonly program: RegexpProgram,
    private readonly input: MatchInput,
  ) {
    this.registers = new Array<number>(program.registerCount).fill(-1);
  }

  /**
   * The bounds of the first match from `from` on and of each of its groups, with -1 for a group that did not match. If
   * that depends on input yet to come, the position from which to search again.
   */
  search(from: number): number[] | false | number {
    const { program, input } = this;
    const isAnchored = program.start.op === "anchor" && program.start.place === "start";
    for (let at = from; at <= (isAnchored ? input.start : input.end); at++) {
      const end = this.run(program.start, at);
      if (this.needsMore) return at;
      if (end >= 0) return this.bounds(at, end);
    }
    return input.isComplete || isAnchored ? false : input.end;
  }

  matchNonEmpty(at: number): number[] | false {
    const end = this.run(this.program.start, at, at + 1);
    return end >= 0 && this.bounds(at, end);
  }

  private bounds(start: number, end: number): number[] {
    return [start, end, ...this.registers.slice(2, 2 * this.program.groupCount + 2)];
  }

  /** -1 outside the input. */
  private peek(at: number): number {
    const { input } = this;
    if (at < input.end) return at < input.start ? -1 : input.unitAt(at);
    this.needsMore ||= !input.isComplete;
    return -1;
  }

  private assign(register: number, value: number): void {
    this.trail.push(register, this.registers[register]);
    this.registers[register] = value;
  }

  private isAt(place: RegexpAnchor, at: number): boolean {
    switch (place) {
      case "start":
        return at === this.input.start;
      case "end":
        return this.peek(at) < 0;
      case "line start":
        return at === this.input.start || this.peek(at - 1) === 10;
      case "line end":
        return this.peek(at) < 0 || this.peek(at) === 10;
      case "boundary":
      case "no boundary":
        return (isWordUnit(this.peek(at - 1)) !== isWordUnit(this.peek(at))) === (place === "boundary");
    }
  }

  /** The position after the unit, or -1. */
  private passUnit(step: RegexpStep & { op: "unit" }, at: number): number {
    const { bytes, end, isComplete } = this.input;
    const unit = this.peek(at);
    if (unit < 128 || bytes === null || !step.decodes) return unit >= 0 && step.accepts(unit) ? at + 1 : -1;
    const code = utf8CodeAt(bytes, at, end);
    this.needsMore ||= code === cutEncoding && !isComplete;
    return code >= 0 && step.accepts(code) ? at + utf8Size(code) : -1;
  }

  private passGroupText(group: number, ignoresCase: boolean, at: number): number {
    const [start, end] = [this.registers[2 * group], this.registers[2 * group + 1]];
    const casedLimit = !ignoresCase ? 0 : this.input.bytes === null ? Infinity : 128;
    const fold = (code: number): number => (code >= 0 && code < casedLimit ? foldcaseCode(code) : code);
    for (let i = start; i < end; i++) if (fold(this.peek(i)) !== fold(this.peek(at + i - start))) return -1;
    return start < 0 ? -1 : at + end - start;
  }

  private look(step: RegexpStep & { op: "look" }, at: number): number {
    if (step.reach === false) return this.run(step.body, at);
    for (let start = at; start >= Math.max(this.input.start, at - step.reach); start--) {
      if (this.run(step.body, start, at, at) >= 0) return at;
    }
    return -1;
  }

  /** Where to go on from the head of a loop. A turn that matched nothing is the last. */
  private turn(loop: LoopStep, at: number): RegexpStep {
    const { register, body, next } = loop;
    const turns = this.registers[register];
    const mayLeave = turns >= loop.min;
    if (mayLeave && (turns >= loop.max || this.registers[register + 1] === at)) return next;
    if (mayLeave && loop.greedy) this.trail.push(next, at);
    this.assign(register, turns + 1);
    this.assign(register + 1, at);
    if (!mayLeave || loop.greedy) return body;
    this.trail.push(body, at);
    return next;
  }

  /** The end of the first match that ends within the limits, or -1. A match leaves its groups set, but no choices. */
  private run(start: RegexpStep, from: number, leastEnd = from, mostEnd = Infinity): number {
    const { trail, registers } = this;
    const floor = trail.length;
    let step: RegexpStep | null = start;
    let at = from;
    for (;;) {
      while (step === null || at < 0) {
        if (trail.length === floor) return -1;
        const value = trail.pop() as number;
        const target = trail.pop() as RegexpStep | number;
        if (typeof target === "number") registers[target] = value;
        else [step, at] = [target, value];
      }
      if (step.op === "accept" && at >= leastEnd && at <= mostEnd) {
        this.dropChoices(floor);
        return at;
      }
      switch (step.op) {
        case "accept":
          step = null;
          continue;
        case "unit":
          at = this.passUnit(step, at);
          break;
        case "anchor":
          if (!this.isAt(step.place, at)) at = -1;
          break;
        case "fork":
          trail.push(step.otherwise, at);
          break;
        case "mark":
          this.assign(step.register, at);
          break;
        case "capture":
          this.assign(2 * step.group, registers[step.register]);
          this.assign(2 * step.group + 1, at);
          break;
        case "enter loop":
          this.assign(step.next.register, 0);
          this.assign(step.next.register + 1, -1);
          break;
        case "loop":
          step = this.turn(step, at);
          continue;
        case "look": {
          const end = this.look(step, at);
          if (step.consumes) at = end;
          step = end >= 0 ? step.next : step.otherwise;
          continue;
        }
        case "matched?":
          step = registers[2 * step.group] >= 0 ? step.next : step.otherwise;
          continue;
        case "backreference":
          at = this.passGroupText(step.group, step.ignoresCase, at);
          break;
      }
      step = step.next;
    }
  }

  private dropChoices(floor: number): void {
    const { trail } = this;
    let kept = floor;
    for (let i = floor; i < trail.length; i += 2) {
      if (typeof trail[i] !== "number") continue;
      trail[kept++] = trail[i];
      trail[kept++] = trail[i + 1];
    }
    trail.length = kept;
  }
}
