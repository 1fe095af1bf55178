import { sql } from 'kysely';
import { compareText, groupBy, keysOf } from '$lib/domain/collections';
import { count, list } from '$lib/domain/words';
import { audit } from '../audit';
import type { Context } from '../context';
import type { Db } from '../db/connect';
import { underPayrollLock } from '../payroll/cycles';
import { Refusal } from '../refusal';
import { readInstallation } from '../tables/district';
import { NAMED_ROWS, type ImportKind, type NamedTable } from './description';
import { IMPORT_KINDS } from './kinds';
import { readFile, type ImportFile, type ImportProblem, type ReadFile } from './read-file';

export interface ImportedFile {
	file: string;
	kind: string;
	rows: number;
	added: number;
	changed: number;
	notes: string[];
}

export class ImportRefused extends Refusal {
	constructor(readonly problems: ImportProblem[]) {
		problems.sort((a, b) => compareText(a.file, b.file) || (a.row ?? 0) - (b.row ?? 0));
		const lines = problems.map(
			({ file, row, column, message }) =>
				`${[file, row && `row ${row}`, column].filter(Boolean).join(', ')}: ${message}`
		);
		super(
			[...lines, `Nothing was imported: ${count(problems.length, 'problem')} to fix.`].join('\n'),
			'invalid'
		);
	}
}

/** Thrown to roll the transaction back. */
class DryRun extends Error {
	constructor(readonly imported: ImportedFile[]) {
		super();
	}
}

async function knownNames(
	db: Db,
	files: readonly ReadFile[]
): Promise<Map<NamedTable, Set<unknown>>> {
	const known = new Map<NamedTable, Set<unknown>>();
	for (const table of keysOf(NAMED_ROWS)) {
		const { rows } = await sql<{
			key: string;
		}>`select ${sql.ref(table === 'employees' ? 'empNbr' : 'code')} as key from ${sql.table(table)}`.execute(
			db
		);
		known.set(table, new Set(rows.map(({ key }) => key)));
	}
	for (const { kind, rows } of files) {
		for (const [field, { defines }] of Object.entries(kind.columns)) {
			if (defines) for (const { values } of rows) known.get(defines)?.add(values[field]);
		}
	}
	return known;
}

function* crossCheck(
	{ name: file, kind, rows }: ReadFile,
	known: Map<NamedTable, Set<unknown>>
): Generator<ImportProblem> {
	for (const [field, { names, header }] of Object.entries(kind.columns)) {
		if (!names) continue;
		for (const { number, values } of rows) {
			if (values[field] && !known.get(names)?.has(values[field])) {
				yield {
					file,
					row: number,
					column: header,
					message: `There is no ${NAMED_ROWS[names]} ${String(values[field])}.`
				};
			}
		}
	}
	const { key } = kind;
	if (!key) return;
	const same =
		key.length > 0
			? `the same ${list(key.map((field) => kind.columns[field]?.header ?? field))} as`
			: 'room for one row only, and that is';
	const readable = rows.filter((row) => row.readable);
	for (const [first, ...repeats] of groupBy(readable, ({ values }) =>
		JSON.stringify(key.map((field) => values[field]))
	).values()) {
		for (const { number } of repeats)
			yield { file, row: number, column: null, message: `It has ${same} row ${first?.number}.` };
	}
}

async function store(
	context: Context,
	file: ReadFile,
	problems: ImportProblem[]
): Promise<ImportedFile> {
	const { name, kind, notes } = file;
	const unsound = new Set(
		problems.filter((problem) => problem.file === name).map((problem) => problem.row)
	);
	const rows = file.rows.filter((row) => !unsound.has(row.number));
	const { added, changed } = await kind.store({
		context,
		fileName: name,
		rows: rows.map((row) => row.values),
		refuse(index, field, message) {
			problems.push({
				file: name,
				row: rows[index ?? -1]?.number ?? null,
				column: kind.columns[field ?? '']?.header ?? null,
				message
			});
		},
		refused: () => problems.some((problem) => problem.file === name),
		note: (message) => notes.push(message)
	});
	return {
		file: name,
		kind: kind.name,
		rows: rows.length,
		notes,
		added: added.length,
		changed: changed.length
	};
}

function kindsNamed(name: string | undefined): readonly ImportKind[] {
	const kinds = IMPORT_KINDS.filter((kind) => (name ?? kind.name) === kind.name);
	if (kinds.length === 0)
		throw new Refusal(
			`There is no kind ${name}. Use ${list(
				IMPORT_KINDS.map((kind) => kind.name),
				'or'
			)}.`,
			'invalid'
		);
	return kinds;
}

async function importAll(
	context: Context,
	files: readonly ImportFile[],
	kindName?: string
): Promise<ImportedFile[]> {
	const problems: ImportProblem[] = [];
	const read = files.flatMap((file) => readFile(file, kindsNamed(kindName), problems) ?? []);
	read.sort((a, b) => IMPORT_KINDS.indexOf(a.kind) - IMPORT_KINDS.indexOf(b.kind));
	if (
		(await readInstallation(context.db)).demo &&
		read.some(({ kind }) => kind.name !== 'transmittals')
	) {
		throw new Refusal(
			'This is the demo district, whose passwords are public, so real records cannot be imported into it. Erase the demo, or use another data folder.'
		);
	}
	const known = await knownNames(context.db, read);
	for (const file of read) for (const problem of crossCheck(file, known)) problems.push(problem);

	if (read.length < files.length) throw new ImportRefused(problems);

	const imported: ImportedFile[] = [];
	for (const file of read) {
		imported.push(await store(context, file, problems));
		// Later kinds would only complain about the rows that this one could not store.
		const next = read[imported.length];
		const failed = problems.some((problem) => imported.some((done) => done.file === problem.file));
		if (failed && next?.kind !== file.kind) break;
	}
	if (problems.length > 0) throw new ImportRefused(problems);
	await audit(
		context,
		imported.map(({ file, kind, added, changed }) => ({
			action: 'import',
			summary: `Imported ${file} as ${kind}: ${added} added, ${changed} changed`
		}))
	);
	return imported;
}

/** All the files or none, in the order that they depend on each other. */
export async function importFiles(
	context: Context,
	files: readonly ImportFile[],
	options: { kind?: string; dryRun?: boolean } = {}
): Promise<ImportedFile[]> {
	try {
		return await underPayrollLock(context, 'importFiles', async (context) => {
			const imported = await importAll(context, files, options.kind);
			if (options.dryRun) throw new DryRun(imported);
			return imported;
		});
	} catch (error) {
		if (error instanceof DryRun) return error.imported;
		throw error;
	}
}
