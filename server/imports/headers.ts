// Finds a file's header row, and from it the kind of file.
import { list, squash } from '$lib/domain/words';
import { UnreadableFile, type SheetRow } from './decode';
import type { ImportKind } from './description';

export const ROWS_SEARCHED = 30;

export interface Match {
	kind: ImportKind;
	header: SheetRow;
	/** The field under each header, if it is one of the kind's. */
	fields: (string | undefined)[];
	missing: string[];
	score: number;
}

function match(kind: ImportKind, header: SheetRow): Match {
	const columns = Object.entries(kind.columns);
	const fields = header.cells.map(
		(cell) =>
			columns.find(([, { header, aliases = [] }]) =>
				[header, ...aliases].some((name) => squash(name) === squash(cell))
			)?.[0]
	);
	const missing = columns
		.filter(([field, column]) => column.required && !fields.includes(field))
		.map(([, column]) => column.header);
	// The most headers known wins, even with one missing: a file of one kind that lacks a column
	// must be refused as that, and not slip in as a smaller kind.
	return {
		kind,
		header,
		fields,
		missing,
		score: new Set(fields.filter(Boolean)).size * 2 + (missing.length === 0 ? 1 : 0)
	};
}

/** Best first. */
export function matchesIn(rows: readonly SheetRow[], kinds: readonly ImportKind[]): Match[] {
	return rows
		.slice(0, ROWS_SEARCHED)
		.flatMap((row) => kinds.map((kind) => match(kind, row)))
		.sort((a, b) => b.score - a.score);
}

export function chooseHeader(rows: readonly SheetRow[], kinds: readonly ImportKind[]): Match {
	const [best, ...others] = matchesIn(rows, kinds);
	if (!best) throw new UnreadableFile('The file is empty.');
	const { kind, header, fields, missing, score } = best;
	const rival = others.find((other) => other.score === score && other.kind !== kind);
	if (kinds.length > 1 && (score < 3 || (rival && missing.length > 0))) {
		throw new UnreadableFile(
			`Its headers do not say what kind of file it is. Name the kind: ${list(
				kinds.map(({ name }) => name),
				'or'
			)}.`
		);
	}
	if (rival)
		throw new UnreadableFile(
			`Its headers fit both ${kind.name} and ${rival.kind.name}. Name the kind.`
		);
	if (missing.length > 0)
		throw new UnreadableFile(
			`A file of ${kind.name} needs the ${missing.length > 1 ? 'columns' : 'column'} ${list(missing)}.`
		);
	const twice = fields.findIndex((field, index) => field && fields.indexOf(field) !== index);
	if (twice >= 0)
		throw new UnreadableFile(`The column ${header.cells[twice]?.trim()} is there twice.`);
	return best;
}
