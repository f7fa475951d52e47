/** Puts a raised value into words. */
import { listToArray, properLength, type Value } from "../data/index.ts";
import { printValue } from "../io/printer/printer.ts";
import { conditionComponents, findCondition, isCondition } from "../records/condition.ts";
import { irritantsType, messageType, warningType, whoType } from "../records/condition-types.ts";
import { recordField, type RecordType } from "../records/record.ts";

const irritantsShown = 10;

function brieflyWritten(value: Value): string {
  return printValue(value, { notation: "r6rs", quotes: true, limit: 300 });
}

/** As in `error in car: expected a pair: 5`, with a line for each other component that holds more. */
export function describeRaised(payload: Value, written = brieflyWritten): string {
  if (!isCondition(payload)) return `error: uncaught exception: ${written(payload)}`;
  const parts = [whoType, messageType, irritantsType].map((type: RecordType) => findCondition(payload, type));
  const [who, message, irritants] = parts.map((part) => part && recordField(part, 0));
  const displayed = (value: Value) => printValue(value, { notation: "r6rs", quotes: false, limit: 4000 });

  let text = findCondition(payload, warningType) ? "warning" : "error";
  if (who) text += ` in ${displayed(who)}`;
  text += `: ${message === undefined ? "uncaught condition" : displayed(message)}`;
  const items = irritants === undefined ? [] : properLength(irritants) < 0 ? [irritants] : listToArray(irritants);
  if (items.length > 0) {
    // Messages often end in a colon, or lead into their irritants with a space.
    text = /[:\s]$/.test(text) ? text.trimEnd() : `${text}:`;
    for (const item of items.slice(0, irritantsShown)) text += ` ${written(item)}`;
    if (items.length > irritantsShown) text += " ...";
  }
  for (const component of conditionComponents(payload)) {
    const isNews = component.recordType.size > 0 && !items.includes(recordField(component, 0));
    if (!parts.includes(component) && (isNews || message === undefined)) text += `\n  ${brieflyWritten(component)}`;
  }
  return text;
}
