import { bean, planContainer } from '@adzuki/core';

/** A bean that is its own name, and provides its name as a key unless told otherwise. */
export const value = (name, options) => bean({ name, provides: name, useValue: name, ...options });

export const active = (options) =>
  planContainer(options)
    .report.beans.filter(({ status }) => status === 'active')
    .map(({ name }) => name);

export const problemCodes = (options) => planContainer(options).problems.map(({ code }) => code);

export const warningCodes = (options) => planContainer(options).report.warnings.map(({ code }) => code);

export function recordingLogger() {
  const lines = [];
  const write = (level) => (message) => lines.push(`${level}: ${message}`);
  return { lines, debug: write('debug'), info: write('info'), warn: write('warn'), error: write('error') };
}

export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

export const tick = () => new Promise((resolve) => setTimeout(resolve));

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Nothing was thrown.')),
    (error) => error,
  );
