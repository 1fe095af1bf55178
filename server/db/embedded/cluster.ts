import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
	chownSync,
	closeSync,
	existsSync,
	mkdirSync,
	openSync,
	readFileSync,
	renameSync,
	rmSync,
	statSync,
	writeFileSync
} from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Refusal } from '../../refusal';
import { accountFor } from './account';
import { binariesFolder } from './binaries';

const USER = 'paydate';

async function freePort(wanted: number): Promise<number> {
	const probe = createServer().listen(wanted, '127.0.0.1');
	await once(probe, 'listening');
	const { port } = probe.address() as AddressInfo;
	await once(probe.close(), 'close');
	return port;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** The embedded PostgreSQL of one data folder: its files and its process. */
export class Cluster {
	private readonly folder: string;
	private readonly data: string;

	constructor(private readonly dataFolder: string) {
		this.folder = join(dataFolder, 'postgres');
		this.data = join(this.folder, 'data');
	}

	/** Starts it unless it is running, and gives its address. */
	async start(): Promise<string> {
		if (!existsSync(this.data)) await this.create();
		while (this.running() && this.running()?.status !== 'ready') await pause(50);
		if (!this.running()) {
			rmSync(join(this.data, 'postmaster.pid'), { force: true });
			// The same port if it can, where a running server's connections will look for it.
			const options = `-p ${await freePort(this.lastPort()).catch(() => freePort(0))}`;
			await this.run('pg_ctl', (at) => [
				'start',
				'-w',
				'-t',
				'600',
				'-D',
				at('data'),
				'-l',
				at('server.log'),
				'-o',
				options
			]);
		}
		const password = readFileSync(join(this.folder, 'password'), 'utf8');
		return `postgres://${USER}:${password}@127.0.0.1:${this.running()?.port}/postgres`;
	}

	async stop(): Promise<void> {
		if (this.running())
			await this.run('pg_ctl', (at) => ['stop', '-w', '-m', 'fast', '-D', at('data')]);
	}

	private lastPort(): number {
		const file = join(this.data, 'postmaster.opts');
		return Number((existsSync(file) && /"-p" "(\d+)"/.exec(readFileSync(file, 'utf8'))?.[1]) || 0);
	}

	private running(): { port: string; status: string } | undefined {
		try {
			const lines = readFileSync(join(this.data, 'postmaster.pid'), 'utf8').split('\n');
			const [pid = '', , , port = '', , , , status = ''] = lines.map((line) => line.trim());
			return this.isServedBy(Number(pid)) ? { port, status } : undefined;
		} catch (error) {
			if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ESRCH') return undefined;
			throw error;
		}
	}

	/** After a kill the id may be a zombie's or reused, and in a copied folder another database's. */
	private isServedBy(pid: number): boolean {
		if (process.platform !== 'linux') return process.kill(pid, 0);
		if (!readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('postgres')) return false;
		try {
			const [theirs, ours] = [statSync(`/proc/${pid}/cwd`), statSync(this.data)];
			return theirs.ino === ours.ino && theirs.dev === ours.dev;
		} catch (error) {
			// In a container even root may not look into another account's process.
			return codeOf(error) === 'EACCES';
		}
	}

	/** Built under another name and then renamed, so that a kill never leaves half a database. */
	private async create(): Promise<void> {
		mkdirSync(this.folder, { recursive: true, mode: 0o700 });
		const draft = join(this.folder, 'new');
		rmSync(draft, { recursive: true, force: true });
		const passwordFile = join(this.folder, 'password');
		writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600 });
		const account = accountFor(this.folder);
		if (account) chownSync(passwordFile, account.uid, account.gid);
		await this.run('initdb', (at) => [
			...['-D', at('new'), '-U', USER, '--pwfile', at('password'), '--auth', 'scram-sha-256'],
			...['--encoding', 'UTF8', '--locale', 'C'],
			...['-c', 'listen_addresses=127.0.0.1', '-c', 'unix_socket_directories='],
			// A failed statement can hold pay figures, which do not belong in a log.
			...['-c', 'log_min_error_statement=panic', '-c', 'log_error_verbosity=terse'],
			...['-c', 'log_checkpoints=off']
		]);
		renameSync(draft, this.data);
	}

	private async run(
		program: string,
		args: (at: (name: string) => string) => string[]
	): Promise<void> {
		const account = accountFor(this.folder);
		// The account may not be let through the folders above ours, such as root's home. An
		// inherited descriptor takes it straight in, with no permission loosened.
		const shortcut = account && process.platform === 'linux' ? [openSync(this.folder, 'r')] : [];
		const at = (name: string): string =>
			join(shortcut.length > 0 ? '/proc/self/fd/3' : this.folder, name);
		const child = spawn(join(binariesFolder(this.dataFolder), program), args(at), {
			...account,
			cwd: '/',
			env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C' },
			stdio: ['ignore', 'ignore', 'pipe', ...shortcut]
		});
		shortcut.forEach((descriptor) => closeSync(descriptor));
		let said = '';
		child.stderr?.on('data', (chunk: Buffer) => (said += chunk.toString()));
		const [status] = await once(child, 'exit');
		child.stderr?.destroy();
		if (status !== 0) {
			throw new Refusal(
				`The embedded database failed. ${said.trim()} See ${join(this.folder, 'server.log')}.`
			);
		}
	}
}
