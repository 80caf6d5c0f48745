import type { SwitchCheck, SwitchFinding } from '@adzuki/boot/internal';
import type { Subject } from '../app/subject.js';
import { refuse, withoutCause } from '../support/failure.js';

/** `settings` are those of `--set`. Each set of profiles gets a search of its own. */
export async function checkSwitchesOf(
  { app, checkSwitches }: Subject,
  profileSets: readonly (readonly string[])[],
  settings: readonly string[],
  options: { readonly maxPlans?: number | undefined },
): Promise<SwitchCheck[]> {
  if (!checkSwitches) {
    const message = "The app's installed @adzuki/boot is too old for --switches.";
    return refuse({ code: 'invalid-usage', message, cure: 'Install the release that this command is from.' });
  }
  // The search repeats the settings in its flags, so it takes them apart from the app's own arguments.
  const unpinned = settings.length > 0 ? { ...app, args: app.args!.slice(0, -settings.length) } : app;
  const asData = (finding: SwitchFinding): SwitchFinding => ({ ...finding, problem: withoutCause(finding.problem) });
  const checks: SwitchCheck[] = [];
  for (const profiles of profileSets) {
    const check = await checkSwitches(unpinned, { profiles, settings }, options);
    checks.push({ ...check, findings: check.findings.map(asData), warnings: check.warnings.map(asData) });
  }
  return checks;
}
