import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

export default defineConfig({
	plugins: [sveltekit()],
	// Fastify brings a newer `cookie` than SvelteKit's, and the build must not pick that one up.
	ssr: { noExternal: ['cookie'] },
	build: { rolldownOptions: { checks: { bundlerTimings: false } } }
});
