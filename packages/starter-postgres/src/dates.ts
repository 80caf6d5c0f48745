// Both drivers follow pg's rule: a `date` or `timestamp`, which has no zone, is in the local time of the process.

const TIMESTAMP = /^(\d+)-(\d\d)-(\d\d)(?: (\d\d):(\d\d):(\d\d)(?:\.(\d+))?([+-][\d:]+)?)?( BC)?$/;

const pad = (number: number, length = 2): string => String(number).padStart(length, '0');

/** Local time and its offset, to the second: before standard time, offsets were not whole minutes. */
export function formatDate(date: Date): string {
  const year = date.getFullYear();
  const clock = new Date(0);
  clock.setUTCFullYear(year, date.getMonth(), date.getDate());
  clock.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  const offset = clock.getTime() - date.getTime();
  const zone = (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 19).replace(/:00$/, '');
  const afterYear = clock.toISOString().slice(-'-01-01T00:00:00.000Z'.length, -1);
  return year > 0 ? `${pad(year, 4)}${afterYear}${zone}` : `${pad(1 - year, 4)}${afterYear}${zone} BC`;
}

/** Reads a `date`, `timestamp` or `timestamptz`. Text in another style than ISO stays text. */
export function parseDate(text: string): Date | number | string {
  if (text === 'infinity') return Infinity;
  if (text === '-infinity') return -Infinity;
  const match = TIMESTAMP.exec(text);
  if (!match) return text;
  const [, yearOfEra, month, day, hour = '00', minute = '00', second = '00', fraction = '', zone, era] = match;
  const year = era ? 1 - Number(yearOfEra) : Number(yearOfEra);
  // Only this form means the same for every year: the others take 44 for 1944 or 2044.
  const longYear = (year < 0 ? '-' : '+') + pad(Math.abs(year), 6);
  const clock = `${longYear}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  return zone ? new Date(Date.parse(`${clock}Z`) - offsetOf(zone)) : new Date(clock);
}

function offsetOf(zone: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = zone.slice(1).split(':').map(Number);
  const milliseconds = ((hours * 60 + minutes) * 60 + seconds) * 1000;
  return zone.startsWith('-') ? -milliseconds : milliseconds;
}
