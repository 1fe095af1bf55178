// Rows copied from a spreadsheet.
import { keysOf } from '../collections';
import { blanksOf, readCell, type Values } from '../records/fields';
import { mayEnterFor, type Access } from '../roles';
import { fullName } from '../staff/codes';
import { squash } from '../words';
import { describeProblems, labelOf, type Entry } from './entry';
import { KINDS, type Kind } from './kinds';
import type { Lookups } from './lookups';
import { entryFromRow, ROW_FIELDS, type EntryRow } from './rows';
import { judgeEntry } from './rules';

type Column = keyof EntryRow;
export type PastedRow = { line: string } & (
	{ entry: Entry; problem?: undefined } | { entry?: undefined; problem: string }
);

/** The order of the columns when no header row is pasted: the form's own. */
export function pasteColumns(kind: Kind): Column[] {
	const { fields, rare = [], officeFields = [] } = KINDS[kind];
	return [
		'empNbr',
		...fields.filter(
			(field) => field !== 'jobCode' && !rare.includes(field) && !officeFields.includes(field)
		)
	] as Column[];
}

const cellsIn = (line: string): string[] =>
	line
		.split('\t')
		.map((cell) =>
			cell.trim().replace(/^"(.*)"$/, (_, inside: string) => inside.replaceAll('""', '"'))
		);

function headerIn(line: string, kind: Kind): (Column | undefined)[] | undefined {
	const columns = keysOf(ROW_FIELDS).filter((name) => name !== 'payDate' && name !== 'kind');
	const named = cellsIn(line).map((cell) =>
		columns.find((name) =>
			[ROW_FIELDS[name].label, labelOf(kind, name), ...(ROW_FIELDS[name].aliases ?? [])].some(
				(label) => squash(label) === squash(cell)
			)
		)
	);
	if (named.includes('empNbr')) return named;
	const nameAt = cellsIn(line).findIndex((cell) => squash(cell) === 'name');
	return nameAt >= 0 ? named.with(nameAt, 'empNbr') : undefined;
}

/** A person by number, or by a name that only one person has. */
function numberOf(cell: string, lookups: Lookups): string | undefined {
	if (/^\d*$/.test(cell)) return cell;
	const named = [...lookups.employees.values()].filter((one) =>
		[fullName(one), one.firstName + one.lastName].some((name) => squash(name) === squash(cell))
	);
	return named.length === 1 ? named[0]?.empNbr : undefined;
}

export interface PasteTarget {
	kind: Kind;
	payDateId: string;
	campus?: string;
}

export function readPasted(
	text: string,
	{ kind, payDateId, campus }: PasteTarget,
	lookups: Lookups,
	user: Access
): { header?: string; unread: string[]; rows: PastedRow[] } {
	const lines = text.split(/\r\n|\n|\r/).filter((line) => line.trim() !== '');
	const header = headerIn(lines[0] ?? '', kind);
	const columns = header ?? pasteColumns(kind);

	function read(line: string): Entry | string {
		const cells = cellsIn(line);
		if (cells.slice(columns.length).some(Boolean))
			return 'It has more columns than expected. Paste the header row too.';
		const row: Values = { ...blanksOf(ROW_FIELDS), kind };
		for (const [index, name] of columns.entries()) {
			if (!name) continue;
			const typed = cells[index] ?? '';
			const cell = name === 'empNbr' || name === 'subEmpNbr' ? numberOf(typed, lookups) : typed;
			const { value, problem } =
				cell === undefined
					? { problem: `No one person is named ${typed}. Use the number.`, value: null }
					: readCell(ROW_FIELDS[name], cell);
			if (problem) return `${labelOf(kind, name)}: ${problem}`;
			row[name] = value;
		}
		const employee = lookups.employees.get(String(row.empNbr));
		row.campus ??=
			campus ??
			[
				employee?.payCampus,
				...(employee?.jobs.map((job) => job.campus) ?? []),
				...user.campuses
			].find((code) => code && mayEnterFor(user, code));
		const { entry, problems } = judgeEntry(
			entryFromRow(row as EntryRow, payDateId, lookups),
			lookups,
			user
		);
		return (
			entry ??
			(employee ? describeProblems(problems) : `There is no employee ${String(row.empNbr)} here.`)
		);
	}

	const rows = lines.slice(header ? 1 : 0).map((line): PastedRow => {
		const result = read(line);
		return typeof result === 'string' ? { line, problem: result } : { line, entry: result };
	});
	const unread = header
		? cellsIn(lines[0] ?? '').filter(
				(cell, index) => !header[index] && !['', 'name'].includes(squash(cell))
			)
		: [];
	return { header: header && lines[0], unread, rows };
}
