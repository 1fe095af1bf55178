// npm run bench -- [--employees N] [--keep FOLDER] [PART...]
import { mkdirSync, rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { scratchFolder } from '../support/files';
import { devices } from './devices';
import { importing, outputs, payroll, year } from './payroll';
import { office, tablet } from './screens';

const PARTS = { payroll, outputs, import: importing, devices, tablet, office, year };

export async function bench() {
	const { values, positionals } = parseArgs({
		allowPositionals: true,
		options: { employees: { type: 'string', default: '25000' }, keep: { type: 'string' } }
	});
	const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
	const employees = Number(values.employees);
	if (parts.some((name) => !(name in PARTS)) || !(employees >= 100 && employees % 10 === 0))
		throw new Error(
			`The parts are ${Object.keys(PARTS).join(', ')}. --employees takes a multiple of 10, from 100.`
		);

	const folder = values.keep ?? scratchFolder();
	mkdirSync(folder, { recursive: true });
	console.log(
		`${employees} employees, on ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}\n`
	);
	console.log('| Measure | Figure | Target | |\n| --- | --: | --: | --- |');
	try {
		for (const name of parts) await PARTS[name](folder, employees);
	} finally {
		if (!values.keep) rmSync(folder, { recursive: true, force: true });
	}
}
