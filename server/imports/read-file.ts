// From a file's bytes to rows of read cells.
import { addDays, type Day } from '$lib/domain/day';
import { MAX_IMPORT_MB, MAX_IMPORT_ROWS } from '$lib/domain/imports';
import { blanksOf, readCell, type Field, type Values } from '$lib/domain/records/fields';
import { controlOf } from '$lib/domain/typed';
import { list } from '$lib/domain/words';
import { decodeText, DELIMITERS, splitRows, UnreadableFile, type SheetRow } from './decode';
import type { ImportKind } from './description';
import { judgeMatches, matchesIn, ROWS_SEARCHED, type Match, type Matched } from './headers';
import { isWorkbook, sheetsOf } from './workbook';

export const MAX_FILE_BYTES = MAX_IMPORT_MB * 1024 * 1024;
export const TOO_LARGE = `A file can be at most ${MAX_IMPORT_MB} MB.`;
const TOO_LONG = `A file can have at most ${MAX_IMPORT_ROWS.toLocaleString('en-US')} rows.`;

export interface ImportFile {
	name: string;
	bytes: Buffer;
	/** Given where the headers do not tell. */
	kind?: string;
	matched?: Matched;
	payDate?: Day;
}

export interface ImportProblem {
	file: string;
	row: number | null;
	column: string | null;
	message: string;
}

/** A CSV file, or one sheet of a workbook. */
export interface Sheet {
	name: string;
	/** The file that it came from. */
	source: string;
	payDate?: Day;
	kind?: ImportKind;
	headers: { text: string; field: string | null }[];
	/** Absent when the headers could not be used. */
	rows?: { number: number; values: Values; readable: boolean }[];
	notes: string[];
}

function lineCount(text: string): number {
	const ending = text.includes('\n') ? '\n' : '\r';
	let lines = 0;
	for (let at = text.indexOf(ending); at >= 0; at = text.indexOf(ending, at + 1)) lines++;
	return lines;
}

/** Gives a machine's file the header that it lacks, so that it is read like any other. */
function byLayout(text: string, kinds: readonly ImportKind[]): SheetRow[] | undefined {
	const filled = (line: string): boolean => /[\p{L}\p{N}]/u.test(line);
	// More than the first line is tried, so that a bad first line is named like any other.
	const top = text
		.slice(0, 2000)
		.split(/\r\n|\n|\r/)
		.filter(filled)
		.slice(0, 5);
	const hasHeader = /[a-z]{3}/i.test(top[0]?.slice(0, 12) ?? '');
	const { layout, fields } =
		kinds.find(
			(kind) => kind.layout && !hasHeader && (kinds.length === 1 || top.some(kind.layout.fits))
		) ?? {};
	if (!layout || !fields) return undefined;
	const rowOf = (number: number, cells: string[] | string): SheetRow =>
		typeof cells === 'string' ? { number, cells: [''], fault: cells } : { number, cells };
	const rows = text
		.split(/\r\n|\n|\r/)
		.flatMap((line, index) => (filled(line) ? [rowOf(index + 1, layout.cells(line))] : []));
	return [{ number: 0, cells: Object.values(fields).map(({ label }) => label) }, ...rows];
}

async function tablesIn(
	{ name, bytes, matched = {} }: ImportFile,
	kinds: readonly ImportKind[],
	notes: string[]
): Promise<{ name: string; rows: SheetRow[] }[]> {
	if (bytes.length > MAX_FILE_BYTES) throw new UnreadableFile(TOO_LARGE);
	if (isWorkbook(bytes)) {
		const sheets = await sheetsOf(bytes);
		if (sheets.some(({ rows }) => rows.length > MAX_IMPORT_ROWS + 1))
			throw new UnreadableFile(TOO_LONG);
		return sheets.map((sheet) => ({
			...sheet,
			name: sheets.length > 1 ? `${name} [${sheet.name}]` : name
		}));
	}
	const text = decodeText(bytes, (message) => notes.push(message));
	if (lineCount(text) > MAX_IMPORT_ROWS + 1) throw new UnreadableFile(TOO_LONG);
	const headerless = byLayout(text, kinds);
	if (headerless) return [{ name, rows: headerless }];
	const [best] = DELIMITERS.map((delimiter) => {
		const [match] = matchesIn(
			splitRows(text.slice(0, 100_000), delimiter, ROWS_SEARCHED),
			kinds,
			matched
		);
		return { delimiter, score: match?.score ?? 0, width: match?.header.cells.length ?? 0 };
	}).sort((a, b) => b.score - a.score || b.width - a.width);
	return [{ name, rows: splitRows(text, best?.delimiter ?? ',') }].filter(
		({ rows }) => rows.length > 0
	);
}

