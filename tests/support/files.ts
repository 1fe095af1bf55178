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

/** Invented additions to the sample district. */
export const LEAVE_TABLES = [
	'Leave Type,Description,Unit,Increment,Max Balance\n08,State personal,days,0.50,10\n02,Comp time,hours,0,',
	'Absence Reason,Description\n01,Illness\n20,School business',
	'Sub Type,Description,Daily Rate\nDEG,Degreed,100.01',
	'Emp Nbr,Last Name,First Name,Frequency,Pay Campus,FICA,TRS Status,Sub Type\n000110,Abernathy,Jonah,monthly,041,Y,3,DEG',
	'Emp Nbr,Leave Type,Balance\n000103,08,1.5\n000106,02,4'
];

export const PASSWORD = 'a long test password';
export const KEY = 'a key for tests, and for nothing else';
