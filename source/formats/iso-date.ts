const DATE = /^(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;
const TIME = /^T([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const DAY_MINUTES = 24 * 60;

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

/** RFC 3339 full-date. */
export function isIsoDate(text: string): boolean {
  const [, year, month, day] = DATE.exec(text) ?? [];
  return day !== undefined && Number(day) <= daysIn(Number(year), Number(month));
}

/** RFC 3339 date-time. A leap second is taken only in the last minute of a UTC day. */
export function isIsoDateTime(text: string): boolean {
  const time = isIsoDate(text.slice(0, 10)) && TIME.exec(text.slice(10));
  if (!time) return false;
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = time;
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '-' ? -1 : 1);
  return second !== '60' || (Number(hour) * 60 + Number(minute) - offset + 1) % DAY_MINUTES === 0;
}
