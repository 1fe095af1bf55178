import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureChromium } from './chromium.js';
import { makeReady, root } from './ready.js';

/** @param {string[]} args */
async function run(...args) {
	const [status] = await once(
		spawn(process.execPath, args, { cwd: root, stdio: 'inherit' }),
		'exit'
	);
	if (status !== 0) process.exit(status ?? 1);
}

makeReady();
// A new machine installs Chromium while the other tests run.
const [, chromium] = await Promise.all([
	run('node_modules/vitest/vitest.mjs', 'run'),
	ensureChromium()
]);
process.env.PAYDATE_CHROMIUM = chromium;
await run('node_modules/@playwright/test/cli.js', 'test');
