import { Component, PostConstruct } from '@adzuki/core';
import { Database } from '@adzuki/starter-postgres';

export interface Note {
  readonly id: number;
  readonly text: string;
}

@Component({ deps: [Database] })
export class Notes {
  constructor(private readonly database: Database) {}

  @PostConstruct
  async createTable(): Promise<void> {
    await this.database.execute('create table if not exists notes (id serial primary key, text text not null)');
  }

  async add(text: string): Promise<Note> {
    const { rows } = await this.database.query<Note>('insert into notes (text) values ($1) returning *', [text]);
    return rows[0]!;
  }

  async latest(): Promise<Note[]> {
    const { rows } = await this.database.query<Note>('select * from notes order by id desc limit 100');
    return rows;
  }
}
