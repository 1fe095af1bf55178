import { join } from 'node:path';
import { ensureChromium } from './chromium.js';
import { makeReady, root } from './ready.js';

makeReady();
process.env.PAYDATE_CHROMIUM = await ensureChromium();

// Node 20 cannot run TypeScript, so Vite loads it.
const { createServer } = await import('vite');
const loader = await createServer({
	configFile: join(root, 'server/vite.config.ts'),
	server: { middlewareMode: true, ws: false, watch: null },
	optimizeDeps: { noDiscovery: true }
});
try {
	await (await loader.ssrLoadModule('/tests/bench/main.ts')).bench();
} finally {
	await loader.close();
}
