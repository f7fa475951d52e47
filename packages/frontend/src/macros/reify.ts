/** Turns core forms back into syntax, for a macro that has asked for a form to be expanded in full. */
import {
  arrayToList,
  resolveIdentifier,
  Syntax,
  topLevelLabel,
  type Identifier,
  type Span,
  type Value,
} from "@caper/runtime";
import type { Clause, Expr, Variable } from "../core.ts";
import type { Compilation } from "../expander/context.ts";
import type { Meaning } from "../expander/meaning.ts";
import { freshIdentifier, kernelForm, kernelLabel } from "../modules/kernel.ts";

/** An expansion that syntax carries as it is. It stands only in `(#%expression ...)`. */
export class ExpandedExpression {
  constructor(readonly expr: Expr) {}

  toString(): string {
    return "#<expanded-expression>";
  }
}

export function opaqueForm(expr: Expr): Syntax {
  return kernelForm(expr.span, ["#%expression", new Syntax(new ExpandedExpression(expr), null, null, expr.span)]);
}

class Reifier {
  private readonly names = new Map<Variable, Identifier>();

  constructor(
    private readonly mentions: NonNullable<Compilation["mentions"]>,
    private readonly literals: ReadonlySet<Expr>,
  ) {}

  form(expr: Expr): Syntax {
    const { span } = expr;
    const list = (...parts: (Value | string)[]) => kernelForm(span, parts);
    const mention = this.mentions.get(expr);
    if (mention !== undefined) {
      const own = expr.kind === "local" || expr.kind === "setLocal" ? this.names.get(expr.variable) : undefined;
      const name = own ?? mention.identifier;
      if (mention.assigned !== undefined) return list("set!", name, this.form(mention.assigned));
      const meaning = own ? name : (resolveIdentifier(name) as Meaning | undefined);
      return meaning === undefined ? kernelForm(span, ["#%top"], name) : name;
    }
    switch (expr.kind) {
      case "quote":
        if (expr.datum instanceof Syntax) return list("quote-syntax", expr.datum);
        return list("quote", new Syntax(expr.datum, null, null, span));
      case "local":
        return this.names.get(expr.variable) ?? opaqueForm(expr);
      case "global":
        return freshIdentifier(expr.global.name, span, topLevelLabel("variable", expr.global.unit, expr.global.name));
      case "setLocal":
      case "setGlobal":
        return opaqueForm(expr);
      case "if":
        return list("if", ...this.forms([expr.test, expr.then, expr.otherwise]));
      case "lambda": {
        const clauses = expr.clauses.map((clause) => this.clause(clause, span));
        if (clauses.length !== 1) return list("case-lambda", ...clauses.map((clause) => list(...clause)));
        return list(freshIdentifier("lambda", span, kernelLabel("#%plain-lambda")), ...clauses[0]);
      }
      case "call":
        return list(
          freshIdentifier("#%app", span, kernelLabel("#%plain-app")),
          ...this.forms([expr.callee, ...expr.args]),
        );
      case "sequence": {
        const [first] = expr.exprs;
        if (this.literals.has(expr) && !(first.kind === "quote" && first.datum instanceof Syntax))
          return opaqueForm(expr);
        return expr.exprs.length === 1 ? this.form(first) : list("begin", ...this.forms(expr.exprs));
      }
      case "let":
      case "letrec": {
        const names = expr.bindings.map(({ variable }) => this.bind(variable ?? { name: "unused" }, span));
        const bindings = expr.bindings.map(({ variable, value }, index) => {
          const form = variable ? this.form(value) : list("begin", this.form(value), list("quote", false));
          return list(list(names[index]), form);
        });
        const body = this.form(expr.body);
        if (expr.kind === "letrec") return list("letrec-values", list(...bindings), body);
        return bindings.reduceRight((inner, binding) => list("let-values", list(binding), inner), body);
      }
    }
  }

  private forms(exprs: readonly Expr[]): Syntax[] {
    return exprs.map((expr) => this.form(expr));
  }

  private bind(variable: Variable, span: Span | undefined): Identifier {
    const identifier = freshIdentifier(variable.name, span);
    this.names.set(variable, identifier);
    return identifier;
  }

  private clause({ params, rest, body }: Clause, span: Span | undefined): Syntax[] {
    const names = params.map((variable) => this.bind(variable, span));
    const formals = arrayToList(names, rest ? this.bind(rest, span) : null);
    return [formals instanceof Syntax ? formals : new Syntax(formals, null, null, span), this.form(body)];
  }
}

export function reify(expr: Expr, mentions: NonNullable<Compilation["mentions"]>, unit: Compilation): Syntax {
  return new Reifier(mentions, new Set(unit.literals.map(({ slot }) => slot.expr))).form(expr);
}
