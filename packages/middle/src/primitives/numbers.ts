/** The generic procedures on numbers, beyond arithmetic and comparison. */
import type { Primitive } from "./primitive.ts";
import { computes, computesOrRaises } from "./rows.ts";

export const numberPrimitives: readonly Primitive[] = [
  computes("rational?", ["any"], "boolean", "isRational"),
  computes("integer?", ["any"], "boolean", "isInteger"),
  computes("real-valued?", ["any"], "boolean", "isRealValued"),
  computes("rational-valued?", ["any"], "boolean", "isRationalValued"),
  computes("integer-valued?", ["any"], "boolean", "isIntegerValued"),
  computes("exact?", ["number"], "boolean", "isExact"),
  computes("inexact?", ["number"], "boolean", "isInexact"),
  computes("finite?", ["number"], "boolean", "isFiniteNumber"),
  computes("infinite?", ["number"], "boolean", "isInfiniteNumber"),
  computes("nan?", ["number"], "boolean", "isNanNumber"),

  computesOrRaises("exact", ["number"], "number", "toExact"),
  computesOrRaises("inexact", ["any"], "number", "toInexact"),
  computes("floor", ["real"], "real", "floorReal"),
  computes("ceiling", ["real"], "real", "ceilingReal"),
  computes("truncate", ["real"], "real", "truncateReal"),
  computes("round", ["real"], "real", "roundReal"),
  computesOrRaises("numerator", ["real"], "real", "realNumerator"),
  computesOrRaises("denominator", ["real"], "real", "realDenominator"),
  computes("rationalize", ["real", "real"], "real", "rationalize"),

  computes("make-rectangular", ["real", "real"], "number", "makeRectangular"),
  computes("make-polar", ["real", "real"], "number", "makePolar"),
  computes("real-part", ["number"], "real", "realPart"),
  computes("imag-part", ["number"], "real", "imagPart"),
  computes("magnitude", ["number"], "real", "magnitudeOf"),
  computes("angle", ["number"], "real", "angleOf"),

  computesOrRaises("sqrt", ["any"], "number", "squareRoot"),
  computesOrRaises("%integer-sqrt", ["any"], "integer", "integerSqrt"),
  computesOrRaises("expt", ["number", "number"], "number", "raiseToPower"),
  computes("exp", ["number"], "number", "exponential"),
  computesOrRaises("log", ["number"], "number", "logarithm", ["number"]),
  computes("sin", ["number"], "number", "sine"),
  computes("cos", ["number"], "number", "cosine"),
  computes("tan", ["number"], "number", "tangent"),
  computes("asin", ["number"], "number", "arcSine"),
  computes("acos", ["number"], "number", "arcCosine"),
  computesOrRaises("atan", ["number"], "number", "arcTangent", ["real"]),

  {
    ...computesOrRaises("number->string", ["number"], "string", "numberToString"),
    optional: ["small", "integer"],
    effect: "allocates",
  },
  { ...computesOrRaises("string->number", ["text"], "any", "stringToNumber"), optional: ["small"], effect: "reads" },

  { ...computes("%seeded-random-state", ["integer", "integer"], "any", "seededRandomState"), effect: "allocates" },
  { ...computes("%unpredictable-random-state", [], "any", "unpredictableRandomState"), effect: "allocates" },
  { ...computesOrRaises("%random-real", ["any"], "double", "randomDouble"), effect: "writes" },
  { ...computesOrRaises("%random-integer", ["any", "any"], "integer", "randomBelow"), effect: "writes" },
];
