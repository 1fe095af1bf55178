import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import type { FastifyInstance } from 'fastify';
import { wholeNumber } from '$lib/domain/typed';
import { openStore } from '../db/open';
import { Refusal } from '../refusal';
import { readSettings } from '../settings';
import { startUpkeep } from '../upkeep';
import { as } from './support';

const DEFAULT_PORT = 4180;

async function listen(server: FastifyInstance, host: string, port: number): Promise<string> {
	await server.listen({ host, port }).catch((error: NodeJS.ErrnoException) => {
		// Another port is not tried: a tablet's unsent work is tied to the address it was typed at.
		throw error.code === 'EADDRINUSE'
			? new Refusal(`Port ${port} is in use. Stop what is using it, or choose another with --port.`)
			: error;
	});
	const shown =
		host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
	return `http://${shown}:${(server.server.address() as AddressInfo).port}`;
}

async function serve({ host, port }: { host: string; port: number }): Promise<void> {
	const stopped = new Promise((resolve) =>
		['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve))
	);
	const { createServer } = await import('../http/server');
	const { readWelcome, setupToken } = await import('../auth/first-run');
	const store = await openStore(readSettings(process.env));
	let server: FastifyInstance | undefined;
	let stopUpkeep: (() => Promise<void>) | undefined;
	try {
		stopUpkeep = await startUpkeep(store);
		server = await createServer(store, fileURLToPath(new URL('../app', import.meta.url)));
		const address = await listen(server, host, port);
		const lines = [`Paydate is running at ${address}`];
		const { stage, demo } = await readWelcome(store.db);
		if (stage !== 'ready' || demo) {
			lines.push(
				`To set up your district${demo ? ' once the demo is erased' : ''}, open this one-time link: ${address}/setup?token=${setupToken(store.vault)}`
			);
		}
		console.log(lines.join('\n'));
		await stopped;
	} finally {
		await server?.close();
		await stopUpkeep?.();
		await store.close();
	}
}

export function addServeCommand(program: Command): void {
	program
		.command('serve')
		.description('start the server')
		.option(
			'--port <n>',
			'port to listen on; 0 takes a free one',
			as(wholeNumber(0, 65535)),
			DEFAULT_PORT
		)
		.option('--host <h>', 'address to listen on', '127.0.0.1')
		.action(serve);
}
