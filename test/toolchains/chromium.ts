import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';

const FIND_CHROMIUM = 'command -v chromium || command -v chromium-browser || command -v google-chrome';
const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

export function launchChromium() {
  const executablePath = execSync(FIND_CHROMIUM, { encoding: 'utf8' }).trim();
  return chromium.launch({ executablePath, args: [...QUIET, '--no-first-run'] });
}
