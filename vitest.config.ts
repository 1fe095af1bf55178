import { defineConfig } from 'vitest/config';
import server from './server/vite.config.ts';

export default defineConfig({
	resolve: server.resolve,
	test: {
		include: ['tests/{unit,server,simulation}/**/*.test.ts'],
		// Generous: these end a hung test, and measure nothing.
		testTimeout: 120_000,
		hookTimeout: 120_000,
		maxWorkers: 2
	}
});
