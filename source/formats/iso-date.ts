const DATE = /^\d{4}-\d\d-\d\d$/;
const TIME = /^T([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAY_MINUTES = 24 * 60;

/** RFC 3339 full-date. */
export function isIsoDate(text: string): boolean {
  if (!DATE.test(text)) return false;
  // Counted here, since engines' date parsers guess at what is no date, and by the local time zone.
  const year = Number(text.slice(0, 4));
  const month = Number(text.slice(5, 7));
  const day = Number(text.slice(8));
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return isLeapDay || (day >= 1 && day <= (MONTH_DAYS[month - 1] ?? 0));
}

/** RFC 3339 date-time. A leap second is taken only in the last minute of a month, in UTC. */
export function isIsoDateTime(text: string): boolean {
  const time = isIsoDate(text.slice(0, 10)) && TIME.exec(text.slice(10));
  if (!time) return false;
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = time;
  if (second !== '60') return true;
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '-' ? -1 : 1);
  // The next minute starts a day in UTC: either the written one, or the one after it.
  const nextMinute = Number(hour) * 60 + Number(minute) + 1 - offset;
  const day = Number(text.slice(8, 10));
  const isLastDay = day >= 28 && !isIsoDate(`${text.slice(0, 8)}${day + 1}`);
  return nextMinute === 0 ? day === 1 : nextMinute === DAY_MINUTES && isLastDay;
}

/** What a `datetime-local` input sends: no offset, and perhaps no seconds. */
export const LOCAL_TIME = '[Tt]([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d+)?)?';
const LOCAL = new RegExp(`^${LOCAL_TIME}$`);

export const isLocalDateTime = (text: string): boolean =>
  isIsoDate(text.slice(0, 10)) && LOCAL.test(text.slice(10));
