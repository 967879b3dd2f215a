const DATE = /^\d{4}-\d\d-\d\d$/;
const TIME = /^T([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const DAY_MINUTES = 24 * 60;

/** RFC 3339 full-date. */
export function isIsoDate(text: string): boolean {
  // A day past the month's end is invalid or rolls over, by engine. Neither keeps its number.
  return DATE.test(text) && new Date(text).getUTCDate() === Number(text.slice(8));
}

/** RFC 3339 date-time. A leap second is taken only in the last minute of a UTC day. */
export function isIsoDateTime(text: string): boolean {
  const time = isIsoDate(text.slice(0, 10)) && TIME.exec(text.slice(10));
  if (!time) return false;
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = time;
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '-' ? -1 : 1);
  return second !== '60' || (Number(hour) * 60 + Number(minute) - offset + 1) % DAY_MINUTES === 0;
}
