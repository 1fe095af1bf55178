import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Node 20 cannot run TypeScript, so the server and the command line are bundled too. */
export default defineConfig({
	root: inProject(''),
	publicDir: false,
	resolve: { alias: { $lib: inProject('src/lib'), $server: inProject('server') } },
	build: {
		ssr: true,
		outDir: 'dist/server',
		target: 'node20',

		rolldownOptions: {
			input: ['server/cli/main.ts', 'server/http/background-thread.ts'],
			output: { chunkFileNames: '[name]-[hash].js' }
		}
	}
});
