// Values as text, spelled as DuckDB spells them.

import { zones } from '../zones.js';

const DAYS_IN_400_YEARS = 146_097;
const MILLISECONDS_PER_DAY = 86_400_000;
const SECONDS_PER_DAY = 86_400n;

export function formatDecimal(digits: bigint, scale: number): string {
  if (scale === 0) {
    return String(digits);
  }
  const text = String(digits < 0n ? -digits : digits).padStart(scale + 1, '0');
  return `${digits < 0n ? '-' : ''}${text.slice(0, -scale)}.${text.slice(-scale)}`;
}

export function formatDouble(value: number): string {
  if (!Number.isFinite(value)) {
    return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  }
  const magnitude = Math.abs(value);
  if (magnitude >= 1e16 || (magnitude < 1e-4 && magnitude > 0)) {
    return value.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  }
  const text = Object.is(value, -0) ? '-0' : String(value);
  return Number.isInteger(value) ? `${text}.0` : text;
}

/** Uses the fewest digits that read back as the same 32-bit float. */
export function formatFloat(value: number): string {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) {
      return formatDouble(shorter);
    }
  }
  return formatDouble(value);
}

export function formatDate(days: number): string {
  // The calendar repeats every 400 years, which brings any date within the range of Date.
  const cycles = Math.floor(days / DAYS_IN_400_YEARS);
  const date = new Date((days - cycles * DAYS_IN_400_YEARS) * MILLISECONDS_PER_DAY);
  const year = date.getUTCFullYear() + 400 * cycles;
  const monthAndDay = `${pad(date.getUTCMonth() + 1, 2)}-${pad(date.getUTCDate(), 2)}`;
  return year > 0 ? `${pad(year, 4)}-${monthAndDay}` : `${pad(1 - year, 4)}-${monthAndDay} (BC)`;
}

/** Formats a time of day that is counted in units of 10^-scale seconds. */
export function formatTime(units: number, scale: number): string {
  const seconds = Math.floor(units / 10 ** scale);
  const fraction = pad(units % 10 ** scale, scale).replace(/0+$/, '');
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => pad(part, 2)).join(':') + (fraction && `.${fraction}`);
}

/** Formats a time since 1970 that is counted in units of 10^-scale seconds. */
export function formatTimestamp(units: bigint, scale: number, zone: string): string {
  const unitsPerDay = SECONDS_PER_DAY * 10n ** BigInt(scale);
  const days = floorDivide(units, unitsPerDay);
  const time = formatTime(Number(units - days * unitsPerDay), scale);
  return `${formatDate(Number(days))} ${time}${zone}`;
}

export function formatBlob(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) {
    const character = String.fromCharCode(byte);
    const isPlain = byte >= 32 && byte < 127 && !`\\'"`.includes(character);
    text += isPlain ? character : `\\x${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  }
  return text;
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

function pad(value: number, width: number): string {
  return String(value).padStart(width, '0');
}

/** Writes microseconds since 1970 as a zone's clocks show them, with the offset. */
export function formatInstant(micros: bigint, timeZone: string): string {
  const seconds = Number(floorDivide(micros, 1_000_000n));
  const offset = timeZone === 'UTC' ? 0 : zones.offset(timeZone, seconds);
  const clock = formatTime(Math.abs(offset) * 1e6, 6)
    .slice(0, 5)
    .replace(':00', '');
  return formatTimestamp(micros + BigInt(offset * 1e6), 6, (offset < 0 ? '-' : '+') + clock);
}
