import type { CoreForm } from "../expander/context.ts";
import type { CoreMeaning } from "../expander/meaning.ts";
import { basicForms } from "./basic.ts";
import { bindingForms } from "./binding.ts";
import { conditionalForms } from "./conditional.ts";
import { inclusionForms } from "./inclusion.ts";
import { keywordForms } from "./keywords.ts";
import { pltDeclarationForms } from "./plt/declarations.ts";
import { pltDefinitionForms } from "./plt/definitions.ts";
import { pltExpressionForms } from "./plt/expressions.ts";
import { quasiquoteForms } from "./quasiquote.ts";
import { syntaxCaseForms } from "./syntax-case.ts";

function meaningsOf(tables: readonly Readonly<Record<string, CoreForm>>[]): readonly CoreMeaning[] {
  return tables
    .flatMap((forms) => Object.entries(forms))
    .map(([name, { usage, min, max, isImplicit, expand, rewrite, scan }]) => ({
      kind: "core",
      name,
      usage,
      min,
      max,
      isImplicit,
      expand,
      rewrite,
      scan,
    }));
}

/** The keywords that are built into the expander. Together they are the library `(caper core)`. */
export const coreMeanings = meaningsOf([
  basicForms,
  bindingForms,
  conditionalForms,
  inclusionForms,
  keywordForms,
  quasiquoteForms,
  syntaxCaseForms,
]);

/** The keywords that only PLT Scheme has. Modules get them from `'#%kernel`. */
export const kernelMeanings = meaningsOf([pltExpressionForms, pltDefinitionForms, pltDeclarationForms]);
