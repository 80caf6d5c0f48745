import { type PropertyEntry, type PropertySource, propertySource } from '@adzuki/core';
import { parseBoolean } from '@adzuki/core/internal';
import { asVariables } from './variables.js';

/** `--key=value` up to a lone `--`. A bare `--key` is `true`, and a repeated one is a list. The rest is the app's own. */
export function argumentSource(args: readonly string[]): PropertySource {
  const entries = new Map<string, PropertyEntry>();
  for (const [i, argument] of args.entries()) {
    if (argument === '--') break;
    const [, name, given] = /^--([^=\s-][^=\s]*)(?:=(.*))?$/s.exec(argument) ?? [];
    if (name === undefined) continue;
    const value = given ?? 'true';
    const earlier = entries.get(name)?.value ?? value;
    const next = args[i + 1] ?? '';
    const isDenied = given === undefined && parseBoolean(next) === false;
    entries.set(name, {
      name,
      value: earlier === value ? value : `${earlier},${value}`,
      origin: `--${name}`,
      flag: given === undefined,
      '~notes': { isArgument: true, deniedBy: isDenied ? next : undefined },
    });
  }
  return propertySource('arguments', [...entries.values()]);
}

export function environmentSource(
  env: Readonly<Record<string, string | undefined>>,
  prefix: string | undefined,
): PropertySource {
  // The later entry wins, so this puts HTTP_PROXY over http_proxy whatever order the process got them in.
  const names = Object.keys(env).sort().reverse();
  const entries = names.flatMap((name) =>
    env[name] === undefined ? [] : { name, value: `${env[name]}`, origin: name },
  );
  return {
    ...propertySource('environment', asVariables(entries, prefix), { literal: true }),
    '~variablePrefix': prefix,
  };
}
