// Finds a file's header row, and from it the kind of file.
import { list, squash } from '$lib/domain/words';
import type { SheetRow } from './decode';
import type { ImportKind } from './description';

export const ROWS_SEARCHED = 30;

/** What a person has said about unfamiliar headers: each one's field, or '' to leave it unread. */
export type Matched = Record<string, string>;

export interface Match {
	kind: ImportKind;
	header: SheetRow;
	/** The field under each header, if it is one of the kind's. */
	fields: (string | undefined)[];
	missing: string[];
	score: number;
}

const FIELDS_BY_HEADER = new WeakMap<ImportKind, Map<string, string>>();

/** A field's label wins over another field's alias. */
function fieldsByHeader(kind: ImportKind): Map<string, string> {
	const fields = Object.entries(kind.fields);
	const known =
		FIELDS_BY_HEADER.get(kind) ??
		new Map([
			...fields.flatMap(([name, { aliases = [] }]) =>
				aliases.map((alias) => [squash(alias), name] as const)
			),
			...fields.map(([name, { label }]) => [squash(label), name] as const)
		]);
	FIELDS_BY_HEADER.set(kind, known);
	return known;
}

function match(kind: ImportKind, header: SheetRow, matched: Matched): Match {
	const known = fieldsByHeader(kind);
	const said = new Map(Object.entries(matched).map(([theirs, ours]) => [squash(theirs), ours]));
	const fields = header.cells.map((cell) => {
		const ours = said.get(squash(cell));
		return ours && Object.hasOwn(kind.fields, ours) ? ours : known.get(squash(ours ?? cell));
	});
	const missing = Object.entries(kind.fields).flatMap(([name, field]) =>
		field.required && !fields.includes(name) ? [field.label] : []
	);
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

const width = ({ cells }: SheetRow): number => cells.filter((cell) => cell.trim() !== '').length;

/** Best first. Where no header is known, the first full row is taken for the header. */
export function matchesIn(
	rows: readonly SheetRow[],
	kinds: readonly ImportKind[],
	matched: Matched
): Match[] {
	const top = rows.slice(0, ROWS_SEARCHED);
	const isFull = (row: SheetRow): number => Number(width(row) * 2 > Math.max(...top.map(width)));
	return top
		.flatMap((row) => kinds.map((kind) => match(kind, row, matched)))
		.sort((a, b) => b.score - a.score || isFull(b.header) - isFull(a.header));
}

/** Why the best match cannot be used, if it cannot. `sure` says whether its kind is at least known. */
export function judgeMatches(
	[best, ...others]: readonly [Match, ...Match[]],
	kinds: readonly ImportKind[]
): { problem?: string; sure: boolean } {
	const { kind, header, fields, missing, score } = best;
	const rival = others.find((other) => other.score === score && other.kind !== kind);
	if (kinds.length > 1 && (score < 3 || (rival && missing.length > 0))) {
		return {
			sure: false,
			problem:
				'Its headers do not say what kind of file it is. Name the kind, and match its columns.'
		};
	}
	if (rival)
		return {
			sure: false,
			problem: `Its headers fit both ${kind.name} and ${rival.kind.name}. Name the kind.`
		};
	if (missing.length > 0)
		return {
			sure: true,
			problem: `A file of ${kind.name} needs the ${missing.length > 1 ? 'columns' : 'column'} ${list(missing)}.`
		};
	const twice = fields.find((field, index) => field && fields.indexOf(field) !== index);
	return {
		sure: true,
		problem:
			twice &&
			`Two columns are both ${kind.fields[twice]?.label}: ${list(header.cells.filter((_, index) => fields[index] === twice))}.`
	};
}
