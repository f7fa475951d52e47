/** Between seconds and the fields of a date. */
import { Flonum, type Value } from "../../data/index.ts";
import { assertionViolation } from "../../records/violation.ts";

/** The fields of a `date` structure, in local time or else in UTC. */
export function dateFields(seconds: number, isLocal: Value): Value[] {
  const instant = new Date(Math.floor(seconds) * 1000);
  if (Number.isNaN(instant.getTime()))
    assertionViolation("seconds->date", "the time is out of range", new Flonum(seconds));
  const offsetAt = (date: Date) => (isLocal === false ? 0 : 0 - Math.round(date.getTimezoneOffset() * 60));
  const offset = offsetAt(instant);
  const shown = new Date(instant.getTime() + offset * 1000);
  const year = shown.getUTCFullYear();
  const [january, july] = [0, 6].map((month) => new Date(new Date(0).setUTCFullYear(year, month, 1)));
  const clock = [shown.getUTCSeconds(), shown.getUTCMinutes(), shown.getUTCHours()];
  const yearDay = Math.floor((shown.getTime() - january.getTime()) / 86400000);
  const isSummer = offset > Math.min(offsetAt(january), offsetAt(july));
  return [...clock, shown.getUTCDate(), shown.getUTCMonth() + 1, year, shown.getUTCDay(), yearDay, isSummer, offset];
}

/** The seconds of a local time given from its second to its year, or false if there is no such time. */
export function secondsOfDate(fields: readonly number[]): number | false {
  const [second, minute, hour, day, month, year] = fields;
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(year, month - 1, day);
  const seconds = date.setHours(hour, minute, second) / 1000;
  return (
    !Number.isNaN(seconds) && fields.every((field, index) => dateFields(seconds, true)[index] === field) && seconds
  );
}
