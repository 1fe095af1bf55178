import { Command } from 'commander';
import { version } from '../../package.json';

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

export const program = new Command('paydate')
	.description(
		'Payroll for Texas school districts. Data lives in PAYDATE_DATA, or at DATABASE_URL.'
	)
	.version(version)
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
