import { defineConfig } from 'vitest/config';
import { resolve } from './server/vite.config.ts';

// Generous: these end a hung test, and measure nothing.
const PATIENCE = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
	resolve,
	test: {
		globalSetup: 'tests/support/databases.ts',

		maxWorkers: 2,
		projects: [
			{
				resolve,
				test: {
					name: 'server',
					include: ['tests/{unit,server}/*.test.ts'],
					isolate: false,
					...PATIENCE
				}
			},
			// It replaces modules to inject its faults, so it shares none.
			{
				resolve,
				test: { name: 'simulation', include: ['tests/simulation/*.test.ts'], ...PATIENCE }
			}
		]
	}
});
