import { types } from 'node:util';
import type pg from 'pg';
import { formatDate } from '../dates.js';
import { convertsItself, DATE_TYPES, isJsonType, jsonTextOf, OID } from '../values.js';

export type Pg = typeof pg;

/** pg's parsers, with those that the app has set, except that `numeric[]` keeps its digits as `numeric` does. */
export function faithfulParsers({ types: own }: Pg): pg.CustomTypesConfig {
  const parserOf = own.getTypeParser as (type: number, format?: string) => (text: string) => unknown[];
  const roundsNumerics = (): boolean => typeof parserOf(OID.numericArray)('{0.1}')[0] === 'number';
  return {
    getTypeParser(type: number, format?: string) {
      const wouldRound = type === OID.numericArray && roundsNumerics();
      const parse = parserOf(wouldRound ? OID.textArray : type, format);
      // pg gives null for a date in another style than ISO.
      return DATE_TYPES.includes(type) ? (text: string) => parse(text) ?? text : parse;
    },
  };
}

/** Mends what pg, which does not know the types of a statement's parameters, would send as another value. */
export async function faithfulValues(
  { defaults }: Pg,
  client: pg.PoolClient,
  sql: string,
  values: readonly unknown[],
): Promise<unknown[]> {
  function mend(value: unknown, type: number | undefined): unknown {
    if (convertsItself(value)) return value;
    if (types.isDate(value)) return defaults.parseInputDatesAsUTC ? value : formatDate(value);
    if (isJsonType(type)) return isEmptyArray(value) ? '[]' : value;
    if (Array.isArray(value)) return value.map((element) => mend(element, type));
    const holdsJson = type === OID.jsonArray || type === OID.jsonbArray;
    return holdsJson ? value : (jsonTextOf(value) ?? value);
  }

  // Asking costs a round trip, which few values need.
  const needsTypes = values.some((value) => isEmptyArray(value) || isQuoted(value));
  const parameterTypes = needsTypes ? await describeParameters(client, sql) : [];
  return values.map((value, index) => mend(value, parameterTypes[index]));
}

/** pg writes `{}`, which as JSON is an object. */
const isEmptyArray = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

/** pg writes such an object with quotes around its text, which is right only as JSON. */
function isQuoted(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isQuoted);
  return !types.isDate(value) && jsonTextOf(value) !== undefined;
}

/** Asks the server, through the interface that pg offers to cursors and streams. */
function describeParameters(client: pg.PoolClient, text: string): Promise<readonly number[]> {
  return new Promise((resolve, reject) => {
    let parameterTypes: readonly number[] = [];
    const note = ({ dataTypeIDs }: { dataTypeIDs: number[] }): void => {
      parameterTypes = dataTypeIDs;
    };
    const request = {
      // pg wraps it if the URL sets `query_timeout`, to stop its timer.
      callback(error?: Error): void {
        client.connection.off('parameterDescription', note);
        if (error) reject(error);
        else resolve(parameterTypes);
      },
      submit(connection: pg.Connection): void {
        connection.once('parameterDescription', note);
        connection.parse({ name: '', text, types: [] }, true);
        connection.describe({ type: 'S' }, true);
        connection.sync();
      },
      handleRowDescription: (): void => undefined,
      handleError: (error: Error): void => request.callback(error),
      handleReadyForQuery: (): void => request.callback(),
    };
    client.query(request);
  });
}
