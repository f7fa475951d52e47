/** Checks the arguments that a transformer gives the expander, and takes its syntax into the expander's view. */
import {
  addingScope,
  assertionViolation,
  bindName,
  changeScopes,
  isIdentifier,
  listToArray,
  properLength,
  Scope,
  Syntax,
  wrongType,
  type Identifier,
  type ScopeChange,
  type ScopeSet,
  type Value,
} from "@caper/runtime";
import type { Context, Site } from "../expander/context.ts";
import type { Binder } from "../expander/scan.ts";
import { kernelForm } from "../modules/kernel.ts";
import type { ModuleState } from "../modules/state.ts";
import { inNextPhase } from "./define.ts";
import { expandFully, expandPartly, innerContext } from "./local-expand.ts";

/** The use of a macro that is being transformed, or the definition whose value is being computed. */
export interface Transformation {
  readonly context: Context;
  readonly site?: Site | undefined;
  /** Flips the scope that tells what the macro introduces from what it was given. */
  readonly flip?: ScopeChange;
  readonly keyword?: Identifier;
}

export class DefinitionContext {
  readonly enter = addingScope(new Scope("binding"));

  constructor(readonly parent: DefinitionContext | undefined) {}

  toString(): string {
    return "#<internal-definition-context>";
  }
}

/** One call of such a procedure. `who` is its name. */
export class Request {
  readonly context: Context;

  constructor(
    readonly who: string,
    readonly transformation: Transformation,
  ) {
    this.context = transformation.context;
  }

  get module(): ModuleState {
    const { module, environment } = this.context.unit;
    return module && !environment ? module : assertionViolation(this.who, "no module is being expanded");
  }

  flip(value: Value): Syntax {
    const { flip } = this.transformation;
    const form = value instanceof Syntax ? value : wrongType(this.who, "a syntax object", value);
    return flip ? changeScopes(form, flip) : form;
  }

  list(value: Value): Value[] {
    return properLength(value) < 0 ? wrongType(this.who, "a list", value) : listToArray(value);
  }

  /** A form as the expander would see it in the macro's output, within some definition contexts. */
  form(value: Value, definitions: Value = false): Syntax {
    let form = this.flip(value);
    const contexts =
      definitions instanceof DefinitionContext ? [definitions] : this.list(definitions === false ? null : definitions);
    for (const each of contexts) {
      let inner: DefinitionContext | undefined =
        each instanceof DefinitionContext ? each : wrongType(this.who, "an internal-definition context", each);
      for (; inner !== undefined; inner = inner.parent) form = changeScopes(form, inner.enter);
    }
    return form;
  }

  identifier(value: Value, definitions: Value = false): Identifier {
    return isIdentifier(value)
      ? (this.form(value, definitions) as Identifier)
      : wrongType(this.who, "an identifier", value);
  }

  bindVariable({ datum, scopes }: Identifier, { phase }: Context): void {
    const meaning = { kind: "local", variable: { name: datum.name }, region: { phase, open: true } };
    bindName(datum.name, scopes as ScopeSet, meaning);
  }

  expand([form, place, stops, definitions]: readonly Value[], context: Context): Syntax {
    const start = this.form(form, definitions);
    if (stops === null) return expandFully(start, place, context);
    const keywords = stops === false ? [] : this.list(stops).map((each) => this.identifier(each));
    return expandPartly(start, place, keywords, context);
  }

  expandCapturingLifts(args: readonly Value[], outer: Context): Syntax {
    const context = innerContext(outer);
    const lifts: [Binder, Syntax][] = [];
    context.lift = (binder, form) => {
      this.bindVariable(binder, context);
      lifts.push([binder, form]);
    };
    const result = this.expand(args, context);
    const { span } = result;
    for (const [{ datum, scopes }] of lifts) bindName(datum.name, scopes, undefined);
    const definitions = lifts.map(([name, form]) =>
      kernelForm(span, ["define-values", kernelForm(span, [name]), form]),
    );
    return kernelForm(span, ["begin", ...definitions, result]);
  }

  inNextPhase(form: Value, expand: (context: Context) => Syntax): Syntax {
    return this.flip(inNextPhase(this.context, this.context.literals !== undefined, this.flip(form), expand));
  }
}
