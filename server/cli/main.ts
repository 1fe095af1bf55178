import { Command } from 'commander';
import { Refusal } from '../refusal';
import { addAfterRunCommands } from './after-run';
import { addDemoCommand } from './demo';
import { addEstimateCommand } from './estimate';
import { addExportCommand } from './export';
import { addImportCommand } from './import';
import { addPayrollCommands } from './payroll';
import { addReportCommand } from './report';
import { addSafekeepingCommands } from './safekeeping';
import { addServeCommand } from './serve';
import { addUserCommands } from './user';

const program = new Command('paydate')
	.description(
		'Payroll for Texas school districts. Data lives in PAYDATE_DATA, or at DATABASE_URL.'
	)
	.showSuggestionAfterError();
for (const add of [
	addServeCommand,
	addDemoCommand,
	addImportCommand,
	addExportCommand,
	addPayrollCommands,
	addAfterRunCommands,
	addReportCommand,
	addSafekeepingCommands,
	addUserCommands,
	addEstimateCommand
])
	add(program);

// A reader such as `head` may stop early. The database must still be closed in good order.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
	if (error.code !== 'EPIPE') throw error;
});

try {
	await program.parseAsync();
} catch (error) {
	const isAboutAFile = error instanceof Error && 'syscall' in error;
	console.error(error instanceof Refusal || isAboutAFile ? error.message : error);
	process.exitCode = 1;
}
