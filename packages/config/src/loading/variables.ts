// Which variables set properties. Placeholders see them all.
import type { PropertyEntry } from '@adzuki/core';
import type { EntryNotes } from '@adzuki/core/internal';

/** Kubernetes and Docker set these for each service. The first group is the service's name. */
const LINK = /^(\w+?)_PORT(?:_\d+_(?:TCP|UDP|SCTP)(?:_(?:PROTO|PORT|ADDR))?)?$/;
const LINK_ADDRESS = /^(?:tcp|udp|sctp):\/\//;
const SERVICE = /^(\w+)_SERVICE_(?:HOST|PORT(?:_\w+)?)$/;

/** `prefix` is what a variable must start with to set a property, underscore included. */
export function asVariables(entries: readonly PropertyEntry[], prefix: string | undefined): PropertyEntry[] {
  const limitOf = limitsOfLinks(entries);
  return entries.flatMap((entry) => {
    const { name } = entry;
    const noted = (notes: EntryNotes): PropertyEntry => ({ ...entry, '~notes': { ...entry['~notes'], ...notes } });
    const sets = limitOf(entry);
    // No other program has a use for ADZUKI_PROFILES_ACTIVE, and passing it over would start the wrong app.
    if (prefix === undefined || /^ADZUKI_/i.test(name)) return sets ? noted({ sets }) : entry;
    const isOurs = name.toUpperCase().startsWith(prefix) && sets !== 'itself';
    const ours = isOurs ? [{ ...noted({ sets, variable: name }), name: name.slice(prefix.length).toUpperCase() }] : [];
    return [noted({ sets: 'nothing' }), ...ours];
  });
}

/** `SERVER_PORT=tcp://10.0.0.1:80` beside `SERVER_SERVICE_HOST` is no setting of `server.port`. */
function limitsOfLinks(entries: readonly PropertyEntry[]): (entry: PropertyEntry) => EntryNotes['sets'] {
  const names = new Set(entries.map(({ name }) => name));
  const addresses = entries.filter(({ value }) => LINK_ADDRESS.test(value));
  const linked = addresses.flatMap(({ name }) => LINK.exec(name)?.[1] ?? []);
  const services = new Set(linked.filter((service) => names.has(`${service}_SERVICE_HOST`)));
  return ({ name, value }) => {
    const service = LINK.exec(name)?.[1];
    // Whoever runs the app may have given X_PORT a value of their own.
    const isOverridden = name === `${service}_PORT` && !LINK_ADDRESS.test(value);
    if (services.has(service!) && !isOverridden) return 'itself';
    return services.has(SERVICE.exec(name)?.[1] ?? '') ? 'declared' : undefined;
  };
}
