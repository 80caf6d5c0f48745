import { Database, type Queryable, type QueryResult } from '@adzuki/starter-postgres';
import type { Token } from '@adzuki/core';
import { a, gives, takes } from './claims.js';

export const values = [Database];

export type Types = [Database, Queryable, QueryResult<Date>];

gives<Token<Database>>(Database);
takes<Database>({
  transaction: a<<Result>(work: (transaction: Queryable) => Promise<Result>) => Promise<Result>>(),
  query: a<<Row = Record<string, unknown>>(sql: string, values?: readonly unknown[]) => Promise<QueryResult<Row>>>(),
  execute: a<(script: string) => Promise<void>>(),
});
gives<Queryable>(a<Database>());

takes<Queryable>({
  query: a<<Row = Record<string, unknown>>(sql: string, values?: readonly unknown[]) => Promise<QueryResult<Row>>>(),
  execute: a<(script: string) => Promise<void>>(),
});
gives<Promise<void>>(a<Queryable>().execute(a<string>()));

takes<QueryResult<Date>>({ rows: a<Date[]>(), rowCount: a<number>() });
gives<Date[]>(a<QueryResult<Date>>().rows);
gives<number>(a<QueryResult<Date>>().rowCount);
