#!/usr/bin/env node
import { Worker } from 'node:worker_threads';
import { makeReady } from '../scripts/ready.js';

makeReady();
const main = new URL('../dist/server/main.js', import.meta.url);
const argv = process.argv.slice(2);

// These make so much short-lived data that a larger young heap saves a fifth of their time, and
// only a new thread can be given one.
if (['run', 'post', 'import', 'demo'].includes(argv[0])) {
	process.stdout.on('error', () => undefined);
	const thread = new Worker(main, {
		argv,
		stdout: true,
		resourceLimits: { maxYoungGenerationSizeMb: 192 }
	});
	thread.stdout.on('data', (text) => process.stdout.write(text));
	thread.on('exit', (status) => (process.exitCode = status));
} else await import(main.href);
