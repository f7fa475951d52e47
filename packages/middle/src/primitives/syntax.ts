import type { OpaqueType, Primitive } from "./primitive.ts";
import { makes, makesOrRaises, reads, readsOrRaises, writes } from "./rows.ts";

const identifier: OpaqueType = { noun: "an identifier", test: "isIdentifier" };
const who: OpaqueType = { noun: "a symbol, a string or #f", test: "isWho" };

export const syntaxPrimitives: readonly Primitive[] = [
  reads("identifier?", ["any"], "boolean", "isIdentifier"),
  reads("bound-identifier=?", [identifier, identifier], "boolean", "isBoundIdentifierEqual"),
  reads("free-identifier=?", [identifier, identifier], "boolean", "isFreeIdentifierEqual"),
  makes("syntax->datum", ["any"], "any", "syntaxToDatum"),
  makes("datum->syntax", [identifier, "any"], "any", "datumToSyntax"),
  makesOrRaises("generate-temporaries", ["any"], "any", "generateTemporaries"),
  makes("make-variable-transformer", ["procedure"], "any", "makeVariableTransformer"),
  writes("syntax-violation", [who, "text", "any"], "never", "raiseSyntaxError", ["any"]),

  // Only the expander writes calls of these.
  makes("%syntax-literal", ["text"], "any", "syntaxLiteral"),
  makes("%syntax-match", ["any", "any"], "any", "matchSyntax"),
  makesOrRaises("%syntax-fill", ["any", "vector"], "any", "fillTemplate"),
  makesOrRaises("%syntax-splice", ["any"], "vector", "splicedSyntax"),
  makes("%syntax-rules", ["any"], "any", "syntaxRulesTransformer"),
  writes("%no-syntax-match", ["any"], "never", "raiseNoSyntaxMatch"),
  writes("%with-syntax-mismatch", ["any"], "never", "raiseWithSyntaxMismatch"),
  makesOrRaises("%splice", ["any", "any"], "any", "spliceList"),
  readsOrRaises("%top-level-ref", ["any"], "any", "topLevelValue"),
  writes("%top-level-define!", ["any", "any"], "void", "defineTopLevel"),
  writes("%top-level-set!", ["any", "any"], "void", "assignTopLevel"),
];
