import { destination, levels, pino, stdTimeFunctions, type Logger } from 'pino';
import { Refusal } from './refusal';

export type Log = Logger;

/** One JSON object a line, on standard error. */
export function createLog(level: string): Log {
	if (level !== 'silent' && !(level in levels.values))
		throw new Refusal('PAYDATE_LOG can be debug, info, warn, error or silent.');
	return pino(
		{
			level,
			timestamp: stdTimeFunctions.isoTime,
			formatters: { level: (label) => ({ level: label }) }
		},
		destination(2)
	);
}

/** Only its stack: a database error's other fields hold whole rows. Long numbers are hidden. */
export const describeError = (error: unknown): string =>
	String(error instanceof Error ? error.stack : error).replace(
		/\d{3}-\d\d-\d{4}|\d{7,}/g,
		'[number]'
	);
