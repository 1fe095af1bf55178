import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { resolve } from '../../server/vite.config';
import { ROOT } from '../support/files';

export type Thread = (command: string, argument?: unknown) => Promise<Record<string, never>>;

/** RxDB allows 13 open collections in one JavaScript realm, so each device has its own, as a real one does. */
export async function startThreads(count: number) {
	const outDir = mkdtempSync(join(ROOT, 'node_modules/.simulation-'));
	await build({
		configFile: false,
		logLevel: 'warn',
		root: ROOT,
		publicDir: false,
		resolve,
		build: {
			ssr: 'tests/simulation/device-thread.ts',
			outDir,
			rolldownOptions: { output: { entryFileNames: 'thread.mjs' } }
		}
	});
	const workers = Array.from(
		{ length: count },
		() => new Worker(join(outDir, 'thread.mjs'), { stderr: true })
	);
	return {
		threads: workers.map((worker): Thread => async (command, argument) => {
			worker.postMessage([command, argument]);
			return (await once(worker, 'message'))[0];
		}),
		async stop() {
			await Promise.all(workers.map((worker) => worker.terminate()));
			rmSync(outDir, { recursive: true });
		}
	};
}
