import { resolve } from 'node:path';
import { AdzukiError, type PropertyInput, propertySource, refuse } from '@adzuki/core';
import { LayeredEnvironment } from '@adzuki/core/internal';
import { FileSources } from './file-sources.js';
import { Files } from './files.js';
import { argumentSource, environmentSource } from './process-sources.js';
import { profilesWithFiles } from './profile-files.js';

/** The options of {@link loadProperties}. */
export interface LoadPropertiesOptions {
  /** The directory that holds `application.yaml`, `.env` and `config/`. */
  readonly root: string;
  /** Default: the process's arguments. */
  readonly args?: readonly string[];
  /** Default: the process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** With `'SHOP'`, only `SHOP_*` variables set properties: `SHOP_MAIL_HOST` is `mail.host`. Placeholders see them all. */
  readonly envPrefix?: string;
  /** Values given in code, which rank over all others. */
  readonly properties?: PropertyInput;
  /** The profiles whose files are read; give the container the same. Default: the property `adzuki.profiles.active`. */
  readonly profiles?: string | readonly string[];
  /** `false` reads no file and follows no import. `shared` leaves out one machine's own: `.env` and local files. */
  readonly files?: boolean | 'shared';
}

/**
 * An app's sources of properties, for a container's `properties` option: code, arguments, environment, `.env` files and
 * application files, highest first. They are read when the container is planned and again on each reload, under the
 * profiles of the first reading.
 */
export function loadProperties(options: LoadPropertiesOptions): PropertyInput {
  const root = resolve(options.root);
  const prefix = variablePrefixOf(options.envPrefix);
  let profiles: readonly string[] | undefined;
  return () => {
    const { properties = [], args = process.argv.slice(2), env = process.env } = options;
    const higher = [called(properties), argumentSource(args), environmentSource(env, prefix)];
    if (options.files === false) return higher;

    const files = new Files(root);
    if (files.kindOf(root) !== 'directory') {
      const cure = 'Give root the path of the directory that holds application.yaml.';
      throw new AdzukiError([{ code: 'unreadable-file', message: `The root ${root} is not a directory.`, cure }]);
    }
    const local = options.files !== 'shared';
    const common = new FileSources(files, higher, prefix).load(local);
    const active =
      profiles ?? LayeredEnvironment.load({ properties: [higher, common], profiles: options.profiles }).profiles;
    const fileSources = new FileSources(files, higher, prefix, active, common);
    const sources = fileSources.load(local);
    if (files.problems.length > 0) {
      const problems = new Map([...files.problems, ...files.clashes].map((problem) => [problem.message, problem]));
      throw new AdzukiError([...problems.values()], { action: 'load the properties' });
    }
    profiles = active;
    const documents = fileSources.profileDocuments;
    const known = [...documents.flatMap((document) => document.profiles), ...profilesWithFiles(root)];
    return [...higher, ...sources, { ...propertySource('profiles', []), '~profiles': known, '~documents': documents }];
  };
}

function variablePrefixOf(option: unknown): string | undefined {
  if (option === undefined) return undefined;
  if (typeof option === 'string' && /^[a-z]\w*$/i.test(option)) return option.toUpperCase().replace(/_*$/, '_');
  const cure = "Give letters, digits and underscores, such as 'SHOP'.";
  return refuse(
    { code: 'invalid-option', message: 'The option envPrefix is no start of a variable name.', cure },
    'load the properties',
  );
}

/** Calls the app's own loaders now, so that each runs once however often its values are consulted. */
function called(input: PropertyInput): PropertyInput {
  return typeof input === 'function' ? called(input()) : Array.isArray(input) ? input.map(called) : input;
}
