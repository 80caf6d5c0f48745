import { type PropertyEntry, type PropertySource, propertySource } from '@adzuki/core';

/** `--key=value` up to a lone `--`. A bare `--key` is `true`, and a repeated one is a list. The rest is the app's own. */
export function argumentSource(args: readonly string[]): PropertySource {
  const entries = new Map<string, PropertyEntry>();
  for (const argument of args) {
    if (argument === '--') break;
    const [, name, given] = /^--([^=\s-][^=\s]*)(?:=(.*))?$/s.exec(argument) ?? [];
    if (name === undefined) continue;
    const value = given ?? 'true';
    const earlier = entries.get(name)?.value ?? value;
    entries.set(name, {
      name,
      value: earlier === value ? value : `${earlier},${value}`,
      origin: `--${name}`,
      flag: given === undefined,
    });
  }
  return propertySource('arguments', [...entries.values()]);
}

export function environmentSource(env: Readonly<Record<string, string | undefined>>): PropertySource {
  // The later entry wins, so this puts HTTP_PROXY over http_proxy whatever order the process got them in.
  const names = Object.keys(env).sort().reverse();
  const entries = names.flatMap((name) =>
    env[name] === undefined ? [] : { name, value: `${env[name]}`, origin: name },
  );
  return propertySource('environment', entries, { literal: true });
}