/** Undoes what spreadsheets do to a cell. */
function plainText(field: Field<unknown>, cell: string): string {
	// ="007" keeps leading zeros, and a leading apostrophe keeps text from being a formula.
	const text = cell
		.trim()
		.replace(/^="(.*)"$/, '$1')
		.replace(/^'(?=[=+\-@])/, '');
	// An unformatted date is a count of days since the end of 1899.
	return controlOf(field.read) === 'day' && /^[1-6]\d{4}(\.0+)?$/.test(text)
		? addDays('1899-12-30', Number(text))
		: text;
}

function readRows(
	{ kind, header, fields }: Match,
	rows: readonly SheetRow[],
	refuse: (row: number, column: string | null, message: string) => void
): NonNullable<Sheet['rows']> {
	const blanks = blanksOf(kind.fields);
	// A column repeats a few values many times, and each is read once.
	const columns = fields.flatMap((name, index) => {
		const field = kind.fields[name ?? ''];
		return name && field
			? { name, field, index, seen: new Map<string, ReturnType<typeof readCell>>() }
			: [];
	});
	const isHeaderAgain = (cells: string[]): boolean =>
		cells.every((cell, index) => cell === header.cells[index]);
	return rows
		.filter(({ number, cells }) => number > header.number && !isHeaderAgain(cells))
		.map(({ number, cells, fault }) => {
			const row = { number, values: { ...blanks }, readable: true };
			if (fault || cells.slice(header.cells.length).some((cell) => cell.trim() !== '')) {
				refuse(
					number,
					null,
					fault ??
						'It has more cells than the header. Put quotes around a value that holds a comma.'
				);
				return { ...row, readable: false };
			}
			for (const { name, field, index, seen } of columns) {
				const cell = cells[index] ?? '';
				const read = seen.get(cell) ?? readCell(field, plainText(field, cell));
				seen.set(cell, read);
				row.values[name] = read.value;
				if (!read.problem) continue;
				row.readable = false;
				const text = plainText(field, cell);
				refuse(
					number,
					header.cells[index]?.trim() ?? field.label,
					text === '' || field.secret ? read.problem : `"${text.slice(0, 60)}": ${read.problem}`
				);
			}
			return row;
		});
}

export async function readFile(
	file: ImportFile,
	kinds: readonly ImportKind[],
	problems: ImportProblem[]
): Promise<Sheet[]> {
	const notes: string[] = [];
	try {
		const tables = await tablesIn(file, kinds, notes);
		if (tables.length === 0) throw new UnreadableFile('The file is empty.');
		return tables.map(({ name, rows }) => {
			const refuse = (row: number | null, column: string | null, message: string): void =>
				void problems.push({ file: name, row, column, message });
			const matches = matchesIn(rows, kinds, file.matched ?? {}) as [Match, ...Match[]];
			const [match] = matches;
			const { problem, sure } = judgeMatches(matches, kinds);
			const headers = match.header.cells
				.map((cell, index) => ({ text: cell.trim(), field: (sure && match.fields[index]) || null }))
				.filter(({ text }) => text !== '');
			const sheet = {
				name,
				source: file.name,
				payDate: file.payDate,
				kind: sure ? match.kind : undefined,
				headers,
				notes: [...notes]
			};
			if (problem) {
				refuse(null, null, problem);
				return sheet;
			}
			const ignored = headers.filter(({ field }) => !field).map(({ text }) => text);
			if (ignored.length > 0)
				sheet.notes.push(`Not read, as no column of ${match.kind.name}: ${list(ignored)}.`);
			return { ...sheet, rows: readRows(match, rows, refuse) };
		});
	} catch (error) {
		if (!(error instanceof UnreadableFile)) throw error;
		problems.push({ file: file.name, row: null, column: null, message: error.message });
		return [{ name: file.name, source: file.name, headers: [], notes }];
	}
}
