// A sheet stores dates and times as numbers of days. Only a cell's format tells them apart.

/** A number is the count of digits to which a code such as 01000 is padded. */
export type NumberStyle = 'plain' | 'date' | 'time' | 'duration' | number;

const DAY_MILLISECONDS = 86_400_000;
const DAYS_FROM_1900_TO_1970 = 25_569;
const DAYS_FROM_1904_TO_1970 = 24_107;

/** Excel counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;
const LAST_DAY = 2_958_465;

/** The formats that have only a number, those of East Asian and Thai editions included. */
const BUILT_IN: [first: number, last: number, style: NumberStyle][] = [
  [46, 46, 'duration'],
  [18, 21, 'time'],
  [32, 33, 'time'],
  [45, 47, 'time'],
  [14, 22, 'date'],
  [27, 36, 'date'],
  [50, 58, 'date'],
  [71, 81, 'date'],
];

export function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'plain';
  }
  if (/^00+$/.test(code)) {
    return code.length;
  }
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) {
    return 'duration';
  }
  const letters = unquoted.replace(/\[[^\]]*\]|general|standard|am\/pm/gi, '').split(';')[0];
  if (/[hs]/i.test(letters) && !/[dy]/i.test(letters)) {
    return 'time';
  }
  return /[dmy]/i.test(letters) && !/[#?]/.test(letters) ? 'date' : 'plain';
}

/** Spells a stored number as the CSV reader takes it without doubt. */
export function spellNumber(stored: string, style: NumberStyle, countsFrom1904: boolean): string {
  const value = Number(stored);
  if (!Number.isFinite(value)) {
    return stored;
  }
  if (/^\d+$/.test(stored) && (style === 'plain' || typeof style === 'number')) {
    return style === 'plain' ? stored : stored.padStart(style, '0');
  }
  if ((style !== 'date' && style !== 'time') || value < 0 || value > LAST_DAY) {
    return String(value);
  }
  const days = countsFrom1904
    ? value - DAYS_FROM_1904_TO_1970
    : value - DAYS_FROM_1900_TO_1970 + (value < FALSE_LEAP_DAY ? 1 : 0);
  const moment = new Date(Math.round(days * DAY_MILLISECONDS)).toISOString();
  const [date, time] = moment.replace(/(\.000)?Z$/, '').split('T');
  if (value < 1 && (style === 'time' || !countsFrom1904)) {
    return time;
  }
  return time === '00:00:00' ? date : `${date} ${time}`;
}
