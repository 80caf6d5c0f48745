import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { check } from './commands/check.js';
import { graph, GRAPH_FORMATS, schema, SCHEMA_FORMATS } from './commands/documents.js';
import { env } from './commands/env.js';
import { explain } from './commands/explain.js';
import { generate } from './commands/generate.js';
import { init, KINDS } from './commands/init.js';
import { beans, conditions } from './commands/report.js';
import { refuse } from './support/failure.js';
import { printable } from './support/terminal.js';
import { VERSION } from './support/version.js';

const EPILOGUE = `
Examples:
  adzuki explain Mailer --profile prod --set mail.host=smtp.example.com
  adzuki check --profile dev --profile prod,eu
  adzuki check --switches
  adzuki graph --format html > beans.html

Exit codes:
  0  done
  1  the app cannot be loaded, or a check failed
  2  the command was given something that it cannot use`;

const JSON_OPTION = ['--json', 'print the result, or the problems, as JSON'] as const;

function addProfiles(text: string, earlier: string[][] = []): string[][] {
  const names = text.split(',').map((name) => name.trim());
  if (names.includes('')) throw new InvalidArgumentError('It needs a name, or names with commas between.');
  return [...earlier, names];
}

function addSetting(text: string, earlier: string[] = []): string[] {
  if (/^[^=\s-][^=\s]*=/.test(text)) return [...earlier, text];
  // Commander's own error would repeat the text, which may be a secret.
  return refuse({ code: 'invalid-usage', message: 'A --set is not name=value.', cure: 'Write --set mail.host=a.b.' });
}

function toCount(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It needs a whole number, from 1.');
  return Number(text);
}

const formatOption = (formats: object): Option => {
  const names = Object.keys(formats);
  return new Option('-f, --format <format>', 'what to print').choices(names).default(names[0]).conflicts('json');
};

/** The command line. It throws where commander would exit. */
export function createProgram(): Command {
  const program = new Command('adzuki')
    .description("Shows and checks an app's beans and settings, without building a bean.")
    .version(VERSION)
    .addHelpText('after', EPILOGUE)
    .configureOutput({
      outputError: (text, write) => write(printable(text.replace(/(?<=unknown option '[^=]*)=.*'/s, "'"))),
    })
    .exitOverride();

  const appCommand = (usage: string, description: string, profile = 'activate profiles'): Command =>
    program
      .command(usage)
      .description(description)
      .showHelpAfterError('Name the app with --app, and properties with --set. --help lists the options.')
      .option('-a, --app <path>', "the app's module or folder (default: src/app, app or dist/app)")
      .option('-e, --export <name>', 'the export that is the app (default: the default or only one)')
      .option('-p, --profile <names>', `${profile}, with commas between; repeatable`, addProfiles)
      .option('-s, --set <name=value>', 'set a property, as an argument to the app would; repeatable', addSetting)
      .option(...JSON_OPTION);

  appCommand('conditions', 'show which conditions held and which did not').action(conditions);
  appCommand('beans', "list each bean's keys, scope, package and dependencies")
    .option('--all', 'list skipped, excluded and replaced beans too')
    .action(beans);
  appCommand('explain <name>', 'say why a bean, key or configuration is there or not').action(explain);
  appCommand('env [prefix]', 'list each setting with its origin and what it hides')
    .option('--all', 'list environment variables that the app does not use too')
    .action(env);
  appCommand('check', 'validate the graph and the settings', 'check once under these profiles')
    .option('--strict', 'fail on warnings too')
    .option('--switches', 'search all combinations of profiles and property conditions for faults of the wiring')
    .option('--max-plans <count>', 'cut that search short after this many plans (default: 5000)', toCount)
    .action(check);
  appCommand('graph', 'draw the beans as Mermaid, DOT or an HTML page')
    .addOption(formatOption(GRAPH_FORMATS))
    .action(graph);
  appCommand('schema', 'describe all properties, as a JSON Schema or in Markdown')
    .addOption(formatOption(SCHEMA_FORMATS))
    .action(schema);
  appCommand('generate', 'write the list of defaults that a bundle needs')
    .option('--no-app', "list the package's starters alone, even if it has an app")
    .requiredOption('-o, --out <file>', 'the module to write')
    .option('--check', 'write nothing, and fail if the file is stale')
    .action(generate);
  program
    .command('init')
    .description('make a small app or starter, with a test')
    .addArgument(new Argument('<kind>', 'what to make').choices(KINDS))
    .argument('[folder]', 'where to make it', '.')
    .option('--name <name>', "the package's name (default: the folder's)")
    .option(...JSON_OPTION)
    .action(init);
  return program;
}
