/** The scope and the variables of one binding form. */
import {
  addingScope,
  bindName,
  changeScopes,
  exactLabel,
  joinScopeChanges,
  Scope,
  type Identifier,
  type ScopeChange,
  type ScopeSet,
  type Span,
  type Syntax,
} from "@caper/runtime";
import type { Variable } from "../core.ts";
import { twiceLabels } from "./clashes.ts";
import type { Context } from "./context.ts";
import { diagnose, report, show } from "./errors.ts";
import type { Meaning, Region } from "./meaning.ts";
import { expectIdentifier, split } from "./shape.ts";

export interface Formals {
  readonly params: Variable[];
  readonly rest: Variable | undefined;
}

export class Frame {
  readonly region: Region;
  private change: ScopeChange;

  constructor(
    private readonly context: Context,
    /** The keyword of the binding form, for messages. */
    private readonly keyword: Identifier,
    scope = new Scope("binding"),
  ) {
    this.region = { phase: context.phase, open: true };
    this.change = addingScope(scope);
  }

  /** Puts a form within reach of the frame's bindings. */
  enter<T extends Syntax>(form: T): T {
    return changeScopes(form, this.change);
  }

  enterAll(forms: readonly Syntax[]): Syntax[] {
    return forms.map((form) => changeScopes(form, this.change));
  }

  /** Starts a scope within the last, for the next binding of a form such as `let*`. */
  deepen(): void {
    this.change = joinScopeChanges(this.change, addingScope(new Scope("binding"))) as ScopeChange;
  }

  bind(identifier: Identifier, meaning: Meaning, hint?: string): void {
    const { name } = identifier.datum;
    const scopes = this.enter(identifier).scopes as ScopeSet;
    const earlier = exactLabel(name, scopes) as { span?: Span } | undefined;
    if (earlier !== undefined) {
      const message = `${show(identifier)} is bound twice in this ${show(this.keyword)}`;
      const labels = twiceLabels(earlier.span, identifier.span, "bound");
      report(diagnose(message, identifier, { labels, hint }), this.context.unit);
    }
    bindName(name, scopes, meaning);
  }

  bindVariable(form: Syntax, hint?: string): Variable {
    const identifier = expectIdentifier(form);
    const variable = { name: identifier.datum.name };
    this.bind(identifier, { kind: "local", variable, region: this.region, span: form.span }, hint);
    return variable;
  }

  bindFormals(formals: Syntax): Formals {
    const { elements, tail } = split(formals);
    const bindParameter = (form: Syntax) => this.bindVariable(expectIdentifier(form, "the name of a parameter"));
    return { params: elements.map(bindParameter), rest: tail && bindParameter(tail) };
  }

  /** Ends the frame's extent, unless some of its body has been put off until later. */
  close<T>(result: T): T {
    if (this.context.postponed.length === 0) this.region.open = false;
    return result;
  }
}
