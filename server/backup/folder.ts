// The backups that the server keeps, under the password that the administrator has set.
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { today } from '$lib/domain/day';
import { audit } from '../audit';
import { requirePermission, type Context } from '../context';
import type { Db } from '../db/connect';
import { tryLock } from '../db/locks';
import type { Store } from '../db/open';
import { Refusal } from '../refusal';
import { writeBackup } from './dump';

type Source = Pick<Store, 'db' | 'vault' | 'backupFolder'>;

/** How many of each are kept. */
export const KEPT = { nightly: 14, 'on-request': 10, upgrade: 3 } as const;
type Occasion = keyof typeof KEPT;

export interface BackupFile {
	name: string;
	bytes: number;
	madeAt: string;
}

/** Newest first. */
function filesIn(folder: string, occasion = Object.keys(KEPT).join('|')): BackupFile[] {
	const ours = new RegExp(`^\\d{4}-\\d\\d-\\d\\d-\\d+-(${occasion})\\.paydate$`);
	const names = existsSync(folder) ? readdirSync(folder).filter((name) => ours.test(name)) : [];
	return names
		.sort()
		.reverse()
		.map((name) => {
			const { size, mtime } = statSync(join(folder, name));
			return { name, bytes: size, madeAt: mtime.toISOString() };
		});
}

const readSealedPassword = async (db: Db): Promise<string | undefined> =>
	(await db.selectFrom('backupPassword').select('sealed').executeTakeFirst())?.sealed;

/** Gives the file's name, or undefined if there is no password to take one under. */
export async function backUpIfSet(source: Source, occasion: Occasion): Promise<string | undefined> {
	const { db, vault, backupFolder } = source;
	const sealed = await readSealedPassword(db);
	if (!sealed) return undefined;
	const name = `${today()}-${Date.now()}-${occasion}.paydate`;
	mkdirSync(backupFolder, { recursive: true, mode: 0o700 });
	await writeBackup(source, join(backupFolder, name), vault.open(sealed));
	for (const old of filesIn(backupFolder, occasion).slice(KEPT[occasion]))
		rmSync(join(backupFolder, old.name));
	return name;
}

/** Once a day: just after midnight, or when a server that was off then starts. */
export function backUpNightly(source: Source): Promise<void> {
	return source.db.transaction().execute(async (db) => {
		if (!(await tryLock(db, 'nightly'))) return;
		const day = today();
		const last = await db.selectFrom('backupPassword').select('nightlyOn').executeTakeFirst();
		if (!last || last.nightlyOn === day) return;
		await backUpIfSet(source, 'nightly');
		await db.updateTable('backupPassword').set({ nightlyOn: day }).execute();
	});
}

export async function takeBackup(context: Context & Source): Promise<string> {
	requirePermission(context, 'takeBackup');
	const name = await backUpIfSet(context, 'on-request');
	if (!name)
		throw new Refusal('No backup password has been set. An administrator sets one under Backups.');
	await audit(context, { action: 'backup.take', summary: `Took the backup ${name}` });
	return name;
}

export async function setBackupPassword(context: Context, password: string): Promise<void> {
	requirePermission(context, 'manageBackups');
	const sealed = context.vault.seal(password);
	await context.db
		.insertInto('backupPassword')
		.values({ sealed })
		.onConflict((conflict) => conflict.column('one').doUpdateSet({ sealed }))
		.execute();
	await audit(context, { action: 'backup.password', summary: 'Set the backup password' });
}

export async function readBackups(
	context: Context & Source
): Promise<{ hasPassword: boolean; folder: string; files: BackupFile[] }> {
	requirePermission(context, 'manageBackups');
	return {
		hasPassword: (await readSealedPassword(context.db)) !== undefined,
		folder: context.backupFolder,
		files: filesIn(context.backupFolder)
	};
}
