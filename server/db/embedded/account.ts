import { spawnSync } from 'node:child_process';
import { chmodSync, lchownSync, lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../refusal';

export const isRoot = process.getuid?.() === 0;

export interface Account {
	uid: number;
	gid: number;
}

function everythingIn(folder: string): string[] {
	const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
	return [folder, ...names.map((name) => join(folder, name))];
}

export function setModes(folder: string, mode: number): void {
	for (const path of everythingIn(folder))
		if (!lstatSync(path).isSymbolicLink()) chmodSync(path, mode);
}

function lookUp(name: string): Account | undefined {
	const [uid, gid] = ['-u', '-g'].map((flag) =>
		spawnSync('id', [flag, name], { encoding: 'utf8' })
	);
	return uid?.status === 0 && gid?.status === 0
		? { uid: Number(uid.stdout), gid: Number(gid.stdout) }
		: undefined;
}

/** PostgreSQL refuses to run as root, so root hands the folder to an unprivileged account. */
export function accountFor(folder: string): Account | undefined {
	if (!isRoot) return undefined;
	const { uid, gid } = lstatSync(folder);
	if (uid !== 0) return { uid, gid };
	const account = lookUp('paydate') ?? lookUp('postgres') ?? lookUp('nobody');
	if (!account)
		throw new Refusal('PostgreSQL cannot run as root. Add a system account named paydate.');
	for (const path of everythingIn(folder).reverse()) lchownSync(path, account.uid, account.gid);
	return account;
}
