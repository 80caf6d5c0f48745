import { expect, test } from 'vitest';
import { environmentOf, errorOf, layered, yaml } from './support.js';

const dotenv = (text) => ({ '.env': text });

test.each([
  [dotenv('HOST_NAME=mine\nIT=${HOST_NAME}'), { HOSTNAME: 'pod' }, 'mine'],
  [yaml('host-name: mine\nit: ${host-name}'), { HOSTNAME: 'pod' }, 'mine'],
  [yaml('it: ${HOSTNAME}'), { HOSTNAME: 'pod', HOST_NAME: 'other' }, 'pod'],
  [yaml('mail.smtp-host: file\nit: ${mail.smtp-host}'), { MAIL_SMTPHOST: 'variable' }, 'variable'],
  [yaml('db.host: file\nit: ${DB_HOST}'), {}, 'file'],
  [layered('it: ${IT:base}', 'it: ${IT:prod}'), {}, 'prod'],
  [layered('it: base', 'it: ${it:prod}'), {}, 'prod'],
  [yaml('redis.host: ${REDIS_HOST:a}\nit: ${REDIS_HOST:b}'), {}, 'b'],
  [dotenv('PORT=${PORT:-3000}\nIT=:${PORT}'), {}, ':3000'],
  [dotenv('A=\nIT=${A:-x}${A:+y}${B:+z}'), { B: '1' }, 'xz'],
  [dotenv('IT=${A:?needed}'), { A: 'a' }, 'a'],
  [dotenv('IT="{\\"id\\":\\"#1\\"}" # note'), {}, '{"id":"#1"}'],
  [dotenv('IT="C:\\dir\\"'), {}, 'C:\\dir\\'],
  [{ 'application.properties': '  prompt=go\\ \n  it=80' }, {}, '80'],
])('%#: a placeholder is filled by what was meant', (files, env, expected) => {
  expect(environmentOf(files, { env }).get('it')).toBe(expected);
});

test.each([
  [layered('db.password: dev-only', 'db.password: ${DB_PASSWORD}'), 'needs DB_PASSWORD, which is not set'],
  [dotenv('SECRET=\nDB_PASSWORD=${SECRET:?ask the team}'), 'needs SECRET, which is not set or blank: ask the team'],
])('%#: a variable that is required and unset is an error', (files, message) => {
  expect(errorOf(() => environmentOf(files).get('db.password')).message).toContain(message);
});

test('a value in code takes the variable that it outranks', () => {
  const options = { properties: { 'db.host': '${DB_HOST}!' }, env: { DB_HOST: 'h' } };
  expect(environmentOf({}, options).get('db.host')).toBe('h!');
});
