// From a file's bytes to rows of read cells.
import { list } from '$lib/domain/words';
import { decodeText, DELIMITERS, splitRows, UnreadableFile, type SheetRow } from './decode';
import type { Column, ImportKind } from './description';
import { chooseHeader, matchesIn, ROWS_SEARCHED, type Match } from './headers';

export const MAX_FILE_BYTES = 100 * 1024 * 1024;
export const TOO_LARGE = `A file can be at most ${MAX_FILE_BYTES / 1024 / 1024} MB.`;
const MAX_ROWS = 1_000_000;

export interface ImportFile {
	name: string;
	bytes: Buffer;
}

export interface ImportProblem {
	file: string;
	row: number | null;
	column: string | null;
	message: string;
}

export interface ReadFile {
	name: string;
	kind: ImportKind;
	rows: { number: number; values: Record<string, unknown>; readable: boolean }[];
	notes: string[];
}

function sheetOf(
	{ bytes }: ImportFile,
	kinds: readonly ImportKind[],
	note: (message: string) => void
): SheetRow[] {
	if (bytes.length > MAX_FILE_BYTES) throw new UnreadableFile(TOO_LARGE);
	const text = decodeText(bytes, note);
	const scoreOf = (delimiter: string): number =>
		matchesIn(splitRows(text, delimiter, ROWS_SEARCHED), kinds)[0]?.score ?? 0;
	const [delimiter = ','] = DELIMITERS.map((one) => [one, scoreOf(one)] as const)
		.sort((a, b) => b[1] - a[1])
		.map(([one]) => one);
	const rows = splitRows(text, delimiter);
	if (rows.length > MAX_ROWS)
		throw new UnreadableFile(`A file can have at most ${MAX_ROWS.toLocaleString('en-US')} rows.`);
	return rows;
}

function readCell(column: Column<unknown>, cell: string): { value?: unknown; problem?: string } {
	// Excel keeps leading zeros by writing ="007".
	const text = cell.trim().replace(/^="(.*)"$/, '$1');
	if (text === '') return column.required ? { problem: 'Fill this in.' } : { value: column.blank };
	const { data, error } = column.read.safeParse(text);
	if (!error) return { value: data };
	return {
		problem: `${column.secret ? '' : `"${text.slice(0, 60)}": `}${error.issues[0]?.message}`
	};
}

function readRow(
	{ kind, header, fields }: Match,
	{ number, cells }: SheetRow,
	refuse: (column: string | null, message: string) => void
): ReadFile['rows'][number] {
	const row = { number, values: {} as Record<string, unknown>, readable: true };
	if (cells.slice(header.cells.length).some((cell) => cell.trim() !== '')) {
		refuse(
			null,
			'It has more cells than the header. Put quotes around a value that holds a comma.'
		);
		return { ...row, readable: false };
	}
	fields.forEach((field, index) => {
		const column = kind.columns[field ?? ''];
		if (!field || !column) return;
		const { value, problem } = readCell(column, cells[index] ?? '');
		row.values[field] = value;
		if (!problem) return;
		row.readable = false;
		refuse(column.header, problem);
	});
	return row;
}

export function readFile(
	file: ImportFile,
	kinds: readonly ImportKind[],
	problems: ImportProblem[]
): ReadFile | undefined {
	const notes: string[] = [];
	try {
		const sheet = sheetOf(file, kinds, (message) => notes.push(message));
		const match = chooseHeader(sheet, kinds);
		const ignored = match.header.cells.filter(
			(cell, index) => cell.trim() !== '' && !match.fields[index]
		);
		if (ignored.length > 0)
			notes.push(
				`Not read, as no column of ${match.kind.name}: ${list(ignored.map((cell) => cell.trim()))}.`
			);
		const rows = sheet
			.filter(({ number }) => number > match.header.number)
			.map((row) =>
				readRow(match, row, (column, message) =>
					problems.push({ file: file.name, row: row.number, column, message })
				)
			);
		return { name: file.name, kind: match.kind, rows, notes };
	} catch (error) {
		if (!(error instanceof UnreadableFile)) throw error;
		problems.push({ file: file.name, row: null, column: null, message: error.message });
		return undefined;
	}
}
