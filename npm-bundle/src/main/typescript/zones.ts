// The rules of time zones, from the host's Intl. The package ships no zone database.

/** The Gregorian calendar repeats after 400 years, and so does a rule without an end. */
const SECONDS_PER_CYCLE = 146_097 * 86_400;

/** `Date` ends at 8.64e12 seconds, some 18,000 years before TIMESTAMP does. */
const LAST_SECOND = 8e12;

const formats = new Map<string, Intl.DateTimeFormat>();

function formatIn(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
}

export const zones = {
  /** The usual spelling of a zone's name, or null if there is no such zone. An alias stays. */
  name(spelling: string): string | null {
    try {
      const { timeZone } = formatIn(spelling).resolvedOptions();
      return timeZone.toLowerCase() === spelling.toLowerCase() ? timeZone : spelling;
    } catch {
      return null;
    }
  },

  /** A zone's offset from UTC in seconds, at this many seconds after 1970. */
  offset(name: string, seconds: number): number {
    const format = formats.get(name) ?? formatIn(name);
    formats.set(name, format);
    const cycles = Math.max(0, Math.ceil((Math.abs(seconds) - LAST_SECOND) / SECONDS_PER_CYCLE));
    const within = seconds - Math.sign(seconds) * cycles * SECONDS_PER_CYCLE;
    // The text ends in "GMT", "GMT+05:30" or "GMT-04:56:02".
    const text = format.format(within * 1000).split('GMT')[1];
    const [hours, minutes = 0, rest = 0] = text.slice(1).split(':').map(Number);
    return (text.startsWith('+') ? 1 : -1) * (hours * 3600 + minutes * 60 + rest);
  },
};
