/** Prints core forms as Scheme, for `--emit core` and for tests. Each local variable gets a name of its own. */
import { intern, Pair, Sym, writeToString, type Value } from "@caper/runtime";
import { primitivesUnit, type Binding, type Clause, type Expr, type Global, type Unit, type Variable } from "./core.ts";

const lineWidth = 100;
/** Deeper forms are not indented further, so the text stays linear in the size of the program. */
const deepestIndent = 60;

/** Text, an expression yet to be laid out, or a list whose first `header` parts share its first line. */
type Doc = string | Expr | { readonly parts: readonly Doc[]; readonly header: number };

function list(header: number, parts: readonly Doc[]): Doc {
  return { parts, header };
}

function symbolText(name: string): string {
  return writeToString(intern(name), "r7rs");
}

function constantText(datum: Value): string {
  const needsQuote = datum === null || datum instanceof Pair || datum instanceof Sym || Array.isArray(datum);
  return (needsQuote ? "'" : "") + writeToString(datum, "r7rs");
}

class Printer {
  private readonly names = new Map<Variable, string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly unit: string) {}

  private variable(variable: Variable): string {
    let name = this.names.get(variable);
    if (name === undefined) {
      const count = this.counts.get(variable.name) ?? 0;
      this.counts.set(variable.name, count + 1);
      this.names.set(variable, (name = symbolText(`${variable.name}.${count}`)));
    }
    return name;
  }

  private global({ unit, name }: Global): string {
    return unit === this.unit || unit === primitivesUnit ? symbolText(name) : `(@ ${unit} ${symbolText(name)})`;
  }

  private formals({ params, rest }: Clause): string {
    const names = params.map((param) => this.variable(param));
    if (rest === undefined) return `(${names.join(" ")})`;
    return names.length === 0 ? this.variable(rest) : `(${names.join(" ")} . ${this.variable(rest)})`;
  }

  private binding({ variable, value }: Binding): Doc {
    return list(1, [variable ? this.variable(variable) : "_", value]);
  }

  /** One level of an expression. */
  private unfold(expr: Expr): Doc {
    switch (expr.kind) {
      case "quote":
        return constantText(expr.datum);
      case "local":
        return this.variable(expr.variable);
      case "global":
        return this.global(expr.global);
      case "setLocal":
        return list(2, ["set!", this.variable(expr.variable), expr.value]);
      case "setGlobal":
        return list(2, ["set!", this.global(expr.global), expr.value]);
      case "if":
        return list(2, ["if", expr.test, expr.then, expr.otherwise]);
      case "lambda": {
        const clauses = expr.clauses.map((clause) => [this.formals(clause), clause.body]);
        if (clauses.length === 1) return list(2, ["lambda", ...clauses[0]]);
        return list(1, ["case-lambda", ...clauses.map((clause) => list(1, clause))]);
      }
      case "call":
        return list(1, [expr.callee, ...expr.args]);
      case "sequence":
        return expr.exprs.length === 1 ? expr.exprs[0] : list(1, ["begin", ...expr.exprs]);
      case "let":
      case "letrec": {
        const bindings = expr.bindings.map((binding) => this.binding(binding));
        return list(2, [expr.kind === "let" ? "let*" : "letrec*", list(1, bindings), expr.body]);
      }
    }
  }

  /** The text on one line, if it fits in `room`. The room bounds the recursion too. */
  private flat(doc: Doc, room: number): string | undefined {
    if (room <= 0) return undefined;
    if (typeof doc === "string") return doc.length <= room ? doc : undefined;
    if ("kind" in doc) return this.flat(this.unfold(doc), room);
    let text = "";
    for (const part of doc.parts) {
      const piece = this.flat(part, room - text.length - 2);
      if (piece === undefined) return undefined;
      text += ` ${piece}`;
    }
    return `(${text.slice(1)})`;
  }

  print(root: Doc): string {
    let text = "";
    let column = 0;
    // A number starts a new line with that indentation.
    const waiting: (Doc | number)[] = [root];
    for (let doc = waiting.pop(); doc !== undefined; doc = waiting.pop()) {
      if (typeof doc === "number") {
        text += `\n${" ".repeat((column = doc))}`;
      } else if (typeof doc === "string") {
        text += doc;
        column += doc.length;
      } else if ("kind" in doc) {
        waiting.push(this.unfold(doc));
      } else {
        const line = this.flat(doc, lineWidth - column);
        if (line !== undefined) {
          waiting.push(line);
          continue;
        }
        const indent = Math.min(column + (typeof doc.parts[0] === "string" ? 2 : 1), deepestIndent);
        waiting.push(")");
        for (let i = doc.parts.length - 1; i >= 0; i--) {
          waiting.push(doc.parts[i]);
          if (i > 0) waiting.push(i < doc.header ? " " : indent);
        }
        waiting.push("(");
      }
    }
    return text;
  }
}

export function printUnit({ id, kind, requires, forms }: Unit): string {
  const lines = forms.map(({ name, value }) =>
    new Printer(id).print(name === undefined ? value : list(2, ["define", symbolText(name), value])),
  );
  const header = `; ${kind} ${id}${requires.length > 0 ? `, after ${requires.join(" ")}` : ""}`;
  return `${[header, ...lines].join("\n")}\n`;
}
