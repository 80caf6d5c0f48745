// Compares each published entry point's API with its report in the package's api/ folder. `--update` rewrites them.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { published } from '../../.ci/published.js';

const update = process.argv.includes('--update');
const scratch = mkdtempSync(join(tmpdir(), 'adzuki-api-'));
const faults = [];

function check(folder, entry, types) {
  const reportFolder = join(folder, 'api');
  mkdirSync(reportFolder, { recursive: true });
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: join(folder, types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2022', module: 'nodenext', skipLibCheck: true, types: ['node'] },
          files: [join(folder, types)],
        },
      },
      // Types that are not exported by name are part of the promise too.
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    localBuild: update,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  });
  const { reportFilePath } = config;
  if (errorCount > 0) faults.push(`${reportFilePath} could not be made.`);
  else if (apiReportChanged && !update)
    faults.push(`${reportFilePath} is out of date. Run npm run api -- --update, and read the change.`);
  else {
    const undocumented = readFileSync(reportFilePath, 'utf8').matchAll(/^\/\/ @public \(undocumented\)\n(export .*)/gm);
    for (const [, declaration] of undocumented) faults.push(`${reportFilePath} has no doc comment on: ${declaration}`);
  }
}

for (const { name, folder, manifest } of published) {
  for (const [subpath, target] of Object.entries(manifest.exports ?? {})) {
    if (target.types && subpath !== './internal')
      check(folder, subpath === '.' ? name : `${name}-${subpath.slice(2)}`, target.types);
  }
}
rmSync(scratch, { recursive: true });
console.log(faults.join('\n') || 'The API reports are up to date.');
process.exitCode = faults.length > 0 ? 1 : 0;
