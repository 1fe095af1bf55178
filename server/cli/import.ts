import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { count } from '$lib/domain/words';
import { importFiles } from '../imports/import';
import { IMPORT_KINDS } from '../imports/kinds';
import { MAX_FILE_BYTES, TOO_LARGE, type ImportFile } from '../imports/read-file';
import { Refusal } from '../refusal';
import { say, withContext } from './support';

function filesAt(path: string): ImportFile[] {
	const found = statSync(path, { throwIfNoEntry: false });
	if (!found) throw new Refusal(`There is no file or folder ${path}.`);
	if (found.size > MAX_FILE_BYTES) throw new Refusal(`${path}: ${TOO_LARGE}`);
	if (!found.isDirectory()) return [{ name: path, bytes: readFileSync(path) }];

	// Hidden files and Excel's lock files are not the user's.
	const names = readdirSync(path)
		.filter((name) => !/^(\.|~\$)/.test(name))
		.sort();
	const tables = names.filter((name) => /\.(csv|tsv|txt|xlsx?)$/i.test(name));
	for (const name of names)
		if (!tables.includes(name)) say(`${join(path, name)}: not a table, so not read.`);
	if (tables.length === 0) throw new Refusal(`The folder ${path} has no files to import.`);
	return tables.flatMap((name) => filesAt(join(path, name)));
}

async function runImport(
	paths: string[],
	options: { kind?: string; dryRun?: true }
): Promise<void> {
	const files = paths.flatMap(filesAt);
	const imported = await withContext((context) => importFiles(context, files, options));
	for (const { file, kind, rows, added, changed, notes } of imported) {
		console.log(`${file}: ${count(rows, 'row')} of ${kind}, ${added} added, ${changed} changed`);
		for (const note of notes) say(`${file}: ${note}`);
	}
	if (options.dryRun) say('This was a dry run, so nothing was stored.');
}

export function addImportCommand(program: Command): void {
	program
		.command('import')
		.description('import files or folders, all or nothing')
		.argument('<path...>')
		.option(
			'--kind <kind>',
			`if the headers do not tell: ${IMPORT_KINDS.map(({ name }) => name).join(', ')}`
		)
		.option('--dry-run', 'check and count, and store nothing')
		.action(runImport);
}
