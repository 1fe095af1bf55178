import type { Day } from './day';

/** A row that holds between two days, both included. A missing date leaves that end open. */
export interface Dated {
	startDate: Day | null;
	endDate: Day | null;
}

export const hasStarted = (row: Dated, day: Day): boolean => (row.startDate ?? '') <= day;
export const hasEnded = (row: Dated, day: Day): boolean => (row.endDate ?? day) < day;

/** The rows that start last. */
export function latest<Row extends Dated>(rows: readonly Row[]): Row[] {
	const start = rows.reduce(
		(last, row) => ((row.startDate ?? '') > last ? (row.startDate ?? '') : last),
		''
	);
	return rows.filter((row) => (row.startDate ?? '') === start);
}

/** A row that starts later replaces the earlier ones for as long as it lasts. */
export function inForce<Row extends Dated>(rows: readonly Row[], day: Day): Row[] {
	return latest(rows.filter((row) => hasStarted(row, day) && !hasEnded(row, day)));
}
