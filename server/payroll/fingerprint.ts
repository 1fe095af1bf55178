import { createHash } from 'node:crypto';
import { count } from '$lib/domain/words';
import type { RunInput } from './load';

/** By employee number, and under `run` for what is common to all. */
export type ReadDigests = Record<string, string>;

export const digestOf = (value: unknown): string =>
	createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 22);

export function digestsOf({ run, employees }: RunInput): ReadDigests {
	return Object.fromEntries([
		['run', digestOf(run)],
		...employees.map((employee) => [employee.empNbr, digestOf(employee)])
	]);
}

/** In words, what differs from what a calculation read. Undefined when nothing does. */
export function whatChanged(read: ReadDigests, now: RunInput): string | undefined {
	const current = digestsOf(now);
	if (read.run !== current.run) return "the district's rates, codes or this pay date's settings";
	const [first, ...others] = Object.keys({ ...read, ...current }).filter(
		(key) => read[key] !== current[key]
	);
	if (first === undefined) return undefined;
	const name = now.employees.find(({ empNbr }) => empNbr === first)?.name ?? `employee ${first}`;
	return `the records or posted pay of ${name}${others.length > 0 ? ` and ${count(others.length, 'other')}` : ''}`;
}
