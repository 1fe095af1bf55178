import { spawnSync } from 'node:child_process';
import { ensureChromium } from './chromium.js';
import { makeReady, root } from './ready.js';

/** @param {string[]} args */
function run(...args) {
	const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
	if (status !== 0) process.exit(status ?? 1);
}

makeReady();
run('node_modules/vitest/vitest.mjs', 'run');
process.env.PAYDATE_CHROMIUM = await ensureChromium();
run('node_modules/@playwright/test/cli.js', 'test');
