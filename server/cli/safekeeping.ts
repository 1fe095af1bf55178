import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import type { Command } from 'commander';
import { count } from '$lib/domain/words';
import { audit } from '../audit';
import { writeBackup } from '../backup/dump';
import { restoreBackup } from '../backup/restore';
import { Refusal } from '../refusal';
import { readSettings } from '../settings';
import { verify } from '../verify';
import { say, withContext } from './support';

async function askPassword(...prompts: string[]): Promise<string> {
	if (process.env.PAYDATE_BACKUP_PASSWORD) return process.env.PAYDATE_BACKUP_PASSWORD;
	if (!process.stdin.isTTY)
		throw new Refusal('Set PAYDATE_BACKUP_PASSWORD, or run this at a terminal.');
	const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
	const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true });
	const answers = new Set<string>();
	for (const prompt of prompts) {
		say(prompt);
		answers.add(await terminal.question(''));
	}
	terminal.close();
	if (answers.size > 1) throw new Refusal('The two passwords differ.');
	return [...answers].join('');
}

export function addSafekeepingCommands(program: Command): void {
	program
		.command('verify')
		.description('check that history adds up, and has not been altered')
		.action(async () => {
			const results = await withContext(verify);
			for (const { what, problems } of results)
				console.log(`${problems.length > 0 ? 'FAILED' : 'ok'}: ${what}`);
			const problems = results.flatMap((result) => result.problems);
			if (problems.length > 0)
				throw new Refusal([...problems, `Found ${count(problems.length, 'problem')}.`].join('\n'));
		});
	program
		.command('backup')
		.description('write everything to one password-encrypted file')
		.argument('<file>')
		.action(async (file: string) => {
			if (existsSync(file)) throw new Refusal(`${file} already exists. Choose another name.`);
			const password = await askPassword('Password for this backup:', 'The same again:');
			await withContext(async (context) => {
				await writeBackup(context, file, password);
				await audit(context, { action: 'backup.take', summary: 'Wrote a backup' });
			});
			say(`Wrote ${file}. It cannot be read without its password.`);
		});
	program
		.command('restore')
		.description('fill an empty database from a backup')
		.argument('<file>')
		.action(async (file: string) => {
			await restoreBackup(
				readSettings(process.env),
				file,
				await askPassword("The backup's password:")
			);
			say(`Restored ${file}. Everyone must sign in again.`);
		});
}
