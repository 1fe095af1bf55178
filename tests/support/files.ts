import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const DATA = join(ROOT, 'tests/data');
export const SAMPLE = join(DATA, 'sample-district');

/** Private to its owner, as a home folder is. */
export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'paydate-test-'));

export const sampleText = (path: string) => readFileSync(join(SAMPLE, path), 'utf8');
export const sampleFile = (path: string) => ({
	name: path,
	bytes: readFileSync(join(SAMPLE, path))
});
export const sampleSetup = () =>
	readdirSync(join(SAMPLE, 'setup')).map((name) => sampleFile(`setup/${name}`));

/** Lets a file be written indented inside a test. */
export const unindent = (text: string) => text.trim().replace(/^\s+/gm, '') + '\n';
export const csvRows = (text: string) =>
	parse(text, { columns: true, bom: true }) as Record<string, string>[];

export function jsonLines(name: string) {
	return readFileSync(join(DATA, name), 'utf8')
		.trim()
		.split('\n')
		.map((line) => JSON.parse(line));
}
